// `orrery deploy`: makes a service's contracts and scripts those of a folder. All that can be found out beforehand is,
// so that a deployment is seldom left half done. It never deletes anything.
import { OrreryError } from "../client/transport.ts";
import { InputError } from "../project/input-error.ts";
import type { LocalContract } from "../project/rules.ts";
import { counted } from "../text/counted.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { type Change, Remote, type RemoteFlags } from "./remote.ts";
import type { Rule } from "./rule.ts";
import { say } from "./terminal.ts";
import { forEachRule, print, testRule } from "./test.ts";

export interface DeployFlags extends RemoteFlags {
  readonly dryRun?: true;
}

/** By name. Two things from different files cannot share one. */
function byName<Item extends { name: string }>(
  items: readonly Item[],
  fileOf: (item: Item) => string,
): Map<string, Item> {
  const named = new Map<string, Item>();
  for (const item of items) {
    const other = fileOf(named.get(item.name) ?? item);
    if (other !== fileOf(item))
      throw new InputError(`${other} and ${fileOf(item)} would both be saved as "${item.name}".`);
    named.set(item.name, item);
  }
  return named;
}

/** Each after those that it imports, since a save pins what is live. */
function inImportOrder(rules: ReadonlyMap<string, Rule>): Rule[] {
  const seen = new Set<Rule>();
  const withImports = (rule: Rule | undefined): Rule[] => {
    if (!rule || seen.has(rule)) return [];
    seen.add(rule);
    const imports = rule.contract ? [] : rule.compiled.imports;
    return [...imports.flatMap((name) => withImports(rules.get(name))), rule];
  };
  return [...rules.values()].flatMap(withImports);
}

/** Prints what it would break, and gives whether that is nothing. */
async function isHarmless(remote: Remote, contract: LocalContract): Promise<boolean> {
  const { broken, unchecked } = await remote.check(contract);
  for (const { tenant, script, version, diagnostics, tests } of broken) {
    print(`  breaks ${tenant}/${script}, version ${version}:`);
    for (const { span, message } of diagnostics) print(`    ${span.module ?? "line"} ${span.start.line}: ${message}`);
    for (const name of tests) print(`    fails its test "${name}"`);
  }
  for (const { tenant, script } of unchecked) print(`  could not check ${tenant}/${script} in time`);
  return broken.length + unchecked.length === 0;
}

interface Plan {
  readonly changes: Change[];
  readonly isHarmless: boolean;
}

async function plan(remote: Remote, all: readonly Rule[]): Promise<Plan> {
  const contracts = byName(
    all.flatMap(({ contract }) => contract ?? []),
    ({ file }) => file,
  );
  const rules = byName(
    all.filter((rule) => !rule.isPartOfContract),
    ({ path }) => path,
  );
  const changes: Change[] = [];
  const note = (subject: string, change: Change | undefined): void => {
    print(`${subject}: ${change?.summary ?? "unchanged"}`);
    if (change) changes.push(change);
  };
  let breaksNothing = true;
  for (const contract of contracts.values()) {
    const change = await remote.contractChange(contract);
    note(`contract ${contract.name}`, change);
    if (change && !(await isHarmless(remote, contract))) breaksNothing = false;
  }
  for (const rule of inImportOrder(rules)) note(`script ${rule.name}`, await remote.scriptChange(rule));
  return { changes, isHarmless: breaksNothing };
}

async function apply(remote: Remote, rules: readonly Rule[], { dryRun, force }: DeployFlags): Promise<ExitCode> {
  const { changes, isHarmless: breaksNothing } = await plan(remote, rules);
  if (!breaksNothing && !force) {
    say("Nothing was saved. Keep the old fields until no live script needs them, or add --force.");
    return EXIT.failed;
  }
  if (dryRun) say(`${counted(changes.length, "change")} would be saved.`);
  else {
    for (const change of changes) print(await change.save());
    say(`Saved ${counted(changes.length, "change")}.`);
  }
  return EXIT.ok;
}

export async function deploy(paths: readonly string[], flags: DeployFlags): Promise<ExitCode> {
  const remote = new Remote(flags, process.env.ORRERY_KEY || undefined);
  const rules: Rule[] = [];
  const tally = { passed: 0, failed: 0, refused: 0 };
  const code = await forEachRule(paths, (rule) => {
    rules.push(rule);
    // Packages that are only described cannot run here, so such a script is left to the service's own checks.
    const canRunHere = !rule.script.options.packages || process.env.ORRERY_PACKAGES;
    return !canRunHere || testRule(rule, tally, false);
  });
  if (code !== EXIT.ok) {
    say("Nothing was saved.");
    return code;
  }
  try {
    return await apply(remote, rules, flags);
  } catch (error) {
    if (!(error instanceof OrreryError)) throw error;
    say(`orrery: ${error.message}${error.status === 401 ? " The key is read from ORRERY_KEY." : ""}`);
    return EXIT.failed;
  }
}
