// Runs for a caller. Each is counted; a run of a live version is also counted for its script, and may be recorded.
import type { FastifyRequest } from "fastify";
import type { Limits } from "../engine/limits.ts";
import { newRunId } from "../history/run-id.ts";
import type { FoundScript } from "../http/access.ts";
import { limitsFor } from "../http/limits.ts";
import type { RunRecord } from "../sandbox/protocol.ts";
import type { Reply, RunInput, RunReply } from "../sandbox/types.ts";
import type { RunOrigin } from "../store/history/batches.ts";
import { RECORD_DEFAULTS } from "../store/script-types.ts";
import { DAY_MS } from "../text/units.ts";
import type { Bound } from "./binding.ts";

/** A run as a request asks for it. */
export interface Asked extends Omit<RunInput, "limits" | "strict"> {
  readonly limits?: Partial<Limits>;
}

/** A reply with more members, whose names it does not have yet. */
export function withMembers<Given extends Reply>(reply: Given, members: object): Given {
  const json = JSON.stringify(members);
  if (json === "{}") return reply;
  const end = reply.body.length - 1;
  const body = Buffer.allocUnsafe(end + Buffer.byteLength(json));
  body.set(reply.body);
  body.write(json, end);
  // In place of the two braces that meet.
  body.write(",", end);
  return { ...reply, body };
}

export const namingContract = <Given extends Reply>(reply: Given, { contractVersion }: Bound): Given =>
  contractVersion === undefined ? reply : withMembers(reply, { contractVersion });

function count({ server, caller, logged }: FastifyRequest, run: RunRecord, origin?: RunOrigin, line?: number): void {
  server.recorder.count(caller.tenant, run, origin, line);
  logged.fuel = (logged.fuel ?? 0) + run[3];
}

export function runUncounted(request: FastifyRequest, bound: Bound, asked: Asked): Promise<RunReply> {
  const limits = limitsFor(request, asked.limits, bound.limits);
  const { script, strict, contractVersion, client } = bound;
  const purpose = contractVersion === undefined ? asked.purpose : { ...asked.purpose, contractVersion };
  return request.server.sandbox.run(script, { ...asked, limits, strict, purpose }, client);
}

/** Any run but a live one. */
export async function runBound(request: FastifyRequest, bound: Bound, asked: Asked): Promise<RunReply> {
  const reply = await runUncounted(request, bound, asked);
  count(request, reply.runs[0]);
  return namingContract(reply, bound);
}

/** Each context is JSON text. A batch is never recorded, nor counted for its script. */
export async function runBatch(
  request: FastifyRequest,
  bound: Bound,
  contexts: string[],
  asked: Asked,
): Promise<Reply> {
  const { script, strict, contractVersion, client } = bound;
  const options = {
    ...asked,
    limits: limitsFor(request, asked.limits, bound.limits),
    strict,
    purpose: { contractVersion },
  };
  const reply = await request.server.sandbox.batch(script, contexts, options, client);
  for (const run of reply.runs ?? []) if (run[1] !== "invalid-context") count(request, run);
  return namingContract(reply, bound);
}

/** The record of a run whose worker had to be cut off, and so could redact nothing. */
function cutOffRecord({ body }: RunReply, { contractVersion, record }: Bound): NonNullable<RunReply["record"]> {
  const { error, usage } = JSON.parse(body.toString());
  const { redact: redacted = [] } = record ?? {};
  const { kind, code, span } = error;
  const rest = {
    contractVersion,
    error: redacted.length > 0 ? { kind, code, span } : error,
    redacted,
    replayable: false,
  };
  return { usage: JSON.stringify(usage), body: JSON.stringify(rest) };
}

export async function runLive(
  request: FastifyRequest,
  { head }: FoundScript,
  bound: Bound,
  asked: Asked,
): Promise<RunReply> {
  const { recorder } = request.server;
  const { tenant } = request.caller;
  const { runs, days, keep, redact } = bound.record ? { ...RECORD_DEFAULTS, ...bound.record } : RECORD_DEFAULTS;
  const startedAt = Date.now();
  const recorded = runs === "none" ? asked : { ...asked, purpose: { ...asked.purpose, record: { runs, redact } } };
  const reply = await runUncounted(request, bound, recorded);

  const [[, code]] = reply.runs;
  const origin = { script: head.name, version: head.version, versionId: head.id };
  count(request, reply.runs[0], origin, reply.findings?.line);
  const record = reply.record ?? (runs !== "none" && reply.wasCutOff ? cutOffRecord(reply, bound) : undefined);
  if (!record) return namingContract(reply, bound);

  const at = Date.now();
  const id = newRunId(at);
  const expiresAt = Math.ceil(at + days * DAY_MS);
  recorder.record({
    script: origin.script,
    version: origin.version,
    versionId: origin.versionId,
    usage: record.usage,
    body: record.body,
    tenant,
    id,
    contract: head.contract,
    ref: asked.purpose?.ref,
    code,
    startedAt,
    at,
    expiresAt,
    keep,
  });
  return withMembers(reply, { contractVersion: bound.contractVersion, runId: id });
}
