// The one cast that operators, `=`, indices, range bounds and host parameters all use.
import { textFuel } from "./costs.ts";
import { culprit, quoted, shown } from "./describe.ts";
import { faultOf, requireSingle, typeMismatch } from "./faults.ts";
import { charge, meter } from "./meter.ts";
import { fractionForWhole, notANumber } from "./mistakes.ts";
import { ScriptError } from "./script-error.ts";
import { readStr } from "./str.ts";
import {
  ARRAY,
  BOOL,
  FLOAT,
  float,
  FN,
  HOST,
  LIST,
  NIL,
  PACKAGE,
  RANGE,
  sampleOf,
  SIGNED,
  STR,
  STRUCT,
  UNSIGNED,
} from "./value.ts";
import type { IntegerKind, Num, NumberKind, Value } from "./value.ts";

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;
export const MAX_UNSIGNED = 2n ** 64n - 1n;
export const MAX_SIGNED = 2n ** 63n - 1n;
export const MIN_SIGNED = -(2n ** 63n);
const MAX_SAFE_BIG = BigInt(MAX_SAFE);

/** An integer in its one proper form: a number if it is safe. */
export const narrowed = (value: bigint): Num =>
  value >= -MAX_SAFE_BIG && value <= MAX_SAFE_BIG ? Number(value) : value;

export function fits(kind: IntegerKind, value: Num): boolean {
  if (typeof value === "number") return kind === SIGNED || value >= 0;
  return kind === SIGNED ? value >= MIN_SIGNED && value <= MAX_SIGNED : value >= 0n && value <= MAX_UNSIGNED;
}

/** How a value comes to be cast, which decides the advice that an error gives. */
export type CastPurpose = "operand" | "assignment" | "position" | "argument" | "deliberate";

const SIGNED_HELP = "Numbers written like `10` are unsigned. Write `+10` for a signed number or `10.0` for a float.";

const ADVICE: Record<CastPurpose, { readonly negative?: string; readonly fraction?: string }> = {
  operand: {
    negative: `The left side decides the type. ${SIGNED_HELP}`,
    fraction: "The left side decides the type. Make it a float: write `10.0` for `10`, or use `float(x)`.",
  },
  assignment: {
    negative: `A variable keeps the type of its first value. ${SIGNED_HELP}`,
    fraction: "A variable keeps the type of its first value. Start it as a float, such as `0.0`.",
  },
  position: {
    negative: "Positions count from 0. For the last one, write `x[x.len - 1]`.",
    fraction: "Positions are whole numbers. Use `int(x)` or `math.round(x)` to say how to round.",
  },
  argument: { fraction: "A whole number is needed here. Use `int(x)` or `math.round(x)` to say how to round." },
  deliberate: {},
};

const KIND_WORDS = { [UNSIGNED]: "an unsigned number", [SIGNED]: "a signed number", [FLOAT]: "a float" };

/** As `doesNotFit`, for a dialect whose numbers have no types to name. */
function outOfRange(kind: IntegerKind, value: Value, size: Num): ScriptError {
  const reason =
    kind === UNSIGNED && size < 0
      ? "is below zero, and a number from 0 up is needed here"
      : "is too large for the whole number that is needed here";
  return Number.isNaN(size) ? notWhole(value) : new ScriptError("number-cast", `${shown(value)} ${reason}`);
}

export function notWhole(value: Value): ScriptError {
  const { message, help } = fractionForWhole(shown(value));
  return new ScriptError("number-cast", message, { help });
}

function doesNotFit(kind: IntegerKind, value: Value, size: Num, purpose: CastPurpose): ScriptError {
  if (!meter.run.rules.hasIntegerTypes) return outOfRange(kind, value, size);
  if (kind === UNSIGNED && size < 0) {
    return new ScriptError("number-cast", `${shown(value)} is below zero, and an unsigned number is needed here`, {
      help: ADVICE[purpose].negative,
    });
  }
  const finite = typeof size === "bigint" || Number.isFinite(size);
  return new ScriptError("number-cast", `${shown(value)} does not fit in ${KIND_WORDS[kind]}`, {
    help: finite ? "Use floats, such as `10.0`, for very large numbers." : "Look for a division by zero before this.",
  });
}

