// Whether a value suits a schema once it is JSON: a script's result, or a host function's argument.
import { ungrouped, type Expression } from "../../syntax/nodes.ts";
import type { Extent } from "../../syntax/token.ts";
import { quoted, shown } from "../../syntax/wording.ts";
import { described, textOf } from "./text.ts";
import { elementOf, isKnown, type StructType, type Type } from "./type.ts";

const MOST_STEPS = 500;

export interface Misfit {
  readonly at: Extent;
  /** Finishes the sentence "The schema …". */
  readonly reason: string;
}

interface Part {
  readonly type: Type;
  /** The expression that is exactly this part, where there is one. */
  readonly node: Expression | undefined;
  readonly at: Extent;
  /** Such as ` for \`total\``; empty for the whole. */
  readonly place: string;
}

const wanted = (type: Type): string =>
  type.kind === "number" ? (type.fraction ? "a number" : "a whole number") : described(type);

function structMisfit(
  expected: StructType,
  found: StructType,
  { node, at }: Part,
  budget: { steps: number },
): Misfit | undefined {
  budget.steps -= found.fields.size / 100;
  // Only a literal is sure to have no fields but those it was written with.
  const entries =
    node?.kind === "struct"
      ? new Map(node.entries.filter((entry) => entry.kind === "entry").map((entry) => [entry.name, entry]))
      : undefined;
  for (const [key, { type }] of found.fields) {
    if (type.kind === "fn" || (type.kind === "nil" && !entries)) continue;
    const entry = entries?.get(key);
    const slot = expected.fields.get(key) ?? expected.rest;
    if (!slot && expected.closed === "strictly")
      return { at: entry?.key ?? at, reason: `allows no field ${quoted(key)}` };
    const part = { type, node: entry && ungrouped(entry.value), at: entry?.value ?? at, place: ` for ${quoted(key)}` };
    const misfit = slot && misfitOf(slot.type, part, budget);
    if (misfit) return misfit;
  }
  for (const [key, slot] of entries ? expected.fields : []) {
    if (slot.required && !entries!.has(key)) return { at, reason: `asks for a field ${quoted(key)}, which is missing` };
  }
  return undefined;
}

function misfitOf(expected: Type, part: Part, budget: { steps: number }): Misfit | undefined {
  const { type, node, at, place } = part;
  const found = elementOf(type);
  if (--budget.steps < 0 || !isKnown(expected) || !isKnown(found) || found.kind === "host") return undefined;
  const refusal = (asked: string, given: string): Misfit => ({
    at,
    reason: `asks for ${asked}${place}, but this is ${given}`,
  });
  if (found.kind === "nil" && (expected.nullable || expected.kind === "list")) return undefined;
  if (expected.kind === "list") {
    // A single value counts as an array of one.
    const item = found.kind === "list" ? found.item.type : found;
    return misfitOf(expected.item.type, { type: item, node: item === type ? node : undefined, at, place }, budget);
  }
  if (found.kind === "range" && expected.kind === "struct") return undefined;
  if (found.kind !== expected.kind) return refusal(wanted(expected), described(found));
  if (expected.kind === "number" && !expected.fraction && node?.kind === "number" && Number(node.value) % 1 !== 0) {
    return refusal(wanted(expected), "a float with a fraction");
  }
  if (expected.kind === "str" && node?.kind === "string" && expected.options?.includes(node.value) === false) {
    return refusal(`one of ${textOf(expected)}`, `"${shown(node.value)}"`);
  }
  if (expected.kind !== "struct" || found.kind !== "struct" || found.reshaped) return undefined;
  return structMisfit(expected, found, part, budget);
}

/** The first way in which a value certainly breaks the schema whose type is `expected`. */
export function findMisfit(expected: Type, type: Type, at: Extent, node?: Expression): Misfit | undefined {
  return misfitOf(expected, { type, node: node && ungrouped(node), at, place: "" }, { steps: MOST_STEPS });
}
