// The client behind a gateway that fails: before the service has a request, or after the service has carried it out.
import { once } from "node:events";
import { createServer, request } from "node:http";
import t from "tap";
import { OrreryClient } from "../../src/client/index.ts";
import { ADMIN_KEY, startKeyed } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { freePort } from "../support/outside.js";

const service = await startKeyed(t);
const problem = (code) => (reply) =>
  reply
    .writeHead(503, { "retry-after": "0", "content-type": "application/problem+json" })
    .end(JSON.stringify({ code }));
const FAULTS = {
  reset: (reply) => reply.socket.resetAndDestroy(),
  "half a reply": (reply) => reply.writeHead(200, { "content-length": "100" }).write("{", () => reply.destroy()),
  502: (reply) => reply.writeHead(502, { "retry-after": "0" }).end("Bad Gateway"),
  504: (reply) => reply.writeHead(504, { "retry-after": "0" }).end("Gateway Timeout"),
  "database-unavailable": problem("database-unavailable"),
};

/** What to do with the next request only: fail `before` or `after` passing it on. */
let next = {};
const gateway = createServer((incoming, reply) => {
  const { before, after } = next;
  next = {};
  if (before) return incoming.resume().on("end", () => before(reply));
  const relay = (answer) =>
    after
      ? answer.resume().on("end", () => after(reply))
      : answer.pipe(reply.writeHead(answer.statusCode, answer.headers));
  incoming.pipe(request(service.url + incoming.url, { method: incoming.method, headers: incoming.headers }, relay));
});
await once(gateway.listen(0, "127.0.0.1"), "listening");
t.teardown(() => gateway.close().closeAllConnections());

const direct = new OrreryClient({ url: service.url, key: ADMIN_KEY });
const client = new OrreryClient({ url: `http://127.0.0.1:${gateway.address().port}`, key: ADMIN_KEY });
const failing = (when) => ((next = when), client);
const keysOf = async (tenant) => (await Array.fromAsync(direct.listKeys())).filter((key) => key.tenant === tenant);

for (const [index, [name, after]] of Object.entries(FAULTS).entries()) {
  t.test(`a reply lost to ${name}`, async (t) => {
    t.equal((await failing({ after }).run({ source: "return 7;" })).value, 7);

    const script = `rule${index}`;
    let { etag } = await direct.saveScript(script, { source: "return 1;" });
    const write = async (method, ...args) => {
      const reply = await failing({ after })[method](script, ...args, { ifMatch: etag });
      etag = reply?.etag;
      return reply;
    };
    holds(t, await write("saveScript", { source: "return 2;", author: "kim" }), { version: 2, etag: '"2"' });
    holds(t, await write("patchScript", { description: "Two.", draft: true }), { version: 3, etag: '"3-2"' });
    holds(t, await write("publishScript", 1), { liveVersion: 1 });
    holds(t, await write("unpublishScript"), { liveVersion: null });
    t.equal((await Array.fromAsync(direct.listEvents(script))).length, 5, "each write is one event");
    t.equal(await write("deleteScript"), undefined);

    ({ etag } = await direct.saveContract(script, {}));
    holds(t, await write("saveContract", { description: "Two." }), { version: 2 });

    await t.rejects(failing({ after }).createKey({ tenant: script, scopes: ["run"] }));
    const keys = await keysOf(script);
    t.equal(keys.length, 1, "a key is not made twice");
    await t.resolves(failing({ after }).revokeKey(keys[0].id));
  });
}

t.test("a retry does not excuse a real conflict, or a thing that was never there", async (t) => {
  const { etag } = await direct.saveScript("shared", { source: "return 1;" });
  await direct.saveScript("shared", { source: "return 2;" });
  const stale = { ifMatch: etag };
  await t.rejects(failing({ before: FAULTS[502] }).saveScript("shared", { source: "return 3;" }, stale), {
    status: 412,
  });
  await t.rejects(failing({ before: FAULTS[502] }).publishScript("shared", 1, stale), { status: 412 });
  await t.rejects(client.saveScript("shared", { source: "return 2;" }, stale), { status: 412 });
  await t.rejects(failing({ before: problem("overloaded") }).deleteScript("absent"), { status: 404 });
});

t.test("what was certainly not done is tried again, a new key too", async (t) => {
  await failing({ before: problem("shutting-down") }).createKey({ tenant: "late", scopes: ["run"] });
  const closed = `http://127.0.0.1:${await freePort()}`;
  let tries = 0;
  const lateFetch = (url, init) => fetch(tries++ < 2 ? closed : url, init);
  await new OrreryClient({ url: service.url, key: ADMIN_KEY, fetch: lateFetch }).createKey({
    tenant: "late",
    scopes: ["run"],
  });
  t.strictSame([tries, (await keysOf("late")).length], [3, 2]);
  await t.rejects(new OrreryClient({ url: closed, retries: 1 }).run({ source: "" }), TypeError);
});
