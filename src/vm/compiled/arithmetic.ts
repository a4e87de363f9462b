// Inline arithmetic on JavaScript numbers. Each function gives a condition that sets `r` and holds only if `r` is what
// `runtime/operators.ts` would give, with no warning. When it does not hold, that is what the generated code calls.
import { MAX_SAFE } from "../../runtime/cast.ts";
import { BITS } from "../../runtime/integers.ts";
import { ARITHMETIC_OPERATORS, type ArithmeticOperator } from "../../runtime/operator-table.ts";
import { FLOAT, SIGNED, UNSIGNED } from "../../runtime/value.ts";
import { all, any, choose, hasKind, isNotNegative, isNumber, isWhole, type Operand } from "./operand.ts";

const MAX_INT32 = 2 ** 31 - 1;
export const MAX_UINT32 = 2 ** 32 - 1;

const sets = (value: string): string => `(r = ${value}, true)`;
const atMost = ({ code, literal }: Operand, bound: number): string =>
  literal === undefined ? `${code} <= ${bound}` : String(literal <= bound);
export const isInt32 = ({ code, literal }: Operand): string =>
  literal === undefined ? `(${code} | 0) === ${code}` : String((literal | 0) === literal);

function sumOrProduct(operator: "+" | "-" | "*", a: Operand, b: Operand): string {
  const mayGiveMinusZero = operator === "*" && !(a.kind === UNSIGNED && b.kind === UNSIGNED) && !(b.literal! > 0);
  const result = `(r = ${a.code} ${operator} ${b.code}${mayGiveMinusZero ? " + 0" : ""}) <= ${MAX_SAFE}`;
  const fitsUnsigned = all(isNotNegative(b), operator === "-" ? "r >= 0" : "true");
  return all(result, choose(hasKind(a, SIGNED), `r >= -${MAX_SAFE}`, fitsUnsigned));
}

function quotientOrRemainder(operator: "/" | "%", a: Operand, b: Operand): string {
  const positive = b.literal === undefined ? `${b.code} > 0` : String(b.literal > 0);
  const divides = any(positive, all(hasKind(a, SIGNED), `${b.code} < 0`));
  // V8 divides 32-bit integers well, but calls out to C for the remainder of doubles.
  const small = all(
    isNotNegative(a),
    atMost(a, MAX_INT32),
    a.kind === UNSIGNED ? "true" : positive,
    atMost(b, MAX_INT32),
  );
  const quotient = `trunc(${a.code} / ${b.code})`;
  const large = operator === "/" ? `${quotient} + 0` : `${a.code} - ${quotient} * ${b.code}`;
  return all(divides, sets(choose(small, `(${a.code} | 0) ${operator} (${b.code} | 0) | 0`, large)));
}

function bitwise(operator: "&" | "|" | "^", a: Operand, b: Operand): string {
  const castable = any(isNotNegative(b), hasKind(a, SIGNED));
  const bits = `${a.code} ${operator} ${b.code}`;
  const isWord = (operand: Operand): string => all(isNotNegative(operand), atMost(operand, MAX_UINT32));
  // A mask of one word drops the other operand's high bits anyway.
  const words = operator === "&" ? any(isWord(b), isWord(a)) : all(isWord(a), isWord(b));
  const wide = `(r = bitsByWords(${JSON.stringify(operator)}, ${a.code}, ${b.code})) >= -${MAX_SAFE}`;
  const negatives = a.kind === UNSIGNED ? "false" : all(isInt32(a), isInt32(b));
  return all(castable, choose(words, sets(`(${bits}) >>> 0`), choose(negatives, sets(bits), wide)));
}

function shift(operator: "<<" | ">>", a: Operand, b: Operand): string {
  const count = all(isNotNegative(b), atMost(b, BITS - 1));
  const scale = b.literal === undefined ? `POWERS_OF_TWO[${b.code}]` : String(2 ** b.literal);
  if (operator === "<<")
    return all(count, `(r = ${a.code} * ${scale}) <= ${MAX_SAFE}`, a.kind === UNSIGNED ? "true" : `r >= -${MAX_SAFE}`);
  return all(
    count,
    sets(choose(all(isInt32(a), atMost(b, 31)), `${a.code} >> ${b.code}`, `floor(${a.code} / ${scale})`)),
  );
}

function integerResult(operator: ArithmeticOperator, a: Operand, b: Operand): string {
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return sumOrProduct(operator, a, b);
    case "/":
    case "%":
      return quotientOrRemainder(operator, a, b);
    case "<<":
    case ">>":
      return shift(operator, a, b);
    case "&":
    case "|":
    case "^":
      return bitwise(operator, a, b);
    default:
      return operator satisfies never;
  }
}

/** `a` and `b` have been read. The result has `a`'s kind. */
export function inlineArithmetic(
  operator: ArithmeticOperator,
  a: Operand,
  b: Operand,
): { when: string; value: string } {
  const numbers = all(isNumber(a), isNumber(b));
  const onFloats = operator === "%" ? `floatRemainder(${a.code}, ${b.code})` : `${a.code} ${operator} ${b.code}`;
  const takesFloats = ARITHMETIC_OPERATORS[operator].includes(FLOAT);
  if (a.kind === FLOAT) return { when: takesFloats ? numbers : "false", value: onFloats };
  const onIntegers = all(isWhole(b), integerResult(operator, a, b));
  return {
    when: all(numbers, choose(hasKind(a, FLOAT), takesFloats ? sets(onFloats) : "false", onIntegers)),
    value: "r",
  };
}
