// The analyzer types through every form of schema: no warning for what may be there, and one for what cannot.
import t from "tap";
import { diagnosticsOf } from "../support/analysis.js";

const [text, number] = [{ type: "string" }, { type: "number" }];
const object = (properties, more) => ({ type: "object", properties, ...more });
const person = object({ email: text });

const warnings = (source, options) =>
  diagnosticsOf(source, options).flatMap(({ severity, code }) => (severity === "hint" ? [] : code));

/** Each is a schema, reads that suit it, and mistakes. */
const FORMS = {
  "if, then and else": [
    object(
      { kind: text },
      { allOf: [{ if: object({ eu: {} }), then: object({ vat: text }), else: object({ tax: person }) }] },
    ),
    "self.kind self.eu self.vat.upper() self.tax.email",
    "self.vta self.tax.emial self.vat*2",
  ],
  "a branch that adds to a field": [
    object({ to: person }, { if: { required: ["to"] }, then: object({ to: object({ name: text }) }) }),
    "self.to.email self.to.name",
    "self.to.nmae",
  ],
  dependents: [
    object({ card: text }, { dependentSchemas: { card: object({ cvc: number }) }, dependencies: { card: ["zip"] } }),
    "self.cvc*2 self.zip",
    "self.cvv",
  ],
  unevaluated: [
    { allOf: [person, object({ age: number })], unevaluatedProperties: false },
    "self.email self.age",
    "self.aeg",
  ],
  "unevaluated with a type": [{ allOf: [person], unevaluatedProperties: number }, "self.other*2", "self.other.upper()"],
  "ids and components": [
    {
      $ref: "#/components/schemas/A",
      components: { schemas: { A: object({ b: { $ref: "B" } }), B: { $id: "B", ...person } } },
    },
    "self.b.email",
    "self.b.emial",
  ],
  nullable: [object({ who: { allOf: [person], nullable: true } }), "(self.who?1:2) self.who?.email", "self.who?.emial"],
  "null beside a oneOf": [
    { ...person, type: ["object", "null"], oneOf: [{ required: ["email"] }] },
    "(self?1:2)",
    "self.emial",
  ],
  "older tuples": [{ items: [person, number] }, "self[0].email self[1]*2", "self[0].emial"],
};

/** The first release took these schemas, so in Ad Astra they bring no warning. */
const RELEASED_FORMS = {
  patternProperties: [
    object({ id: text }, { patternProperties: { "^n_": number, "^p_": person }, additionalProperties: false }),
    "self.id self.n_a*2 self.p_a.email",
    "self.di self.n_a.upper() self.p_a.emial",
  ],
  "a map by pattern": [
    { patternProperties: { "^[a-z]+$": person } },
    "self.ada.email self.X1.any",
    "self.ada.emial self[str(1)].emial",
  ],
  "text or object": [object({ who: { anyOf: [text, person] } }), "self.who.email self.who.upper()", "self.who.emial"],
  "text or object, refined": [
    { type: ["string", "object"], allOf: [{ properties: { a: text } }, { properties: { b: text } }] },
    "self.a self.b",
    "self.c",
  ],
  tuples: [{ prefixItems: [person], items: false }, "self[0].email", "self[0].emial"],
  "a field described twice": [
    { allOf: [object({ who: { type: "object" } }), object({ who: person })] },
    "self.who.email",
    "self.who.emial",
  ],
};

for (const [name, [contextSchema, reads, mistakes]] of Object.entries({ ...FORMS, ...RELEASED_FORMS })) {
  t.test(name, async (t) => {
    const inPlain = (source) => warnings(source.replace("?1:", " ? 1 : "), { contextSchema, dialect: "plain" });
    for (const read of reads.split(" ")) t.strictSame(inPlain(read), [], read);
    for (const mistake of mistakes.split(" ")) t.equal(inPlain(mistake).length, 1, mistake);
  });
}

t.test("Ad Astra is warned through the new forms, and through no released one", async (t) => {
  const inAdAstra = (read, contextSchema) => warnings(`return ${read};`, { contextSchema });
  for (const name of ["if, then and else", "dependents", "unevaluated", "ids and components"]) {
    const [schema, reads, mistakes] = FORMS[name];
    t.strictSame(
      [reads, mistakes].map((all) => inAdAstra(all.split(" ")[0], schema)),
      [[], ["unknown-field"]],
      name,
    );
  }
  for (const name of ["patternProperties", "a map by pattern", "text or object", "tuples", "a field described twice"]) {
    const [schema, , mistakes] = RELEASED_FORMS[name];
    t.strictSame(
      mistakes.split(" ").flatMap((read) => inAdAstra(read, schema)),
      [],
      name,
    );
  }
  const hidden = {
    $schema: "http://json-schema.org/draft-07/schema#",
    $ref: "#/definitions/a",
    definitions: { a: person },
  };
  t.strictSame(inAdAstra("self.age", { ...hidden, properties: { age: number } }), []);
});

t.test("a result is held to the pattern that its key matches", async (t) => {
  const resultSchema = { patternProperties: { "^n_": number } };
  const codes = (source) => warnings(source, { resultSchema, dialect: "plain" });
  t.strictSame(['{ n_a: 1, other: "a" }', '{ n_a: "a" }'].map(codes), [[], ["result-mismatch"]]);
});
