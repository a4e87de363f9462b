import type { DescribedLibrary } from "../../stdlib/index.ts";
import { PART, type Result, type WorkerSetup } from "../protocol.ts";

/** What the worker does for its isolate, which has neither crypto nor a text encoder. */
export interface Helpers {
  digest(text: string): string;
  base64(text: string): string;
}

/** All that stays the same for the life of an isolate. */
export interface World extends Omit<WorkerSetup, "packages">, Helpers {
  readonly library: DescribedLibrary;
}

export const encodeResult = (result: Result, body = ""): string => JSON.stringify(result) + PART + body;
