import { UNITS_PER_FUEL } from "../../runtime/costs.ts";
import { BOOL, FLOAT, NIL, RANGE, SIGNED, STR } from "../../runtime/value.ts";
import { inlineArithmetic } from "./arithmetic.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import {
  all,
  any,
  asInteger,
  bare,
  hasKind,
  isBool,
  isNumber,
  isPosition,
  isString,
  lacksKind,
  paired,
  pairOf,
  type Operand,
} from "./operand.ts";
import { isNarrow, narrowPairOf, staysWide, wideCase } from "./wide.ts";

const isNumberKind = ({ kind }: Operand): boolean => kind !== undefined && kind <= FLOAT;

/** The JavaScript for the truth of a condition, which fails in the words of the instruction being written. */
export function truthCode(w: FunctionWriter, condition: Operand): string {
  const a = w.read(condition, "a");
  return a.kind === BOOL ? a.code : `(${isBool(a)} ? ${a.code} : truth(${w.here}, ${pairOf(condition)}))`;
}

/** Whether two operands that have been read are both bools, or strs that cost no fuel to compare. */
export function areShortOrBools(a: Operand, b: Operand): string {
  const { code, literal } = a.literal === undefined ? b : a;
  const isShort = literal === undefined ? `${code}.length < ${UNITS_PER_FUEL}` : String(literal < UNITS_PER_FUEL);
  return any(all(isString(a), isString(b), isShort), all(isBool(a), isBool(b)));
}

function pushTruth(w: FunctionWriter, prefix: "" | "!"): void {
  const truth = truthCode(w, w.pop());
  w.line(`${w.result} = ${prefix}${truth};`);
  w.pushBare(BOOL);
}

/** Takes two bounds off the stack, casts them, and writes what `set` makes of them. */
export function takeBounds(w: FunctionWriter, set: (start: string, end: string) => string): void {
  const [start, end] = w.take(2);
  const a = w.read(start, "a");
  const b = w.read(end, "b");
  const slow = `r = range(${w.here}, ${pairOf(start)}, ${pairOf(end)}); ${set("r.start", "r.end")}`;
  w.branch([[all(isPosition(a), isPosition(b)), set(asInteger(a), asInteger(b))]], slow);
}

export const operatorEmitters: Emitters<
  "Arithmetic" | "Compare" | "Negate" | "Not" | "Truth" | "Copy" | "Present" | "Range"
> = {
  Arithmetic(w, { arg: operator }) {
    const [left, right] = w.take(2);
    const a = w.read(left, "a");
    const b = w.read(right, "b");
    const low = staysWide(w, operator, left, right) ? w.resultLow : undefined;
    const gives = (kind: string, value: string, lowValue = "0"): string =>
      `${isNumberKind(left) ? "" : `${w.resultKind} = ${kind}; `}${low ? `${low} = ${lowValue}; ` : ""}${w.result} = ${value};`;
    const { when, value } = inlineArithmetic(operator, a, b);
    const cases: Case[] = [[all(isNarrow(a), isNarrow(b), when), gives(left.kindCode, value)]];
    if (low || left.low) {
      const wide = wideCase(operator, a, b);
      cases.push([wide.when, gives(left.kindCode, wide.value, wide.low)]);
    }
    w.branch(
      cases,
      `r = arithmetic(${w.here}, ${narrowPairOf(left)}, ${narrowPairOf(right)}); ${gives("sideResult.kind", "r")}`,
    );
    w.push({ ...(isNumberKind(left) ? bare(left.kind!, w.result) : paired("fresh", w.result, w.resultKind)), low });
  },

  Compare(w, { arg: operator }) {
    const [left, right] = w.take(2);
    const a = w.read(left, "a");
    const b = w.read(right, "b");
    const isEquality = operator === "==" || operator === "!=";
    const test = (written: string): string => `${w.result} = ${a.code} ${written} ${b.code};`;
    const strictTest = test(isEquality ? `${operator}=` : operator);
    // JavaScript's loose comparison of numbers and bigints is exact.
    const cases: Case[] = [
      isNumberKind(a) && isNumberKind(b) ? ["true", test(operator)] : [all(isNumber(a), isNumber(b)), strictTest],
    ];
    if (isEquality) {
      cases.push([areShortOrBools(a, b), strictTest]);
    }
    w.branch(cases, `${w.result} = compare(${w.here}, ${pairOf(left)}, ${pairOf(right)});`);
    w.pushBare(BOOL);
  },

  Negate(w) {
    const operand = w.pop();
    const a = w.read(operand, "a");
    const setsKind = (kind: number | string): string => (isNumberKind(a) ? "" : `${w.resultKind} = ${kind};`);
    const cases: Case[] = [
      [hasKind(a, FLOAT), `${w.result} = -${a.code}; ${setsKind(FLOAT)}`],
      [isNumber(a), `${w.result} = 0 - ${a.code}; ${setsKind(SIGNED)}`],
    ];
    w.branch(cases, `${w.result} = negate(${w.here}, ${pairOf(operand)}); ${setsKind("sideResult.kind")}`);
    if (isNumberKind(a)) w.pushBare(a.kind === FLOAT ? FLOAT : SIGNED);
    else w.pushPair("fresh");
  },

  Not: (w) => pushTruth(w, "!"),
  Truth: (w) => pushTruth(w, ""),

  Copy(w) {
    const operand = w.pop();
    const a = w.read(operand, "a");
    if (a.kind !== undefined && a.kind <= STR) {
      w.line(`${w.result} = ${a.code};`);
      return w.pushBare(a.kind, a.isPrimitive);
    }
    w.line(`${w.resultKind} = ${a.kindCode};`);
    const primitive = a.kind === undefined ? any(`${w.resultKind} <= ${BOOL}`, isString(a)) : "false";
    w.branch(
      [[primitive, `${w.result} = ${a.code};`]],
      `${w.result} = copy(${w.here}, ${w.resultKind}, ${operand.code});`,
    );
    w.pushPair("fresh");
  },

  Present(w) {
    const present = lacksKind(w.pop(), NIL);
    w.line(`${w.result} = ${present};`);
    w.pushBare(BOOL);
  },

  Range(w) {
    takeBounds(w, (start, end) => `${w.result} = new Range(${start}, ${end});`);
    w.pushCell(RANGE);
  },
};