function floatToInteger(kind: IntegerKind, value: number, purpose: CastPurpose): Num {
  // Adding 0 turns -0 into 0.
  const cut = Math.trunc(value) + 0;
  const whole = Number.isSafeInteger(cut) ? cut : Number.isFinite(cut) ? BigInt(cut) : undefined;
  if (whole === undefined || !fits(kind, whole)) throw doesNotFit(kind, float(value), value, purpose);
  if (cut !== value && purpose !== "deliberate") {
    if (!meter.run.rules.convertsUnasked) throw notWhole(float(value));
    meter.run.warn(meter.site, () => {
      const message = `${shown(float(value))} was cut to ${cut}, because a whole number is needed here`;
      return new ScriptError("fraction-dropped", message, { help: ADVICE[purpose].fraction });
    });
  }
  return whole;
}

const INTEGER_TEXT = /^[+-]?\d+$/;
const FLOAT_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MOST_INTEGER_DIGITS = 20;

export const readsAsFloat = (text: string): boolean => FLOAT_TEXT.test(text);

function parseFloatText(text: string): number | undefined {
  if (meter.run.rules.showsFloatOddities) {
    if (/^[+-]?inf$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
    if (/^[+-]?nan$/i.test(text)) return NaN;
  }
  const value = FLOAT_TEXT.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function parseIntegerText(kind: IntegerKind, text: string): Num | undefined {
  if (!INTEGER_TEXT.test(text)) return undefined;
  const digits = text.replace(/^[+-]?0*/, "");
  if (digits.length > MOST_INTEGER_DIGITS) return undefined;
  const value = narrowed(text[0] === "-" ? -BigInt(digits) : BigInt(digits));
  return fits(kind, value) ? value : undefined;
}

function parseNumber(kind: NumberKind, text: string): Num {
  charge(textFuel(text.length));
  const value = kind === FLOAT ? parseFloatText(text) : parseIntegerText(kind, text);
  if (value !== undefined) return value;
  if (!meter.run.rules.hasIntegerTypes) {
    const help = FLOAT_TEXT.test(text)
      ? "It is too large."
      : "A number is written in digits, with no spaces, commas or units. `parse_number(text)` takes more forms, and gives null for the rest.";
    throw new ScriptError("number-parse", `The string ${quoted(text)} cannot be read as a number`, { help });
  }
  const help = FLOAT_TEXT.test(text)
    ? kind === FLOAT
      ? "It is too large."
      : "It can be read as a float: use `float(x)`, and keep a float on the left."
    : 'A number is written in digits, with no spaces, commas or units; `parse_number(text)` takes more forms. To join text, write `["total: ", x]`.';
  throw new ScriptError("number-parse", `The string ${quoted(text)} cannot be read as ${KIND_WORDS[kind]}`, { help });
}

/** Whether a value's type can be cast to a number. */
export function isCastable(value: Value): boolean {
  const sample = sampleOf(value);
  return sample.kind <= STR || (sample.kind === HOST && sample.type.toFloat !== undefined);
}

export function requireCastable(value: Value): void {
  if (!isCastable(value)) throw typeMismatch("a number", value);
}

/** The payload of `value` as a number of `kind`. */
export function castNumber(kind: NumberKind, value: Value, purpose: CastPurpose): Num {
  if (value.kind === kind) return value.value;
  switch (value.kind) {
    case UNSIGNED:
    case SIGNED: {
      const integer = value.value;
      if (kind === FLOAT) return Number(integer);
      if (fits(kind, integer)) return integer;
      throw doesNotFit(kind, value, integer, purpose);
    }
    case FLOAT:
      return floatToInteger(kind as IntegerKind, value.value, purpose);
    case BOOL:
    case STR:
      if (purpose !== "deliberate" && !meter.run.rules.convertsUnasked)
        throw faultOf(value, "type-mismatch", notANumber(culprit(value)));
      return value.kind === BOOL ? Number(value.value) : parseNumber(kind, readStr(value.value));
    case HOST:
    case ARRAY:
      requireCastable(value);
      requireSingle(value);
      return castNumber(kind, float(value.type.toFloat!(value)), purpose);
    case NIL:
    case RANGE:
    case FN:
    case STRUCT:
    case LIST:
    case PACKAGE:
      throw typeMismatch("a number", value);
    default:
      return value satisfies never;
  }
}
