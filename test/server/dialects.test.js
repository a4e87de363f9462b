// Every route that takes source takes its dialect.
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

const service = await startService(t);
const HALF = "return 7 / 2;";

async function send(method, path, body, type = "text/plain") {
  const reply = await fetch(service.url + path, { method, body, headers: { "content-type": type } });
  return { http: reply.status, ...(await reply.json()) };
}
const sendJson = (method, path, body) => send(method, path, JSON.stringify(body), "application/json");

t.test("one source has each dialect's answer, whichever was compiled first", async (t) => {
  const values = [];
  for (const dialect of ["plain", undefined, "adastra", "plain"]) {
    values.push((await sendJson("POST", "/v1/run", { source: HALF, dialect })).value);
  }
  t.strictSame(values, [3.5, 3, 3, 3.5]);
  holds(t, await sendJson("POST", "/v1/batch", { source: HALF, dialect: "plain", contexts: [1] }), {
    results: [{ value: 3.5 }],
  });
  holds(t, await sendJson("POST", "/v1/format", { source: "[1]??2", dialect: "plain" }), { source: "[1] ?? 2\n" });
  holds(t, await sendJson("POST", "/v1/format", { source: "[1]??2" }), { http: 422 });
});

t.test("a text body takes it from the query", async (t) => {
  holds(t, await send("POST", "/v1/run?dialect=plain", HALF), { value: 3.5 });
  holds(t, await send("POST", "/v1/run?other=1", HALF), { value: 3 });
  holds(t, await send("POST", "/v1/check?dialect=plain", "null ?? 1"), { ok: true });
  holds(t, await send("POST", "/v1/format?dialect=plain", "null??1"), { source: "null ?? 1\n" });
  holds(t, await send("POST", "/v1/disassemble?dialect=plain", "null ?? 1"), { http: 200 });
  holds(t, await send("PUT", "/v1/scripts/half?dialect=plain", HALF), { http: 201 });
  holds(t, await send("GET", "/v1/scripts/half"), { dialect: "plain" });
  holds(t, await sendJson("POST", "/v1/scripts/half/run", {}), { value: 3.5 });
});

t.test("a dialect is never ignored", async (t) => {
  holds(t, await sendJson("POST", "/v1/run?dialect=plain", { source: HALF }), { value: 3.5 });
  const refused = { http: 400, code: "invalid-request", pointer: "/dialect" };
  holds(t, await sendJson("POST", "/v1/run?dialect=plain", { source: HALF, dialect: "adastra" }), refused);
  for (const query of ["dialect=Plain", "dialect=", "dialect=plain&dialect=adastra"]) {
    holds(t, await send("POST", `/v1/run?${query}`, HALF), refused, query);
  }
});

t.test("a sent module has its importer's dialect, and a stored one its own", async (t) => {
  await sendJson("PUT", "/v1/scripts/old", { source: "return struct { n: 7 / 2 };" });
  await sendJson("PUT", "/v1/scripts/fresh", { source: "{ n: 7 / 2 }", dialect: "plain" });
  const answer = async (source, dialect, modules) => {
    const { value, diagnostics } = await sendJson("POST", "/v1/run", { source, dialect, modules });
    return value ?? diagnostics.map(({ code }) => code);
  };
  t.equal(await answer("modules.m", "plain", { m: HALF }), 3.5);
  t.equal(await answer("`${modules?.fresh.n}`", "plain"), "3.5");
  t.equal(await answer("let all = modules; `${all?.fresh.n}`", "plain"), "3.5");
  t.strictSame(await answer("modules.old.n", "plain"), ["dialect-mismatch"]);
  t.strictSame(await answer("use modules.fresh; return n;"), ["dialect-mismatch"]);
  t.strictSame(await answer("modules.m", "plain", { m: "modules.old.n" }), ["dialect-mismatch"]);
  const saved = await sendJson("PUT", "/v1/scripts/mixed", { source: "modules.old.n", dialect: "plain" });
  holds(t, saved, { http: 422, error: { code: "dialect-mismatch" } });
});
