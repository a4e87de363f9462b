// What a caller gives a run: its context, and the answers to its host calls.
import { fromData } from "../host/cell.ts";
import { readJsonLazily } from "../runtime/json-lazy.ts";
import { JsonReadError } from "../runtime/json-read.ts";
import { unmetered } from "../runtime/meter.ts";
import { RunStop } from "../runtime/script-error.ts";
import type { Value } from "../runtime/value.ts";
import { describeMismatch, type Mismatch, type Schema } from "../schema/schema.ts";
import type { Outline } from "../text/json-outline.ts";

export type Input =
  /** JSON text whose syntax and depth the caller has checked. Each try of a run reads it afresh. */
  | { readonly json: string; readonly outline?: Outline }
  /** JavaScript data. Each try gets a copy, so the caller's own never changes. */
  | { readonly data: unknown }
  /** A value that the script may change in place. A run that is given one cannot start again. */
  | { readonly shared: Value };

/** The call that an input answers. `index` counts the calls that wanted an answer, from 0. */
export interface AnsweredCall {
  readonly name: string;
  readonly index: number;
}

/**
 * A context or an answer that cannot be used. It is the caller's mistake, so it ends the run with no outcome. It is a
 * `RunStop` because the engine takes any other exception within a host call for the host's failure.
 */
export class InvalidInput extends RunStop {
  /** Absent for the context. */
  readonly call: AnsweredCall | undefined;
  /** The keys and indices that lead to the fault. */
  readonly path: readonly (string | number)[];
  /** Absent if the JSON could not be read, as when a number is out of range. */
  readonly #mismatch: Mismatch | undefined;

  constructor(fault: JsonReadError | Mismatch, call: AnsweredCall | undefined) {
    super(fault instanceof JsonReadError ? fault.message : fault.problem);
    this.call = call;
    this.path = fault.path;
    this.#mismatch = fault instanceof JsonReadError ? undefined : fault;
  }

  get breaksSchema(): boolean {
    return this.#mismatch !== undefined;
  }

  /** A sentence with no full stop, in which the whole input is called `name`. */
  describe(name: string): string {
    return this.#mismatch ? describeMismatch(name, this.#mismatch) : this.message;
  }
}

function valueOf(input: Input, call: AnsweredCall | undefined): Value {
  if ("shared" in input) return input.shared;
  if ("data" in input) return unmetered(() => fromData(input.data));
  try {
    return readJsonLazily(input.json, input.outline);
  } catch (error) {
    throw error instanceof JsonReadError ? new InvalidInput(error, call) : error;
  }
}

/** Free of charge. It throws `InvalidInput`. */
export function readInput(input: Input, schema: Schema | undefined, call?: AnsweredCall): Value {
  const value = valueOf(input, call);
  const mismatch = schema?.validate(value);
  if (mismatch) throw new InvalidInput(mismatch, call);
  return value;
}
