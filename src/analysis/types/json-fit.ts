// Whether a value suits a schema once it is JSON: a script's result, or a host function's argument.
import { RULES, type Dialect } from "../../syntax/dialect.ts";
import { ungrouped, type Expression } from "../../syntax/nodes.ts";
import type { Extent } from "../../syntax/token.ts";
import { quoted, shown } from "../../syntax/wording.ts";
import type { Checking, Rules, TypeWorld } from "./context.ts";
import { described, textOf } from "./text.ts";
import { BOOL, elementOf, isKnown, NIL, NUMBER, slotFor, STR, type StructType, type Type } from "./type.ts";

const MOST_STEPS = 500;
/** For the values of a `? :` or a `match`, which can be looked at one by one. */
const LITERAL_TYPES: Partial<Record<Expression["kind"], Type>> = { string: STR, number: NUMBER, bool: BOOL, null: NIL };

export interface Misfit {
  readonly at: Extent;
  /** Finishes the sentence "The result …". */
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

interface Search {
  readonly world: TypeWorld;
  readonly rules: Pick<Rules, "items" | "storedField">;
  steps: number;
}

const wanted = (type: Type, dialect: Dialect): string =>
  type.kind === "number" ? (type.fraction ? "a number" : "a whole number") : described(type, dialect);

function structMisfit(expected: StructType, found: StructType, { node, at }: Part, search: Search): Misfit | undefined {
  search.steps -= found.fields.size / 100;
  const isPlain = !RULES[search.world.dialect].sharesCells;
  // Only a literal is sure to have no fields but those it was written with.
  const entries =
    node?.kind === "struct"
      ? new Map(node.entries.filter((entry) => entry.kind === "entry").map((entry) => [entry.name, entry]))
      : undefined;
  for (const [key, held] of found.fields) {
    const entry = entries?.get(key);
    const type = entry ? held.type : search.rules.storedField(search.world, found, key, held);
    if (!type || type.kind === "fn" || (type.kind === "nil" && !entries)) continue;
    const slot = slotFor(expected, key);
    if (!slot && expected.closed === "strictly" && !(isPlain && held.mayBeAbsent))
      return { at: entry?.key ?? at, reason: `cannot have a field ${quoted(key)}` };
    const part = { type, node: entry && ungrouped(entry.value), at: entry?.value ?? at, place: ` for ${quoted(key)}` };
    const misfit = slot && misfitOf(slot.type, part, search);
    if (misfit) return misfit;
  }
  const isWritten = node?.kind === "struct" && node.entries.every(({ kind }) => kind === "entry");
  const mayHave = (key: string): boolean =>
    found.fields.has(key) || (!isWritten && search.world.isMarkedNearby(`replaced ${key}`));
  const isWhole = isWritten || (node?.kind === "struct" && found.closed === "literal");
  for (const [key, slot] of isWhole ? expected.fields : []) {
    if (slot.required && !mayHave(key)) return { at, reason: `needs a field ${quoted(key)}, which is missing` };
  }
  return undefined;
}

function misfitOf(expected: Type, part: Part, search: Search): Misfit | undefined {
  const { type, node, at, place } = part;
  const found = elementOf(type);
  const { dialect } = search.world;
  const { hasArrays } = RULES[dialect];
  const outcomes =
    node?.kind === "conditional"
      ? [...node.branches.map(({ value }) => value), node.otherwise]
      : node?.kind === "match-value"
        ? node.arms.map(({ body }) => body)
        : [];
  for (const outcome of outcomes) {
    const literal = LITERAL_TYPES[ungrouped(outcome).kind];
    const misfit =
      literal &&
      search.steps > 0 &&
      misfitOf(expected, { type: literal, node: ungrouped(outcome), at: outcome, place }, search);
    if (misfit) return misfit;
  }
  if (--search.steps < 0 || !isKnown(expected) || !isKnown(found) || found.kind === "host") return undefined;
  const refusal = (asked: string, given: string): Misfit => ({
    at,
    reason: `needs ${asked}${place}, but this is ${given}`,
  });
  if (found.kind === "nil" && (expected.nullable || expected.kind === "nil" || (expected.kind === "list" && hasArrays)))
    return undefined;
  if (expected.kind === "list" && (hasArrays || found.kind === "list")) {
    // A single value counts as an array of one.
    const item = found.kind === "list" ? search.rules.items(search.world, found) : found;
    return misfitOf(expected.item.type, { type: item, node: item === type ? node : undefined, at, place }, search);
  }
  if (found.kind === "range" && expected.kind === "struct") return undefined;
  if (found.kind !== expected.kind) return refusal(wanted(expected, dialect), described(found, dialect));
  if (expected.kind === "number" && !expected.fraction && node?.kind === "number" && Number(node.value) % 1 !== 0) {
    return refusal(wanted(expected, dialect), `${described(found, dialect)} with a fraction`);
  }
  if (expected.kind === "str" && node?.kind === "string" && expected.options?.includes(node.value) === false) {
    return refusal(`one of ${textOf(expected, dialect)}`, `"${shown(node.value)}"`);
  }
  if (expected.kind !== "struct" || found.kind !== "struct" || found.reshaped) return undefined;
  return structMisfit(expected, found, part, search);
}

/** The first way in which a value certainly breaks the schema whose type is `expected`. */
export function findMisfit(
  { world, rules }: Checking,
  expected: Type,
  type: Type,
  at: Extent,
  node?: Expression,
): Misfit | undefined {
  return misfitOf(
    expected,
    { type, node: node && ungrouped(node), at, place: "" },
    { world, rules, steps: MOST_STEPS },
  );
}
