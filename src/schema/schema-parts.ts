import { type JsonSchema, resolveRef, type SchemaObject } from "./json-schema.ts";

/** Every schema that has a say in one value: those given, and all that they refer to or combine. */
export function partsOfSchema(root: JsonSchema, schemas: readonly (JsonSchema | undefined)[]): SchemaObject[] {
  // A set's iterator also visits what is added meanwhile, once.
  const found = new Set(schemas);
  for (const schema of found) {
    if (typeof schema !== "object") continue;
    const { $ref, allOf = [], anyOf = [], oneOf = [] } = schema;
    for (const part of [...allOf, ...anyOf, ...oneOf]) found.add(part);
    if ($ref !== undefined) found.add(resolveRef(root, $ref));
  }
  return [...found].filter((schema) => typeof schema === "object");
}
