import { FLOAT, FN, type Value } from "../../runtime/value.ts";
import type { FunctionCode } from "../../runtime/function-code.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import {
  all,
  cell,
  isNumber,
  isString,
  pairOf,
  sharedOf,
  sharedPairOf,
  sharedValueOf,
  valueOf,
  type Operand,
} from "./operand.ts";
import { MOST_DIRECT_ARGUMENTS } from "./support.ts";

export const codeOf = (value: Value | undefined): FunctionCode | undefined =>
  value?.kind === FN ? value.code : undefined;

function slowCall(w: FunctionWriter, callee: Operand, receiver: string, args: readonly Operand[]): string {
  return `${w.result} = call(${w.here}, ${pairOf(callee)}, ${receiver}, [${args.map(sharedValueOf).join(", ")}])`;
}

/** The statements before a direct call. After it, `s` goes back to 0. */
export function enterCall(w: FunctionWriter): string {
  w.callsDirectly = true;
  return `if (d >= meter.maxDepth) tooDeep(${w.here}); s = ${w.site};`;
}

function directCall(
  w: FunctionWriter,
  entry: string,
  callee: Operand,
  receiver: string,
  args: readonly Operand[],
): string {
  const passed = [callee.code, receiver, "d + 1", ...args.map(sharedPairOf)].join(", ");
  return `${enterCall(w)} ${w.result} = ${entry}(${passed}); ${w.resultKind} = sideResult.kind; s = 0;`;
}

function callOnFloats(w: FunctionWriter, callee: Operand, onFloats: object, args: readonly Operand[]): void {
  const numbers = args.map((argument, index) => w.read(argument, `p${index}`));
  const inline = `${w.result} = ${w.program.constant(onFloats)}(${numbers.map(({ code }) => code).join(", ")});`;
  const slow = `${w.result} = call(${w.here}, ${pairOf(callee)}, undefined, [${args.map(valueOf).join(", ")}]).value;`;
  w.branch([[all(...numbers.map(isNumber)), inline]], slow);
  w.pushBare(FLOAT);
}

function callOnNumbers(w: FunctionWriter, onNumbers: object, args: readonly Operand[]): Case {
  const numbers = args.map((argument, index) => w.read(argument, `p${index}`));
  const found = w.local("n");
  const call = `${w.program.constant(onNumbers)}(${numbers.map(pairOf).join(", ")})`;
  const when = all(...numbers.map(isNumber), `(${found} = ${call}) === ${found}`);
  return [when, `${w.result} = ${found}; ${w.resultKind} = sideResult.kind;`];
}

/**
 * The case for a library function that takes only strs. `owner` counts only for a method. `gives` makes the
 * statements that keep the call's `Value`.
 */
export function onStringsCase(
  w: FunctionWriter,
  callee: Operand,
  owner: Operand,
  args: readonly Operand[],
  gives: (call: string) => string,
): Case[] {
  const code = codeOf(callee.known ?? callee.ofStr);
  if (!code?.onStrings || args.length !== code.parameters.length) return [];
  const inputs = callee.ofStr ? [owner, ...args] : args;
  const texts = inputs.map((input, index) => w.read(input, `p${index}`));
  const call = `${w.program.constant(code.onStrings)}(${texts.map((text) => text.code).join(", ")})`;
  return [[all(...texts.map(isString)), `at(${w.here}); ${gives(call)}`]];
}

function call(w: FunctionWriter, callee: Operand, receiver: string, args: readonly Operand[]): void {
  const native = codeOf(callee.known);
  if (native?.onFloats && native.parameters.length === args.length)
    return callOnFloats(w, callee, native.onFloats, args);
  const cases: Case[] = [];
  if (native?.onNumbers && native.minArity === args.length) cases.push(callOnNumbers(w, native.onNumbers, args));
  const keeps = (value: string): string => `${w.result} = ${value}; ${w.resultKind} = ${w.result}.kind;`;
  // A package's function has no receiver.
  cases.push(...onStringsCase(w, callee, cell(`(${receiver} ?? nil)`), args, keeps));
  if (codeOf(callee.likely)?.isPush && args.length === 1) {
    const pushes = `push(${w.here}, ${receiver}, ${pairOf(args[0])}); ${w.result} = ${receiver}; ${w.resultKind} = ${receiver}.kind;`;
    cases.push([`${callee.code} === ${w.program.constant(callee.likely)}`, pushes]);
  }
  if (args.length <= MOST_DIRECT_ARGUMENTS && !native) {
    if (callee.routine?.parameters.length === args.length) {
      cases.push(["true", directCall(w, w.program.entryOf(callee.routine), callee, receiver, args)]);
    }
    cases.push([
      `(r = ${callee.code}.code) !== undefined && r.directArity === ${args.length}`,
      directCall(w, "r.entry", callee, receiver, args),
    ]);
  }
  w.branch(cases, `${slowCall(w, callee, receiver, args)}; ${w.resultKind} = ${w.result}.kind;`);
  w.pushPair("mixed");
}

export const callEmitters: Emitters<"Call" | "CallMethod" | "Return"> = {
  Call(w, { n }) {
    const args = w.take(n);
    call(w, w.pop(), "undefined", args);
  },

  CallMethod(w, { n }) {
    const args = w.take(n);
    const [callee, receiver] = w.take(2);
    call(w, callee, receiver.code, args);
  },

  Return(w) {
    const result = w.pop();
    // The script's own `return` is where an error about its result is laid.
    if (w.routine === w.program.main) w.line(`meter.site = ${w.site};`);
    w.line(`sideResult.kind = ${result.kindCode}; return ${sharedOf(result)};`);
  },
};
