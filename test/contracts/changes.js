import { adminFor, callsAs, newKey, object, verdict } from "../hosting/support.js";
import { AWKWARD } from "../store/support.js";
import { holds } from "../support/holds.js";

const functions = { notify: { params: [{ name: "text" }] }, stock: { returns: { type: "number" } } };
const SOURCE = `if self.n > 9 {
  fail("too many");
}
if self.n == 0 {
  host.notify("none");
  return struct { left: 0, n: 0 };
}
return struct { left: host.stock() - self.n, n: self.n };`;
const SOME = { name: "some", context: { n: 2 }, answers: [{ value: 5 }], expect: { value: { n: 2, left: 3 } } };
const NONE = { name: "none", context: { n: 0 }, expect: { effects: [{ name: "notify", args: ["none"] }] } };
const MANY = { name: "many", context: { n: 10 }, expect: { error: "script-error" } };

export async function changes(t, service) {
  const acme = adminFor(service, "acme");

  t.test("a version whose tests fail cannot go live", async (t) => {
    MANY.expect.error = (await acme.post("run", { source: 'fail("x");' })).body.error.code;
    t.equal((await acme.put("scripts/stock", { source: SOURCE, functions, tests: [SOME, NONE, MANY] })).status, 201);
    const wrong = { source: SOURCE.replace("- self.n", "+ self.n"), functions };
    holds(t, await acme.put("scripts/stock", wrong), {
      status: 422,
      body: {
        code: "tests-failed",
        tests: [{ name: "some", ok: false, reply: { value: { left: 7 } } }, { ok: true }, { ok: true }],
      },
    });
    holds(t, await acme.read("scripts/stock"), { latestVersion: 1, tests: [SOME, NONE, MANY] });
    holds(t, (await acme.put("scripts/stock", { ...wrong, draft: true })).body, { version: 2, liveVersion: 1 });
    t.strictSame(verdict(await acme.post("scripts/stock/publish", { version: 2 })), [422, "tests-failed"]);
    t.equal((await acme.post("scripts/stock/publish", { version: 2, force: true })).body.liveVersion, 2);
    holds(t, (await acme.put("scripts/stock", { ...wrong, tests: [] })).body, { version: 3, live: true });
  });

  t.test("tests can be run on a version or on source", async (t) => {
    const test = async (body) => (await acme.post("scripts/stock/test", body)).body;
    holds(t, await test({ version: 1 }), { ok: true, uncovered: [] });
    holds(t, await test({ source: SOURCE, tests: [SOME] }), { ok: true, uncovered: [2, 5, 6] });
    holds(t, await test({}), { ok: true, tests: [], uncovered: [1, 2, 4, 5, 6, 8] });
    holds(
      t,
      await test({
        version: 1,
        tests: [
          { ...SOME, answers: [] },
          { ...SOME, name: "bad", answers: [{ value: "5" }] },
        ],
      }),
      {
        ok: false,
        tests: [
          { ok: false, reply: { status: "suspended" } },
          { ok: false, reply: { error: { code: "invalid-answer" } } },
        ],
      },
    );
    holds(t, await test({ source: "let;" }), { error: { code: "syntax" } });
    for (const tests of [
      Array(101).fill(SOME),
      [{ ...SOME, expect: {} }],
      [{ ...SOME, expect: { value: 1, error: "x" } }],
      [1],
    ]) {
      holds(t, await test({ tests }), { status: 400 });
    }
    const reader = callsAs(service, await newKey(service, "acme", ["read"]));
    t.equal((await reader.post("scripts/stock/test", { version: 1 })).status, 200);
    t.equal((await reader.post("scripts/stock/test", { source: "" })).status, 403);
  });

  t.test("a test's numbers are kept as they were written", async (t) => {
    const tests = (id) =>
      `[{"name":"exact","context":{"n":7.0,"id":9007199254740993},"expect":{"value":{"half":3.5,"id":${id}}}}]`;
    const save = (id) =>
      acme.put("scripts/exact", `{"source":"return struct { id: self.id, half: self.n / 2 };","tests":${tests(id)}}`);
    t.equal((await save("9007199254740992")).status, 422);
    t.equal((await save("9007199254740993")).status, 201);
    t.ok((await acme.get("scripts/exact")).text.includes(tests("9007199254740993")));
  });

  t.test("PATCH keeps what it leaves out", async (t) => {
    const fields = {
      description: "Net",
      contextSchema: object({ n: { type: "number" } }),
      strict: true,
      limits: { fuel: 900 },
    };
    await acme.put("scripts/rate", { source: "return 1;" });
    await acme.put("scripts/net", { source: "return self.n * modules.rate;", ...fields });
    await acme.put("scripts/rate", { source: "return 2;" });
    t.strictSame(verdict(await acme.patch("scripts/net", { source: "return self.m;" })), [422, "unknown-field"]);
    holds(t, (await acme.patch("scripts/net", { description: null })).body, {
      version: 2,
      imports: { rate: 1 },
      diagnostics: [{ code: "outdated-import", severity: "hint", span: { start: { column: 17 } } }],
    });
    holds(t, await acme.read("scripts/net"), { ...fields, description: undefined });
    holds(t, (await acme.patch("scripts/net", {})).body, { version: 2 });
    holds(
      t,
      (await acme.put("scripts/gross", { source: "return [modules.net, modules.rate];" })).body.diagnostics.at(-1),
      {
        code: "mixed-versions",
        message: /version 1 through `net`, and version 2 directly/,
      },
    );
    holds(t, (await acme.patch("scripts/net", { source: "return self.n * modules.rate;" })).body, {
      imports: { rate: 2 },
      diagnostics: [],
    });
    t.equal((await acme.patch("scripts/absent", { source: "" })).status, 404);
    t.equal((await acme.patch("scripts/net", {}, { "if-match": '"1"' })).status, 412);

    await Promise.all(
      [{ description: "a" }, { strict: false }, { limits: { fuel: 5 } }].map((change) =>
        acme.patch("scripts/net", change),
      ),
    );
    holds(
      t,
      await acme.read("scripts/net"),
      { description: "a", strict: undefined, limits: { fuel: 5 } },
      "none is lost in a race",
    );
  });

  t.test("a key that may write but not read learns no stored text from a PATCH", async (t) => {
    await acme.put("scripts/secret", { source: "return self.n; // hidden words" });
    const writer = callsAs(service, await newKey(service, "acme", ["write"]));
    for (const change of [
      { contextSchema: object({}), strict: true },
      { tests: [{ name: "a", context: 1, expect: { value: 1 } }] },
    ]) {
      const { status, text } = await writer.patch("scripts/secret", change);
      t.strictSame([status, text.includes("hidden words")], [422, false]);
    }
  });

  t.test("a script is turned off, and its events say who did what", async (t) => {
    const key = await newKey(service, "acme");
    const editor = callsAs(service, key);
    await editor.put("scripts/log", { source: "return 1;", author: "ann", note: AWKWARD });
    await editor.put("scripts/log", { source: "return 1;" });
    holds(t, (await editor.put("scripts/log", { source: "return 1;", note: "again" })).body, { version: 1 });
    await editor.patch("scripts/log", { source: "return 2;", draft: true });
    await acme.post("scripts/log/publish", { version: 2, author: "bo" });
    holds(t, (await editor.post("scripts/log/unpublish", { note: "off" })).body, {
      version: 2,
      live: false,
      liveVersion: null,
    });
    t.equal((await acme.post("scripts/log/run")).status, 404);
    t.equal((await acme.post("scripts/log/run", { version: 2 })).body.value, 2);
    t.strictSame(verdict(await acme.post("scripts/rate/unpublish")), [409, "script-in-use"]);

    const first = await acme.read("scripts/log/events?limit=2");
    const rest = await acme.read(`scripts/log/events?cursor=${first.next}`);
    t.strictSame(
      [...first.items, ...rest.items].map(({ at: _, ...event }) => event),
      [
        { action: "unpublished", version: 2, note: "off", keyId: key.id },
        { action: "published", version: 2, author: "bo", keyId: "admin" },
        { action: "saved", version: 2, keyId: key.id },
        { action: "published", version: 1, note: "again", keyId: key.id },
        { action: "published", version: 1, author: "ann", note: AWKWARD, keyId: key.id },
      ],
    );
    await acme.remove("scripts/log");
    await acme.put("scripts/log", { source: "return 3;" });
    holds(
      t,
      (await acme.read("scripts/log/events")).items,
      [{ version: 3 }],
      "a new script has none of a deleted one's",
    );
  });
}
