// The errors that many operations share. Each blames a missing field when that is where a nil came from.
import { nearest } from "../text/nearest.ts";
import { capitalised, described, quoted, shortened, typeName } from "./describe.ts";
import { meter } from "./meter.ts";
import { ScriptError, type ErrorCode } from "./script-error.ts";
import { ARRAY, NIL, type ArrayCell, type MissingField, type Value } from "./value.ts";

const MOST_NAMES_LISTED = 12;
const MOST_NAMES_COMPARED = 2000;

const isName = (key: string): boolean => /^\w+$/.test(key);
export const keyText = (key: string): string => (isName(key) ? `\`${shortened(key)}\`` : quoted(key));

/** Points to the member that `key` is a misspelling of, or else lists some that there are. */
export function memberHelp(key: string, names: readonly string[]): string | undefined {
  const meant = nearest(key, names.slice(0, MOST_NAMES_COMPARED));
  if (meant !== undefined) return `Did you mean ${keyText(meant)}?`;
  if (names.length === 0) return undefined;
  const listed = names.slice(0, MOST_NAMES_LISTED).map(keyText).join(", ");
  return `It has ${listed}${names.length > MOST_NAMES_LISTED ? " and more" : ""}.`;
}

function missingField({ owner, key, site }: MissingField): ScriptError {
  const test = isName(key) ? `.${shortened(key)}?` : `[${quoted(key)}]?`;
  const help = [memberHelp(key, owner.shape.keys), `If the field can be absent, test it first with \`${test}\`.`];
  return new ScriptError("unknown-field", `This struct has no field ${keyText(key)}`, {
    site,
    help: help.filter(Boolean).join(" "),
    related: meter.site && site ? [{ site: meter.site, message: "its value is needed here" }] : [],
  });
}

/** An error caused by `culprit`. */
export function faultOf(culprit: Value, code: ErrorCode, message: string, help?: string): ScriptError {
  if (culprit.kind === NIL && culprit.missing) return missingField(culprit.missing);
  return new ScriptError(code, message, { help });
}

export const LIST_HELP = "`[…]` joins its parts into one array or string. For a list of any values, write `list(…)`.";
export const NIL_HELP = "Test for nil first with `?`, as in `if x? { … }`, or give a default with `value_or(x, 0.0)`.";

/** `wanted` completes "Expected …", such as "a number". */
export function typeMismatch(wanted: string, found: Value, help?: string): ScriptError {
  const message = `Expected ${wanted}, but found ${described(found)}`;
  return faultOf(found, "type-mismatch", message, help ?? (found.kind === NIL ? NIL_HELP : undefined));
}

export function undefinedOperator(operator: string, operand: Value, help?: string): ScriptError {
  const message = `\`${operator}\` cannot be used on ${described(operand)}`;
  return faultOf(operand, "undefined-operator", message, help ?? (operand.kind === NIL ? NIL_HELP : undefined));
}

const PICK_HELP = "Pick one element with an index, such as `a[0]`. For a collection that can grow, use `list(…)`.";

export function notSingle(array: ArrayCell, help = PICK_HELP): ScriptError {
  return new ScriptError("not-single", `Expected one ${typeName(array)}, but found ${described(array)}`, { help });
}

/** Refuses an array. Check the type first, with `sampleOf`: a wrong type is reported before a wrong count. */
export function requireSingle<V extends Value>(value: V): asserts value is Exclude<V, ArrayCell> {
  if (value.kind === ARRAY) throw notSingle(value);
}

export function unknownMember(owner: Value, key: string, help: string | undefined): ScriptError {
  const message = `${capitalised(described(owner))} has no member ${keyText(key)}`;
  return faultOf(owner, "unknown-field", message, help);
}

/** Notes on an error what the instruction's operands were, by position, unless something closer to it has. */
export const withOperands = (error: unknown, ...operands: Value[]): unknown => withOperandList(error, operands);

export function withOperandList(error: unknown, operands: readonly (Value | undefined)[]): unknown {
  if (error instanceof ScriptError && error.site === undefined && error.operands.length === 0) {
    error.operands = operands.map((operand) => operand && described(operand));
  }
  return error;
}
