// Applies rules to a value and stops at the first fault, counting its steps and its depth.
//
// `unevaluated…` must know which members other keywords have dealt with. While one is waiting to know, they add those
// positions to `seen`, and a branch that fails takes its own off again.
//
// A pattern that is not run is taken to match, and counted as a guess. So a failure is always sure, and a success is if
// no guess was made. `not`, `if`, `oneOf` and `maxContains` turn success into failure, and do so only when it is sure.
import { quoted, shown } from "../runtime/describe.ts";
import { childAt, childCount } from "../runtime/display.ts";
import { peekStr, pointCount, toStr, type Str } from "../runtime/str.ts";
import { ARRAY, FN, isNumber, LIST, NIL, scalar, STR, STRUCT } from "../runtime/value.ts";
import type { ArrayCell, List, NumberCell, Struct, Value } from "../runtime/value.ts";
import { counted } from "../text/counted.ts";
import { BOUNDS } from "./bounds.ts";
import { isAmong, repeatedItem } from "./equality.ts";
import { bestOf, Failure, notWanted, outsideRange, unexpectedKey } from "./failure.ts";
import { describedAsJson, jsonField, jsonView, typeBitOf } from "./json-view.ts";
import type { Pattern } from "./pattern.ts";
import { ANY_TYPE, type Rule, TAKES_ALL, TYPE_BITS } from "./rule.ts";
import { MAKING_STEPS, Steps, UNITS_PER_STEP } from "./steps.ts";

/** Positions of an array's items, or slots of a struct's fields. */
type Seen = number[] | undefined;

export class Validator {
  readonly steps = new Steps();
  #guesses = 0;
  /** Only while the members of a `oneOf` are being told apart. */
  #checksFormats = false;

  check(rule: Rule, value: Value, depth: number, seen?: Seen): Failure | undefined {
    this.steps.spend(1, depth);
    const view = jsonView(value);
    if (rule.nullable && view.kind === NIL) return undefined;
    const type = typeBitOf(view);
    const orNull = rule.nullable ? TYPE_BITS.null : 0;
    for (const choices of rule.choices) {
      if (!isAmong(this.steps, choices, view, depth))
        return notWanted({ types: orNull, choices: choices.values, found: view });
    }
    if ((rule.types & type) === 0) {
      if (rule.types !== ANY_TYPE) return notWanted({ types: rule.types | orNull, choices: [], found: view });
      return new Failure(() => `is ${describedAsJson(view)}, which has no JSON form`);
    }
    const forRest =
      type === TYPE_BITS.object
        ? rule.unevaluatedProperties
        : type === TYPE_BITS.array
          ? rule.unevaluatedItems
          : undefined;
    if (forRest) seen ??= [];
    const ownFrom = seen?.length ?? 0;

    let failure: Failure | undefined;
    if (isNumber(view)) failure = this.#number(rule, view);
    else if (view.kind === STR) failure = this.#string(rule, view.value);
    else if (view.kind === STRUCT)
      failure = this.#keys(rule, view, depth, seen) ?? this.#fields(rule, view, depth, seen);
    else if (view.kind === LIST || view.kind === ARRAY) failure = this.#array(rule, view, depth, seen);

    for (let at = 0; !failure && at < rule.refs.length; at++)
      failure = this.check(rule.refs[at], view, depth + 1, seen);
    for (let at = 0; !failure && at < rule.allOf.length; at++)
      failure = this.check(rule.allOf[at], view, depth + 1, seen);
    if (!failure && rule.anyOf.length > 0) failure = this.#union(rule.anyOf, false, view, depth, seen);
    if (!failure && rule.oneOf.length > 0) failure = this.#union(rule.oneOf, true, view, depth, seen);
    if (!failure && rule.if) failure = this.#conditional(rule, rule.if, view, depth, seen);
    if (!failure && rule.not && this.#meets(rule.not, view, depth) === "surely") {
      failure = new Failure(() => `must not be ${describedAsJson(view)}`);
    }
    return failure || !forRest
      ? failure
      : this.#rest(rule, forRest, view as Struct | List | ArrayCell, depth, seen!, ownFrom);
  }

