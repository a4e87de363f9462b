// A batch goes to the slow lane a part at a time. So tenants take turns within it, a hang-up ends it, and a context
// that brings its worker down costs no other context its reply.
import type { SandboxMetrics } from "./metrics.ts";
import type { Pool } from "./pool/pool.ts";
import type { ProgramHandle } from "./programs.ts";
import type { RunTask } from "./protocol.ts";
import type { Client, Reply, RunRecord } from "./types.ts";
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

/** The time, and the bytes of replies, that the runs of one request share. */
export class BatchCaps {
  readonly #bounds: BatchBounds;
  readonly #deadline: number;
  /** In bytes. */
  room: number;

  constructor(bounds: BatchBounds) {
    this.#bounds = bounds;
    this.#deadline = performance.now() + bounds.batchTimeoutMs;
    this.room = bounds.batchBytes;
  }

  get areMet(): boolean {
    return this.room <= 0 || performance.now() >= this.#deadline;
  }

  spend(bytes: number): void {
    this.room -= bytes;
  }

  /** For a context, script or test that came too late. */
  failure(what: string, help: string): Failure {
    const { batchTimeoutMs, batchBytes } = this.#bounds;
    const why = this.room > 0 ? `taken ${batchTimeoutMs} ms` : `made ${batchBytes} bytes of replies`;
    return {
      kind: "request",
      code: "not-run",
      message: `This ${what} was not run, because the batch had already ${why}`,
      help,
    };
  }
}

export async function runBatch(batch: Batch, bounds: BatchBounds, pool: Pool, metrics: SandboxMetrics): Promise<Reply> {
  const { task, program, contexts, client } = batch;
  const caps = new BatchCaps(bounds);
  const pieces: Buffer[] = [];
  const ran: RunRecord[] = [];
  const note = (run: RunRecord): void => {
    metrics.ran(run);
    ran.push(run);
  };
  let first = 0;
  let most = LARGEST_PART;
  const add = (replies: Buffer, count: number): void => {
    if (count > 0) pieces.push(...(first > 0 ? [COMMA, replies] : [replies]));
    caps.spend(replies.length);
    first += count;
  };

  // Even an empty batch is compiled, so that a broken script never passes for a sound one.
  do {
    const part = partAt(contexts, first, most);
    const done = await pool.perform({ ...task, first, room: caps.room }, program, part, client);
    if ("result" in done) {
      const { status, runs = [] } = done.result;
      for (const run of runs) note(run);
      if (status !== 200) return { status, body: done.body, runs };
      add(done.body, runs.length);
      most = Math.min(LARGEST_PART, Math.max(1, runs.length * 2));
    } else if (part.length > 1 && done.cutoff !== "compile-timeout") {
      most = 1;
    } else {
      const failure = CUTOFFS[done.cutoff];
      const body = Buffer.from(failureReply(failure, task.version));
      note(["error", failure.code, 0, 0]);
      if (done.cutoff === "compile-timeout" || part.length === 0) return { status: 422, body, runs: ran };
      add(body, 1);
    }
  } while (first < contexts.length && !caps.areMet);

  const notRun = caps.failure("context", "Send the rest in another batch.");
  const rest = contexts.length - first;
  if (rest > 0) add(Buffer.from(new Array(rest).fill(failureReply(notRun, task.version)).join()), rest);
  const end = task.version === undefined ? "]}" : `],"version":${task.version}}`;
  return { status: 200, body: Buffer.concat([Buffer.from('{"results":['), ...pieces, Buffer.from(end)]), runs: ran };
}
