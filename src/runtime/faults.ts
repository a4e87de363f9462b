// The errors that many operations share. Each blames a missing field when that is where a nil came from.
import { counted } from "../text/counted.ts";
import { nearest } from "../text/nearest.ts";
import { culprit, described, quoted, shortened, typeName } from "./describe.ts";
import { advice } from "./in-dialect.ts";
import { meter } from "./meter.ts";
import * as mistakes from "./mistakes.ts";
import { ScriptError, type ErrorCode, type SiteLabel } from "./script-error.ts";
import type { Site } from "./site.ts";
import { ARRAY, NIL, sampleOf, type ArrayCell, type MissingField, type MissingItem, type Value } from "./value.ts";

const MOST_NAMES_LISTED = 12;
const MOST_NAMES_COMPARED = 2000;

const isName = (key: string): boolean => /^\w+$/.test(key);
export const keyText = (key: string): string => (isName(key) ? `\`${shortened(key)}\`` : quoted(key));

/** Points to the member that `key` is a misspelling of, or else lists some that there are. */
export function memberHelp(key: string, names: readonly string[]): string | undefined {
  const meant = nearest(key, names.slice(0, MOST_NAMES_COMPARED));
  if (meant !== undefined) return mistakes.didYouMean(keyText(meant));
  if (names.length === 0) return undefined;
  const listed = names.slice(0, MOST_NAMES_LISTED).map(keyText).join(", ");
  return `It has ${listed}${names.length > MOST_NAMES_LISTED ? " and more" : ""}.`;
}

const neededHere = (read: Site | undefined): SiteLabel[] =>
  meter.site && read ? [{ site: meter.site, message: "its value is needed here" }] : [];

function missingField({ owner, key, site }: MissingField): ScriptError {
  const read = isName(key) ? `.${shortened(key)}` : `[${quoted(key)}]`;
  const ifAbsent = advice({
    adastra: `test it first with \`${read}?\``,
    plain: `give a default with \`${read} ?? …\`, or read on from it with \`?.\``,
  });
  const help = [memberHelp(key, owner.shape.keys), `If the field can be absent, ${ifAbsent}.`];
  return new ScriptError("unknown-field", `This struct has no field ${keyText(key)}`, {
    site,
    help: help.filter(Boolean).join(" "),
    related: neededHere(site),
  });
}

export const positionsHelp = (length: number): string =>
  length === 0
    ? "It is empty."
    : length === 1
      ? "Its only position is 0."
      : `Its positions go from 0 to ${length - 1}.`;

function missingItem({ isInText, length, position, site }: MissingItem): ScriptError {
  const whole = isInText ? `a string of ${counted(length, "character")}` : `a list of ${counted(length, "item")}`;
  return new ScriptError("out-of-bounds", `Index ${position} is outside ${whole}`, {
    site,
    help: `${positionsHelp(length)} Check against \`.len\` first, or give a default with \`??\`.`,
    related: neededHere(site),
  });
}

/** An error caused by the value `cause`. */
export function faultOf(cause: Value, code: ErrorCode, { message, help }: mistakes.Wording): ScriptError {
  const missing = cause.kind === NIL ? cause.missing : undefined;
  if (missing) return "key" in missing ? missingField(missing) : missingItem(missing);
  return new ScriptError(code === "undefined-operator" ? meter.run.rules.wrongOperandCode : code, message, { help });
}

/** `wanted` completes "Expected …", such as "a number". */
export const typeMismatch = (wanted: string, found: Value, help?: string): ScriptError =>
  faultOf(found, "type-mismatch", mistakes.wrongType(wanted, culprit(found), help));

/** An array gets the advice that one of its elements would. */
export function undefinedOperator(operator: string, operand: Value): ScriptError {
  const left = { ...culprit(sampleOf(operand)), text: described(operand) };
  return faultOf(operand, "undefined-operator", mistakes.noSuchOperator(operator, left));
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
  return faultOf(owner, "unknown-field", { message: mistakes.noSuchMember(culprit(owner), keyText(key)), help });
}

/** Notes on an error what the instruction's operands were, by position, unless something closer to it has. */
export const withOperands = (error: unknown, ...operands: Value[]): unknown => withOperandList(error, operands);

export function withOperandList(error: unknown, operands: readonly (Value | undefined)[]): unknown {
  if (error instanceof ScriptError && error.site === undefined && error.operands.length === 0) {
    error.operands = operands.map((operand) => operand && described(operand));
  }
  return error;
}
