// A batch goes to the slow lane a part at a time. So tenants take turns within it, a hang-up ends it, and a context
// that brings its worker down costs no other context its reply.
import type { SandboxMetrics } from "./metrics.ts";
import type { Pool } from "./pool/pool.ts";
import type { ProgramHandle } from "./programs.ts";
import type { RunTask } from "./protocol.ts";
import type { Client, Reply } from "./types.ts";
import { CUTOFFS, type Failure, failureReply } from "./failures.ts";

export interface BatchBounds {
  readonly batchTimeoutMs: number;
  readonly batchBytes: number;
}

export interface Batch {
  readonly task: RunTask;
  readonly program: ProgramHandle;
  readonly contexts: readonly string[];
  readonly client: Client;
}

const LARGEST_PART = 1000;
const FULL_PART = 2 ** 20;
const COMMA = Buffer.from(",");

function partAt(contexts: readonly string[], first: number, most: number): string[] {
  let end = first;
  for (let size = 0; end < contexts.length && end - first < most && size < FULL_PART;) size += contexts[end++].length;
  return contexts.slice(first, end);
}

function notRun(why: string): Failure {
  const message = `This context was not run, because the batch had already ${why}`;
  return { kind: "request", code: "not-run", message, help: "Send the rest in another batch." };
}

export async function runBatch(batch: Batch, bounds: BatchBounds, pool: Pool, metrics: SandboxMetrics): Promise<Reply> {
  const { task, program, contexts, client } = batch;
  const deadline = performance.now() + bounds.batchTimeoutMs;
  const pieces: Buffer[] = [];
  let room = bounds.batchBytes;
  let first = 0;
  let most = LARGEST_PART;
  const add = (replies: Buffer, count: number): void => {
    if (count > 0) pieces.push(...(first > 0 ? [COMMA, replies] : [replies]));
    room -= replies.length;
    first += count;
  };

  // Even an empty batch is compiled, so that a broken script never passes for a sound one.
  do {
    const part = partAt(contexts, first, most);
    const done = await pool.perform({ ...task, first, room }, program, part, client);
    if ("result" in done) {
      const { status, runs = [] } = done.result;
      for (const run of runs) metrics.ran(run);
      if (status !== 200) return { status, body: done.body };
      add(done.body, runs.length);
      most = Math.min(LARGEST_PART, Math.max(1, runs.length * 2));
    } else if (part.length > 1 && done.cutoff !== "compile-timeout") {
      most = 1;
    } else {
      const failure = CUTOFFS[done.cutoff];
      const body = Buffer.from(failureReply(failure, task.version));
      metrics.ran(["error", failure.code, 0, 0]);
      if (done.cutoff === "compile-timeout" || part.length === 0) return { status: 422, body };
      add(body, 1);
    }
  } while (first < contexts.length && room > 0 && performance.now() < deadline);

  const why = room > 0 ? `taken ${bounds.batchTimeoutMs} ms` : `made ${bounds.batchBytes} bytes of replies`;
  const rest = contexts.length - first;
  if (rest > 0) add(Buffer.from(new Array(rest).fill(failureReply(notRun(why), task.version)).join()), rest);
  const end = task.version === undefined ? "]}" : `],"version":${task.version}}`;
  return { status: 200, body: Buffer.concat([Buffer.from('{"results":['), ...pieces, Buffer.from(end)]) };
}
