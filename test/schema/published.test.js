// The forms that schemas have as others publish them: older drafts, OpenAPI, and keywords of their own.
import t from "tap";
import { check } from "../../src/index.ts";
import { faultOf } from "./support.js";

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const DRAFT_4 = "http://json-schema.org/draft-04/schema#";
/** What Pydantic emits for an amount of money. */
const MONEY = String.raw`^(?!^[-+.]*$)[+-]?0*(?:\d{0,8}|(?=[\d.]{1,11}0*$)\d{0,8}\.\d{0,2}0*$)`;

function judges(t, schema, accepted, refused) {
  const wrong = [
    ...accepted.filter((data) => faultOf(schema, data)),
    ...refused.filter((data) => !faultOf(schema, data)),
  ];
  t.strictSame(wrong, [], JSON.stringify(schema));
}

t.test("older drafts", async (t) => {
  judges(t, { items: [{ type: "number" }], additionalItems: false }, [[], [1]], [["a"], [1, 2]]);
  judges(t, { items: { type: "number" }, additionalItems: false }, [[1, 2]], [["a"]]);
  judges(t, { exclusiveMinimum: true, minimum: 0, maximum: 5, exclusiveMaximum: false }, [1, 5], [0, 6]);
  judges(t, { dependencies: { a: ["b"], c: { required: ["d"] } } }, [{}, { a: 1, b: 1 }], [{ a: 1 }, { c: 1 }]);
  const beside = { $ref: "#/definitions/n", maximum: 1, definitions: { n: { type: "number" } } };
  judges(t, beside, [1], [2, "a"]);
  judges(t, { $schema: DRAFT_7, ...beside }, [1, 2], ["a"]);
});

t.test("OpenAPI 3.0", async (t) => {
  const named = (name) => ({ $ref: `#/components/schemas/${name}` });
  const kind = (name, key) => ({ allOf: [named("Pet"), { properties: { kind: { const: name } }, required: [key] }] });
  const schemas = {
    Pet: { required: ["kind"], oneOf: [named("Cat"), named("Dog")], discriminator: { propertyName: "kind" } },
    Cat: kind("cat", "lives"),
    Dog: kind("dog", "bark"),
    Unused: { type: "file" },
  };
  const document = { openapi: "3.0.3", info: {}, paths: {}, tags: [], components: { schemas } };
  judges(t, { ...document, ...named("Pet") }, [{ kind: "cat", lives: 9 }], [{ kind: "cat", bark: 1 }, { lives: 9 }]);
  judges(t, { type: "string", enum: ["a"], nullable: true }, ["a", null], ["b"]);
  judges(t, { anyOf: [{ type: "string" }], nullable: true }, [null], [1]);
  t.equal(faultOf({ type: "string", nullable: true }, 5), "self must be a string or null, but it is the number 5");
});

t.test("references by pointer, address and anchor", async (t) => {
  const number = { type: "number" };
  for (const schema of [
    { $ref: "#/a~1b%20c~0/0", "a/b c~": [number] },
    {
      $id: "https://example.com/a/b.json",
      $ref: "../c.json#n",
      $defs: { c: { $id: "/c.json", items: { $anchor: "n", ...number } } },
    },
    { $ref: "inner", $defs: { n: false, inner: { $id: "inner", $ref: "#/$defs/n", $defs: { n: number } } } },
    { $ref: "#/$defs/part", $defs: { n: number, part: { $id: "part", $ref: "#/$defs/n" } } },
    { $schema: DRAFT_4, allOf: [{ $ref: "#n" }], definitions: { n: { id: "#n", ...number } } },
    { $ref: "n", default: { $id: "n" }, properties: { default: { $id: "n", ...number } } },
    {
      $dynamicRef: "#n",
      $defs: { n: { $dynamicAnchor: "n", ...number }, unused: { $ref: "https://example.com/other" } },
    },
  ]) {
    judges(t, schema, [1], ["a"]);
  }
});

