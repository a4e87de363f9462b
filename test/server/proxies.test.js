// What proxies, balancers and collectors expect of an HTTP service.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import t from "tap";
import manifest from "../../package.json" with { type: "json" };
import { traceSettings } from "../../src/server/trace-settings.ts";
import { holds } from "../support/holds.js";
import { freePort, needing, startOutside } from "../support/outside.js";
import { startService } from "../support/service.js";
import { scratchFolder } from "../support/stores.js";
import { until } from "../support/until.js";

const service = await startService(t, { ORRERY_KEEP_ALIVE_MS: "650000" });
const [TRACE, PARENT] = ["4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7"];
const traceparent = `00-${TRACE}-${PARENT}-01`;
const longSource = (n) => `// ${"compress me ".repeat(200)}\nreturn ${n};`;

t.test("a tag that a proxy has marked still matches, and a GET is conditional", async (t) => {
  await service.put("/v1/scripts/rule", { source: "return 1;" });
  const statusWith = async (headers, method = "GET") =>
    (await service.request(method, "/v1/scripts/rule", { headers })).status;
  for (const tag of ['"1"', 'W/"1"', '"1-gzip"', 'W/"1-zstd"', '"1--gzip"', '"7", "1-br"', "*"]) {
    const saved = await service.put("/v1/scripts/rule", { source: "return 1;" }, { headers: { "if-match": tag } });
    t.strictSame([saved.status, await statusWith({ "if-none-match": tag })], [200, 304], tag);
  }
  for (const tag of ['"2-gzip"', '"1-0"', '"1-0-gzip"', '"11"']) {
    t.strictSame([await statusWith({ "if-match": tag }), await statusWith({ "if-none-match": tag })], [412, 200], tag);
  }
  t.equal(await statusWith({ "if-none-match": '"1"' }, "HEAD"), 304);
  const { headers, text } = await service.get("/v1/scripts/rule/versions/1", { headers: { "if-none-match": '"1"' } });
  t.strictSame([headers.get("etag"), text], ['"1"', ""]);
});

t.test("through Caddy, with compression", needing("caddy"), async (t) => {
  const [folder, port] = [scratchFolder(t), await freePort()];
  // Caddy's own `encode` adds the suffix in later versions than Debian's, so it is asked for here.
  const site = `bind 127.0.0.1\nencode gzip\nreverse_proxy ${service.url} {\nheader_down Etag ^"([0-9-]+)"$ "\\"$1-gzip\\""\n}`;
  writeFileSync(join(folder, "Caddyfile"), `{\nadmin off\n}\nhttp://127.0.0.1:${port} {\n${site}\n}\n`);
  await startOutside(t, "caddy", ["run", "--config", join(folder, "Caddyfile")], port, { HOME: folder });
  const url = `http://127.0.0.1:${port}/v1/scripts/proxied`;
  const put = (n, headers) =>
    fetch(url, {
      method: "PUT",
      body: JSON.stringify({ source: longSource(n) }),
      headers: { "content-type": "application/json", ...headers },
    });
  await put(1);
  const { headers } = await fetch(url);
  const tag = headers.get("etag");
  t.strictSame([headers.get("content-encoding"), /^"1(-gzip)+"$/.test(tag)], ["gzip", true]);
  t.equal((await fetch(url, { headers: { "if-none-match": tag } })).status, 304);
  t.strictSame([(await put(2, { "if-match": tag })).status, (await put(3, { "if-match": tag })).status], [200, 412]);
});

t.test("a path that takes other methods gives 405 and names them", async (t) => {
  const cases = [
    ["GET", "/v1/run", 405, "POST"],
    ["OPTIONS", "/v1/run", 405, "POST"],
    ["POST", "/v1/scripts/rule", 405, "GET, HEAD, PUT, PATCH, DELETE"],
    ["DELETE", "/healthz", 405, "GET, HEAD"],
    ["POST", "/v1/nothing", 404, null],
    ["POST", "/nothing", 404, null],
    ["GET", "/nothing", 404, null],
  ];
  for (const [method, path, ...expected] of cases) {
    const { status, headers } = await service.request(method, path);
    t.strictSame([status, headers.get("allow")], expected, `${method} ${path}`);
  }
});

