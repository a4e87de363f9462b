import { MAX_UNSIGNED } from "./cast.ts";
import { culprit } from "./describe.ts";
import { faultOf, withOperandList } from "./faults.ts";
import { bind, type FunctionCode } from "./function-code.ts";
import { enterCall, meter } from "./meter.ts";
import { notCallable, wrongArity } from "./mistakes.ts";
import { ScriptError } from "./script-error.ts";
import { FN, HOST, UNSIGNED, type Fn, type Value } from "./value.ts";

function arityMismatch(code: FunctionCode, given: number): ScriptError {
  const { definition } = code;
  const { message, help } = wrongArity(code, given);
  return new ScriptError("arity-mismatch", message, {
    help,
    related: definition ? [{ site: definition, message: "the function is defined here" }] : [],
  });
}

/** Refuses a callee that is no function, or that takes another number of arguments. */
export function requireCallable(callee: Value, argumentCount: number): asserts callee is Fn {
  if (callee.kind !== FN) {
    const isMax = callee.kind === UNSIGNED && callee.value === MAX_UNSIGNED && meter.run.rules.hasIntegerTypes;
    throw faultOf(callee, "undefined-operator", notCallable(culprit(callee), isMax));
  }
  const { code } = callee;
  if (argumentCount < code.minArity || argumentCount > code.maxArity) throw arityMismatch(code, argumentCount);
}

/** What calling a value calls: itself, unless it is of a host's type that declares calling. */
export const calleeOf = (value: Value): Value =>
  value.kind === HOST && value.type.call ? bind(value.type.call, value) : value;

/** The `self` of a call. `receiver` is what the function was read from, if it was just now. */
export const selfOf = (fn: Fn, receiver: Value | undefined): Value => (fn.bound ? fn.self : (receiver ?? fn.self));

/** Calls any value, from a script or from a host's function. The arguments' cells are shared with the callee. */
export function callValue(called: Value, args: Value[], receiver?: Value): Value {
  const callee = calleeOf(called);
  requireCallable(callee, args.length);
  const { code } = callee;
  if (code.definition === undefined) return code.invoke(selfOf(callee, receiver), args, callee);
  const { site, depth } = meter;
  enterCall();
  const result = code.invoke(selfOf(callee, receiver), args, callee);
  meter.depth = depth;
  meter.site = site;
  return result;
}

/** Marks an error as being about one argument of the host function being called, so that the report points at it. */
export function blameArgument(error: unknown, position: number, argument: Value): unknown {
  const operands: (Value | undefined)[] = [];
  operands[position] = argument;
  return withOperandList(error, operands);
}
