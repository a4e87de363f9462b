import type { Cutoff, Result } from "../protocol.ts";
import type { Client } from "../types.ts";

/** Why a worker is replaced. */
export type WorkerLoss = Cutoff | "watchdog" | "died" | "grown";

export type JobResult =
  | { readonly result: Result; readonly body: Buffer }
  /** The worker ended while it held the job. Only a job that was alone there can be the cause. */
  | { readonly loss: WorkerLoss; readonly wasAlone: boolean };

const SPARE_MS = 2000;
const CHARACTERS_A_MS = 200;

/** One task, on its way to a worker. */
export class Job {
  readonly client: Client;
  readonly programId: string;
  /** The task, as JSON. */
  task: string;
  /** Its contexts, joined by `PART`. */
  readonly contexts: string;
  /** The limit of each of its runs. */
  readonly #timeoutMs: number;
  /** The program as JSON, if it is at hand. It is sent only to a worker that is not known to have it. */
  program = "";
  /** Whether to send the program whatever is known. */
  mustSendProgram = false;
  /** Whether it must be the only task in its message. */
  alone = false;
  /** Whether its program's last run fitted the quick lane. */
  isKnownShort = false;
  /** How often a worker has handed it back for lack of time. */
  timesPutOff = 0;
  /** The processor time that compiling it may take in the slow lane. */
  compileMs = 0;
  queuedAt = 0;
  sentAt = 0;
  /** What its tenant has been charged for its time on the worker that holds it now. */
  chargedMs = 0;
  resolve!: (outcome: JobResult) => void;
  reject!: (error: Error) => void;

  constructor(client: Client, programId: string, task: string, contexts: string, timeoutMs: number) {
    this.client = client;
    this.programId = programId;
    this.task = task;
    this.contexts = contexts;
    this.#timeoutMs = timeoutMs;
  }

  /**
   * The processor time after which to cut it off in the slow lane, once compiled. Besides its own time, a run needs
   * some to read its context, to generate code and start again on the other tier, and to write its reply.
   */
  get backstopMs(): number {
    return 2 * this.#timeoutMs + SPARE_MS + Math.ceil(this.size / CHARACTERS_A_MS);
  }

  get size(): number {
    return this.task.length + this.program.length + this.contexts.length;
  }
}