  /** The rules that an object's property must meet. */
  rulesOfProperty(rule: Rule, key: string): Rule[] {
    const rules = rule.patternProperties
      .filter(([pattern]) => this.#matches(pattern, key))
      .map(([pattern, each]) => (pattern.skipped ? TAKES_ALL : each));
    const own = rule.properties?.get(key) ?? (rules.length === 0 ? rule.additionalProperties : undefined);
    return own ? [own, ...rules] : rules;
  }

  #meets(rule: Rule, value: Value, depth: number, seen?: Seen): "surely" | "perhaps" | Failure {
    const guesses = this.#guesses;
    const mark = seen?.length ?? 0;
    const failure = this.check(rule, value, depth + 1, seen);
    if (!failure) return guesses === this.#guesses ? "surely" : "perhaps";
    this.#guesses = guesses;
    if (seen) seen.length = mark;
    return failure;
  }

  #union(members: readonly Rule[], exactlyOne: boolean, view: Value, depth: number, seen: Seen): Failure | undefined {
    const mark = seen?.length ?? 0;
    const guesses = this.#guesses;
    const failures: Failure[] = [];
    let sure = 0;
    for (const member of members) {
      const outcome = this.#meets(member, view, depth, seen);
      if (outcome instanceof Failure) failures.push(outcome);
      else if (outcome === "surely") sure++;
      if (sure > 0 && !exactlyOne && !seen) return void (this.#guesses = guesses);
      this.steps.spend(2);
    }
    if (failures.length < members.length && (sure <= 1 || !exactlyOne)) return undefined;
    this.steps.spend(MAKING_STEPS * members.length);
    if (sure === 0) return bestOf(failures);
    if (seen) seen.length = mark;
    if (!this.#checksFormats) {
      this.#checksFormats = true;
      const failure = this.#union(members, true, view, depth, seen);
      this.#checksFormats = false;
      if (!failure) return undefined;
    }
    return new Failure(() => `must match exactly one schema of "oneOf", but it matches ${sure}`);
  }

