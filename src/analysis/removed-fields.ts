// The fields that a script reads, which one schema of its context lists and the next does not.
import type { JsonSchema, SchemaObject } from "../schema/json-schema.ts";
import { partsOfSchema } from "../schema/schema-parts.ts";
import type { ContextUses, Steps } from "./reads/uses.ts";

const property = ({ properties = {} }: SchemaObject, key: string): JsonSchema | undefined =>
  Object.hasOwn(properties, key) ? properties[key] : undefined;

function schemasAt(schema: SchemaObject, step: string | null): (JsonSchema | undefined)[] {
  const { items, prefixItems = [], properties = {}, patternProperties = {}, additionalProperties } = schema;
  const others = [additionalProperties, ...Object.values(patternProperties)];
  if (step === null) return [items, ...prefixItems, ...Object.values(properties), ...others];
  return property(schema, step) === undefined ? others : [property(schema, step)];
}

/** For each step, whether the schema lists it by name. */
function listedSteps(root: JsonSchema, steps: Steps): boolean[] {
  let schemas = partsOfSchema(root, [root]);
  return steps.map((step) => {
    const isListed =
      step !== null && schemas.some((schema) => Boolean(property(schema, step) ?? schema.required?.includes(step)));
    schemas = partsOfSchema(
      root,
      schemas.flatMap((schema) => schemasAt(schema, step)),
    );
    return isListed;
  });
}

/** Each is cut at the first key that is gone. Using an object whole reads none of its fields. */
export function removedFields({ paths }: ContextUses, before: JsonSchema = true, after: JsonSchema = true): Steps[] {
  const removed = new Map<string, Steps>();
  for (const { steps } of paths) {
    const isStillListed = listedSteps(after, steps);
    const gone = listedSteps(before, steps).findIndex((wasListed, index) => wasListed && !isStillListed[index]);
    if (gone >= 0) removed.set(JSON.stringify(steps.slice(0, gone + 1)), steps.slice(0, gone + 1));
  }
  return [...removed.values()];
}
