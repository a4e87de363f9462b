// How generated code holds a value, and the JavaScript that gets at it. All `code` here is made of our own names and
// of numbers: nothing that a script wrote.
import { BOOL, FLOAT, NIL, STR, UNSIGNED, type Kind, type Value } from "../../runtime/value.ts";
import type { Routine } from "../assembly.ts";

/**
 * - `bare`: the payload of a number, bool or str whose kind is known. Nobody else can see it.
 * - `fresh`: the same with the kind in a second variable. What is not a JavaScript primitive is held as a `Value`.
 * - `mixed`: a primitive payload that nobody else can see, or any `Value`. Sharing turns the first into the second.
 * - `cell`: a `Value`.
 * - `loose`: the payload of a number, bool or str, or any other `Value`. It is plain's form, where no such cell is
 *   shared and `typeof` tells all that matters of a number. Its `kindCode` serves only for the kinds after `STR`.
 */
export type Form = "bare" | "fresh" | "mixed" | "cell" | "loose";

export interface Operand {
  readonly form: Form;
  /** A variable or a constant, never a computation: a value on the stack is read only when it is taken off. */
  readonly code: string;
  /** Known while compiling, or else given by `kindCode`. A cell's kind never changes. */
  readonly kind: Kind | undefined;
  readonly kindCode: string;
  /** Whether a `bare` payload is surely no bigint and no `RichStr`. */
  readonly isPrimitive?: boolean;
  /** A literal's payload, if it is a JavaScript number, or a literal string's length. */
  readonly literal?: number;
  /** Whether it is a variable that is used again, so that sharing must leave the cell in it. */
  readonly usedAgain?: boolean;
  /** For an integer that may be held as a double past 2^53, its low 32 bits. See `wide.ts`. */
  readonly low?: string;
  readonly routine?: Routine;
  readonly known?: Value;
  /** For a method, what it is if the owner turns out to be a list. */
  readonly likely?: Value;
  /** And what it surely is if the owner is a str. */
  readonly ofStr?: Value;
}

export const bare = (kind: Kind, code: string, isPrimitive = kind === FLOAT || kind === BOOL): Operand => ({
  form: "bare",
  code,
  kind,
  kindCode: String(kind),
  isPrimitive,
});

export const cell = (code: string, kind?: Kind): Operand => ({
  form: "cell",
  code,
  kind,
  kindCode: kind === undefined ? `${code}.kind` : String(kind),
});

export const loose = (code: string): Operand => ({ form: "loose", code, kind: undefined, kindCode: `${code}.kind` });

export const paired = (form: "fresh" | "mixed", code: string, kindCode: string): Operand => ({
  form,
  code,
  kind: undefined,
  kindCode,
});

// Conditions are JavaScript text, in which "true" and "false" are folded away.

export function all(...conditions: string[]): string {
  if (conditions.includes("false")) return "false";
  return conditions.filter((condition) => condition !== "true").join(" && ") || "true";
}

export function any(...conditions: string[]): string {
  if (conditions.includes("true")) return "true";
  const left = conditions.filter((condition) => condition !== "false");
  return left.length > 1 ? `(${left.join(" || ")})` : (left[0] ?? "false");
}

export function choose(condition: string, then: string, otherwise: string): string {
  if (condition === "true" || then === otherwise) return then;
  return condition === "false" ? otherwise : `(${condition} ? ${then} : ${otherwise})`;
}

export const hasKind = ({ kind, kindCode }: Operand, wanted: Kind): string =>
  kind === undefined ? `${kindCode} === ${wanted}` : String(kind === wanted);

export const lacksKind = ({ kind, kindCode }: Operand, unwanted: Kind): string =>
  kind === undefined ? `${kindCode} !== ${unwanted}` : String(kind !== unwanted);

/** The payload of a number, bool or primitive str. For anything else, something that is no primitive payload. */
export function payloadOf({ form, code }: Operand): string {
  if (form === "cell") return `${code}.value`;
  return form === "mixed" ? `(typeof ${code} === "object" ? ${code}.value : ${code})` : code;
}

// The tests below take an operand that has been read: see `FunctionWriter.read`.

/** Whether it is a float or a safe integer. */
export function isNumber({ kind, code, isPrimitive }: Operand): string {
  if (kind !== undefined && kind > FLOAT) return "false";
  return kind === FLOAT || isPrimitive ? "true" : `typeof ${code} === "number"`;
}

