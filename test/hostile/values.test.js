// Numbers and shapes that other engines have got wrong.
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { everywhere, LIMITS, onBothTiers, outcomeOf, stillWorks, valueIn } from "./support.js";

const service = await startService(t);
const ID = "1234567890123456789";
/** The same float as `ID`. */
const NEIGHBOUR = "1234567890123456788";

async function checkAll(t, cases) {
  for (const [source, expected] of cases) await everywhere(t, service, source, expected);
}

t.test("numbers", (t) =>
  checkAll(t, [
    [`return list(${ID}, -${ID}, max);`, { json: `[${ID},-${ID},18446744073709551615]` }],
    ['let a = [10, 20]; return list(a[1], a[1.0], a[1e0], list(1, 2)[1e0], "ab"[1.0]);', { json: '[20,20,20,2,"b"]' }],
    [`return list(${ID} / 1, ${ID} / 1.0, ${ID} / 1e0, 7.5 / 1, 7 % 1e0);`, { json: `[${ID},${ID},${ID},7.5,0]` }],
    ["return list(5e-324, 1.7976931348623157e308, -0.0);", { json: "[5e-324,1.7976931348623157e+308,-0]" }],
    ["return 18446744073709551616;", { code: "integer-literal" }],
    ["return -9223372036854775809;", { code: "integer-literal" }],
    [`return ${"9".repeat(100_000)};`, { code: "integer-literal" }],
    ["return struct { a: list(1e999, 0.0 / 0.0) };", { text: '{"a": [inf, NaN]}' }],
  ]),
);

t.test("shapes", (t) =>
  checkAll(t, [
    [
      'return list([], [[], [[]]], list(), list(list()), struct { a: struct {} }, [""], [1, 2][0..0]);',
      { json: '[null,null,[],[[]],{"a":{}},"",[]]' },
    ],
    ["return struct { __proto__: 1, toJSON: 2, then: 3 };", { json: '{"__proto__":1,"toJSON":2,"then":3}' }],
    ['let s = struct {}; return list(s.__proto__, s["constructor"], s.toString?);', { json: "[null,null,false]" }],
    ["let __proto__ = 1; let constructor = fn(toString) toString; return constructor(__proto__);", { json: "1" }],
    ['return list("__proto__").group_by(fn(x) x);', { json: '{"__proto__":["__proto__"]}' }],
    ["return list(1).constructor;", { code: "unknown-field" }],
    ["return constructor;", { code: "unresolved-name" }],
  ]),
);

t.test("values that contain themselves", async (t) => {
  const ring = (name) => `let ${name} = struct {}; ${name}.me = ${name};`;
  const reply = await everywhere(t, service, `${ring("a")} return dbg(a);`, { text: '{"me": <cycle>}' });
  holds(t, reply, { logs: ['{"me": <cycle>}'], diagnostics: [{ code: "not-json", message: /\.me/ }] });
  await checkAll(t, [
    [`${ring("a")} return list(a == a, str(deep_copy(a)));`, { json: '[true,"{\\"me\\": <cycle>}"]' }],
    [`${ring("a")} return json.stringify(a);`, { code: "invalid-argument" }],
  ]);
  const limits = { ...LIMITS, fuel: 100_000 };
  await onBothTiers(t, service, `${ring("a")} ${ring("b")} return a == b;`, { code: "fuel-exhausted" }, limits);
});

t.test("a value that shares its halves 60 levels deep", async (t) => {
  const halves = "let a = list(1); let b = list(1); for i in 0..60 { a = list(*a, *a); b = list(*b, *b); }";
  const limits = { ...LIMITS, fuel: 200_000, outputBytes: 100_000 };
  for (const [use, expected] of [
    ["return a;", { code: "output-limit" }],
    ["dbg(a); return a == a;", { json: "true" }],
    ["return deep_copy(a).len;", { json: "2" }],
    ["fail(a);", { code: "script-failure" }],
    ["return a == b;", { code: "fuel-exhausted" }],
    ["return list(a, b).unique();", { code: "fuel-exhausted" }],
    ["return str(a);", { code: "fuel-exhausted" }],
    ["return json.stringify(a);", { code: "fuel-exhausted" }],
  ]) {
    await onBothTiers(t, service, `${halves} ${use}`, expected, limits);
  }
  await stillWorks(t, service);
});

t.test("large numbers in schemas, sent and stored", async (t) => {
  for (const [schema, fits, breaks] of [
    [`{"maximum":${NEIGHBOUR}}`, NEIGHBOUR, ID],
    [`{"exclusiveMinimum":-${ID}}`, `-${NEIGHBOUR}`, `-${ID}`],
    [`{"multipleOf":${ID}}`, ID, NEIGHBOUR],
    [`{"enum":["a",{"ids":[${ID}]}]}`, `{"ids":[${ID}]}`, `{"ids":[${NEIGHBOUR}]}`],
    [`{"const":${ID}}`, ID, NEIGHBOUR],
    ['{"const":1.2345678901234567e19}', "1.2345678901234567e19", "12345678901234567000"],
    ['{"default":1e999,"examples":[123456789012345678901234567890],"type":"null"}', "null", "1"],
  ]) {
    const script = `"source":"return self;","contextSchema":${schema}`;
    await service.put("/v1/scripts/ids", `{${script}}`);
    t.match((await service.get("/v1/scripts/ids")).text, `"contextSchema":${schema}`, "it is stored as written");
    for (const [context, code] of [[fits], [breaks, "invalid-context"]]) {
      t.equal((await service.post("/v1/run", `{${script},"context":${context}}`)).body.code, code, schema);
      t.equal((await service.post("/v1/scripts/ids/run", `{"context":${context}}`)).body.code, code);
    }
  }
  for (const keyword of ["const", "maximum"]) {
    const { body } = await service.post("/v1/run", `{"source":"","contextSchema":{"${keyword}":1e999}}`);
    holds(t, body, { code: "invalid-schema", pointer: `/contextSchema/${keyword}`, detail: /fits? a float/ });
  }
  const result = (value) => service.post("/v1/run", `{"source":"return ${value};","resultSchema":{"const":${ID}}}`);
  t.strictSame(outcomeOf(await result(ID)), { json: ID });
  t.strictSame(outcomeOf(await result(NEIGHBOUR)), { code: "invalid-result" });
});

t.test("long ids through calls, answers and effects", async (t) => {
  const functions = `{"find":{"params":[{"name":"id"}],"returns":{"minimum":${ID}}},"note":{"params":[{"name":"id"}]}}`;
  const source = "let found = host.find(self); host.note(found + 1); return found;";
  await service.put("/v1/scripts/calls", `{"source":"${source}","functions":${functions}}`);
  const asked = await service.post("/v1/batch", `{"script":"calls","contexts":[${ID}]}`);
  t.match(asked.text, `"args":[${ID}]`);
  const { resume } = asked.body.results[0];
  const answer = (context, value) =>
    service.post("/v1/scripts/calls/run", `{"context":${context},"resume":"${resume}","answers":[{"value":${value}}]}`);
  const done = await answer(ID, ID);
  t.equal(valueIn(done), ID);
  t.match(done.text, '"effects":[{"name":"note","args":[1234567890123456790]}]');
  holds(t, (await answer(ID, NEIGHBOUR)).body, { code: "invalid-answer", pointer: "/answers/0/value" });
  holds(t, (await answer(NEIGHBOUR, ID)).body, { code: "replay-mismatch" });
});
