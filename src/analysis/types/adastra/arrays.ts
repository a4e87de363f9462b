// `[a, b, …]`: the first part that is not nil decides what is built.
import { notAnElement, notText, unlikeFirstPart } from "../../../runtime/mistakes.ts";
import type { ArrayLiteral } from "../../../syntax/nodes.ts";
import { checkCast } from "./casts.ts";
import type { Checking, Operand } from "../context.ts";
import { join } from "../compare.ts";
import { culprit, described } from "../text.ts";
import { elementOf, FLOAT, isKnown, NIL, notNil, numberType, STR, UNKNOWN, type Type } from "../type.ts";
import { joinedLiterals, listRepair } from "./traps.ts";

const FORMS_BY_WIDTH = ["float", undefined, "signed", "unsigned"] as const;

function checkText(checking: Checking, parts: readonly Operand[]): void {
  for (const { type, at } of parts) {
    if (type.kind === "fn" || type.kind === "package" || (type.kind === "host" && !type.description.hasDisplay)) {
      checking.report({ code: "undefined-operator", at, ...notText(culprit(type)) });
    }
  }
}

function numberElement(checking: Checking, parts: readonly Operand[]): Type {
  const help =
    'The first part decides what is built. For text, start with a string: `["", 1, " item"]`. For mixed values, use `list(…)`.';
  for (const part of parts) checkCast(checking, FLOAT, part, { help });
  const forms = new Set(parts.map(({ type }) => (type.kind === "number" ? type.form : undefined)));
  const fraction = parts.some(({ type }) => type.kind === "number" && type.fraction);
  return numberType(
    FORMS_BY_WIDTH.find((form) => forms.has(form)),
    fraction,
  );
}

function otherElement(checking: Checking, node: ArrayLiteral, parts: readonly Operand[]): Type {
  const [{ type: first, at }] = parts;
  if (first.kind !== "bool" && first.kind !== "struct" && first.kind !== "host") {
    checking.report({ code: "undefined-operator", at, ...notAnElement(culprit(first)), repair: listRepair(node) });
    return UNKNOWN;
  }
  for (const { type, at } of parts) {
    if (!isKnown(type) || type.kind === first.kind) continue;
    const wording = unlikeFirstPart(described(first), culprit(type));
    checking.report({ code: "type-mismatch", at, ...wording, repair: listRepair(node) });
  }
  return first.kind === "struct" ? notNil(parts.map((part) => part.type).reduce(join)) : first;
}

export function arrayType(checking: Checking, node: ArrayLiteral): Type {
  const parts: Operand[] = [];
  for (const at of node.items) {
    const type = elementOf(checking.typeOf(at));
    if (type.kind !== "nil") parts.push({ type, at });
  }
  if (parts.length === 0) return NIL;
  const first = parts[0].type;
  if (!isKnown(first) || first.nullable) return UNKNOWN;
  if (first.kind === "str") {
    checkText(checking, parts);
    checking.report(joinedLiterals(node));
    return STR;
  }
  const element = first.kind === "number" ? numberElement(checking, parts) : otherElement(checking, node, parts);
  return isKnown(element) ? { kind: "array", element } : UNKNOWN;
}
