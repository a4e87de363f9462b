// Many readers or one writer, for the length of a host's call or a `Cell`'s callback. Borrows nest, so they are kept on
// stacks: whoever takes a `borrowMark` ends all later ones with `releaseTo`.
//
// A script's own operations on numbers, arrays, lists and structs do not look here. Host calls, `Cell`s, host values
// and the views of their fields do. A host's call borrows only host values. A `Cell` borrows a region: its place, and
// all that can be reached from there.
import { described } from "../runtime/describe.ts";
import { childAt, childCount, isContainer } from "../runtime/display.ts";
import { meter } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import type { Site } from "../runtime/site.ts";
import { ARRAY, Element, HOST, isScalar, LIST, nil, STR, STRUCT, HostValue, type Value } from "../runtime/value.ts";

/** A view of a host value's field. */
export interface FieldPlace {
  readonly owner: HostValue;
  readonly key: string;
}

/** A struct's field, or some of a list's items. */
export interface Slots {
  readonly owner: Value;
  readonly key?: string;
  readonly start?: number;
  readonly end?: number;
}

interface Borrow {
  readonly value: Value;
  readonly region: Region | undefined;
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

/** Whether it has no insides to change: only `=` on its cell can make it another value. */
export const isFixed = (value: Value): boolean =>
  isScalar(value) || (value.kind === HOST && "immutable" in value.type && value.type.immutable === true);

/** Two cells that wrap one changeable object are the same storage. */
function sameObject(a: Value, b: Value): boolean {
  if (a.kind !== HOST || b.kind !== HOST || a.type !== b.type || isFixed(a)) return false;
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

/** What two values have in common if they share storage. */
function storageOf(value: Value): unknown[] {
  const owner = placeOf(value)?.owner;
  const object = value.kind === HOST && !isFixed(value) && typeof value.data === "object" ? [value.data] : [];
  return [stretchOf(value)?.[0] ?? value, ...object, ...(owner ? storageOf(owner) : [])];
}

const overlap = (a: Slots, b: Slots): boolean =>
  a.owner === b.owner &&
  a.key === b.key &&
  (a.key !== undefined || Math.max(a.start!, b.start!) < Math.min(a.end!, b.end!));

/** A `Cell`'s place, and all that is inside its value. */
export class Region {
  /** Nil if it is only the place that counts. */
  readonly value: Value;
  readonly #slots: Slots | undefined;
  readonly #isPlain: boolean;
  #inside: Set<unknown> | undefined;

  constructor(value: Value, slots: Slots | undefined, isPlain: boolean) {
    this.#isPlain = isPlain;
    this.value = this.#isStorage(value) || placeOf(value) ? value : nil;
    this.#slots = slots;
  }

  contains(value: Value): boolean {
    return storageOf(value).some((storage) => this.#storageInside.has(storage));
  }

  meets(other: Region): boolean {
    if (this.#slots && other.#slots && overlap(this.#slots, other.#slots)) return true;
    if (this.#ownsPlaceOf(other) || other.#ownsPlaceOf(this)) return true;
    for (const storage of this.#storageInside) if (other.#storageInside.has(storage)) return true;
    return false;
  }

  #ownsPlaceOf(other: Region): boolean {
    const owner = other.#slots?.owner;
    return owner !== undefined && (owner === this.value || this.contains(owner));
  }

  /** In plain, two places that hold one number have nothing to do with each other. */
  #isStorage(value: Value): boolean {
    return canChange(value) && !(this.#isPlain && isFixed(value));
  }

  /** Worked out only if the region has a rival. */
  get #storageInside(): Set<unknown> {
    if (this.#inside) return this.#inside;
    const inside = (this.#inside = new Set());
    const reached = new Set([this.value]);
    for (const value of reached) {
      if (!isContainer(value) || (value.kind === ARRAY && value.elementKind <= STR)) continue;
      for (let index = 0; index < childCount(value); index++) {
        const part = childAt(value, index);
        if (!this.#isStorage(part)) continue;
        reached.add(part);
        for (const storage of storageOf(part)) inside.add(storage);
      }
    }
    return inside;
  }
}

const covers = (held: Borrow, value: Value): boolean =>
  holds(held.value, value) || holds(value, held.value) || held.region?.contains(value) === true;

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

/** A copy of a read-only host value, which plain may not change: the change would be lost. */
export class LockedCopy extends HostValue {
  declare readonly path: string;

  constructor({ type, data }: HostValue, path: string) {
    super(type, data);
    this.path = path;
  }
}

export const changeOfCopy = (path: string): ScriptError =>
  new ScriptError("read-only", `\`${path}\` is read-only, so it cannot be changed`, {
    help: "To work on a copy of your own, make one with `deep_copy(x)`.",
  });

function requireUnlocked(value: Value): void {
  for (let part: Value | undefined = value; part; part = placeOf(part)?.owner)
    if (part instanceof LockedCopy) throw changeOfCopy(part.path);
}

/** Fails if `value` may not be read, or changed, just now. */
export function requireAccess(value: Value, writes: boolean): void {
  if (writes) requireUnlocked(value);
  const rivals = writes ? borrows : writers;
  if (rivals.length === 0 || !canChange(value)) return;
  for (const held of rivals) if (covers(held, value)) throw conflict(held, writes);
}

export function borrow(value: Value, writes: boolean): void {
  requireAccess(value, writes);
  hold({ value, region: undefined, writes, site: meter.site });
}

function hold(held: Borrow): void {
  borrows.push(held);
  if (held.writes) writers.push(held);
}

/** As `requireAccess`, for a region. */
export function requireRegion(region: Region, writes: boolean): void {
  const { value } = region;
  for (const held of writes ? borrows : writers) {
    const isShared = (value !== nil && covers(held, value)) || region.contains(held.value);
    if (isShared || held.region?.meets(region)) throw conflict(held, writes);
  }
}

export function borrowRegion(region: Region, writes: boolean): void {
  requireRegion(region, writes);
  hold({ value: region.value, region, writes, site: meter.site });
}

export const requireFreeSlots = (slots: Slots): void => requireRegion(new Region(nil, slots, false), true);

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
