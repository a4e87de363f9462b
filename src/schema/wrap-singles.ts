// A script cannot tell `[x]` from `x`, or `[]` from nil. So where a schema asks for an array, those become one.
import { childAt, childCount } from "../runtime/display.ts";
import { ARRAY, FN, LIST, List, NIL, STRUCT, Struct, type Value } from "../runtime/value.ts";
import { jsonField, jsonView, typeBitOf } from "./json-view.ts";
import { type Rule, TYPE_BITS } from "./rule.ts";
import type { Validator } from "./validator.ts";

/** How many arrays one value may be put in. A schema for arrays of itself would otherwise go on for ever. */
const MOST_WRAPS = 4;

/** `value` with arrays made wherever that may help it to meet `rule`. The value given is left as it is. */
export function wrapSingles(validator: Validator, rule: Rule, value: Value, depth: number, wraps = 0): Value {
  if (!validator.check(rule, value, depth)) return value;
  const inner = (each: Rule, part: Value, times = 0): Value => wrapSingles(validator, each, part, depth + 2, times);

  let view = jsonView(value);
  const isSingle = (rule.types & typeBitOf(view)) === 0 && (rule.types & TYPE_BITS.array) !== 0;
  if (isSingle && (wraps === MOST_WRAPS || typeBitOf(view) === 0)) return value;
  if (isSingle) view = new List(view.kind === NIL ? [] : [view]);

  if (view.kind === LIST || view.kind === ARRAY) {
    validator.steps.spend(childCount(view));
    const items: Value[] = [];
    for (let index = 0; index < childCount(view); index++) {
      const itemRule = rule.prefixItems.at(index) ?? rule.items;
      const item = childAt(view, index);
      items.push(itemRule ? inner(itemRule, item, isSingle ? wraps + 1 : 0) : item);
    }
    view = new List(items);
  } else if (view.kind === STRUCT) {
    validator.steps.spend(view.slots.length);
    const slots = view.slots.slice();
    for (const [slot, key] of view.shape.keys.entries()) {
      if (slots[slot].kind === FN) continue;
      for (const each of validator.rulesOfProperty(rule, key)) slots[slot] = inner(each, slots[slot]);
    }
    view = new Struct(view.shape, slots);
  }

  for (const each of [...rule.refs, ...rule.allOf]) view = inner(each, view, wraps);
  const branch = rule.if && (validator.check(rule.if, view, depth) ? rule.ifNotMet : rule.ifMet);
  if (branch) view = inner(branch, view, wraps);
  for (const { key, rule: each } of rule.dependents) {
    if (each && view.kind === STRUCT && jsonField(view, key)) view = inner(each, view, wraps);
  }
  for (const members of [rule.anyOf, rule.oneOf]) {
    const given = view;
    if (members.some((member) => !validator.check(member, given, depth))) continue;
    for (const member of members) {
      const candidate = inner(member, given, wraps);
      if (validator.check(member, candidate, depth)) continue;
      view = candidate;
      break;
    }
  }
  return view;
}
