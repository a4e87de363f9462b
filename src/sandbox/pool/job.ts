import type { Cutoff, Result } from "../protocol.ts";
import type { Client } from "../types.ts";

/** Why a worker is replaced. */
export type Loss = Cutoff | "watchdog" | "died" | "grown";

export type Outcome =
  | { readonly result: Result; readonly body: Buffer }
  /** The worker ended while it held the job. Only a job that was alone there can be the cause. */
  | { readonly loss: Loss; readonly wasAlone: boolean };

/** One task, on its way to a worker. */
export class Job {
  readonly client: Client;
  readonly programId: string;
  /** The task, as JSON. */
  readonly task: string;
  /** Its contexts, each after a `PART`. */
  readonly contexts: string;
  /** How long it may run in the slow lane, once compiled. */
  readonly timeoutMs: number;
  /** The program as JSON, if it is at hand. It is sent only to a worker that is not known to have it. */
  program = "";
  /** Whether to send the program whatever is known. */
  mustSendProgram = false;
  /** Whether it must be the only task in its message. */
  alone = false;
  queuedAt = 0;
  resolve!: (outcome: Outcome) => void;
  reject!: (error: Error) => void;

  constructor(client: Client, programId: string, task: string, contexts: string, timeoutMs: number) {
    this.client = client;
    this.programId = programId;
    this.task = task;
    this.contexts = contexts;
    this.timeoutMs = timeoutMs;
  }

  get size(): number {
    return this.task.length + this.program.length + this.contexts.length;
  }
}
