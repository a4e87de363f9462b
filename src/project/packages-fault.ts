// The analyzer trusts a `LibraryDescription`, and here one comes from a file that anyone may have edited.
import { readJson } from "../runtime/json-read.ts";
import type { JsonSchema, SchemaObject } from "../schema/json-schema.ts";
import { describeMismatch, Schema } from "../schema/schema.ts";

type Properties = Record<string, JsonSchema>;

const text = { type: "string" } as const;
const type = { $ref: "#/$defs/type" };
const member = { $ref: "#/$defs/member" };
const many = (items: JsonSchema): SchemaObject => ({ type: "array", items });
const object = (needed: Properties, optional: Properties = {}): SchemaObject => ({
  type: "object",
  properties: { ...needed, ...optional },
  required: Object.keys(needed),
});
const variant = (kind: string, needed: Properties, optional?: Properties): SchemaObject =>
  object({ kind: { const: kind }, ...needed }, optional);

const documented = { name: text, doc: text };
const signed = { ...documented, signature: text };

const DESCRIPTION: SchemaObject = {
  ...object(
    {
      root: object({ members: many(member) }),
      types: many(
        object({
          ...documented,
          members: many(member),
          operators: many(object({ operator: text, returns: type }, { right: type })),
          convertsFrom: many(text),
        }),
      ),
      strMethods: many(member),
      listMethods: many(member),
    },
    { numberMethods: many(member) },
  ),
  $defs: {
    member: {
      anyOf: [
        variant("function", { ...signed, params: many(object({ name: text, type })), returns: type }),
        variant("constant", { ...signed, type }),
        variant("field", { ...signed, type }),
        variant("package", { ...documented, members: many(member) }),
      ],
    },
    type: {
      anyOf: [
        object({ kind: { enum: "any never nil bool str range number unsigned signed float".split(" ") } }),
        variant("optional", { type }),
        variant("union", { options: many(type) }),
        variant("array", { element: type }),
        variant("list", { item: type }),
        variant("struct", {}, { fields: { type: "object", additionalProperties: type }, values: type }),
        variant("fn", { params: many(type), returns: type }),
        variant("host", { name: text }),
        variant("variable", { name: text }),
      ],
    },
  },
};

export function packagesFault(packages: unknown): string | undefined {
  const advice = "It must be the reply of GET /v1/packages";
  let value;
  try {
    value = readJson(JSON.stringify(packages));
  } catch {
    return `${advice}.`;
  }
  const mismatch = new Schema(DESCRIPTION).validate(value);
  return mismatch && `${advice}: ${describeMismatch("packages", mismatch)}.`;
}
