// Requests as people really send them. Each works, or gets a problem reply that names the cause and the place.
import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";

const [service, impatient] = await Promise.all([
  startService(t),
  startService(t, { ORRERY_REQUEST_TIMEOUT_MS: "3000" }),
]);
const send = (body, type = "application/json", headers) =>
  service.post("/v1/run", body, { headers: { "content-type": type, ...headers } });

const SOURCE = 'return "é😀";';
const REQUEST = JSON.stringify({ source: SOURCE });
const utf16 = (text) => Buffer.from(text, "utf16le");

t.test("encodings and types that work", async (t) => {
  const forms = {
    "a byte-order mark": [`\ufeff${REQUEST}`],
    "a charset": [REQUEST, 'Application/JSON; Charset="UTF-8"'],
    "UTF-8 labelled as ASCII": [REQUEST, "application/json; charset=US-ASCII"],
    "UTF-16 with a mark": [utf16(`\ufeff${REQUEST}`)],
    "UTF-16 without one": [utf16(REQUEST)],
    "big-endian UTF-16": [utf16(`\ufeff${REQUEST}`).swap16(), "application/json; charset=utf-16"],
    "curl's default type": [REQUEST, "application/x-www-form-urlencoded"],
    "a vendor's JSON type": [REQUEST, "application/vnd.api+json"],
    "a script as it is": [SOURCE, "text/plain"],
    "a script saved on Windows": [utf16(`\ufeff// note\r\n${SOURCE}\r\n`), "text/plain"],
  };
  for (const [name, form] of Object.entries(forms)) t.equal((await send(...form)).body.value, "é😀", name);
  const latin = await send(Buffer.from('return "é";', "latin1"), "text/plain; charset=iso-8859-1");
  t.equal(latin.body.value, "é");
});

t.test("bodies that cannot be read", async (t) => {
  const cases = [
    ['{"source": "",\n}', 400, "invalid-json", /line 1, column 14: .*trailing comma/],
    ['{\r\n  // why\r\n  "source": ""}', 400, "invalid-json", /line 2, column 3: JSON has no comments/],
    ["{'source': ''}", 400, "invalid-json", /double quotes/],
    ["```json\n{}\n```", 400, "invalid-json", /code fence/],
    ["{“source”: 1}", 400, "invalid-json", /curly quote/],
    ['{"source":\u00a0""}', 400, "invalid-json", /no-break space/],
    ['{"source": "a\nb"}', 400, "invalid-json", /line break/],
    ['{"source": "\\d"}', 400, "invalid-json", /backslash/],
    ['{"source": ""', 400, "invalid-json", /ends too soon/],
    ["return 1;", 400, "invalid-json", /text\/plain/],
    ["[]", 400, "invalid-request", /JSON object/],
    ["", 400, "invalid-request", /source is required/],
    [Buffer.from('{"source":\n"é"}', "latin1"), 400, "invalid-encoding", /line 2, column 2.*charset/],
    ["return 1;", 415, "unsupported-media-type", /--data-binary/, "application/x-www-form-urlencoded"],
    ["<a/>", 415, "unsupported-media-type", /application\/xml/, "application/xml"],
    ["{}", 415, "unsupported-media-type", /KLINGON/, "application/json; charset=klingon"],
    ["{}", 415, "unsupported-media-type", /Content-Type/, "json"],
    [JSON.stringify({ source: "é".repeat(2 ** 19 + 1) }), 413, "source-too-large", /1048576/],
  ];
  for (const [body, status, code, detail, type] of cases) {
    const reply = await send(body, type);
    holds(t, reply, { status, body: { status, code, detail } }, `${code}: ${detail}`);
    t.equal(reply.headers.get("content-type"), "application/problem+json");
  }
  holds(t, (await send("{}", undefined, { "content-encoding": "gzip" })).body, { status: 415, detail: /gzip/ });
});

