// Which built-in kinds have which operator. The VM and the analyzer both read this.
import { BOOL, FLOAT, LIST, NIL, RANGE, SIGNED, STR, STRUCT, UNSIGNED, type Kind } from "./value.ts";

const INTEGERS: readonly Kind[] = [UNSIGNED, SIGNED];
const NUMBERS: readonly Kind[] = [...INTEGERS, FLOAT];

/** The kinds that may stand on the left. The right is cast to the left's type, or to unsigned for a shift. */
export const ARITHMETIC_OPERATORS = {
  "+": NUMBERS,
  "-": NUMBERS,
  "*": NUMBERS,
  "/": NUMBERS,
  "%": NUMBERS,
  "&": INTEGERS,
  "|": INTEGERS,
  "^": INTEGERS,
  "<<": INTEGERS,
  ">>": INTEGERS,
} as const;

export type ArithmeticOperator = keyof typeof ARITHMETIC_OPERATORS;
/** Plain's arithmetic. */
export type NumberOperator = "+" | "-" | "*" | "/" | "%" | "**";
export type OrderOperator = "<" | "<=" | ">" | ">=";
export type ComparisonOperator = "==" | "!=" | OrderOperator;

/** Plain's tests of two values. `matches` is an arm's: `in` for a range, and `==` for anything else. */
export type Relation = ComparisonOperator | "in" | "matches";

export const isArithmetic = (operator: string): operator is ArithmeticOperator => operator in ARITHMETIC_OPERATORS;

export const ORDERED_KINDS: readonly Kind[] = [...NUMBERS, BOOL, STR];
export const EQUATABLE_KINDS: readonly Kind[] = [...ORDERED_KINDS, NIL, RANGE, STRUCT, LIST];
export const ASSIGNABLE_KINDS: readonly Kind[] = [...ORDERED_KINDS, STRUCT, LIST];
