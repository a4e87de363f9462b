import fc from "fast-check";
import t from "tap";
import { Schema } from "../../src/schema/schema.ts";
import { faultOf, faultOfText } from "./support.js";

function disagreements(pattern, texts, flags = "u") {
  const schema = new Schema({ pattern });
  return texts.filter((text) => !faultOfText(schema, JSON.stringify(text)) !== new RegExp(pattern, flags).test(text));
}

t.test("patterns mean what they mean in JavaScript", async (t) => {
  const patterns = String.raw`^\s$ ^\S$ ^[^\s]$ ^[\S]$ ^.$ ^\ud83d\ude00$ ^[[:a]$ ^[\b]$ ^(?=.*\d)(?!a).+$ ^[^]$ [] ^\cK$
    ^\p{Script=Greek}$ ^\p{Letter}$ ^[\P{Alphabetic}]$ ^[^\p{Emoji_Presentation}\d]$ ^(?<n>\p{ASCII})$`;
  const texts = [" ", "\u00a0", "\v", "\r", "a", "😀", "λ", "[", "\b", "b1", "a1", "\u2028"];
  for (const pattern of patterns.split(/\s+/)) t.strictSame(disagreements(pattern, texts), [], pattern);
  for (const pattern of String.raw`^[\w-.]{1,2000}$ ^\_?a\-?$ a{,2} ]`.split(" ")) {
    t.strictSame(disagreements(pattern, texts, ""), [], pattern);
  }
});

t.test("large counts are exact", async (t) => {
  const texts = [0, 1, 1199, 1200, 1201, 2000, 2001, 2002].map((count) => "a".repeat(count));
  const patterns = ".{0,2000} ^.{0,2000}$ ^[^b]{1200,65535}$ ^a.{1199,2000}$ ^a{1200,}b?$ ^(a{40}){30,50}$ a{2001}";
  for (const pattern of patterns.split(" ")) t.strictSame(disagreements(pattern, texts), [], pattern);
  t.equal(faultOf({ items: { pattern: "^.{0,2000}$" } }, Array(200).fill("a".repeat(2000))), undefined);
});

t.test("what only RE2 can read is read as RE2", async (t) => {
  for (const pattern of ["(?i)^TEA$", String.raw`^\pL+$`]) {
    t.strictSame(
      ["tea", "1"].map((text) => faultOf({ pattern }, text) === undefined),
      [true, false],
      pattern,
    );
  }
});

t.test("generated patterns are judged as V8 judges them", async (t) => {
  const atom = fc.constantFrom(...String.raw`a b . \d \W \s [^a] [a-c😀] [\S\n] \p{Lu} 😀`.split(" "));
  const count = fc.constantFrom("", "", "*", "+?", "?", "{2}", "{0,2}", "{2,}", "{0}");
  const { pattern } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 2 },
      atom,
      fc.array(tie("pattern"), { minLength: 1, maxLength: 2 }).map((all) => `(${all.join("|")})`),
    ),
    pattern: fc
      .tuple(
        fc.constantFrom("", "^", "\\b"),
        fc.array(fc.tuple(tie("part"), count), { maxLength: 3 }),
        fc.constantFrom("", "$"),
      )
      .map((parts) => parts.flat(2).join("")),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aabÉ1 \n😀"), maxLength: 5 }), { minLength: 10 });
  const property = fc.property(pattern, texts, (source, samples) => disagreements(source, samples).length === 0);
  t.doesNotThrow(() => fc.assert(property, { seed: 5, numRuns: 400 }));
});