t.test("JSON under fetch's default type, which is text/plain", async (t) => {
  const asText = (method, path, body) =>
    service.request(method, path, { body, headers: { "content-type": "text/plain;charset=UTF-8" } });
  const advice = { code: "syntax", help: /application\/json/ };
  for (const path of ["/v1/run", "/v1/format", "/v1/disassemble"]) {
    holds(t, (await asText("POST", path, REQUEST)).body.error, advice, path);
  }
  holds(t, (await asText("POST", "/v1/check", REQUEST)).body.diagnostics[0], advice);
  holds(t, (await asText("PUT", "/v1/scripts/echo", REQUEST)).body.error, advice);

  t.equal((await asText("PUT", "/v1/scripts/echo", "return self;")).status, 201);
  t.equal((await asText("POST", "/v1/scripts/echo/run", '{"context": 5}')).body.value, 5);
  t.equal((await asText("POST", "/v1/scripts/echo/run", "")).body.value, null);
  holds(t, (await asText("POST", "/v1/batch", '{"script": "echo", "contexts": [5]}')).body.results, [{ value: 5 }]);
  holds(t, (await asText("POST", "/v1/batch", SOURCE)).body, { status: 415, detail: /only a JSON object/ });
});

t.test("a version in the query is refused, not passed over", async (t) => {
  await service.put("/v1/scripts/one", { source: "return 1;" });
  holds(t, (await service.post("/v1/scripts/one/run?version=2", {})).body, { status: 400, detail: /in the body/ });
  holds(t, (await service.get("/v1/scripts/one?version=2")).body, { status: 400, detail: /one\/versions/ });
});