  #conditional(
    { ifMet, ifNotMet }: Rule,
    condition: Rule,
    view: Value,
    depth: number,
    seen: Seen,
  ): Failure | undefined {
    const outcome = this.#meets(condition, view, depth, seen);
    if (outcome === "perhaps")
      return this.#union([ifMet ?? TAKES_ALL, ifNotMet ?? TAKES_ALL], false, view, depth, seen);
    const branch = outcome === "surely" ? ifMet : ifNotMet;
    return branch && this.check(branch, view, depth + 1, seen);
  }

  /** Applies `forRest` to the members whose positions are not in `seen` from `ownFrom` on. */
  #rest(
    rule: Rule,
    forRest: Rule,
    view: Struct | List | ArrayCell,
    depth: number,
    seen: number[],
    ownFrom: number,
  ): Failure | undefined {
    const count = childCount(view);
    this.steps.spend(MAKING_STEPS + count + seen.length - ownFrom);
    const evaluated = new Set(seen.splice(ownFrom));
    for (let at = 0; at < count; at++) {
      seen.push(at);
      const member = childAt(view, at);
      const key = view.kind === STRUCT ? view.shape.keys[at] : undefined;
      if (evaluated.has(at) || (key !== undefined && member.kind === FN)) continue;
      const failure =
        key !== undefined && forRest.types === 0 ? unexpectedKey(rule, key) : this.check(forRest, member, depth + 1);
      if (failure) return failure.under(key ?? at);
    }
    return undefined;
  }

  #number({ bounds }: Rule, number: NumberCell): Failure | undefined {
    for (const { keyword, limit } of bounds) {
      const { holds, words, steps } = BOUNDS[keyword];
      this.steps.spend(steps);
      if (!holds(number.value, limit))
        return new Failure(() => `must be ${words} ${limit}, but it is ${shown(number)}`);
    }
    return undefined;
  }

  #string({ minLength, maxLength, pattern, format }: Rule, str: Str): Failure | undefined {
    if (format && this.#checksFormats) {
      this.steps.spend(MAKING_STEPS + peekStr(str).length / UNITS_PER_STEP);
      if (!format.test(peekStr(str))) return new Failure(() => "has another format");
    }
    const failure = outsideRange(pointCount(str), minLength, maxLength, "character");
    if (failure || !pattern || this.#matches(pattern, peekStr(str))) return failure;
    return new Failure(() => `must match the pattern ${quoted(pattern.source)}, but it is ${quoted(peekStr(str))}`);
  }

  #matches(pattern: Pattern, text: string): boolean {
    if (pattern.skipped) this.#guesses++;
    this.steps.spend(
      MAKING_STEPS + (pattern.skipped ? 0 : (text.length * (pattern.size + UNITS_PER_STEP)) / UNITS_PER_STEP),
    );
    return pattern.skipped !== undefined || pattern.test(text);
  }

  #array(rule: Rule, array: List | ArrayCell, depth: number, seen: Seen): Failure | undefined {
    const { prefixItems, items } = rule;
    const count = childCount(array);
    let failure = outsideRange(count, rule.minItems, rule.maxItems, "item");
    const checked = items ? count : Math.min(count, prefixItems.length);
    for (let index = 0; !failure && index < checked; index++) {
      const itemRule = index < prefixItems.length ? prefixItems[index] : items!;
      failure = this.check(itemRule, childAt(array, index), depth + 1)?.under(index);
      seen?.push(index);
    }
    if (rule.contains) failure ??= this.#contains(rule, rule.contains, array, depth, seen);
    return failure ?? (rule.uniqueItems ? repeatedItem(this.steps, array, depth) : undefined);
  }

  #contains(
    { minContains, maxContains }: Rule,
    wanted: Rule,
    array: List | ArrayCell,
    depth: number,
    seen: Seen,
  ): Failure | undefined {
    let [sure, possible] = [0, 0];
    for (let index = 0; index < childCount(array); index++) {
      if (sure >= minContains && maxContains === Infinity && !seen) break;
      const outcome = this.#meets(wanted, childAt(array, index), depth);
      if (outcome instanceof Failure) continue;
      possible++;
      if (outcome === "surely") sure++;
      seen?.push(index);
    }
    if (possible >= minContains && sure <= maxContains) return undefined;
    const [bound, limit, found] =
      possible < minContains ? ["least", minContains, possible] : ["most", maxContains, sure];
    return new Failure(
      () => `must have at ${bound} ${counted(limit, "item")} that "contains" accepts, but it has ${found}`,
    );
  }

  /** Tags come first: if one is wrong, the object was meant for another member of a union. */
  #keys(rule: Rule, struct: Struct, depth: number, seen: Seen): Failure | undefined {
    this.steps.spend(rule.tags.length + rule.required.length + rule.dependents.length);
    for (const key of rule.tags) {
      const tag = jsonField(struct, key);
      const failure = tag && this.check(rule.properties!.get(key)!, tag, depth + 1);
      if (failure?.wanted) failure.wanted.isTag = true;
      if (failure) return failure.under(key);
    }
    for (const key of rule.required) {
      if (!jsonField(struct, key)) return new Failure(() => "is required, but it is missing").under(key);
    }
    for (const { key, required, rule: other } of rule.dependents) {
      if (!jsonField(struct, key)) continue;
      this.steps.spend(required.length);
      const missing = required.find((needed) => !jsonField(struct, needed));
      if (missing !== undefined)
        return new Failure(() => `is required beside ${quoted(key)}, but it is missing`).under(missing);
      const failure = other && this.check(other, struct, depth + 1, seen);
      if (failure) return failure;
    }
    return undefined;
  }

  #fields(rule: Rule, { shape, slots }: Struct, depth: number, seen: Seen): Failure | undefined {
    const { properties, additionalProperties, propertyNames } = rule;
    this.steps.spend(slots.length);
    let count = 0;
    for (let slot = 0; slot < slots.length; slot++) {
      const key = shape.keys[slot];
      const field = slots[slot];
      if (field.kind === FN) continue;
      count++;
      let failure = propertyNames && this.#key(propertyNames, key, depth);
      if (rule.patternProperties.length > 0) {
        const rules = this.rulesOfProperty(rule, key);
        for (const each of rules)
          failure ??= each.types === 0 ? unexpectedKey(rule, key) : this.check(each, field, depth + 1);
        if (rules.length > 0) seen?.push(slot);
      } else {
        const own = properties?.get(key) ?? additionalProperties;
        if (own) failure ??= own.types === 0 ? unexpectedKey(rule, key) : this.check(own, field, depth + 1);
        if (own) seen?.push(slot);
      }
      if (failure) return failure.under(key);
    }
    return outsideRange(count, rule.minProperties, rule.maxProperties, "key");
  }

  #key(rule: Rule, key: string, depth: number): Failure | undefined {
    this.steps.spend(key.length / UNITS_PER_STEP);
    const failure = this.check(rule, scalar(STR, toStr(key)), depth + 1);
    return failure && new Failure(() => `has a key that ${failure.explain()}`);
  }
}
