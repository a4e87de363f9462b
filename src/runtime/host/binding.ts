// Turns one declaration into the function that scripts call, and into its description.
import { blameArgument } from "../call.ts";
import { nativeFn, type NativeOptions } from "../function-code.ts";
import { cutToBytes } from "../logs.ts";
import { charge, meter } from "../meter.ts";
import { endsRun, ScriptError } from "../script-error.ts";
import { FLOAT, nil, type Fn, type Value } from "../value.ts";
import { borrowMark, releaseTo, requireAccess } from "./borrows.ts";
import { ArgumentError, wholeAmount } from "./current-run.ts";
import { signatureText, type FunctionDescription, type TypeDescription } from "./description.ts";
import type { HostBinding } from "./host-binding.ts";
import { DeclarationError, requireName, requireType } from "./mistakes.ts";
import { Rest, wrongData, type DataOf, type SomeRest, type SomeType } from "./type.ts";

/** A parameter's name and type. */
export type Parameter = readonly [name: string, type: SomeType | SomeRest];

export type ArgumentsOf<P extends readonly Parameter[]> = { -readonly [I in keyof P]: DataOf<P[I][1]> };
export type ResultOf<R> = R extends SomeType ? DataOf<R> : void;

/** `A` is all that the implementation is given. */
export interface FunctionOptions<P extends readonly Parameter[], R, A extends unknown[]> {
  /** Markdown, for the editor and the reference. */
  readonly doc?: string;
  /** An expression that shows it in use, and the text of its value. */
  readonly example?: readonly [source: string, text: string];
  readonly params?: P;
  /** Without it, scripts get nil. */
  readonly returns?: R;
  /** Charged before each call, besides the call itself and converting what goes in and out. */
  readonly fuel?: number | NoInfer<(...args: A) => number>;
  /**
   * Lets compiled scripts call the implementation directly. It must take and return only `t.float`, cost no `fuel`,
   * and never throw.
   */
  readonly inline?: boolean;
  /** @internal See `NativeOptions`. */
  readonly isPush?: boolean;
}

type Implementation = (...args: unknown[]) => unknown;

export interface Declaration extends FunctionOptions<readonly Parameter[], SomeType | undefined, unknown[]> {
  /** As scripts write it, such as `math.sqrt`. */
  readonly path: string;
  readonly implementation: Implementation;
  readonly receiver?: SomeType;
  readonly changes?: boolean;
  /** An operator's errors are about its operands, which the VM labels. */
  readonly isOperator?: boolean;
}

const MOST_MESSAGE_BYTES = 2000;

/** What a script gets for an exception from the host's code in `path`. */
export function hostFault(path: string, error: unknown): unknown {
  if (endsRun(error)) return error;
  const reason = error instanceof Error ? error.message : typeof error === "string" ? error : "it threw an exception";
  return new ScriptError("host-error", `\`${path}\` failed: ${cutToBytes(reason, MOST_MESSAGE_BYTES)}`, {
    cause: error,
  });
}

/** Calls the host's code in `path`. */
export function guarded<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw hostFault(path, error);
  }
}

function nothing(data: unknown): Value {
  if (data instanceof Promise) throw wrongData("no result", data);
  return nil;
}

