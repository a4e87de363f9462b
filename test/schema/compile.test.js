import t from "tap";
import { resolveRef } from "../../src/schema/json-schema.ts";
import { Schema } from "../../src/schema/schema.ts";

t.test("a fault in a schema is named with its path", async (t) => {
  const refuses = (schema, path, message) => t.throws(() => new Schema(schema), { name: "SchemaError", path, message });
  refuses({ properties: { a: { contains: {} } } }, ["properties", "a", "contains"], /"contains" is not supported/);
  refuses({ requierd: [] }, ["requierd"], /Did you mean "required"/);
  refuses({ nullable: true }, ["nullable"], /Add "null" to the type/);
  refuses({ toString: 1 }, ["toString"], /not supported/);
  refuses({ $defs: { unused: { type: "float" } } }, ["$defs", "unused", "type"], /must be one of/);
  refuses({ properties: { a: "string" } }, ["properties", "a"], /must be an object/);
  refuses({ items: [{}] }, ["items"], /prefixItems/);
  refuses({ required: true }, ["required"], /array of keys/);
  refuses({ multipleOf: 0 }, ["multipleOf"], /above 0/);
  refuses({ anyOf: [] }, ["anyOf"], /at least one/);
  refuses({ $ref: "other.json" }, ["$ref"], /a place in this schema/);
  refuses({ $ref: "#/constructor" }, ["$ref"], /no schema/);
  refuses({ anyOf: [{ $ref: "#" }] }, ["anyOf", 0], /leads back/);
  refuses({ pattern: "(a" }, ["pattern"], /missing closing/);
  refuses({ pattern: "(a)\\1" }, ["pattern"], /back-references/);
  refuses({ pattern: "a{1000}".repeat(200) }, ["pattern"], /too large/);
});

t.test("depth and length do not overflow the stack", async (t) => {
  let deep = {};
  for (let level = 0; level < 100_000; level++) deep = { items: deep };
  t.throws(() => new Schema(deep), { message: /nested more than 256/ });
  t.throws(() => new Schema({ const: deep }), { message: /nested at most 256/ });
  const $defs = { 20_000: true };
  for (let link = 0; link < 20_000; link++) $defs[link] = { $ref: `#/$defs/${link + 1}` };
  t.doesNotThrow(() => new Schema({ $defs, $ref: "#/$defs/0" }));
});

t.test("a reference may use escapes, and annotations may hold anything", async (t) => {
  const root = { $defs: { "a/b c~": { type: "null" } }, $ref: "#/$defs/a~1b%20c~0", default: { if: 1 }, format: "x" };
  t.strictSame(resolveRef(new Schema(root).json, root.$ref), { type: "null" });
});
