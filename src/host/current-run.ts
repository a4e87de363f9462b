// What a host's function may ask of the run that called it.
import { callValue } from "../runtime/call.ts";
import { allocate, charge, meter } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { FN, type Fn, type Value } from "../runtime/value.ts";

/** A host's figure as a whole amount. It can never give fuel or memory back. */
export const wholeAmount = (amount: number): number => Math.max(0, Math.ceil(amount));

export const currentRun = Object.freeze({
  /** Charges fuel. Call it before the work, and as long work goes on: this is also where a timeout is noticed. */
  charge: (fuel: number): void => charge(wholeAmount(fuel)),
  /** Counts memory that the host is about to keep. What a function returns is counted anyway. */
  allocate: (bytes: number): void => allocate(wholeAmount(bytes)),
  /** The run's fixed time, in milliseconds since 1970. */
  now: (): number => meter.run.now(),
  seed: (): number => meter.run.seed(),
  log: (text: string): void => meter.run.logs.add(text),
});

/** State for a package. The function that it gives returns the current run's own, which `make` makes on first use. */
export function defineState<S>(make: () => S): () => S {
  const owner = {};
  return () => meter.run.keep(owner, make);
}

/** Thrown by a host's function to refuse a value. The script gets `invalid-argument`, not `host-error`. */
export class ArgumentError extends ScriptError {
  /** The argument that the report points at, from 0. */
  readonly position: number | undefined;

  constructor(message: string, details: { readonly position?: number; readonly help?: string } = {}) {
    super("invalid-argument", message, { help: details.help });
    this.position = details.position;
  }
}

/** Calls a script's function as a run of its own. */
export type Caller = (fn: Fn, args: Value[]) => Value;

let caller: Caller | undefined;

/** What a function that the host is given now will be called with, if the host calls it after the run. */
export const currentCaller = (): Caller | undefined => caller;

/** It gives the one to put back afterwards. */
export function setCaller(next: Caller | undefined): Caller | undefined {
  const outer = caller;
  caller = next;
  return outer;
}

export function withCaller<T>(next: Caller | undefined, work: () => T): T {
  const outer = setCaller(next);
  try {
    return work();
  } finally {
    setCaller(outer);
  }
}

/** Calls a script's function: on the budget of the run in progress, or through `later` if there is none. */
export function callFromHost(later: Caller | undefined, callee: Value, args: Value[]): Value {
  const isIdle = meter.run.library === undefined;
  return isIdle && later && callee.kind === FN ? later(callee, args) : callValue(callee, args);
}

export const isPlainRun = (): boolean => !meter.run.rules.sharesCells;