export function isString({ kind, code, isPrimitive }: Operand): string {
  if (kind !== undefined && kind !== STR) return "false";
  return isPrimitive ? "true" : `typeof ${code} === "string"`;
}

export const isBool = ({ kind, code }: Operand): string =>
  kind === undefined ? `typeof ${code} === "boolean"` : String(kind === BOOL);

/**
 * For a number: whether it can be cast to a signed integer with nothing lost. It may be -0.
 * `trunc` leaves the value alone, but turns V8's double into its small integer. Without that, one number from a context
 * would make V8 treat every integer that comes of it as a double.
 */
export function isWhole(operand: Operand): string {
  if (operand.literal !== undefined) return String(Number.isSafeInteger(operand.literal));
  const { code } = operand;
  return any(lacksKind(operand, FLOAT), `isSafeInteger(${code}) && (${code} = trunc(${code}), true)`);
}

export function isNotNegative({ kind, code, literal }: Operand): string {
  if (literal !== undefined) return String(literal >= 0);
  return kind === UNSIGNED ? "true" : `${code} >= 0`;
}

/** Whether it can be cast to an unsigned number that is a safe integer, with nothing lost. */
export const isPosition = (operand: Operand): string =>
  all(isNumber(operand), isWhole(operand), isNotNegative(operand));

/** A whole number as an integer's payload, which is never -0. */
export const asInteger = ({ kind, code }: Operand): string =>
  kind === undefined || kind === FLOAT ? `(${code} + 0)` : code;

/** The kind and the payload or cell, as two arguments for a function in `support.ts`. */
export const pairOf = ({ form, kindCode, code }: Operand): string =>
  `${form === "loose" ? `kindOf(${code})` : kindCode}, ${code}`;

function newCell({ kind, kindCode }: Operand, payload: string): string {
  if (kind === undefined) return `scalar(${kindCode}, ${payload})`;
  return kind === FLOAT ? `new FloatCell(${payload})` : `new Scalar(${kind}, ${payload})`;
}

/** It as a `Value`, in a new cell if it has none. */
export function valueOf(operand: Operand): string {
  const { form, code } = operand;
  if (form === "cell") return code;
  if (form === "loose") return `(typeof ${code} === "number" ? new FloatCell(${code}) : cellOf(${code}))`;
  return form === "bare"
    ? newCell(operand, code)
    : `(typeof ${code} === "object" ? ${code} : ${newCell(operand, code)})`;
}

/** It as a `Value` that others may keep: a variable that is used again keeps that cell too. */
export function sharedValueOf(operand: Operand): string {
  return operand.form === "mixed" && operand.usedAgain ? `(${operand.code} = ${valueOf(operand)})` : valueOf(operand);
}

/** It in the `mixed` form, which is how arguments and results travel. */
export function sharedOf(operand: Operand): string {
  const { form, code, kind, isPrimitive, usedAgain } = operand;
  if (form === "mixed" && usedAgain) return sharedValueOf(operand);
  return form === "bare" && kind === STR && !isPrimitive
    ? `(typeof ${code} === "string" ? ${code} : ${newCell(operand, code)})`
    : code;
}

/** As `pairOf`, for a function that may keep the cell. */
export const sharedPairOf = (operand: Operand): string => `${operand.kindCode}, ${sharedOf(operand)}`;

/** What a struct keeps of it. */
export const fieldValueOf = (operand: Operand): string => choose(hasKind(operand, NIL), "nil", sharedValueOf(operand));

/** The code for a `Value` in the `loose` form. Only a number, bool or str has a `value`, and V8 sees which it has met. */
export const loosened = (value: string): string => `((r = ${value}).value ?? r)`;

/** The code for an operand of plain's in the `loose` form. */
export function looseCodeOf({ form, code, kind }: Operand): string {
  if (form !== "cell" || (kind !== undefined && kind > STR)) return code;
  return kind === undefined ? `(${code}.value ?? ${code})` : `${code}.value`;
}

/** What a list or struct of plain's keeps of it. */
export function keptCellOf(operand: Operand): string {
  const { form, code, kind } = operand;
  if (kind !== undefined && kind >= NIL) return kind === NIL ? "nil" : code;
  if (form !== "loose") return form === "bare" ? valueOf(operand) : `keptCell(${looseCodeOf(operand)})`;
  return `(typeof ${code} === "number" ? new FloatCell(${code}) : ${code}.kind > ${NIL} ? ${code} : keptCell(${code}))`;
}
