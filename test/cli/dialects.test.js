import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { holds } from "../support/holds.js";
import { folderWith, orrery } from "./support.js";

const HALF = "return 7 / 2;";

t.test("a file's name gives its dialect, and a flag that of standard input", async (t) => {
  const cwd = folderWith(t, {
    "half.orrery": HALF,
    "half.adastra": HALF,
    "old.adastra": HALF,
    "USES.ORRERY": "modules.half",
    "mixes.orrery": "modules.old",
  });
  holds(t, await orrery("run USES.ORRERY", { cwd }), { code: 0, stdout: "3.5\n" });
  holds(t, await orrery("run - --dialect plain", { cwd, input: HALF }), { stdout: "3.5\n" });
  holds(t, await orrery("run -", { cwd, input: HALF }), { stdout: "3\n" });
  holds(t, await orrery("fmt - --dialect plain", { cwd, input: "null??1" }), { stdout: "null ?? 1\n" });
  holds(t, await orrery("run half.adastra --dialect plain", { cwd }), { code: 2, stderr: /as its name says/ });
  holds(t, await orrery("check .", { cwd }), { code: 1, stdout: /dialect-mismatch/, stderr: /5 scripts: 1 error/ });
});

t.test("check --fix rewrites a file in its own encoding, and reports what is left", async (t) => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const cwd = folderWith(t, {
    "a.orrery": utf16("const n = 1\r\nreturn n === 1"),
    "b.orrery": "const n = 1; return m;",
  });
  holds(t, await orrery("check --fix .", { cwd }), { code: 1, stdout: /unresolved-name/, stderr: /Fixed a\.orrery/ });
  t.strictSame(readFileSync(join(cwd, "a.orrery")), utf16("let n = 1;\r\nreturn n == 1;"));
  t.equal(readFileSync(join(cwd, "b.orrery"), "utf8"), "let n = 1; return m;", "a guess is not made");
  holds(t, await orrery("check --fix --dialect plain -", { cwd, input: "True" }), { code: 0, stdout: "true" });
});
