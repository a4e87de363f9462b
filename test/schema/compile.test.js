import t from "tap";
import { Schema } from "../../src/schema/schema.ts";

t.test("a fault in a schema is named with its path", async (t) => {
  const refuses = (schema, path, message) => t.throws(() => new Schema(schema), { name: "SchemaError", path, message });
  refuses({ requierd: [] }, ["requierd"], /Did you mean "required"/);
  refuses({ $defs: { unused: { type: "float" } } }, ["$defs", "unused", "type"], /must be one of/);
  refuses({ properties: { a: "string" } }, ["properties", "a"], /must be an object/);
  refuses({ items: [{}], prefixItems: [{}] }, ["items"], /prefixItems/);
  refuses({ required: true }, ["required"], /array of keys/);
  refuses({ multipleOf: 0 }, ["multipleOf"], /above 0/);
  refuses({ anyOf: [] }, ["anyOf"], /at least one/);
  refuses({ $ref: "other.json" }, ["$ref"], /a place in this schema/);
  refuses({ $ref: "#/constructor" }, ["$ref"], /no schema/);
  refuses({ anyOf: [{ $ref: "#" }] }, ["anyOf", 0], /leads back/);
  refuses({ pattern: "(a" }, ["pattern"], /missing closing/);
  refuses({ nullable: "yes" }, ["nullable"], /true or false/);
  refuses({ dependentRequired: { a: "b" } }, ["dependentRequired", "a"], /array of keys/);
  refuses({ $ref: "#nowhere" }, ["$ref"], /no schema/);
  refuses({ if: { $ref: "#" } }, ["if"], /leads back/);
  refuses({ $ref: "#/components/a", components: { a: { tpye: "string" } } }, ["components", "a", "tpye"], /"type"/);
});

t.test("a plain misspelling is refused, with every keyword that it is as near to", async (t) => {
  const slips = {
    propertes: [{}, '"properties"'],
    requird: [["a"], '"required"'],
    additonalProperties: [false, '"additionalProperties"'],
    min_length: [1, '"minLength"'],
    oneof: [[{}], '"oneOf"'],
    item: [{}, '"items"'],
    ref: ["#", '"$ref"'],
    nulable: [true, '"nullable"'],
    descripton: ["", '"description"'],
    manimum: [1, '"minimum" or "maximum"'],
  };
  for (const [name, [value, meant]] of Object.entries(slips)) {
    t.match(t.throws(() => new Schema({ [name]: value })).message, `Did you mean ${meant}?`, name);
  }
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
