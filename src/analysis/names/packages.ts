// `use` paths, and the members of `modules` and `host`.
import type { DialectRules } from "../../syntax/dialect.ts";
import type { PostfixStep, UseStatement } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { hostFunction, hostFunctionNames } from "../options.ts";
import type { Problem } from "../problem.ts";
import { variableBehind, type Binding, type SuppliedMember, type SuppliedPackage } from "../resolution.ts";
import type { NameFacts, UsedPackage, World } from "./facts.ts";

/** The names that `use` would bring in from `owner`, or from `crate` without one. Undefined if it is no package. */
export function namesIn(world: World, owner: Binding | undefined): ReadonlyMap<string, Binding> | undefined {
  const all = (names: Iterable<string>, bind: (name: string) => Binding): Map<string, Binding> =>
    new Map(Array.from(names, (name) => [name, bind(name)]));
  switch (owner?.kind) {
    case undefined:
      return world.library.crate;
    case "member":
      return owner.member.kind === "package" ? world.library.membersOf(owner.member) : undefined;
    case "modules":
      return all(world.moduleNames(), (name) => ({ kind: "module", name }));
    case "host":
      return all(hostFunctionNames(world.environment), (name) => ({ kind: "host-function", name }));
    case "module": {
      const fields = world.exportsOf(owner.name);
      return fields && all(fields, (field) => ({ kind: "module-field", module: owner.name, field }));
    }
    case "variable":
    case "own-function":
    case "module-field":
    case "host-function":
      return undefined;
    default:
      return owner satisfies never;
  }
}

/** Whether it is a member that the standard library has gained since the first release. */
export const isAddition = (binding: Binding): boolean =>
  binding.kind === "member" && binding.member.isAddition === true;

/** Whether `use` may bring `member` in over what its name means already. The library's growth must change no script. */
export function mayHide({ hidesVariables }: DialectRules, member: Binding, earlier: Binding | undefined): boolean {
  return earlier === undefined || (!isAddition(member) && (hidesVariables || !variableBehind(earlier)));
}

export function noteImport(facts: NameFacts, name: string, at: Token): void {
  if (!facts.imports.has(name)) facts.imports.set(name, at);
}

/** Looks `key` up in `modules` or `host`, and reports it if it is not there. */
function suppliedMember(
  world: World,
  facts: NameFacts,
  owner: SuppliedPackage,
  key: Token,
): SuppliedMember | undefined {
  const name = key.text;
  const isModule = owner.kind === "modules";
  if (isModule && world.hasModule(name)) {
    noteImport(facts, name, key);
    return { kind: "module", name };
  }
  if (!isModule && hostFunction(world.environment, name)) return { kind: "host-function", name };
  facts.problems.push({
    code: "unresolved-name",
    at: key,
    message: `There is no ${isModule ? "module" : "host function"} named ${quoted(name)}`,
    help: isModule
      ? "A module is another script, sent under `modules` or saved under that name."
      : "A script can call only the functions that the product declares for it.",
    meant: () => (isModule ? world.moduleNames() : hostFunctionNames(world.environment)),
  });
  return undefined;
}

/** Checks a use of `modules` or `host` as a value, given the step after it. */
export function useSupplied(
  world: World,
  facts: NameFacts,
  owner: SuppliedPackage,
  next: PostfixStep | undefined,
): void {
  if (next?.kind !== "field") facts.importsAll ||= owner.kind === "modules";
  else if (next.key.kind === "missing") return;
  else if (next.key.text !== "len" || namesIn(world, owner)!.has("len")) suppliedMember(world, facts, owner, next.key);
}

const isPackage = (binding: Binding): boolean =>
  binding.kind === "member" ? binding.member.kind === "package" : binding.kind === "modules" || binding.kind === "host";

function unknownPackage(names: ReadonlyMap<string, Binding>, at: Token): Problem {
  return {
    code: "unresolved-package",
    at,
    message: `There is no package named ${quoted(at.text)}`,
    help: "`use` takes the path of a package, as in `use math;`. A module is written `use modules.name;`.",
    meant: () => [...names].filter(([, binding]) => isPackage(binding)).map(([name]) => name),
  };
}

const EXPORT_FORM = {
  adastra: "`return struct { … };`",
  plain: "a struct that names each key, such as `{ rate, round_up }`",
};

function notAPackage({ dialect }: World, binding: Binding, at: Token): Problem {
  const name = quoted(at.text);
  return binding.kind === "module"
    ? {
        code: "not-a-package",
        at,
        message: `The module ${name} has no names to bring in, since it does not end with ${EXPORT_FORM[dialect]}`,
        help: "Leave out the `use` and write `modules.` before its name to get its value, or end it that way.",
      }
    : {
        code: "not-a-package",
        at,
        message: `${name} is not a package`,
        help: "`use` brings in every name of a package at once, so its path ends at the package, as in `use math;`.",
      };
}

export function resolveUse(world: World, facts: NameFacts, statement: UseStatement): UsedPackage {
  const path: (Binding | undefined)[] = [];
  const failed = (problem?: Problem): UsedPackage => {
    if (problem) facts.problems.push(problem);
    return { path, names: new Map() };
  };
  let owner: Binding | undefined;
  for (const [index, token] of statement.path.entries()) {
    if (token.kind === "missing") return failed();
    if (owner?.kind === "modules" || owner?.kind === "host") {
      owner = suppliedMember(world, facts, owner, token);
      if (!owner) return failed();
    } else if (token.kind !== "crate") {
      const names = namesIn(world, owner);
      if (!names) return failed(notAPackage(world, owner!, statement.path[index - 1]));
      owner = names.get(token.text);
      if (!owner) return failed(unknownPackage(names, token));
    }
    path.push(owner);
  }
  const names = namesIn(world, owner);
  return names ? { path, names } : failed(notAPackage(world, owner!, statement.path[statement.path.length - 1]));
}