t.test("a well-formed request id and traceparent are kept, and nothing else is", async (t) => {
  const send = async (headers) => {
    const id = (await service.get("/healthz", { headers })).headers.get("x-request-id");
    await until(() => service.logs.some(({ reqId }) => reqId === id));
    return [id, service.logs.find(({ reqId }) => reqId === id).traceparent];
  };
  t.strictSame(await send({ "x-request-id": "Root=1-67891233-abcdef", traceparent }), [
    "Root=1-67891233-abcdef",
    traceparent,
  ]);
  for (const id of ['a"b', "a b", "x".repeat(201), ""]) {
    holds(t, await send({ "x-request-id": id, traceparent: `00-${"0".repeat(32)}-${PARENT}-01` }), [
      /^[\da-f]{12}-\w+$/,
      undefined,
    ]);
  }
});

t.test("each reply names the engine, its time-zone data and how long the connection is kept", async (t) => {
  const [reply] = await once(get(`${service.url}/healthz`), "response");
  holds(t, reply.resume().headers, {
    "orrery-engine": `orrery/${manifest.version}`,
    "orrery-tzdata": process.versions.tz,
    "keep-alive": "timeout=650",
  });
});

t.test("while it drains it is not ready, and still serves", async (t) => {
  const draining = await startService(t, { ORRERY_DRAIN_MS: "600000" });
  void draining.stop();
  await until(async () => (await draining.get("/readyz")).status === 503);
  const { body, headers } = await draining.post("/v1/run", { source: "return 1;" });
  t.strictSame([body.value, headers.get("connection"), (await draining.get("/healthz")).status], [1, "close", 200]);
  t.equal(await (await startService(t, { ORRERY_DRAIN_MS: "50" })).stop(), 0);
});

/** A service that traces, and the requests that its collector gets. */
async function startTraced(t, env) {
  const received = [];
  const collector = createServer(async (request, reply) => {
    received.push({ url: request.url, headers: request.headers, body: await buffer(request) });
    reply.end();
  });
  await once(collector.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => collector.close());
  const endpoint = `http://127.0.0.1:${collector.address().port}`;
  return { received, traced: await startService(t, { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, ...env }) };
}

t.test("spans go to the collector that the standard settings name, the last on the way out", async (t) => {
  const { received, traced } = await startTraced(t, {
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=rules",
    OTEL_SERVICE_NAME: "scripts",
  });
  await traced.run('return "a secret";', { context: "another" }, { headers: { traceparent } });
  await traced.run("return 2;", {}, { headers: { traceparent: `00-${"1".repeat(32)}-${PARENT}-00` } });
  t.equal(await traced.stop(), 0);

  holds(t, received[0], { url: "/v1/traces", headers: { "x-team": "rules" } });
  const batches = received.flatMap(({ body }) => JSON.parse(body).resourceSpans);
  const spans = batches.flatMap(({ scopeSpans }) => scopeSpans[0].spans);
  const request = spans.find(({ name }) => name === "POST /v1/run");
  holds(t, request, { traceId: TRACE, parentSpanId: PARENT });
  const steps = spans.filter((span) => span !== request);
  t.strictSame(new Set(steps.map(({ name }) => name)), new Set(["queue", "compile", "run"]));
  const isWithin = (span) =>
    span.parentSpanId === request.spanId &&
    BigInt(span.startTimeUnixNano) >= BigInt(request.startTimeUnixNano) &&
    BigInt(span.endTimeUnixNano) <= BigInt(request.endTimeUnixNano);
  t.ok(steps.every(isWithin), "each lies within its request, and an unsampled request has none");
  t.strictSame(batches[0].resource.attributes.find(({ key }) => key === "service.name").value, {
    stringValue: "scripts",
  });
  t.notMatch(JSON.stringify(batches), /secret|another/);
});

t.test("spans are protobuf unless asked otherwise, and off unless asked for", async (t) => {
  const { received, traced } = await startTraced(t, { OTEL_BSP_SCHEDULE_DELAY: "10" });
  await traced.run("return 1;", {}, { headers: { traceparent } });
  await until(() => received.length > 0);
  t.strictSame(
    [received[0].headers["content-type"], received[0].body.includes(TRACE, 0, "hex")],
    ["application/x-protobuf", true],
  );

  const on = { OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: "http://localhost:4318/v1/traces" };
  const off = [
    {},
    { OTEL_SERVICE_NAME: "x" },
    { ...on, OTEL_SDK_DISABLED: "TRUE" },
    { ...on, OTEL_TRACES_EXPORTER: "none" },
  ];
  t.strictSame(off.map(traceSettings), [{}, {}, {}, {}]);
  t.strictSame(traceSettings({ OTEL_TRACES_EXPORTER: "otlp" }), { protocol: "http/protobuf" });
  t.match(traceSettings({ ...on, OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }).fault, /must be http\/protobuf or/);
});
