// Compiled, never run. Each line after a `@ts-expect-error` must fail to compile, and every other line must not.
import { check, run, runAsync, ScriptFn, ScriptModule, ScriptWorkspace, type RunResult } from "orrery";
import { OrreryClient } from "orrery/client";
import { z } from "zod";

const contextSchema = z.object({ price: z.number(), note: z.string().optional() });
const resultSchema = z.object({ total: z.number() });
const functions = { stock: { params: [{ name: "sku", schema: z.string() }], returns: z.int() } };
const totalOf = (result: RunResult<{ total: number }>): number => (result.status === "ok" ? result.value.total : 0);

totalOf(run("", { contextSchema, resultSchema, context: { price: 1 } }));
totalOf(await runAsync("", { resultSchema, functions, handlers: { stock: async (sku: string) => sku.length } }));
// @ts-expect-error -- the price is a number
run("", { contextSchema, context: { price: "1" } });
// @ts-expect-error -- without a schema the value is not known
totalOf(run(""));

const script = ScriptFn.compile("", { contextSchema, resultSchema });
totalOf(script.clone({ price: 1 }).run({ context: { price: 2 } }));
// @ts-expect-error -- the price is missing
script.run({ context: {} });
// @ts-expect-error -- only runAsync takes handlers
script.run({ handlers: {} });
const untyped: ScriptFn = script;
untyped.run({ context: "anything" });

const inAConst = { type: "object", properties: { price: { type: "number" } }, required: ["price"] };
run("", { contextSchema: inAConst, resultSchema: true, context: { price: 1 } });
check("", { contextSchema: z.toJSONSchema(contextSchema), functions: { get: { returns: inAConst } } });
new ScriptModule("", { contextSchema, workspace: new ScriptWorkspace({ functions }) })
  .tryWrite()!
  .setSchemas({ contextSchema: inAConst, resultSchema });

const client = new OrreryClient({ url: "http://localhost" });
const reply = await client.run({ source: "", contextSchema, resultSchema, functions, context: { price: 1 } });
if (reply.status === "ok") reply.value.total.toFixed();
const stated = await client.run<string>({ source: "", resultSchema: { type: "string" }, context: 1 });
if (stated.status === "ok") stated.value.trim();
await client.saveScript("rule", { source: "", contextSchema, resultSchema });
// @ts-expect-error -- the price is a number
await client.run({ source: "", contextSchema, context: { price: "1" } });
// @ts-expect-error -- each context needs a price
await client.batch({ source: "", contextSchema, contexts: [{}] });
