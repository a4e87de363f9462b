import { culprit } from "../describe.ts";
import { textOf } from "../display.ts";
import { faultOf } from "../faults.ts";
import { notText } from "../mistakes.ts";
import { toStr, type Str } from "../str.ts";
import { HOST, isScalar, STR, type Value } from "../value.ts";

/** Refuses what a template or `join` does not take. */
export function requireText(value: Value): void {
  if (!isScalar(value) && !(value.kind === HOST && value.type.display))
    throw faultOf(value, "type-mismatch", notText(culprit(value)));
}

/** A value as a template shows it. Joining it to the rest counts its memory. */
export function templateText(value: Value): Str {
  if (value.kind === STR) return value.value;
  requireText(value);
  return value.kind === HOST ? toStr(textOf(value)) : textOf(value);
}
