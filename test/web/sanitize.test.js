import fc from "fast-check";
import t from "tap";
import { sanitizeHTML } from "../../web/editor/sanitize.ts";

t.test("prose and highlighted code are kept, links lose their target, and other tags become text", async (t) => {
  const kept = '<p>A <em>b</em></p><pre><code class="language-adastra"><span class="ͼ1 ͼa">let</span><br></code></pre>';
  t.equal(sanitizeHTML(kept), kept);
  t.equal(sanitizeHTML('<a href="javascript:x">here</a>'), "here");
  t.equal(sanitizeHTML('<p onclick="x"><img src="y">'), '&lt;p onclick="x">&lt;img src="y">');
});

t.test("no mix of pieces leaves a tag that could act", async (t) => {
  const pieces = [
    "<",
    ">",
    "<a href=x>",
    "</a>",
    "<p",
    "<p>",
    "script",
    "img",
    " onload=x",
    '<span class="ͼ',
    '"',
    "<!--",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces)), (chosen) => {
    const rest = sanitizeHTML(chosen.join("")).replace(/<p>|<span class="[ͼ\w ]*">/g, "");
    return !rest.includes("<");
  });
  fc.assert(property, { seed: 7, numRuns: 5000 });
  t.pass();
});
