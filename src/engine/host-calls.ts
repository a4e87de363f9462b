// The package `host`, for a caller that is not there while the script runs. A function without a result is noted as
// an effect. One with a result takes the next answer, and when there is none left the run is suspended, to be
// replayed from the start with one more.
import { nativeFn } from "../runtime/function-code.ts";
import { blameArgument } from "../runtime/call.ts";
import { grouped, meter } from "../runtime/meter.ts";
import { RunStop, ScriptError } from "../runtime/script-error.ts";
import { type Fn, nil, PACKAGE, type Package, type Value } from "../runtime/value.ts";
import { describeMismatch, type Schema } from "../schema/schema.ts";
import { printable, shortened } from "../text/printable.ts";
import type { Output } from "./output.ts";

/** A host function, with its schemas compiled. */
export interface DeclaredFunction {
  readonly name: string;
  readonly params: readonly { readonly name: string; readonly schema?: Schema }[];
  readonly returns?: Schema;
}

/** `cause` is what a handler in this process threw. */
export interface CallFailure {
  readonly error: string;
  readonly cause?: unknown;
}

/** Gives the answer to the call of `fn` that has just been added to `calls`, or nothing if the caller has yet to. */
export type Answerer = (fn: DeclaredFunction, calls: HostCalls) => Value | CallFailure | undefined;

export interface HostCallLimits {
  readonly maxEffects: number;
  readonly maxAnswers: number;
}

/** Ends a try whose last call has no answer yet. */
export const SUSPENDED = new RunStop("The run is waiting for an answer");

const LONGEST_HOST_MESSAGE = 2000;

function tooMany(most: number, what: string): ScriptError {
  return new ScriptError("host-call-limit", `The script made more than ${grouped(most)} ${what}`, {
    help:
      "Make one call for the whole list: `host.prices(self.items.map(fn(item) item.sku))`, not `host.price(item.sku)` " +
      "for each item. If no function takes a list, ask whoever runs this product to add one.",
  });
}

/** The calls of one try of a run. */
export class HostCalls implements Package {
  readonly kind = PACKAGE;
  readonly name = "host";
  /** Each is the JSON of `{name, args}`. */
  readonly all: string[] = [];
  readonly effects: string[] = [];
  /** How many calls have wanted an answer. */
  asked = 0;
  readonly #functions: ReadonlyMap<string, DeclaredFunction>;
  readonly #members = new Map<string, Fn>();
  readonly #limits: HostCallLimits;
  readonly #output: Output;
  readonly #answer: Answerer;

  constructor(
    functions: ReadonlyMap<string, DeclaredFunction>,
    limits: HostCallLimits,
    output: Output,
    answer: Answerer,
  ) {
    this.#functions = functions;
    this.#limits = limits;
    this.#output = output;
    this.#answer = answer;
  }

  member(key: string): Fn | undefined {
    const fn = this.#functions.get(key);
    if (fn && !this.#members.has(key)) {
      const parameters = fn.params.map(({ name }) => name);
      this.#members.set(key, nativeFn({ name: `host.${key}`, parameters, invoke: (_, args) => this.#call(fn, args) }));
    }
    return this.#members.get(key);
  }

  memberNames(): Iterable<string> {
    return this.#functions.keys();
  }

  isReadOnly(): boolean {
    return false;
  }

  #call(fn: DeclaredFunction, args: Value[]): Value {
    // Writing arguments and checking schemas cost no fuel, so a loop of calls might never reach the end of a slice.
    meter.run.checkIn();
    const { maxEffects, maxAnswers } = this.#limits;
    if (!fn.returns && this.effects.length >= maxEffects) throw tooMany(maxEffects, "calls to its host");
    if (fn.returns && this.asked >= maxAnswers) throw tooMany(maxAnswers, "calls that need an answer from its host");
    const written = args.map((argument, position) => this.#argument(fn, argument, position));
    const call = `{"name":${JSON.stringify(fn.name)},"args":[${written.join()}]}`;
    this.all.push(call);
    if (!fn.returns) {
      this.effects.push(call);
      return nil;
    }
    this.asked++;
    const answer = this.#answer(fn, this);
    if (answer === undefined) throw SUSPENDED;
    if (!("error" in answer)) return answer;
    const reason = printable(shortened(answer.error, LONGEST_HOST_MESSAGE));
    throw new ScriptError("host-error", `\`host.${fn.name}\` failed: ${reason}`, { cause: answer.cause });
  }

  #argument(fn: DeclaredFunction, argument: Value, position: number): string {
    const { name, schema } = fn.params[position];
    const written = this.#output.write(argument, schema);
    if (typeof written === "string") return written;
    const message = `\`host.${fn.name}\` cannot take this: ${describeMismatch(printable(name), written)}`;
    throw blameArgument(new ScriptError("invalid-argument", message), position, argument);
  }
}
