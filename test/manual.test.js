import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { blocksOf, readFromRoot } from "./library/guides.js";
import { startService } from "./support/service.js";

const ROOT = join(import.meta.dirname, "..");
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const anchorsOf = (page) =>
  Array.from(readFromRoot(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

t.test("every link leads somewhere, and every file that a page names exists", async (t) => {
  for (const page of PAGES) {
    const prose = readFromRoot(page).replace(/^```[^]*?^```$/gm, "");
    const links = Array.from(prose.replace(/`.*?`/g, "").matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g));
    const dead = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      // A repeated title's anchor ends in a number.
      const isThere = (title) => title === anchor || `${title}-1` === anchor;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).some(isThere));
    });
    const files = prose.match(/(?<=`)(?:src|test|docs|bench|scripts)\/[\w./-]*(?=`)/g) ?? [];
    t.strictSame([...dead.map(([link]) => link), ...files.filter((file) => !existsSync(join(ROOT, file)))], [], page);
  }
});

t.test("the README's request gets the README's replies", async (t) => {
  const service = await startService(t);
  const curl = blocksOf("README.md", "sh").find((block) => block.startsWith("curl"));
  const send = (command) => JSON.parse(execFileSync("sh", ["-c", command.replace("localhost:8080", service.url)]));
  const [reply, shown] = [send(curl), JSON.parse(blocksOf("README.md", "json")[0])];
  t.strictSame({ ...reply, usage: { ...reply.usage, ms: shown.usage.ms } }, shown);
  t.equal(send(curl.replace("item.price", "item.prise")).error.snippet, blocksOf("README.md", "text")[0].trimEnd());
});
