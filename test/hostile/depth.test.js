// Nesting, up to its bound and far beyond.
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { everywhere, LIMITS, nested, onBothTiers, stillWorks } from "./support.js";

const service = await startService(t);
const DEEP = 100_000;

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
    holds(t, (await service.post(path, body)).body, { status: 400, code: "json-too-deep", pointer });
  }
  await onBothTiers(t, service, `return json.parse("[".repeat(${DEEP}));`, { code: "invalid-argument" });
});

t.test("results nested 100,000 deep", async (t) => {
  const source = `let a = list(); for i in 1..${DEEP} { a = list(*a); }
    if dbg(a) == deep_copy(a) && str(a) == json.stringify(a) { return a; }`;
  await onBothTiers(t, service, source, { json: nested(DEEP, "[", "", "]") });
  const reply = await service.run(source, { limits: LIMITS, resultSchema: { items: { $ref: "#" } } });
  holds(t, reply.error, { code: "invalid-result", message: /too deep/ });
  await stillWorks(t, service);
});
