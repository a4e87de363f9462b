import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import t from "tap";
import { ROOT } from "../scripts/bundle.js";
import Summary from "./support/summary.js";

const SUITE = `
  import t from "tap";
  t.test("good", async (t) => { t.ok(1); t.ok(2); });
  t.test("bad", async (t) => { t.ok(3); t.strictSame({ n: "1" }, { n: 1 }, "the same n"); });
  t.test("thrown", async () => { throw new Error("no such luck"); });
  t.test("absent", { skip: "no browser" }, async () => {});`;

const summaryOf = (tap) => text(new Summary().end(tap));

t.test("failures are shown in full, passes are only counted, and the counts come last", async (t) => {
  const options = { cwd: join(ROOT, "test"), env: { TAP: "1" }, encoding: "utf8" };
  const summary = await summaryOf(
    spawnSync(process.execPath, ["--input-type=module", "--eval", SUITE], options).stdout,
  );
  t.strictSame(summary.match(/^\S.*/gm), [
    "FAILED bad > the same n",
    "FAILED thrown > no such luck",
    "SKIPPED absent: no browser",
    "3 passed, 2 failed",
  ]);
  t.match(summary, /- +"n": 1,\n +\+ +"n": "1",/);
});

t.test("a file that dies with no failed assertion is a failure", async (t) => {
  const died =
    "TAP version 14\n# Subtest: a.js\n    ok 1\n    1..1\nnot ok 1 - a.js\n  ---\n  exitCode: 9\n  ...\n1..1\n";
  t.equal(await summaryOf(died), "FAILED a.js\n    exitCode: 9\n\n1 passed, 1 failed\n");
  t.match(await summaryOf("TAP version 14\n1..2\nok 1\n"), /^1 passed, 1 failed\n$/m);
});