t.test("a keyword that validates nothing is ignored", async (t) => {
  const own = { "x-requird": [], markdownDescription: "", readonly: true, Title: "", enumNames: [], note: {}, cost: 1 };
  const opposites = {
    noneOf: [{}],
    inclusiveMinimum: 9,
    optional: true,
    toString: 1,
    when: {},
    item: "tea",
    description: null,
  };
  judges(t, { type: "number", ...own, ...opposites }, [1], ["a"]);
});

t.test("formats tell the members of a oneOf apart, and refuse nothing else", async (t) => {
  const text = (format) => ({ type: "string", format });
  judges(t, text("email"), ["a"], []);
  judges(t, { oneOf: [text("uri"), { const: "" }] }, ["", "https://example.com", "not one"], [1]);
  judges(t, { oneOf: ["date", "date-time", "uuid"].map(text) }, ["2026-03-01", "2026-03-01T09:30:00Z"], ["soon"]);
  judges(
    t,
    { oneOf: ["ipv4", "ipv6", "hostname", "email"].map(text) },
    ["10.0.0.1", "::1", "a.example", "a@b.example"],
    ["a b"],
  );
  judges(
    t,
    { oneOf: ["date", "email"].map((format) => ({ properties: { a: text(format) } })) },
    [{ a: "a@b.example" }],
    [{}],
  );
  judges(t, { oneOf: [text("uri"), { type: "string" }] }, ["a b"], ["https://example.com"]);
});

t.test("nothing is refused on account of a pattern that is not run", async (t) => {
  const money = { pattern: MONEY };
  for (const schema of [
    money,
    { not: money },
    { not: { not: money } },
    { oneOf: [money, { type: "string" }] },
    { if: money, then: false },
    { if: money, else: false },
    { pattern: String.raw`(a)\1` },
    { pattern: String.raw`^\p{Alnum}$` },
    { pattern: "a{1000}".repeat(200) },
  ]) {
    judges(t, schema, ["1.50", "tea"], []);
  }
  judges(t, { contains: money, maxContains: 1 }, [["1", "a"]], [[]]);
  judges(t, { patternProperties: { [MONEY]: false }, additionalProperties: false }, [{ 1: 1, a: 1 }], []);
  judges(t, { ...money, maxLength: 2 }, ["a"], ["tea"]);
  judges(t, { not: { anyOf: [money, { const: "a" }] } }, ["b"], ["a"]);
});

t.test("a hint names each pattern that is not run", async (t) => {
  const contextSchema = {
    properties: { total: { pattern: MONEY }, code: { pattern: "^(?!0)\\d+$" } },
    $defs: { a: { pattern: "a(?=b)" } },
  };
  const functions = { pay: { params: [{ name: "sum", schema: { pattern: "(?<=a)b" } }] } };
  const { ok, diagnostics } = check("", { contextSchema, functions });
  t.equal(ok, true);
  t.strictSame(
    diagnostics.map(({ code, severity, message }) => [code, severity, /\(in (.*)\)$/.exec(message)[1]]),
    ["contextSchema, at /properties/total/pattern", "the parameter `sum` of host.pay, at /pattern"].map((place) => [
      "pattern-not-enforced",
      "hint",
      place,
    ]),
  );
});

t.test("the new keywords say what is wrong, and where", async (t) => {
  t.equal(faultOf({ dependentRequired: { a: ["b"] } }, { a: 1 }), 'self.b is required beside "a", but it is missing');
  t.equal(
    faultOf({ contains: { const: 1 } }, [2]),
    'self must have at least 1 item that "contains" accepts, but it has 0',
  );
  t.equal(
    faultOf({ if: { required: ["a"] }, then: { required: ["b"] } }, { a: 1 }),
    "self.b is required, but it is missing",
  );
  t.equal(
    faultOf({ allOf: [{ properties: { a: {} } }], unevaluatedProperties: false }, { a: 1, b: 1 }),
    "self.b is not a property that the schema allows",
  );
});
