// How plain says that a value is of the wrong kind.
import { readsAsFloat } from "../../../runtime/cast.ts";
import { notANumber, notText, type Culprit, type Wording } from "../../../runtime/mistakes.ts";
import { isWrittenAsText, ungrouped, type Expression } from "../../../syntax/nodes.ts";
import { wrap, type Repair } from "../../problem.ts";
import type { Checking, Operand } from "../context.ts";
import { culprit } from "../text.ts";
import { isKnown, type Type } from "../type.ts";

/** A null that came from a key which a struct lacks is blamed on that key, as it is in a run. */
export function reportMismatch(checking: Checking, { type, at }: Operand, wording: Wording, repair?: Repair): void {
  const missing = type.kind === "nil" ? type.missing : undefined;
  checking.report(missing ?? { code: "type-mismatch", at, ...wording, repair });
}

/** Not offered where the script or a schema shows that the text is no number. On other text, `float` is right or fails. */
export function asNumberRepair({ type, at }: Operand): Repair | undefined {
  if (type.kind !== "str" || type.options?.some((option) => !readsAsFloat(option))) return undefined;
  const written = "kind" in at ? ungrouped(at as Expression) : undefined;
  const isWords = written && isWrittenAsText(written) && !(written.kind === "string" && readsAsFloat(written.value));
  return isWords ? undefined : wrap("Read it as a number", at, "float(", ")");
}

/** Says whether the operand may be one of `kinds`. */
export function expect(
  checking: Checking,
  operand: Operand,
  kinds: readonly Type["kind"][],
  mistake: (found: Culprit) => Wording,
): boolean {
  const { type } = operand;
  if (!isKnown(type) || kinds.includes(type.kind)) return true;
  const repair = kinds.includes("number") ? asNumberRepair(operand) : undefined;
  reportMismatch(checking, operand, mistake(culprit(type, "plain")), repair);
  return false;
}

/** A host's type may count as a number, as a Decimal does. */
export function expectNumber(checking: Checking, operand: Operand, mistake = notANumber): boolean {
  const isNumeric = operand.type.kind === "host" && operand.type.description.castsToFloat;
  return isNumeric || expect(checking, operand, ["number"], mistake);
}

/** For a part of a template, or the other side of a `+` that is written as text. */
export function expectText(checking: Checking, operand: Operand): void {
  const { type } = operand;
  const hasText = type.kind === "host" ? type.description.hasDisplay : ["str", "number", "bool"].includes(type.kind);
  if (isKnown(type) && !hasText) reportMismatch(checking, operand, notText(culprit(type, "plain")));
}
