// Numbers, bools and strs as a host sees them.
import { castNumber, fits, narrowed } from "../runtime/cast.ts";
import { textFuel } from "../runtime/costs.ts";
import { newStr } from "../runtime/create.ts";
import { requireSingle, typeMismatch } from "../runtime/faults.ts";
import { charge } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { readStr, toStr } from "../runtime/str.ts";
import { bool, BOOL, float, FLOAT, isNumber, sampleOf, scalar, SIGNED, STR, UNSIGNED } from "../runtime/value.ts";
import type { IntegerKind, Num, Value } from "../runtime/value.ts";
import { describedAs, Type, wrongData } from "./conversion.ts";

/** Refuses a value that is not one element of `kind`. */
export function requireKind<K extends Value["kind"]>(
  value: Value,
  kind: K,
  wanted: string,
  helpFor?: (value: Value) => string | undefined,
): asserts value is Extract<Value, { kind: K }> {
  if (value.kind === kind) return;
  if (sampleOf(value).kind === kind) requireSingle(value);
  throw typeMismatch(wanted, value, helpFor?.(value));
}

function checked<T>(data: T, type: "number" | "boolean" | "string", wanted: string): T {
  if (typeof data !== type) throw wrongData(wanted, data);
  return data;
}

export const floatType = new Type<number>({
  fromValue: (value) => (value.kind === FLOAT ? value.value : (castNumber(FLOAT, value, "argument") as number)),
  toValue: (data) => float(checked(data, "number", "a float")),
  describe: describedAs({ kind: "float" }),
  scalar: { kind: FLOAT, toPayload: (data) => checked(data, "number", "a float") },
});

export const boolType = new Type<boolean>({
  fromValue(value) {
    requireKind(value, BOOL, "true or false");
    return value.value;
  },
  toValue: (data) => bool(checked(data, "boolean", "a bool")),
  describe: describedAs({ kind: "bool" }),
  scalar: { kind: BOOL, toPayload: (data) => checked(data, "boolean", "a bool") },
});

const strHelp = (value: Value): string | undefined =>
  isNumber(value) || value.kind === BOOL ? "Turn it into text with `str(x)`." : undefined;

export const strType = new Type<string>({
  fromValue(value) {
    requireKind(value, STR, "a string", strHelp);
    return readStr(value.value);
  },
  toValue(data) {
    charge(textFuel(checked(data, "string", "a str").length));
    return newStr(data);
  },
  describe: describedAs({ kind: "str" }),
  scalar: { kind: STR, toPayload: (data) => toStr(checked(data, "string", "a str")) },
});

/** An integer of `kind` that the host sees through `present`. */
export function integerType<T extends Num>(kind: IntegerKind, present: (integer: Num) => T): Type<T> {
  const name = kind === UNSIGNED ? "unsigned" : "signed";
  const toPayload = (data: T): Num => {
    // Adding 0 turns -0 into 0.
    const whole =
      typeof data === "bigint" ? narrowed(data) : Number.isSafeInteger(data) ? (data as number) + 0 : undefined;
    if (whole === undefined || !fits(kind, whole))
      throw wrongData(`${kind === SIGNED ? "a" : "an"} ${name} integer`, data);
    return whole;
  };
  return new Type<T>({
    fromValue: (value) => present(castNumber(kind, value, "argument")),
    toValue: (data) => scalar(kind, toPayload(data)),
    describe: describedAs({ kind: name }),
    scalar: { kind, toPayload },
  });
}

/** Refuses what a JavaScript number would round. */
export function safeInteger(integer: Num): number {
  if (typeof integer === "number") return integer;
  throw new ScriptError("number-cast", `${integer} is too large here, where numbers end at ${Number.MAX_SAFE_INTEGER}`);
}
