// Runs recorded runs again: one, to explain it, or many, to show what a change would have done.
import type { FastifyRequest } from "fastify";
import type { Limits } from "../engine/limits.ts";
import { Problem } from "../http/problems.ts";
import { runnable } from "../http/storage.ts";
import { BatchCaps } from "../sandbox/batch.ts";
import { Refusal } from "../sandbox/refusal.ts";
import type { Reply, RunReply } from "../sandbox/types.ts";
import type { RecordedRun } from "../store/history/history.ts";
import { membersOf, RawJson } from "../text/json-parts.ts";
import { bindStored, type Bound } from "./binding.ts";
import { bindCandidate, type Candidate, checkCandidate, isReply } from "./drafts.ts";
import { findScript, invalid, runsReached } from "./reach.ts";
import { type Asked, runBound } from "./running.ts";

const RECORDS_AT_ONCE = 20;

const notReplayable = (detail: string): Refusal => new Refusal("not-replayable", detail);

export async function findRecord({ server, caller }: FastifyRequest, id: string): Promise<RecordedRun> {
  const [record] = await server.store.history.records(caller.tenant, runsReached(caller, { id })!, { limit: 1 });
  if (record) return record;
  const detail = `There is no record of a run "${id}". A record can take two seconds to show, and does not last for ever.`;
  throw new Problem(404, "not-found", detail);
}

interface Inputs {
  readonly asked: Asked;
  readonly limits: Limits;
  readonly contractVersion?: number;
}

function inputsOf({ body }: RecordedRun): Inputs {
  const { context = "null", calls, ...small } = membersOf(body);
  if (small.replayable !== "true") {
    throw notReplayable(
      "This run's inputs were not all recorded: they were too large, or it may have seen something redacted.",
    );
  }
  const [now, seed, limits, redacted, contractVersion] = ["now", "seed", "limits", "redacted", "contractVersion"].map(
    (name) => small[name] && JSON.parse(small[name]),
  );
  const purpose = { isContextTrusted: true, recorded: { calls: calls!, redacted } };
  return { asked: { context: new RawJson(context), now, seed, purpose }, limits, contractVersion };
}

function runAgain(request: FastifyRequest, bound: Bound, asked: Asked): Promise<RunReply> {
  return runBound(request, bound, asked).catch((error: unknown) => {
    if (!(error instanceof Refusal) || error.code !== "invalid-answer") throw error;
    throw notReplayable(`A recorded answer no longer fits its function. ${error.message}`);
  });
}

/** With the versions and the limits that it had, as far as the caller's ceilings allow. */
async function asItWas(request: FastifyRequest, record: RecordedRun, inputs: Inputs): Promise<Bound> {
  const found = await findScript(request, record.script, record.version);
  const bound = await bindStored(request, runnable(request.server.store, found), inputs.contractVersion).catch(
    (error: unknown) => {
      throw error instanceof Refusal ? notReplayable("The contract that this run had has been deleted.") : error;
    },
  );
  return { ...bound, limits: inputs.limits };
}

async function bindNamed(
  request: FastifyRequest,
  name: string,
  { source, version }: Candidate,
): Promise<Bound | Reply> {
  return bindCandidate(request, await findScript(request, name, version ?? "latest"), source);
}

export async function replay(
  request: FastifyRequest,
  id: string,
  candidate: Candidate,
  options: Asked,
): Promise<Reply> {
  checkCandidate(request, candidate);
  const record = await findRecord(request, id);
  const inputs = inputsOf(record);
  const isAsItWas = candidate.source === undefined && candidate.version === undefined;
  const bound = await (isAsItWas ? asItWas(request, record, inputs) : bindNamed(request, record.script, candidate));
  return isReply(bound) ? bound : runAgain(request, bound, { ...inputs.asked, ...options });
}

type Verdict = "same" | "changed" | "failed" | "skipped";

export interface Comparison extends Record<Verdict | "runs", number> {
  readonly differences: { runId: string; before: RawJson; after: RawJson }[];
}

function verdictOf(before: RunReply, after: RunReply): Verdict {
  const [was, is] = [before.runs[0][0], after.runs[0][0]];
  if (was === "suspended" || is === "suspended") return "skipped";
  if (is === "error") return was === "error" ? "same" : "failed";
  return before.findings?.fingerprint === after.findings?.fingerprint ? "same" : "changed";
}

async function* newestRecords(
  { server, caller }: FastifyRequest,
  script: string,
  most: number,
): AsyncGenerator<RecordedRun> {
  const filter = runsReached(caller, { script })!;
  for (let left = most, after: string | undefined; left > 0; left -= RECORDS_AT_ONCE) {
    const records = await server.store.history.records(caller.tenant, filter, {
      after,
      limit: Math.min(left, RECORDS_AT_ONCE),
    });
    yield* records;
    if (records.length < RECORDS_AT_ONCE) return;
    after = records.at(-1)!.id;
  }
}

/** The runs share a batch's caps, past which the rest are skipped. It gives the 422 for a candidate that does not compile. */
export async function compare(
  request: FastifyRequest,
  name: string,
  candidate: Candidate,
  limit: number,
): Promise<Comparison | Reply> {
  checkCandidate(request, candidate);
  if (candidate.source === undefined && candidate.version === undefined) {
    throw invalid("source", "A comparison needs `source`, or the number of a stored `version`.");
  }
  const found = await findScript(request, name);
  if (found.liveVersion === null)
    throw new Problem(404, "not-found", `There is no live version of "${name}" to compare with.`);
  const live = await bindStored(request, runnable(request.server.store, found));
  const changed = await bindNamed(request, name, candidate);
  if (isReply(changed)) return changed;

  const runBoth = async (record: RecordedRun): Promise<RunReply[] | undefined> => {
    try {
      const { asked } = inputsOf(record);
      return [await runAgain(request, live, asked), await runAgain(request, changed, asked)];
    } catch (error) {
      if (error instanceof Refusal && error.code === "not-replayable") return undefined;
      throw error;
    }
  };
  const caps = new BatchCaps(request.server.settings);
  const comparison: Comparison = { runs: 0, same: 0, changed: 0, failed: 0, skipped: 0, differences: [] };
  for await (const record of newestRecords(request, name, limit)) {
    const replies = caps.areMet ? undefined : await runBoth(record);
    const verdict = replies ? verdictOf(replies[0], replies[1]) : "skipped";
    comparison.runs++;
    comparison[verdict]++;
    if (verdict !== "changed" && verdict !== "failed") continue;
    const [before, after] = replies!.map(({ body }) => new RawJson(body.toString()));
    caps.spend(before.text.length + after.text.length);
    comparison.differences.push({ runId: record.id, before, after });
  }
  return comparison;
}
