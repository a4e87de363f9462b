// Runs all of a tenant's live scripts of one contract, on one context.
import type { FastifyRequest } from "fastify";
import { randomSeed } from "../engine/execute.ts";
import { BatchCaps } from "../sandbox/batch.ts";
import { failureReply } from "../sandbox/failures.ts";
import type { Reply } from "../sandbox/types.ts";
import { isNotFound, noSuchContract } from "../store/errors.ts";
import type { RawJson } from "../text/json-parts.ts";
import { type ContractInForce, contractInForce, storedUnder } from "./binding.ts";
import { checkContext } from "./contract-vetting.ts";
import { type Asked, runLive, withMembers } from "./running.ts";

async function validate(request: FastifyRequest, { compiled }: ContractInForce, context?: RawJson): Promise<void> {
  const { contextSchema } = await request.server.contracts.content(compiled);
  await checkContext(request, contextSchema, context);
}

/** They run one after another, so that they share a batch's caps and hold one worker at a time. */
export async function runContract(request: FastifyRequest, name: string, given: Asked): Promise<Reply> {
  const { server, caller } = request;
  const contract = await contractInForce(server, name);
  if (!contract) throw noSuchContract(name);
  const scripts = await server.scripts.inContract(caller.tenant, name);
  await validate(request, contract, given.context);

  const { now = new Date().toISOString(), seed = randomSeed() } = given;
  const asked = { ...given, now, seed, purpose: { ...given.purpose, isContextTrusted: true } };
  const caps = new BatchCaps(server.settings);
  const results: Buffer[] = [];
  for (const script of scripts) {
    let reply: Reply;
    try {
      reply =
        results.length > 0 && caps.areMet
          ? {
              status: 422,
              body: Buffer.from(failureReply(caps.failure("script", "Run it by its name."), script.version)),
            }
          : await runLive(request, script, storedUnder(request, script, contract), asked);
    } catch (error) {
      // It was deleted a moment ago.
      if (isNotFound(error)) continue;
      throw error;
    }
    caps.spend(reply.body.length);
    if (results.length > 0) results.push(Buffer.from(","));
    results.push(withMembers(reply, { script: script.head.name }).body);
  }
  const end = `],"contractVersion":${contract.compiled.version}}`;
  return { status: 200, body: Buffer.concat([Buffer.from('{"results":['), ...results, Buffer.from(end)]) };
}
