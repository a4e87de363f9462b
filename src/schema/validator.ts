// Applies rules to a value and stops at the first fault. Its steps and its depth are counted, and all work that grows
// with the data or the schema is paid for in steps.
import { counted, quoted, shown } from "../runtime/describe.ts";
import { childAt, childCount } from "../runtime/display.ts";
import { peekStr, pointCount, toStr, type Str } from "../runtime/str.ts";
import { ARRAY, FN, isNumber, isScalar, LIST, NIL, scalar, STR, STRUCT } from "../runtime/value.ts";
import type { ArrayCell, List, NumberCell, Struct, Value } from "../runtime/value.ts";
import { nearest } from "../text/nearest.ts";
import { BOUNDS } from "./bounds.ts";
import { bestOf, Failure, notWanted } from "./failure.ts";
import { identityOf } from "./identity.ts";
import { describedAsJson, jsonView, typeBitOf } from "./json-view.ts";
import type { Pattern } from "./pattern.ts";
import { ANY_TYPE, type Choices, type Rule } from "./rule.ts";

const MOST_STEPS = 10_000_000;
/** Enough for the deepest context under a recursive union, and well within the stack. */
const DEEPEST = 1200;
const UNITS_PER_STEP = 16;
/** Making something costs about as much as this many plain steps. */
const MAKING_STEPS = 8;

/** The check cannot be finished. Its message follows the value's name in a sentence. */
export class TooMuchWork extends Error {}

function outsideRange(count: number, least: number, most: number, noun: string): Failure | undefined {
  if (count >= least && count <= most) return undefined;
  const bound = least === most ? "exactly" : count < least ? "at least" : "at most";
  return new Failure(() => `must have ${bound} ${counted(count < least ? least : most, noun)}, but it has ${count}`);
}

/** A struct's field as JSON has it: functions are left out. */
function jsonField(struct: Struct, key: string): Value | undefined {
  const slot = struct.shape.slotOf(key);
  return slot < 0 || struct.slots[slot].kind === FN ? undefined : struct.slots[slot];
}

function unexpectedKey(rule: Rule, key: string): Failure {
  return new Failure(() => {
    const meant = nearest(key, rule.properties?.keys() ?? []);
    return `is not a property that the schema allows${meant ? ` (the nearest is ${quoted(meant)})` : ""}`;
  });
}

export class Validator {
  #steps = 0;

  spend(steps: number, depth = 0): void {
    if ((this.#steps += steps) > MOST_STEPS) throw new TooMuchWork("takes too many steps to check against the schema");
    if (depth > DEEPEST) throw new TooMuchWork("is nested too deep to check against the schema");
  }

  check(rule: Rule, value: Value, depth: number): Failure | undefined {
    this.spend(1, depth);
    const view = jsonView(value);
    const type = typeBitOf(view);
    for (const choices of rule.choices) {
      if (!this.#isAmong(choices, view, depth)) return notWanted({ types: 0, choices: choices.values, found: view });
    }
    if ((rule.types & type) === 0) {
      if (rule.types !== ANY_TYPE) return notWanted({ types: rule.types, choices: [], found: view });
      return new Failure(() => `is ${describedAsJson(view)}, which has no JSON form`);
    }
    let failure: Failure | undefined;
    if (isNumber(view)) failure = this.#number(rule, view);
    else if (view.kind === STR) failure = this.#string(rule, view.value);
    else if (view.kind === STRUCT) failure = this.#keys(rule, view, depth) ?? this.#fields(rule, view, depth);
    else if (view.kind === LIST || view.kind === ARRAY) failure = this.#array(rule, view, depth);

    for (let index = 0; !failure && index < rule.allOf.length; index++) {
      failure = this.check(rule.allOf[index], view, depth + 1);
    }
    if (!failure && rule.anyOf.length > 0) failure = this.#union(rule.anyOf, false, view, depth);
    if (!failure && rule.oneOf.length > 0) failure = this.#union(rule.oneOf, true, view, depth);
    if (failure || !rule.not || this.check(rule.not, view, depth + 1)) return failure;
    return new Failure(() => `must not be ${describedAsJson(view)}`);
  }

  /** The rules that an object's property must meet. */
  rulesOfProperty(rule: Rule, key: string): Rule[] {
    const rules = rule.patternProperties.filter(([pattern]) => this.#matches(pattern, key)).map(([, each]) => each);
    const own = rule.properties?.get(key) ?? (rules.length === 0 ? rule.additionalProperties : undefined);
    return own ? [own, ...rules] : rules;
  }

  #union(members: readonly Rule[], exactlyOne: boolean, view: Value, depth: number): Failure | undefined {
    const failures: Failure[] = [];
    for (const member of members) {
      const failure = this.check(member, view, depth + 1);
      if (!failure && !exactlyOne) return undefined;
      if (failure) failures.push(failure);
      this.spend(2);
    }
    const matched = members.length - failures.length;
    if (matched === 1) return undefined;
    this.spend(MAKING_STEPS * members.length);
    if (matched === 0) return bestOf(failures);
    return new Failure(() => `must match exactly one schema of "oneOf", but it matches ${matched}`);
  }

  #number({ bounds }: Rule, number: NumberCell): Failure | undefined {
    for (const { keyword, limit } of bounds) {
      const { holds, words, steps } = BOUNDS[keyword];
      this.spend(steps);
      if (!holds(number.value, limit))
        return new Failure(() => `must be ${words} ${limit}, but it is ${shown(number)}`);
    }
    return undefined;
  }

  #string({ minLength, maxLength, pattern }: Rule, str: Str): Failure | undefined {
    const failure = outsideRange(pointCount(str), minLength, maxLength, "character");
    if (failure || !pattern || this.#matches(pattern, peekStr(str))) return failure;
    return new Failure(() => `must match the pattern ${quoted(pattern.source)}, but it is ${quoted(peekStr(str))}`);
  }

  #matches(pattern: Pattern, text: string): boolean {
    this.spend(MAKING_STEPS + (text.length * (pattern.size + UNITS_PER_STEP)) / UNITS_PER_STEP);
    return pattern.test(text);
  }

  #array(rule: Rule, array: List | ArrayCell, depth: number): Failure | undefined {
    const { prefixItems, items } = rule;
    const count = childCount(array);
    let failure = outsideRange(count, rule.minItems, rule.maxItems, "item");
    const checked = items ? count : Math.min(count, prefixItems.length);
    for (let index = 0; !failure && index < checked; index++) {
      const itemRule = index < prefixItems.length ? prefixItems[index] : items!;
      failure = this.check(itemRule, childAt(array, index), depth + 1)?.under(index);
    }
    return failure ?? (rule.uniqueItems ? this.#repeated(array, depth) : undefined);
  }

  #repeated(array: List | ArrayCell, depth: number): Failure | undefined {
    const seen = new Map<string | undefined, number>();
    for (let index = 0; index < childCount(array); index++) {
      const identity = identityOf(this.#plain(childAt(array, index), depth));
      const first = identity === undefined ? undefined : seen.get(identity);
      if (first !== undefined)
        return new Failure(() => `repeats item ${first}, and the items must differ`).under(index);
      seen.set(identity, index);
    }
    return undefined;
  }

  /** Tags come first: if one is wrong, the object was meant for another member of a union. */
  #keys(rule: Rule, struct: Struct, depth: number): Failure | undefined {
    this.spend(rule.tags.length + rule.required.length);
    for (const key of rule.tags) {
      const tag = jsonField(struct, key);
      const failure = tag && this.check(rule.properties!.get(key)!, tag, depth + 1);
      if (failure?.wanted) failure.wanted.isTag = true;
      if (failure) return failure.under(key);
    }
    for (const key of rule.required) {
      if (!jsonField(struct, key)) return new Failure(() => "is required, but it is missing").under(key);
    }
    return undefined;
  }