t.test("a client that does not read its reply is dropped", async (t) => {
  const body = JSON.stringify({
    source: 'return "x".repeat(8000000);',
    limits: { outputBytes: 2 ** 24, timeoutMs: 30_000 },
  });
  const socket = connect(new URL(impatient.url).port, "127.0.0.1").pause();
  t.teardown(() => socket.destroy());
  let failure;
  socket.on("error", (error) => (failure = error));
  socket.write(`POST /v1/run HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
  // Only a write can tell that the other end has gone.
  await until(() => failure ?? void socket.write("\r\n"));
  t.match(failure.code, /ECONNRESET|EPIPE/);
});

t.test("a bad field is named", async (t) => {
  const cases = [
    ['"contxt": 1', "/contxt", "unknown-field", /Did you mean "context"/],
    ['"__proto__": {}', "/__proto__", "unknown-field"],
    ['"a/b~": 1', "/a~1b~0", "unknown-field"],
    ['"limits": {"timeout": 5}', "/limits/timeout", "unknown-field", /timeoutMs/],
    ['"limits": {"fuel": "5"}', "/limits/fuel", "invalid-request"],
    ['"limits": {"timeoutMs": 0}', "/limits/timeoutMs", "invalid-request"],
    ['"limits": {"callDepth": 2001}', "/limits/callDepth", "limit-too-high", /2000/],
    ['"tier": "fast"', "/tier", "invalid-request", /interpreter/],
    ['"now": "2026-02-30T00:00:00Z"', "/now", "invalid-request", /ISO/],
    ['"source": "twice"', "/source", "invalid-request", /twice/],
    [`"answers": [${"0,".repeat(1_000_000)}0]`, "/answers", "invalid-request"],
    [`"functions": {"f": {"params": [${"0,".repeat(1_000_000)}0]}}`, "/functions", "invalid-request", /100000/],
    ['"seed": 1.5', "/seed", "invalid-request"],
    ['"modules": {"a b": ""}', "/modules/a b", "invalid-request"],
    ['"modules": {"__proto__": 1}', "/modules/__proto__", "invalid-request"],
    ['"functions": {"f": {"params": [{}]}}', "/functions/f/params/0/name", "invalid-request"],
    ['"functions": {"f": {"returns": {"requird": []}}}', "/functions/f/returns/requird", "invalid-schema", /requird/],
    [
      '"contextSchema": {"properties": {"a": {"typ": "string"}}}',
      "/contextSchema/properties/a/typ",
      "invalid-schema",
      /typ/,
    ],
    ['"context": {"a": [1, NaN]}', "/context/a/1", "invalid-json", /NaN/],
    ['"context": {"id": 18446744073709551616}', "/context/id", "invalid-json", /64 bits/],
    ['"context": [1e999]', "/context/0", "invalid-json", /float/],
    [`"context": ${"[".repeat(257)}${"]".repeat(257)}`, "/context", "json-too-deep"],
    [`"contextSchema": ${'{"items":'.repeat(100_000)}`, "/contextSchema", "json-too-deep"],
  ];
  for (const [field, pointer, code, detail = /./] of cases) {
    const { body } = await send(`{"source": "", ${field}}`);
    t.strictSame([body.status, body.code, body.pointer], [400, code, pointer], field.slice(0, 60));
    holds(t, body.detail, detail);
  }
});

t.test("contexts come back exactly", async (t) => {
  const contexts = [
    "[18446744073709551615,-9223372036854775808,9007199254740993]",
    '{"__proto__":{"constructor":1},"2":0,"1":"\\u0000\\u0001\\ud800"}',
    "[".repeat(256) + "]".repeat(256),
  ];
  for (const context of contexts) {
    t.match((await send(`{"context" : ${context} , "source":"return self;"}`)).text, `"value":${context},`);
  }
});

t.test("no mangled request is a server error", async (t) => {
  const valid = JSON.stringify({
    source: "return host.f(self.a[0]);",
    context: { a: [1.5, "x", null] },
    limits: { fuel: 100 },
    contextSchema: { type: "object", required: ["a"] },
    functions: { f: { params: [{ name: "x", schema: { type: "number" } }], returns: {} } },
  });
  const edit = fc.tuple(fc.nat(valid.length), fc.nat(3), fc.constantFrom("", ...'{}[]",:\\0-e\0é', "null", "[]"));
  const property = fc.asyncProperty(edit, async ([at, removed, added]) => {
    const { status } = await send(valid.slice(0, at) + added + valid.slice(at + removed));
    return [200, 400, 422].includes(status);
  });
  await t.resolves(fc.assert(property, { seed: 3, numRuns: 200 }));
});

t.test("faults below the routes are problems too", async (t) => {
  async function raw(text, { url } = service) {
    const socket = connect(new URL(url).port, "127.0.0.1");
    socket.write(text);
    const [reply] = await once(socket, "data");
    socket.destroy();
    return reply.toString();
  }
  const post = (length) => `POST /v1/run HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${length}\r\n\r\n{`;
  t.match(await raw("nonsense\r\n\r\n"), /^HTTP\/1.1 400 .*problem\+json/s);
  t.match(await raw("GET /v1/scripts/%zz HTTP/1.1\r\nHost: localhost\r\n\r\n"), /^HTTP\/1.1 400 .*problem\+json/s);
  t.match(await raw(post(9_000_000)), /^HTTP\/1.1 413 .*body-too-large/s);
  t.equal((await send(" ".repeat(30_000_000))).status, 413, "a client that is still sending gets its reply");
  t.match(await raw(post(100), impatient), /^HTTP\/1.1 408 .*request-timeout/s);
  holds(t, (await service.get("/v1/run")).body, { status: 405, code: "method-not-allowed", detail: /takes POST\.$/ });
  t.match((await service.post("/v1/scripts/a", {})).body.detail, /takes GET, PUT, PATCH, DELETE\.$/);
  t.match((await service.post("/v1/nothing", {})).body.detail, /listed at \/docs/);
});

t.test("the log names each request, and holds nothing that it carried", async (t) => {
  const { headers } = await service.post("/v1/run?hush=1", { source: 'fail("hush");', context: "hush" });
  const line = await until(() => service.logs.find(({ reqId }) => reqId === headers.get("x-request-id")));
  holds(t, line, { method: "POST", route: "/v1/run", status: 422 });
  t.notMatch(JSON.stringify(service.logs), "hush");
  t.match(headers.get("orrery-engine"), /\d+\.\d+/);
});
