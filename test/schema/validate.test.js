import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import t from "tap";
import { z } from "zod";
import { readJson } from "../../src/runtime/json-read.ts";
import { writeJson } from "../../src/runtime/json-write.ts";
import { List, Range } from "../../src/runtime/value.ts";
import { describeMismatch, Schema } from "../../src/schema/schema.ts";
import { faultOf, faultOfText } from "./support.js";

t.test("a mismatch names its path, what was wanted and what was found", async (t) => {
  const item = z.strictObject({ price: z.number().min(0), tier: z.enum(["gold", "basic"]).nullable().optional() });
  const order = z.toJSONSchema(z.object({ items: z.array(item).max(2) }));
  const check = (items, expected) => t.equal(faultOf(order, { items }), expected);
  check([{ price: 1 }], undefined);
  check([{ price: 1 }, { price: "2" }], 'self.items[1].price must be a number, but it is the string "2"');
  check([{ price: -1 }], "self.items[0].price must be at least 0, but it is -1");
  check([{}], "self.items[0].price is required, but it is missing");
  check([1, 2, 3], "self.items must have at most 2 items, but it has 3");
  check([{ price: 1, tier: 1 }], 'self.items[0].tier must be "gold", "basic" or null, but it is the number 1');
  check([{ price: 1, teir: 1 }], 'self.items[0].teir is not a property that the schema allows (the nearest is "tier")');
});

t.test("a union is explained by the member that was meant", async (t) => {
  const payment = z.toJSONSchema(
    z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("card"), digits: z.string() }),
      z.object({ kind: z.literal("cash"), amount: z.int() }),
    ]),
  );
  t.equal(faultOf(payment, { kind: "cash" }), "self.amount is required, but it is missing");
  t.equal(faultOf(payment, { kind: "gift" }), 'self.kind must be "card" or "cash", but it is the string "gift"');
  t.equal(faultOf(payment, null), "self must be an object, but it is null");
});

t.test("what zod emits accepts what zod accepts", async (t) => {
  const tree = z.object({
    get kids() {
      return z.array(tree);
    },
  });
  const formats =
    "email uuid ulid cuid2 nanoid ksuid xid ipv4 ipv6 cidrv4 cidrv6 e164 base64 hostname emoji hex mac iban";
  const types = [
    ...formats.split(" ").flatMap((name) => z[name]?.() ?? []),
    ...[
      z.iso.date(),
      z.iso.time(),
      z.iso.datetime({ offset: true }),
      z.iso.duration(),
      z.string().startsWith("P").min(3),
    ],
    ...[
      z.int(),
      z.number().multipleOf(0.01).positive(),
      z.never(),
      z.any(),
      z.json(),
      z.null(),
      z.literal([1, "a"]),
      tree,
    ],
    ...[z.tuple([z.string()]), z.tuple([z.string()], z.number()), z.record(z.enum(["a"]), z.int())],
    ...[
      z.looseRecord(z.string().regex(/^a/), z.string()),
      z.xor([z.int(), z.number()]),
      z.templateLiteral(["P", z.int()]),
    ],
  ];
  const samples = [
    ...[
      "",
      "a",
      "ann@example.com",
      "a..b@example.com",
      "example.com",
      `${"a.".repeat(130)}com`,
      "😀",
      "12",
      "10.0.0.1",
    ],
    ...["::1", "2026-03-01", "2026-02-30", "09:30:00", "2026-03-01T09:30:00+01:00", "+4712345678", "P", "PT", "P1"],
    ...["P1W", "P1YT", "P1Y2DT3.5S", "P1Y1W", "PT1H", "DE89370400440532013000", "DE00370400440532013000"],
    ...[1, 19.99, 19.999, -1, null, true, [], ["a"], ["a", 1], { a: 1 }, { a: "x", b: 1 }, { kids: [{ kids: [1] }] }],
  ];
  const disagreements = types.flatMap((type) => {
    const json = z.toJSONSchema(type);
    const schema = new Schema(json);
    const disagrees = (sample) => type.safeParse(sample).success === !!faultOfText(schema, JSON.stringify(sample));
    return samples.filter(disagrees).map((sample) => ({ json, sample }));
  });
  t.strictSame(disagreements, []);
});

t.test("generated schemas and data are judged as Ajv judges them", async (t) => {
  const key = fc.constantFrom("a", "b", "ab");
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, true, 0, 1, 2, 1.5, -3, "", "a", "ab", "😀"),
      fc.array(tie("data"), { maxLength: 3 }),
      fc.dictionary(key, tie("data"), { noNullPrototype: true }),
    ),
  }));
  const type = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");
  const keyword = (names, value) => fc.tuple(fc.constantFrom(...names.split(" ")), value);
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof({ maxDepth: 3 }, fc.boolean(), {
      weight: 5,
      arbitrary: fc.array(tie("entry"), { minLength: 1, maxLength: 3 }).map(Object.fromEntries),
    }),
    entry: fc.oneof(
      keyword("type", fc.uniqueArray(type, { minLength: 1, maxLength: 4 })),
      keyword("const", data),
      keyword("minimum maximum exclusiveMinimum exclusiveMaximum multipleOf", fc.constantFrom(1, 2, 0.5)),
      keyword("minLength maxLength minItems maxItems minProperties maxProperties", fc.nat(2)),
      keyword("pattern", fc.constantFrom("^a", "b$", "^.$")),
      keyword("uniqueItems", fc.boolean()),
      keyword("required", fc.uniqueArray(key)),
      keyword("items additionalProperties propertyNames not if then else", tie("schema")),
      keyword("allOf anyOf oneOf prefixItems", fc.array(tie("schema"), { minLength: 1, maxLength: 2 })),
      keyword("dependentRequired", fc.dictionary(key, fc.uniqueArray(key), { noNullPrototype: true })),
      keyword(
        "properties patternProperties dependentSchemas",
        fc.dictionary(key, tie("schema"), { noNullPrototype: true }),
      ),
    ),
  }));
  const ajv = new Ajv({ strict: false, validateSchema: false, allErrors: true });
  const property = fc.property(schema, fc.array(data, { minLength: 10 }), (json, samples) => {
    const accepts = ajv.compile(json);
    return samples.every((sample) => accepts(sample) === (faultOf(json, sample) === undefined));
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 3, numRuns: 200 }));
});

