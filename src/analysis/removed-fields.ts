// The fields that a script reads, which one schema of its context lists and the next does not.
import { outlineOf } from "../schema/compile.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import { partsOf, type Rule } from "../schema/rule.ts";
import type { ContextUses, Steps } from "./reads/uses.ts";

function rulesAt(rule: Rule, step: string | null): (Rule | undefined)[] {
  const { properties, patternProperties, additionalProperties, unevaluatedProperties } = rule;
  const others = [additionalProperties, unevaluatedProperties, ...patternProperties.map(([, each]) => each)];
  if (step === null)
    return [rule.items, rule.unevaluatedItems, ...rule.prefixItems, ...(properties?.values() ?? []), ...others];
  return properties?.has(step) ? [properties.get(step)] : others;
}

/** A property whose schema is `false` can never be there. */
const lists = ({ properties, required }: Rule, key: string): boolean =>
  properties?.has(key) ? properties.get(key)!.types !== 0 : required.includes(key);

/** For each step, whether the schema lists it by name. */
function listedSteps(root: Rule, steps: Steps): boolean[] {
  let rules = partsOf([root]);
  return steps.map((step) => {
    const isListed = step !== null && rules.some((rule) => lists(rule, step));
    rules = partsOf(rules.flatMap((rule) => rulesAt(rule, step)));
    return isListed;
  });
}

/** Each is cut at the first key that is gone. Using an object whole reads none of its fields. */
export function removedFields({ paths }: ContextUses, before: JsonSchema = true, after: JsonSchema = true): Steps[] {
  const [old, next] = [outlineOf(before), outlineOf(after)];
  const removed = new Map<string, Steps>();
  for (const { steps } of paths) {
    const isStillListed = listedSteps(next, steps);
    const gone = listedSteps(old, steps).findIndex((wasListed, index) => wasListed && !isStillListed[index]);
    if (gone >= 0) removed.set(JSON.stringify(steps.slice(0, gone + 1)), steps.slice(0, gone + 1));
  }
  return [...removed.values()];
}
