import { MIB } from "../text/units.ts";

/** What one run may use. */
export interface Limits {
  /** Instructions, with built-ins charged by the size of their work. */
  readonly fuel: number;
  /** Running only, without queueing, compiling or an abandoned first try. In the service it is processor time. */
  readonly timeoutMs: number;
  /** All that the run allocates for strings, arrays, lists, structs and closures. */
  readonly memoryBytes: number;
  readonly callDepth: number;
  /** The result, returned context and host-call arguments together, as JSON. */
  readonly outputBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  fuel: 10_000_000,
  timeoutMs: 1_000,
  memoryBytes: 64 * MIB,
  callDepth: 256,
  outputBytes: MIB,
};

/** The least that a run may be given. With no memory it can still compute with numbers. */
export const LIMIT_FLOORS: Limits = { fuel: 0, timeoutMs: 1, memoryBytes: 0, callDepth: 1, outputBytes: 1 };

export const LIMIT_CEILINGS: Limits = {
  fuel: 10_000_000_000,
  timeoutMs: 30_000,
  memoryBytes: 4096 * MIB,
  callDepth: 2_000,
  outputBytes: 16 * MIB,
};

/** How many calls of host functions one run may make: of those without `returns`, and of those with. */
export const HOST_CALL_LIMITS = { maxEffects: 1000, maxAnswers: 100 } as const;

export const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS) as readonly (keyof Limits)[];