export function invokerOf(declaration: Declaration): (self: Value, args: Value[]) => Value {
  const { path, implementation, params = [], fuel, changes, isOperator } = declaration;
  const takeReceiver = declaration.receiver?.conversion.fromValue;
  const takers = params.map(([, type]) => (type instanceof Rest ? type.item : type).conversion.fromValue);
  const give = declaration.returns?.conversion.toValue ?? nothing;
  const hasRest = params.at(-1)?.[1] instanceof Rest;
  const fixed = hasRest ? takers.length - 1 : takers.length;
  const first = takeReceiver ? 1 : 0;
  const count = first + takers.length;
  const flatFuel = typeof fuel === "number" ? wholeAmount(fuel) : 0;
  const costOf = typeof fuel === "function" ? fuel : undefined;
  const mayGiveReceiver = changes === true && declaration.returns?.conversion.host !== undefined;

  return (self, args) => {
    const mark = borrowMark();
    const { depth } = meter;
    const data = new Array<unknown>(count);
    let position = -1;
    try {
      if (takeReceiver) data[0] = takeReceiver(self);
      const rest: unknown[] | undefined = hasRest ? (data[count - 1] = []) : undefined;
      for (position = 0; position < args.length; position++) {
        if (mark > 0 || changes) requireAccess(args[position], false);
        if (position < fixed) data[first + position] = takers[position](args[position]);
        else rest!.push(takers[fixed](args[position]));
      }
      position = -1;
      charge(costOf ? wholeAmount(costOf(...data)) : flatFuel);
      const result = implementation(...data);
      // The host may have caught an error from deep inside a callback.
      meter.depth = depth;
      releaseTo(mark);
      return mayGiveReceiver && result === data[0] ? self : give(result);
    } catch (error) {
      releaseTo(mark);
      const culprit = error instanceof ArgumentError && position < 0 ? (error.position ?? -1) : position;
      const fault = hostFault(path, error);
      throw culprit in args && !isOperator ? blameArgument(fault, culprit, args[culprit]) : fault;
    }
  };
}

const isFloat = (type: SomeType | SomeRest | undefined): boolean =>
  !(type instanceof Rest) && type?.conversion.scalar?.kind === FLOAT;

export function checkDeclaration({
  path,
  params = [],
  returns,
  fuel,
  inline,
  receiver,
  implementation,
}: Declaration): void {
  const mistake = (problem: string): DeclarationError => new DeclarationError(path, problem);
  if (typeof implementation !== "function") throw mistake("the implementation must be a function");
  if (!Array.isArray(params) || !params.every(Array.isArray)) throw mistake('params must be like [["x", t.float]]');
  params.forEach(([name, type], position) => {
    requireName(path, name);
    if (params.findIndex(([other]) => other === name) < position)
      throw mistake(`the parameter ${name} is declared twice`);
    if (!(type instanceof Rest)) requireType(path, `the parameter ${name}`, type);
    else if (position < params.length - 1) throw mistake("only the last parameter can be t.rest");
  });
  if (returns !== undefined) requireType(path, "returns", returns);
  if (fuel !== undefined && typeof fuel !== "function" && !(Number.isFinite(fuel) && fuel >= 0)) {
    throw mistake("fuel must be a function, or a number that is not negative");
  }
  if (inline && (receiver || fuel || !isFloat(returns) || !params.every(([, type]) => isFloat(type)))) {
    throw mistake("an inline function takes and returns only t.float, and has no fuel");
  }
}

export function bindFunction(declaration: Declaration): Fn {
  const { path, params = [], inline, implementation, isPush } = declaration;
  const hasRest = params.at(-1)?.[1] instanceof Rest;
  return nativeFn({
    name: path,
    parameters: params.map(([name, type]) => (type instanceof Rest ? `…${name}` : name)),
    minArity: hasRest ? params.length - 1 : params.length,
    maxArity: hasRest ? Infinity : params.length,
    invoke: invokerOf(declaration),
    onFloats: inline ? (implementation as NativeOptions["onFloats"]) : undefined,
    isPush,
  });
}

export const describeTaken = (type: SomeType, found: Set<HostBinding>): TypeDescription =>
  type.conversion.describe({ taken: true, found });

export const describeGiven = (type: SomeType | undefined, found: Set<HostBinding>): TypeDescription =>
  type?.conversion.describe({ taken: false, found }) ?? { kind: "nil" };

export function describeFunction(name: string, declaration: Declaration, found: Set<HostBinding>): FunctionDescription {
  const { doc = "", example, changes } = declaration;
  const params = (declaration.params ?? []).map(([name, type]) =>
    type instanceof Rest
      ? { name, type: describeTaken(type.item, found), variadic: true as const }
      : { name, type: describeTaken(type, found) },
  );
  const returns = describeGiven(declaration.returns, found);
  return {
    kind: "function",
    name,
    signature: signatureText(name, params, returns),
    doc,
    params,
    returns,
    ...(changes && { changes }),
    ...(example && { example: { source: example[0], text: example[1] } }),
  };
}
