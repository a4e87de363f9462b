// Nesting, which is bounded, and length, which is not.
import t from "tap";
import { startService } from "../support/service.js";
import { everywhere, LIMITS, nested, onBothTiers, stillWorks, throughTools, times } from "./support.js";

const service = await startService(t, { ORRERY_COMPILE_TIMEOUT_MS: "120000" });
const DEEP = 100_000;
const LONG = 20_000;

t.test("sources nested 100,000 deep", async (t) => {
  for (const [open, close] of ["()", "[]", "{}", "!", ["fn() "], ["a[", "]"]]) {
    const { error } = await everywhere(t, service, `${nested(DEEP, open, "a", close)};`, { code: "syntax" });
    t.match(error.message, /more than 256 deep/);
  }
});

t.test("the deepest nesting, with every level of operator in each bracket", async (t) => {
  const source = (depth) =>
    `let x = true; let f = fn(b) 1; let g = fn(r) 1;
     return ${nested(depth / 2, "f(x = false || true && 1 == g(0..1 | 0 ^ 0 & 1 << 0 + 0 * ", "1", "))")};`;
  await everywhere(t, service, source(256), { json: "1" });
  await everywhere(t, service, source(258), { code: "syntax" });
  const inOneBracket = nested(256, "x = false || false && 0 == 0..1 | 0 ^ 0 & 0 << 0 + 0 * (", "1", ")");
  await everywhere(t, service, `let x = true; ${inOneBracket}; return x;`, { json: "false" });
  await everywhere(t, service, nested(256, "for i in 0..1 {", "return i;", "}"), { json: "0" });
});

t.test("contexts and answers nested 100,000 deep", async (t) => {
  const deep = nested(DEEP, "[", "", "]");
  await service.put("/v1/scripts/echo", { source: "return self;" });
  for (const [path, body, pointer] of [
    ["/v1/run", `{"source":"","answers":[{"value":${deep}}]}`, "/answers"],
    ["/v1/batch", `{"source":"","contexts":[${deep}]}`, "/contexts"],
    ["/v1/scripts/echo/run", `{"context":${deep}}`, "/context"],
  ]) {
    t.match((await service.post(path, body)).body, { status: 400, code: "json-too-deep", pointer });
  }
  await onBothTiers(t, service, `return json.parse("[".repeat(${DEEP}));`, { code: "invalid-argument" });
});

t.test("results nested 100,000 deep", async (t) => {
  const source = `let a = list(); for i in 1..${DEEP} { a = list(*a); }
    if dbg(a) == deep_copy(a) && str(a) == json.stringify(a) { return a; }`;
  await onBothTiers(t, service, source, { json: nested(DEEP, "[", "", "]") });
  const reply = await service.run(source, { limits: LIMITS, resultSchema: { items: { $ref: "#" } } });
  t.match(reply.error, { code: "invalid-result", message: /too deep/ });
  await stillWorks(t, service);
});

const last = LONG - 1;
const CHAINS = {
  terms: [`return ${times(LONG, () => "1", "+")};`, LONG],
  fields: [`let s = struct { n: 7 }; s.a = s; return s${".a".repeat(LONG)}.n;`, 7],
  arms: [`match ${last} { ${times(LONG, (i) => `${i} => { return ${i}; }`)} }`, last],
  "else if": [`let x = ${last}; ${times(LONG, (i) => `if x == ${i} { return ${i}; }`, " else ")}`, last],
  statements: [`let x = 0; ${"x += 1;".repeat(LONG)} return x;`, LONG],
  variables: [
    `let first=1;${times(70_000, (i) => `let _${i.toString(36)}=2;`)}return first+_${(69_999).toString(36)};`,
    3,
  ],
};

for (const [name, [source, value]] of Object.entries(CHAINS)) {
  t.test(`a flat chain of ${name}`, async (t) => {
    const reply = await onBothTiers(t, service, source, { json: `${value}` });
    const formatted = await throughTools(t, service, source, reply);
    const essence = (text) => text.replace(/[\s,]/g, "");
    t.ok(essence(formatted) === essence(source), "formatting loses nothing");
    await stillWorks(t, service);
  });
}
