import tap from "tap";
import { z } from "zod";
import * as mini from "zod/mini";
import { OrreryClient } from "../../src/client/index.ts";
import * as orrery from "../../src/index.ts";
import { startService } from "../support/service.js";

const { check, format, run, ScriptModule } = orrery;
const client = new OrreryClient({ url: (await startService(tap)).url });

const contextSchema = z.object({
  price: z.number().positive(),
  tier: z.enum(["gold", "silver"]).default("silver"),
  email: z.email().optional(),
  id: z.uuid().nullish(),
  at: z.iso.datetime().optional(),
  tags: z.record(z.string(), z.tuple([z.int(), z.url()])).optional(),
});

tap.test("check and format give what the service gives", async (tap) => {
  const request = { contextSchema, modules: { m: "return nope;" } };
  for (const source of ["return self.prise + modules.m;", "return self.price;", "let"])
    tap.strictSame(check(source, request), await client.check({ source, ...request }), source);
  tap.strictSame(check("return nope;", { depth: 1 }).diagnostics, []);
  tap.throws(() => check("", { dept: 1 }), /did you mean "depth"/);

  tap.strictSame(format("if a{b;}", { indent: 2 }), { ok: true, source: "if a {\n  b;\n}\n" });
  tap.strictSame(format("let").diagnostics, (await client.format({ source: "let" })).diagnostics);
  tap.throws(() => format("", { widht: 1 }), /no format option "widht"/);
});

tap.test("a Standard Schema is taken wherever a schema is", async (tap) => {
  const resultSchema = z.object({ total: z.number() });
  const source = "return struct { total: self.price };";
  const request = { contextSchema, resultSchema, context: { price: 2, email: "a@example.com", extra: 1 } };
  tap.strictSame(
    [run(source, request).value, (await client.run({ source, ...request })).value],
    [{ total: 2 }, { total: 2 }],
  );
  tap.throws(() => run(source, { contextSchema, context: { price: 1, email: "a@" } }), /self\.email/);
  tap.equal(run("return self;", request).error.code, "invalid-result");
  tap.equal((await client.saveScript("rule", { source, contextSchema })).status, "ok");
  const { results } = await client.batch({ source, contextSchema, contexts: [{ price: 1 }, { price: -1 }] });
  tap.strictSame(
    results.map(({ status }) => status),
    ["ok", "error"],
  );

  using guard = new ScriptModule("return self.prise;", { contextSchema }).tryWrite();
  tap.equal(guard.diagnostics().diagnostics[0].code, "unknown-field");
  guard.setSchemas({ contextSchema: z.object({ prise: z.number() }) });
  tap.strictSame(guard.diagnostics().diagnostics, []);

  const edited = Object.assign(z.toJSONSchema(z.number()), { minimum: 5 });
  tap.throws(
    () => run("", { contextSchema: edited, context: 1 }),
    /breaks its schema/,
    "JSON Schema is taken as it is",
  );
  const ownMake = Object.assign(() => {}, {
    "~standard": { vendor: "own", jsonSchema: { input: () => ({ type: "null" }) } },
  });
  tap.equal(run("return 1;", { resultSchema: ownMake }).error.code, "invalid-result");
  tap.throws(() => run("", { contextSchema: z.date() }), /contextSchema cannot be written as JSON Schema: Date/);
  tap.throws(
    () => run("", { resultSchema: mini.string() }),
    /resultSchema is a zod schema that cannot give JSON Schema/,
  );
});

tap.test("each error that is thrown has its class", async (tap) => {
  const released = new ScriptModule("").tryRead();
  released.release();
  tap.throws(() => orrery.definePackage("let"), orrery.DeclarationError);
  tap.throws(() => run("", { contextSchema: { type: "text" } }), orrery.SchemaError);
  tap.throws(() => orrery.Cell.give([]).at(0), orrery.ScriptError);
  tap.throws(() => run("return fn() 1 / 0;").value(), orrery.CallError);
  tap.throws(() => released.text(), orrery.Interrupted);
});
