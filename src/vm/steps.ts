// Instructions that take more than one call into the runtime. Both tiers use these.
import { callValue } from "../runtime/call.ts";
import type { FunctionCode } from "../runtime/function-code.ts";
import { meter } from "../runtime/meter.ts";
import { assign, update } from "../runtime/operators.ts";
import { Fn, nil, PACKAGE, type Package, type Value } from "../runtime/value.ts";
import type { Routine, Store } from "./assembly.ts";

/** Finishes an assignment. There is no `target` if the source has become a new field. */
export function store({ operator, site }: Store, target: Value | undefined, source: Value): void {
  if (target === undefined) return;
  meter.site = site;
  if (operator === undefined) assign(target, source);
  else update(operator, target, source);
}

/** The source that may become a new field: that of `=`, but not of `+=`. */
export const newFieldSource = ({ operator }: Store, source: Value): Value | undefined =>
  operator ? undefined : source;

/** What a module returns. It is run when it is first needed, and once in a run. */
export function moduleValue(code: FunctionCode): Value {
  return meter.run.keep(code, () => callValue(new Fn(code, [], nil, true), []));
}

export function modulesPackage(
  modules: ReadonlyMap<string, Routine>,
  codeOf: (routine: Routine) => FunctionCode,
): Package {
  return {
    kind: PACKAGE,
    name: "modules",
    member: (key) => (modules.has(key) ? moduleValue(codeOf(modules.get(key)!)) : undefined),
    memberNames: () => modules.keys(),
    isReadOnly: () => false,
  };
}

const NO_HOST: Package = {
  kind: PACKAGE,
  name: "host",
  member: () => undefined,
  memberNames: () => [],
  isReadOnly: () => false,
};

export const hostPackage = (): Package => meter.run.host ?? NO_HOST;
