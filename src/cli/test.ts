// `orrery test`: checks each script, and runs the tests beside it.
import { resolve } from "node:path";
import { isTestsFile, scriptTestedBy } from "../project/rules.ts";
import { counted } from "../text/counted.ts";
import { printable } from "../text/printable.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { forEachScript } from "./inputs.ts";
import { loadLibrary } from "./library.ts";
import { Rule } from "./rule.ts";
import { say, writeData } from "./terminal.ts";

export interface Tally {
  passed: number;
  failed: number;
  /** Scripts that could not be saved. */
  refused: number;
}

export const print = (line: string): void => writeData(`${printable(line)}\n`);

/** Prints what is wrong with a rule, and with `isVerbose` what is right too. It gives whether the rule could go live. */
export function testRule(rule: Rule, tally: Tally, isVerbose: boolean): boolean {
  if (rule.isRefused) {
    rule.script.report(rule.compiled.diagnostics, process.stdout);
    tally.refused++;
    return false;
  }
  const results = rule.runTests();
  for (const { name, fault } of results) {
    tally[fault ? "failed" : "passed"]++;
    if (fault) print(`FAIL ${rule.path}: ${name}: ${fault}`);
    else if (isVerbose) print(`ok   ${rule.path}: ${name}`);
  }
  const uncovered = isVerbose && results.length > 0 ? rule.uncovered() : [];
  if (uncovered.length > 0)
    print(`     ${rule.path}: no test reaches line${uncovered.length > 1 ? "s" : ""} ${uncovered.join(", ")}`);
  return results.every(({ fault }) => !fault);
}

/** Does `work` once for each script that `paths` lead to, by itself or by its tests. `work` gives whether it is sound. */
export async function forEachRule(paths: readonly string[], work: (rule: Rule) => boolean): Promise<ExitCode> {
  const library = await loadLibrary();
  const seen = new Set<string>();
  const visit = async (file: string): Promise<ExitCode> => {
    const path = isTestsFile(file) ? scriptTestedBy(file) : file;
    if (seen.has(resolve(path))) return EXIT.ok;
    seen.add(resolve(path));
    return work(await Rule.load(path, library)) ? EXIT.ok : EXIT.failed;
  };
  return forEachScript(paths, visit, isTestsFile);
}

export async function test(paths: readonly string[]): Promise<ExitCode> {
  const tally = { passed: 0, failed: 0, refused: 0 };
  const code = await forEachRule(paths, (rule) => testRule(rule, tally, true));
  const { passed, failed, refused } = tally;
  const mistakes = refused > 0 ? ` ${counted(refused, "script")} could not be saved.` : "";
  if (passed + failed + refused > 0) say(`${counted(passed, "test")} passed, and ${failed} failed.${mistakes}`);
  else if (code === EXIT.ok) say("There are no tests. Those of NAME.orrery go beside it, in NAME.tests.json.");
  return code;
}
