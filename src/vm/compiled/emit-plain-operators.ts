// Plain's operators. Inline code is for floats, bools and short strs; `runtime/plain` does the rest.
import { BOOL, FLOAT, HOST, NIL, RANGE, STR } from "../../runtime/value.ts";
import type { NumberOperator, Relation } from "../../runtime/operator-table.ts";
import { isInt32 } from "./arithmetic.ts";
import { isFreeKey } from "./emit-access.ts";
import { MOST_INLINED_PARTS, shortText } from "./emit-join.ts";
import { areShortOrBools } from "./emit-operators.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import { all, bare, choose, hasKind, isNotNegative, isNumber, isString, loosened, type Operand } from "./operand.ts";

/** Up to this many choices are compared one by one. */
const MOST_CHOICES_INLINED = 8;

const isNotZero = ({ code, literal }: Operand): string =>
  literal === undefined ? `${code} !== 0` : String(literal !== 0);

/** For two numbers: when inline code gives what `calculate` would, and that result. */
function onFloats(operator: NumberOperator, a: Operand, b: Operand): { when: string; value: string } {
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return { when: "true", value: `${a.code} ${operator} ${b.code}` };
    case "/":
      return { when: isNotZero(b), value: `${a.code} / ${b.code}` };
    case "%": {
      // This is `remainder`, written out so that V8 learns the types of each place by itself.
      const areSmall = all(isInt32(a), isInt32(b), isNotNegative(a), isNotNegative(b));
      return {
        when: isNotZero(b),
        value: choose(areSmall, `(${a.code} | 0) % (${b.code} | 0) | 0`, `floatRemainder(${a.code}, ${b.code})`),
      };
    }
    case "**":
      return { when: `isFinite(r = ${a.code} ** ${b.code})`, value: "r" };
  }
}

function relationCases(w: FunctionWriter, relation: Relation, a: Operand, b: Operand): Case[] {
  const gives = (test: string): string => `${w.result} = ${test};`;
  const numbers = all(isNumber(a), isNumber(b));
  const equality = (operator: string): Case[] =>
    [numbers, areShortOrBools(a, b)].map((when) => [when, gives(`${a.code} ${operator} ${b.code}`)]);
  const inRange: Case = [
    all(isNumber(a), hasKind(b, RANGE)),
    gives(`${a.code} >= ${b.code}.start && ${a.code} < ${b.code}.end`),
  ];
  switch (relation) {
    case "==":
    case "!=":
      return equality(`${relation}=`);
    case "matches":
      return [...equality("==="), inRange];
    case "in":
      return [inRange, [isFreeKey(b, a), gives(`${b.code}.shape.slotOf(${a.code}) >= 0`)]];
    case "<":
    case "<=":
    case ">":
    case ">=":
      return [[numbers, gives(`${a.code} ${relation} ${b.code}`)]];
  }
}

/** Takes two bounds off the stack, checks them, and writes what `set` makes of them. It gives the first. */
export function takeWholeBounds(w: FunctionWriter, set: (start: string, end: string) => string): Operand {
  const [a, b] = w.takeLoose(2);
  const isSafe = (bound: Operand): string =>
    all(
      isNumber(bound),
      bound.literal === undefined ? `isSafeInteger(${bound.code})` : String(Number.isSafeInteger(bound.literal)),
    );
  // `trunc` turns V8's double into its small integer, and adding 0 turns -0 into 0.
  const whole = ({ code, literal }: Operand): string => (literal === undefined ? `trunc(${code}) + 0` : `${code} + 0`);
  w.branch(
    [[all(isSafe(a), isSafe(b)), set(whole(a), whole(b))]],
    `r = newRange(${w.here}, ${a.code}, ${b.code}); ${set("r.start", "r.end")}`,
  );
  return a;
}

export const plainOperatorEmitters: Emitters<
  "Calculate" | "Minus" | "Relate" | "Among" | "Test" | "IsNull" | "Text" | "Concat" | "NewRange"
> = {
  Calculate(w, { arg: operator }) {
    const [a, b] = w.takeLoose(2);
    const { when, value } = onFloats(operator, a, b);
    const cases: Case[] = [[all(isNumber(a), isNumber(b), when), `${w.result} = ${value};`]];
    const mayJoin = operator === "+" && [a, b].every(({ kind }) => kind === undefined || kind === STR);
    if (mayJoin) {
      cases.push(
        shortText(
          w,
          [a, b].map(({ code }) => bare(STR, code)),
        ),
      );
    }
    w.branch(cases, `${w.result} = ${loosened(`calculate(${w.here}, ${a.code}, ${b.code})`)};`);
    if (a.kind === FLOAT && b.kind === FLOAT) w.pushBare(FLOAT);
    else w.pushLoose();
  },

  Minus(w) {
    const a = w.popLoose();
    w.branch([[isNumber(a), `${w.result} = -${a.code};`]], `${w.result} = ${loosened(`minus(${w.here}, ${a.code})`)};`);
    if (a.kind === FLOAT) w.pushBare(FLOAT);
    else w.pushLoose();
  },

  Relate(w, { arg: relation }) {
    const [a, b] = w.takeLoose(2);
    w.branch(relationCases(w, relation, a, b), `${w.result} = relate(${w.here}, ${a.code}, ${b.code});`);
    w.pushBare(BOOL);
  },

  Among(w, { arg: choices }) {
    const a = w.popLoose();
    const test =
      choices.payloads.size <= MOST_CHOICES_INLINED
        ? Array.from(choices.payloads, (payload) => `${a.code} === ${w.program.constant(payload)}`).join(" || ")
        : `${w.program.constant(choices)}.holds(${a.code})`;
    w.branch(
      [[choices.type === "number" ? isNumber(a) : isString(a), `${w.result} = ${test};`]],
      `${w.result} = among(${w.here}, ${a.code});`,
    );
    w.pushBare(BOOL);
  },

  Test(w) {
    const { code } = w.popLoose();
    const cases: Case[] = [
      [`typeof ${code} !== "object"`, `${w.result} = !!${code};`],
      [`(r = ${code}.kind) >= ${NIL} && r !== ${HOST}`, `${w.result} = r !== ${NIL};`],
    ];
    w.branch(cases, `${w.result} = isTruthy(${w.here}, ${code});`);
    w.pushBare(BOOL);
  },

  IsNull(w) {
    const isNull = hasKind(w.pop(), NIL);
    w.line(`${w.result} = ${isNull};`);
    w.pushBare(BOOL);
  },

  Text(w) {
    const a = w.popLoose();
    // Adding 0 turns -0 into 0.
    const cases: Case[] = [
      [isString(a), `${w.result} = ${a.code};`],
      [isNumber(a), `${w.result} = ${choose(isInt32(a), `"" + (${a.code} | 0)`, `floatText(${a.code} + 0)`)};`],
    ];
    w.branch(cases, `${w.result} = templateText(${w.here}, ${a.code});`);
    w.pushBare(STR);
  },

  Concat(w, { n }) {
    const parts = w.take(n);
    w.branch(
      n <= MOST_INLINED_PARTS ? [shortText(w, parts)] : [],
      `${w.result} = concat(${w.here}, [${parts.map(({ code }) => code).join(", ")}]);`,
    );
    w.pushBare(STR);
  },

  NewRange(w) {
    takeWholeBounds(w, (start, end) => `${w.result} = new Range(${start}, ${end});`);
    w.pushCell(RANGE);
  },
};
