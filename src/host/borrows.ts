// Many readers or one writer, for the length of a host's call or a `Cell`'s callback. Borrows nest, so they are kept on
// stacks: whoever takes a `borrowMark` ends all later ones with `releaseTo`.
//
// A script's own operations on numbers, arrays, lists and structs do not look here. Host calls, `Cell`s, host values
// and the views of their fields do.
import { described } from "../runtime/describe.ts";
import { meter } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import type { Site } from "../runtime/site.ts";
import { ARRAY, Element, HOST, isScalar, LIST, STRUCT, type HostValue, type Value } from "../runtime/value.ts";

/** A view of a host value's field. */
export interface FieldPlace {
  readonly owner: HostValue;
  readonly key: string;
}

interface Borrow {
  readonly value: Value;
  readonly writes: boolean;
  readonly site: Site | undefined;
}

const borrows: Borrow[] = [];
/** Those of `borrows` that write. A reader need look at no others. */
const writers: Borrow[] = [];

const placeOf = (value: Value): FieldPlace | undefined =>
  "owner" in value ? (value as Value & FieldPlace) : undefined;

/** The storage behind a view of an array, and the part of it that the view covers. */
function stretchOf(value: Value): readonly [items: unknown[], start: number, end: number] | undefined {
  if (value.kind === ARRAY) return [value.items, value.start, value.start + value.length];
  return value instanceof Element ? [value.items, value.index, value.index + 1] : undefined;
}

/** Two cells that wrap one changeable object are the same storage. */
function sameObject(a: Value, b: Value): boolean {
  if (a.kind !== HOST || b.kind !== HOST || a.type !== b.type || ("immutable" in a.type && a.type.immutable))
    return false;
  return typeof a.data === "object" && a.data === b.data;
}

function meets(outer: Value, inner: Value): boolean {
  if (outer === inner || sameObject(outer, inner)) return true;
  const [outerPlace, innerPlace] = [placeOf(outer), placeOf(inner)];
  if (outerPlace && innerPlace) return outerPlace.key === innerPlace.key && meets(outerPlace.owner, innerPlace.owner);
  const [a, b] = [stretchOf(outer), stretchOf(inner)];
  if (a && b) return a[0] === b[0] && Math.max(a[1], b[1]) < Math.min(a[2], b[2]);
  const index = a ? a[0].indexOf(inner, a[1]) : -1;
  return index >= 0 && index < a![2];
}

function holds(outer: Value, inner: Value): boolean {
  for (let part: Value | undefined = inner; part; part = placeOf(part)?.owner) if (meets(outer, part)) return true;
  return false;
}

const canChange = (value: Value): boolean =>
  isScalar(value) || value.kind === HOST || value.kind === ARRAY || value.kind === STRUCT || value.kind === LIST;

function conflict(held: Borrow, writes: boolean): ScriptError {
  const use = held.writes ? "changed" : "read";
  // Wording a scalar would read it, and meet this conflict again.
  const subject = held.value.kind === HOST ? described(held.value) : "a value";
  return new ScriptError(
    "borrow-conflict",
    `Cannot ${writes ? "change" : "read"} ${subject} while it is being ${use}`,
    {
      help: "Use a copy in one of the two places: `*x`.",
      related: held.site ? [{ site: held.site, message: `it is being ${use} here` }] : [],
    },
  );
}

/** Fails if `value` may not be read, or changed, just now. */
export function requireAccess(value: Value, writes: boolean): void {
  const rivals = writes ? borrows : writers;
  if (rivals.length === 0 || !canChange(value)) return;
  for (const held of rivals) if (holds(held.value, value) || holds(value, held.value)) throw conflict(held, writes);
}

export function borrow(value: Value, writes: boolean): void {
  requireAccess(value, writes);
  const held = { value, writes, site: meter.site };
  borrows.push(held);
  if (writes) writers.push(held);
}

export const borrowMark = (): number => borrows.length;

export function releaseTo(mark: number): void {
  while (borrows.length > mark) if (borrows.pop()!.writes) writers.pop();
}

/** Does `work`, then ends the borrows that it took. */
export function borrowing<T>(work: () => T): T {
  const mark = borrows.length;
  try {
    return work();
  } finally {
    releaseTo(mark);
  }
}