  #fields(rule: Rule, { shape, slots }: Struct, depth: number): Failure | undefined {
    const { properties, additionalProperties, propertyNames } = rule;
    this.spend(slots.length);
    let count = 0;
    for (let slot = 0; slot < slots.length; slot++) {
      const key = shape.keys[slot];
      const field = slots[slot];
      if (field.kind === FN) continue;
      count++;
      let failure = propertyNames && this.#key(propertyNames, key, depth);
      if (rule.patternProperties.length > 0) {
        for (const each of this.rulesOfProperty(rule, key)) failure ??= this.check(each, field, depth + 1);
      } else {
        const own = properties?.get(key) ?? additionalProperties;
        if (own) failure ??= own.types === 0 ? unexpectedKey(rule, key) : this.check(own, field, depth + 1);
      }
      if (failure) return failure.under(key);
    }
    return outsideRange(count, rule.minProperties, rule.maxProperties, "key");
  }

  #key(rule: Rule, key: string, depth: number): Failure | undefined {
    this.spend(key.length / UNITS_PER_STEP);
    const failure = this.check(rule, scalar(STR, toStr(key)), depth + 1);
    return failure && new Failure(() => `has a key that ${failure.explain()}`);
  }

  #isAmong({ identities }: Choices, view: Value, depth: number): boolean {
    const identity = identityOf(this.#plain(view, depth));
    return identity !== undefined && identities.has(identity);
  }

  /** The value as plain JSON, with `undefined` for what has no JSON form. */
  #plain(value: Value, depth: number): unknown {
    const view = jsonView(value);
    this.spend(MAKING_STEPS + (view.kind === STR ? peekStr(view.value).length / UNITS_PER_STEP : 0), depth);
    if (isScalar(view)) return view.kind === STR ? peekStr(view.value) : view.value;
    if (view.kind === STRUCT) {
      const object: Record<string, unknown> = Object.create(null);
      for (const [slot, key] of view.shape.keys.entries()) {
        this.spend(1 + key.length / UNITS_PER_STEP);
        if (view.slots[slot].kind !== FN) object[key] = this.#plain(view.slots[slot], depth + 1);
      }
      return object;
    }
    if (view.kind !== LIST && view.kind !== ARRAY) return view.kind === NIL ? null : undefined;
    const items = [];
    for (let index = 0; index < childCount(view); index++) items.push(this.#plain(childAt(view, index), depth + 1));
    return items;
  }
}
