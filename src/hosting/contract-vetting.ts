// Whether a contract is sound in itself: its schemas, modules, starter and samples.
import type { FastifyRequest } from "fastify";
import { clientOf } from "../http/access.ts";
import { Problem } from "../http/problems.ts";
import { Refusal } from "../sandbox/refusal.ts";
import type { Reply } from "../sandbox/types.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import type { NewContract } from "../store/contracts.ts";
import { itemsOf, membersOf, RawJson } from "../text/json-parts.ts";

/** Throws the `Refusal` that a run would. Only a worker reads a context, so it is given an empty script to run. */
export async function checkContext(
  request: FastifyRequest,
  contextSchema: JsonSchema | undefined,
  context: RawJson | undefined,
): Promise<void> {
  if (contextSchema === undefined) return;
  const { sandbox, settings } = request.server;
  const input = { context, limits: settings.defaults, purpose: { isOnlyCheck: true } };
  const { wasCutOff } = await sandbox.run({ source: "", contextSchema }, input, clientOf(request, false));
  if (!wasCutOff) return;
  throw new Problem(400, "invalid-context", "The context is too large or costly to check.", { pointer: "/context" });
}

async function checkSamples(request: FastifyRequest, { contextSchema, samples = "[]" }: NewContract): Promise<void> {
  for (const [index, sample] of itemsOf(samples).entries()) {
    const { name, context = "null" } = membersOf(sample);
    await checkContext(request, contextSchema, new RawJson(context)).catch((error: unknown) => {
      if (!(error instanceof Refusal) || error.pointer === undefined) throw error;
      throw new Refusal(error.code, `In the sample ${name}: ${error.message}`, `/samples/${index}${error.pointer}`);
    });
  }
}

/** Throws a `Refusal` for a bad schema or sample. For a module or starter that could not be saved, it gives the 422. */
export async function vetContract(request: FastifyRequest, contract: NewContract): Promise<Reply | undefined> {
  const { modules = {}, starter, strict } = contract;
  const client = clientOf(request, false);
  // A module is analyzed only when something imports it.
  const imports = Object.keys(modules).map((name, index) => `m${index}: modules.${name}`);
  const importer = { ...contract, resultSchema: undefined, source: `return struct { ${imports.join(", ")} };` };
  const { sandbox } = request.server;
  // An empty script lacks the result that a schema may ask for, which is no fault of the contract's.
  await sandbox.check({ ...contract, source: "" }, 1, client);
  for (const script of starter ? [importer, { ...contract, source: starter }] : [importer]) {
    const verdict = await sandbox.vet(script, strict, client);
    if (!verdict.ok) return verdict.reply;
  }
  await checkSamples(request, contract);
  return undefined;
}
