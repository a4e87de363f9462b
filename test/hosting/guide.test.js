// Follows the guides to the API as a reader would.
import { spawnSync } from "node:child_process";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { parse } from "yaml";
import { ROOT } from "../../scripts/bundle.js";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { scratchFolder } from "../support/stores.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const service = await startService(t);
const guide = ["api", "contracts", "history"]
  .map((page) => read(`docs/${page}.md`))
  .join("")
  .replace(/(?:http:\/\/)?localhost:8080/g, service.url);

t.test("each request gets the reply shown", { skip: spawnSync("curl").error && "curl is not installed" }, async (t) => {
  const examples = [...guide.matchAll(/```sh\n([^`]*)```\n\n```json\n([^`]*)```/g)];
  const script = examples.map(([, commands]) => `${commands}echo\n`).join("");
  const options = { cwd: scratchFolder(t), encoding: "utf8", env: { ...process.env, no_proxy: "*" } };
  const replies = spawnSync("sh", ["-e", "-c", script], options).stdout.trimEnd().split("\n");
  t.equal(replies.length, examples.length);
  for (const [index, [, , shown]] of examples.entries()) holds(t, JSON.parse(replies[index]), JSON.parse(shown));
});

t.test("the client's example prints what it says", async (t) => {
  const [, code, printed] = /```js\n([^]*?) \/\/ (.*)\n```/.exec(guide);
  const input = code.replace("orrery-embed/client", "orrery/client");
  const { stdout } = spawnSync(process.execPath, ["--input-type=module"], { cwd: ROOT, input, encoding: "utf8" });
  t.equal(stdout, `${printed}\n`);
});

t.test("it has every route of the API, and every code of a problem", async (t) => {
  for (const [path, methods] of Object.entries(parse(read("openapi.yaml")).paths)) {
    const routes = path.startsWith("/v1/") ? Object.keys(methods).map((verb) => `${verb.toUpperCase()} ${path}`) : [];
    for (const route of routes) t.ok(guide.includes(`\`${route}\``), route);
  }
  const source = globSync("src/{http,hosting,server,routes,sandbox,store}/**/*.ts", { cwd: ROOT }).map(read).join("");
  const codes = Array.from(
    source.matchAll(/new (?:Problem|Refusal|StoreError)\(\s*(?:\d+,\s*)?"([a-z-]+)"|"([a-z-]+)": [45]\d\d,/g),
    (m) => m[1] ?? m[2],
  );
  t.ok(codes.includes("storage-limit") && codes.includes("invalid-answer"));
  for (const code of new Set(codes)) t.ok(guide.includes(`\`${code}\``), code);
});
