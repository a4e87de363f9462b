// Turns one declaration into the function that scripts call, and into its description.
import { blameArgument } from "../runtime/call.ts";
import { nativeFn, type NativeOptions } from "../runtime/function-code.ts";
import { charge, meter } from "../runtime/meter.ts";
import { requireFinite } from "../runtime/plain/numbers.ts";
import { cellOf } from "../runtime/plain/places.ts";
import { FLOAT, HOST, nil, type Fn, type Value } from "../runtime/value.ts";
import { borrowMark, releaseTo, requireAccess } from "./borrows.ts";
import { ArgumentError, wholeAmount } from "./current-run.ts";
import { signatureText, type FunctionDescription, type Trait } from "./description.ts";
import { hostFault } from "./host-fault.ts";
import { strType } from "./scalar-conversions.ts";
import { DeclarationError, requireName, requireType } from "./declaration-checks.ts";
import type { OptionNames } from "../text/option-names.ts";
import { describeGiven, describeTaken, FoundTypes, Rest, wrongData } from "./conversion.ts";
import type { DataOf, GivenOf, SomeRest, SomeType } from "./conversion.ts";

/** A parameter's name and type. */
export type Parameter = readonly [name: string, type: SomeType | SomeRest];

export type ArgumentsOf<Params extends readonly Parameter[]> = { -readonly [I in keyof Params]: DataOf<Params[I][1]> };
/** The same, for a signature from which nothing is to be inferred. `NoInfer` would keep a tuple from being spread. */
export type TakenArguments<Params extends readonly Parameter[]> = [ArgumentsOf<Params>][Params extends unknown
  ? 0
  : never];
export type ResultOf<Result> = Result extends SomeType ? GivenOf<Result> : unknown;

/** What an implementation may return. Where anything would do, a promise still will not: scripts cannot wait. */
export type Returning<Result, Returned> =
  unknown extends ResultOf<Result> ? (Returned extends PromiseLike<unknown> ? never : Returned) : ResultOf<Result>;

/** `Args` is all that the implementation is given. */
export interface FunctionOptions<Params extends readonly Parameter[], Result, Args extends unknown[]> {
  /** Markdown, for the editor and the reference. */
  readonly doc?: string;
  /** An expression that shows it in use, and the text of its value. */
  readonly example?: readonly [source: string, text: string];
  readonly params?: Params;
  /** Without it, scripts get nil. */
  readonly returns?: Result;
  /** Charged before each call, besides the call itself and converting what goes in and out. */
  readonly fuel?: number | NoInfer<(...args: Args) => number>;
  /**
   * Lets compiled scripts call the implementation directly. It must take and return only `t.float`, cost no `fuel`,
   * and never throw.
   */
  readonly inline?: boolean;
  /** @internal */
  readonly traits?: readonly Trait[];
  /** @internal See `NativeOptions`. */
  readonly isPush?: boolean;
  /** @internal See `NativeOptions`. */
  readonly onNumbers?: NativeOptions["onNumbers"];
}

export const FUNCTION_OPTIONS: OptionNames<FunctionOptions<[], undefined, []>> = {
  doc: true,
  example: true,
  params: true,
  returns: true,
  fuel: true,
  inline: true,
  traits: false,
  isPush: false,
  onNumbers: false,
};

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

function nothing(data: unknown): Value {
  if (data instanceof Promise) throw wrongData("no result", data);
  return nil;
}

/** Converts one input of a call: the receiver, an argument, or for `t.rest` all the arguments from there on. */
type Taker = (value: Value, args: Value[]) => unknown;

function takerOf([, type]: Parameter, position: number): Taker {
  if (!(type instanceof Rest)) {
    const { fromValue, mayBeLeftOut } = type.conversion;
    return mayBeLeftOut ? (value, args) => (position < args.length ? fromValue(value) : undefined) : fromValue;
  }
  const { fromValue } = type.item.conversion;
  return (_, args) => {
    const items: unknown[] = [];
    for (let at = position; at < args.length; at++) {
      try {
        items.push(fromValue(args[at]));
      } catch (error) {
        throw blameArgument(error, at, args[at]);
      }
    }
    return items;
  };
}

/** How many arguments a call must give. */
const leastArguments = (params: readonly Parameter[]): number =>
  params.findLastIndex(([, type]) => !(type instanceof Rest) && !type.conversion.mayBeLeftOut) + 1;

/** Passes exactly `count` arguments, since a host's function may count them. */
function applied<Result>(
  f: (...args: unknown[]) => Result,
  count: number,
  a: unknown,
  b: unknown,
  c: unknown,
  more?: unknown[],
): Result {
  if (count < 2) return count === 0 ? f() : f(a);
  if (count === 2) return f(a, b);
  return more ? f(a, b, c, ...more) : f(a, b, c);
}

/** Refuses NaN or infinity where the dialect does, unless the function only hands on a value, as `dbg` does. */
function checkedOddity({ path, returns, isOperator }: Declaration, result: Value): Value {
  const type = describeGiven(returns, new FoundTypes());
  const { kind } = type.kind === "optional" ? type.type : type;
  return isOperator || kind === "any" || kind === "variable"
    ? result
    : requireFinite(`The result of \`${path}\``, result);
}

