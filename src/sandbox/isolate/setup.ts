import type { ProcessorClock } from "../../engine/processor-time.ts";
import type { DescribedLibrary } from "../../stdlib/index.ts";
import type { WorkerSetup } from "../protocol.ts";

/** What the worker does for its isolate, which has neither crypto nor a text encoder. */
export interface WorkerFunctions {
  digest(text: string): string;
  base64(text: string): string;
  readonly processorClock: ProcessorClock;
}

/** All that stays the same for the life of an isolate. */
export interface IsolateSetup extends Omit<WorkerSetup, "packages">, WorkerFunctions {
  readonly library: DescribedLibrary;
}
