// Plain's `for` loops and calls.
import { SLOT_BYTES } from "../../runtime/costs.ts";
import type { FunctionCode } from "../../runtime/function-code.ts";
import { FLOAT, LIST } from "../../runtime/value.ts";
import type { InstructionOf } from "../assembly.ts";
import { codeOf, enterCall, onStringsCase } from "./emit-calls.ts";
import { loopLocals, openLoop } from "./emit-loops.ts";
import { takeWholeBounds } from "./emit-plain-operators.ts";
import { isLong, sharedBool } from "./emit-plain-places.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import { all, bare, choose, isBool, isNumber, keptCellOf, loose, loosened, valueOf, type Operand } from "./operand.ts";
import { MOST_DIRECT_ARGUMENTS } from "./support.ts";

/** No run has the fuel to count from here to 2^53. */
const LARGEST_SMALL_START = 2 ** 52;

/** A list is walked inline, and anything else by a `Walk`. A turn that begins again must find the same item. */
function walk(w: FunctionWriter, { n }: InstructionOf<"Walk" | "WalkPairs">): void {
  const [at, over] = loopLocals(w);
  const item = w.local(`n${w.loopDepth}`);
  const isList = `${over}.kind === ${LIST}`;
  w.line(
    `${over} = ${w.popLoose().code}; ${at} = 0; if (!(${isList})) ${item} = (${over} = walk(${w.here}, ${over})).next();`,
  );
  openLoop(w, `;; ${isList} ? ${at}++ : (${item} = ${over}.next())`);
  w.line(
    `if (${isList}) { if (${at} >= ${over}.items.length) break; r = ${over}.items[${at}]; } else if ((r = ${item}) === undefined) break;`,
  );
  w.assign(n, loose("r.value ?? r"));
}

const codes = (operands: readonly Operand[]): string[] => operands.map(({ code }) => code);

/** The case for a library function that has a form for bare numbers. NaN and infinity are left to the function itself. */
function onNumbersCase(w: FunctionWriter, native: FunctionCode, args: readonly Operand[]): Case[] {
  const { onFloats, onNumbers } = native;
  if (!(onFloats || onNumbers) || native.minArity !== args.length) return [];
  const passed = onFloats ? codes(args) : args.map(({ code }) => `${FLOAT}, ${code}`);
  const call = `${w.program.constant(onFloats ?? onNumbers)}(${passed.join(", ")})`;
  const noNaN = onFloats ? [] : args.map(({ code }) => `${code} === ${code}`);
  return [[all(...args.map(isNumber), ...noNaN, `isFinite(r = ${call})`), `${w.result} = r;`]];
}

/** Calls the library's function by name, so that V8 can inline it here and specialise its checks to this place. */
function libraryCase(w: FunctionWriter, callee: Operand, owner: string, args: readonly Operand[]): Case[] {
  const fn = callee.known ?? callee.likely;
  const code = codeOf(fn);
  if (!code || code.definition || args.length < code.minArity || args.length > code.maxArity) return [];
  const [self, invoke] = [callee.known ? "nil" : `cellOf(${owner})`, w.program.constant(code.invoke)];
  const call = `${invoke}(${self}, [${args.map(valueOf).join(", ")}], ${callee.code})`;
  return [[`${callee.code} === ${w.program.constant(fn)}`, `at(${w.here}); ${w.result} = ${loosened(call)};`]];
}

function apply(w: FunctionWriter, callee: Operand, owner: string, args: readonly Operand[]): void {
  const native = codeOf(callee.known);
  const cases = native ? onNumbersCase(w, native, args) : [];
  if (codeOf(callee.likely)?.isPush && args.length === 1) {
    const item = choose(all(isBool(args[0]), isLong(owner)), sharedBool(args[0]), keptCellOf(args[0]));
    const pushes = `${w.countMemory(SLOT_BYTES)} ${owner}.items.push(${item}); ${w.result} = ${owner};`;
    cases.push([`${callee.code} === ${w.program.constant(callee.likely)}`, pushes]);
  }
  cases.push(...onStringsCase(w, callee, loose(owner), args, (call) => `${w.result} = ${loosened(call)};`));
  cases.push(...libraryCase(w, callee, owner, args));
  const direct = (entry: string): string =>
    `${enterCall(w)} ${w.result} = ${entry}(${[callee.code, "d + 1", ...codes(args)].join(", ")}); s = 0;`;
  if (args.length <= MOST_DIRECT_ARGUMENTS && !native) {
    if (callee.routine?.parameters.length === args.length)
      cases.push(["true", direct(w.program.entryOf(callee.routine))]);
    cases.push([`(r = ${callee.code}.code) !== undefined && r.looseArity === ${args.length}`, direct("r.looseEntry")]);
  }
  w.branch(
    cases,
    `${w.result} = ${loosened(`apply(${w.here}, ${callee.code}, ${owner}, [${args.map(valueOf).join(", ")}])`)};`,
  );
  w.pushLoose();
}

export const plainFlowEmitters: Emitters<
  "Count" | "Walk" | "WalkPairs" | "WalkKey" | "Apply" | "ApplyMethod" | "Result"
> = {
  Count(w, { n }) {
    const [at, end] = loopLocals(w);
    const start = takeWholeBounds(w, (first, last) => `${at} = ${first}; ${end} = ${last};`);
    const staysSafe = start.kind === FLOAT && Math.abs(start.literal ?? Infinity) <= LARGEST_SMALL_START;
    const next = staysSafe
      ? `${at} + 1`
      : `typeof ${at} === "number" && typeof ${end} === "number" ? ${at} + 1 : nextWhole(${at})`;
    openLoop(w, `; ${at} < ${end}; ${at} = ${next}`);
    w.assign(n, staysSafe ? bare(FLOAT, at) : loose(at));
  },

  Walk: walk,
  WalkPairs: walk,

  WalkKey(w) {
    const [at, over] = loopLocals(w, w.loopDepth - 1);
    w.line(`${w.result} = ${over}.kind === ${LIST} ? ${at} : ${over}.key().value;`);
    w.pushLoose();
  },

  Apply(w, { n }) {
    const [callee, ...args] = w.takeLoose(n + 1);
    apply(w, callee, "undefined", args);
  },

  ApplyMethod(w, { n }) {
    const [callee, owner, ...args] = w.takeLoose(n + 2);
    apply(w, callee, owner.code, args);
  },

  Result(w) {
    const { code } = w.popLoose();
    // The script's own result is where an error about it is laid.
    if (w.routine === w.program.main) w.line(`meter.site = ${w.site};`);
    w.line(`return ${code};`);
  },
};