/** What the script gets for the implementation's exception. `position` is that of the argument being converted, or -1. */
function failure({ path, isOperator }: Declaration, error: unknown, args: Value[], position: number): unknown {
  const culprit = error instanceof ArgumentError ? (error.position ?? position) : position;
  const fault = hostFault(path, error);
  return culprit in args && !isOperator ? blameArgument(fault, culprit, args[culprit]) : fault;
}

const finite = (declaration: Declaration, given: Value): Value =>
  given.kind === FLOAT && !Number.isFinite(given.value) ? checkedOddity(declaration, given) : given;

/** Scripts call this in their inner loops, so the first three inputs stay in locals: an array and a spread doubled its time. */
export function invokerOf(declaration: Declaration): (self: Value, args: Value[]) => Value {
  const { implementation, receiver, params = [], fuel, changes } = declaration;
  const takers: Taker[] = [...(receiver ? [receiver.conversion.fromValue] : []), ...params.map(takerOf)];
  const [takeA, takeB, takeC] = takers;
  const count = takers.length;
  const firstPosition = receiver ? -1 : 0;
  const give = declaration.returns?.conversion.toValue ?? nothing;
  const flatFuel = typeof fuel === "number" ? wholeAmount(fuel) : 0;
  const costOf = typeof fuel === "function" ? fuel : undefined;
  const mayGiveReceiver = changes === true && declaration.returns?.conversion.host !== undefined;

  return (self, args) => {
    const mark = borrowMark();
    const { depth } = meter;
    let position = firstPosition;
    try {
      let a, b, c, more: unknown[] | undefined;
      if (count > 0) a = takeA(position < 0 ? self : args[0], args);
      if (count > 1) b = takeB(args[++position], args);
      if (count > 2) c = takeC(args[++position], args);
      for (let at = 3; at < count; at++) (more ??= []).push(takers[at](args[++position], args));
      position = -1;
      if (mark > 0) for (const argument of args) if (argument.kind !== HOST) requireAccess(argument, false);
      if (costOf) charge(wholeAmount(applied(costOf, count, a, b, c, more)));
      else if (flatFuel > 0) charge(flatFuel);
      const result = applied(implementation, count, a, b, c, more);
      // The host may have caught an error from deep inside a callback.
      meter.depth = depth;
      releaseTo(mark);
      return finite(declaration, mayGiveReceiver && result === a ? self : give(result));
    } catch (error) {
      releaseTo(mark);
      throw failure(declaration, error, args, position);
    }
  };
}

/** See `NativeOptions.onStrings`. Checking and converting the inputs takes most of the time of a call such as `ends_with`. */
function onStringsOf(declaration: Declaration): NativeOptions["onStrings"] {
  const { implementation, receiver, params = [], fuel } = declaration;
  const inputs = [...(receiver ? [receiver] : []), ...params.map(([, type]) => type)];
  const count = inputs.length;
  if (count === 0 || count > 3 || !inputs.every((type) => type === strType)) return undefined;
  const give = declaration.returns?.conversion.toValue ?? nothing;
  const costOf = typeof fuel === "function" ? fuel : () => fuel ?? 0;
  const cellsOf = (...texts: unknown[]): Value[] =>
    texts.slice(count - params.length, count).map((text) => cellOf(text as string));
  return (a, b, c) => {
    const { depth } = meter;
    try {
      if (fuel) charge(wholeAmount(applied(costOf, count, a, b, c)));
      const result = applied(implementation, count, a, b, c);
      meter.depth = depth;
      return finite(declaration, give(result));
    } catch (error) {
      throw failure(declaration, error, cellsOf(a, b, c), -1);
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
  const { path, params = [], inline, implementation, isPush, onNumbers } = declaration;
  const hasRest = params.at(-1)?.[1] instanceof Rest;
  const minArity = leastArguments(params);
  return nativeFn({
    name: path,
    parameters: params.map(([name, type], at) =>
      type instanceof Rest ? `…${name}` : at < minArity ? name : `${name}?`,
    ),
    minArity,
    maxArity: hasRest ? Infinity : params.length,
    invoke: invokerOf(declaration),
    onFloats: inline ? (implementation as NativeOptions["onFloats"]) : undefined,
    onNumbers,
    onStrings: onStringsOf(declaration),
    isPush,
  });
}

export function describeFunction(name: string, declaration: Declaration, found: FoundTypes): FunctionDescription {
  const { doc = "", example, changes, traits } = declaration;
  const least = leastArguments(declaration.params ?? []);
  const params = (declaration.params ?? []).map(([name, type], at) =>
    type instanceof Rest
      ? { name, type: describeTaken(type.item, found), variadic: true as const }
      : { name, type: describeTaken(type, found), ...(at >= least && { optional: true as const }) },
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
    ...(traits && { traits }),
    ...(example && { example: { source: example[0], text: example[1] } }),
  };
}
