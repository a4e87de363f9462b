// Equality of values as JSON, for `enum`, `const` and `uniqueItems`.
import { childAt, childCount } from "../runtime/display.ts";
import { peekStr } from "../runtime/str.ts";
import {
  ARRAY,
  FN,
  isScalar,
  LIST,
  NIL,
  STR,
  STRUCT,
  type ArrayCell,
  type List,
  type Value,
} from "../runtime/value.ts";
import { Failure } from "./failure.ts";
import { identityOf } from "./identity.ts";
import { jsonView } from "./json-view.ts";
import type { Choices } from "./rule.ts";
import { MAKING_STEPS, UNITS_PER_STEP, type Steps } from "./steps.ts";

/** The value as plain JSON, with `undefined` for what has no JSON form. */
function plain(steps: Steps, value: Value, depth: number): unknown {
  const view = jsonView(value);
  steps.spend(MAKING_STEPS + (view.kind === STR ? peekStr(view.value).length / UNITS_PER_STEP : 0), depth);
  if (isScalar(view)) return view.kind === STR ? peekStr(view.value) : view.value;
  if (view.kind === STRUCT) {
    const object: Record<string, unknown> = Object.create(null);
    for (const [slot, key] of view.shape.keys.entries()) {
      steps.spend(1 + key.length / UNITS_PER_STEP);
      if (view.slots[slot].kind !== FN) object[key] = plain(steps, view.slots[slot], depth + 1);
    }
    return object;
  }
  if (view.kind !== LIST && view.kind !== ARRAY) return view.kind === NIL ? null : undefined;
  const items = [];
  for (let index = 0; index < childCount(view); index++) items.push(plain(steps, childAt(view, index), depth + 1));
  return items;
}

export function isAmong(steps: Steps, { identities }: Choices, view: Value, depth: number): boolean {
  const identity = identityOf(plain(steps, view, depth));
  return identity !== undefined && identities.has(identity);
}

export function repeatedItem(steps: Steps, array: List | ArrayCell, depth: number): Failure | undefined {
  const seen = new Map<string | undefined, number>();
  for (let index = 0; index < childCount(array); index++) {
    const identity = identityOf(plain(steps, childAt(array, index), depth));
    const first = identity === undefined ? undefined : seen.get(identity);
    if (first !== undefined) return new Failure(() => `repeats item ${first}, and the items must differ`).under(index);
    seen.set(identity, index);
  }
  return undefined;
}