t.test("unevaluated members are those that no successful branch has dealt with", async (t) => {
  const has = (key, more) => ({ properties: { [key]: { type: "number" } }, required: [key], ...more });
  const accepted = (schema, samples) => samples.filter((data) => !faultOf(schema, data));
  const objects = [{ a: 1 }, { a: 1, b: 1 }, { a: 1, b: "x" }, { a: 1, c: 1 }, { c: 1 }];
  const closed = (schema) => accepted({ ...schema, unevaluatedProperties: false }, objects);
  t.strictSame(closed({ anyOf: [has("a"), has("b")] }), [{ a: 1 }, { a: 1, b: 1 }]);
  t.strictSame(closed({ if: has("a"), else: has("c") }), [{ a: 1 }, { c: 1 }]);
  t.strictSame(closed({ not: { not: has("a") } }), []);
  t.strictSame(closed({ ...has("a"), dependentSchemas: { a: { properties: { c: {} } } } }), [{ a: 1 }, { a: 1, c: 1 }]);
  t.strictSame(closed({ allOf: [{ unevaluatedProperties: true }] }), objects);
  t.strictSame(accepted({ allOf: [has("a"), { unevaluatedProperties: false }] }, objects), []);
  const lists = [[0], [0, "a"], [0, "a", 1], [0, "a", "b", "c"]];
  const schema = {
    prefixItems: [{}],
    contains: { type: "string" },
    minContains: 0,
    maxContains: 2,
    unevaluatedItems: false,
  };
  t.strictSame(accepted(schema, lists), [[0], [0, "a"]]);
});

t.test("64-bit integers are exact", async (t) => {
  const ids = new Schema({ items: { type: "integer", maximum: 9007199254740995n }, uniqueItems: true });
  t.equal(faultOfText(ids, "[9007199254740992, 9007199254740993, 9007199254740995]"), undefined);
  t.match(faultOfText(ids, "[9007199254740996]"), "at most 9007199254740995");
  const one = new Schema({ const: 1234567890123456789n });
  t.equal(faultOfText(one, "1234567890123456789"), undefined);
  t.match(faultOfText(one, "1234567890123456788"), "must be 1234567890123456789");
});

t.test("keys named like JavaScript's own are ordinary", async (t) => {
  const schema = new Schema(
    JSON.parse('{"properties": {"__proto__": {"type": "string"}}, "required": ["constructor"]}'),
  );
  t.match(faultOfText(schema, "{}"), "self.constructor is required");
  t.match(faultOfText(schema, '{"constructor": 1, "__proto__": 1}'), "self.__proto__ must be a string");
  t.equal(faultOfText(schema, '{"constructor": 1, "toString": 1}'), undefined);
});

t.test("hostile schemas and values end in a message", async (t) => {
  t.match(faultOf({ pattern: "^(a+)+$" }, `${"a".repeat(50_000)}!`), "must match the pattern");

  const $defs = { 0: true };
  for (let level = 1; level <= 60; level++) $defs[level] = { allOf: Array(2).fill({ $ref: `#/$defs/${level - 1}` }) };
  t.equal(faultOf({ $defs, $ref: "#/$defs/60" }, 1), "self takes too many steps to check against the schema");

  const anyJson = new Schema(z.toJSONSchema(z.json()));
  t.equal(faultOfText(anyJson, `${'{"a":'.repeat(256)}1${"}".repeat(256)}`), undefined);
  const cycle = new List([]);
  cycle.items.push(cycle);
  for (const schema of [anyJson, new Schema({ const: [] }), new Schema({ uniqueItems: true })]) {
    t.match(schema.conform(cycle).mismatch.problem, "nested too deep");
  }
});

t.test("where a result should be an array, a single value or nil becomes one", async (t) => {
  const conformed = (type, value) => {
    const outcome = new Schema(z.toJSONSchema(type)).conform(typeof value === "string" ? readJson(value) : value);
    return outcome.ok ? writeJson(outcome.value, Infinity).json : describeMismatch("result", outcome.mismatch);
  };
  const numbers = z.array(z.number());
  t.equal(conformed(numbers, "1"), "[1]");
  t.equal(conformed(numbers, "null"), "[]");
  t.equal(conformed(numbers.nullable(), "null"), "null");
  t.equal(conformed(numbers.nullable(), "1"), "[1]");
  t.equal(conformed(z.union([numbers, z.number()]), "1"), "1");
  t.equal(conformed(z.array(z.object({ a: numbers, b: numbers })), '{"a": 1, "b": null}'), '[{"a":[1],"b":[]}]');
  t.equal(conformed(z.array(z.object({ start: z.int(), end: z.int() })), new Range(1, 3)), '[{"start":1,"end":3}]');
  t.equal(conformed(numbers, '"x"'), 'result[0] must be a number, but it is the string "x"');
  t.equal(faultOf(z.toJSONSchema(numbers), 1), "self must be an array, but it is the number 1", "but not in a context");
});
