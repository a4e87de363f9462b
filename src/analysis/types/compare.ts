// Joining and comparing types. Both give up after a fixed amount of work, since types that share their halves are
// exponential to walk.
import type { Binding } from "../resolution.ts";
import {
  isOpaque,
  listOf,
  NIL,
  notNil,
  numberType,
  optionsOf,
  orNil,
  STR,
  UNKNOWN,
  unsure,
  type Slot,
  type StructType,
  type Type,
} from "./type.ts";

const DEEPEST = 24;
const JOIN_STEPS = 400;
const COMPARISON_STEPS = 100_000;

interface Budget {
  steps: number;
}

/** Whether two bindings, perhaps from different runs of depth 2, mean the same. */
export function sameBinding(a: Binding | undefined, b: Binding | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.kind !== b.kind) return false;
  if (a.kind === "own-function") return a.function === (b as typeof a).function;
  return Object.entries(a).every(([key, value]) => value === b[key as keyof Binding]);
}

export const sameItems = <Item>(
  a: readonly Item[],
  b: readonly Item[],
  same = Object.is as (a: Item, b: Item) => boolean,
): boolean => a.length === b.length && a.every((item, index) => same(item, b[index]));

function joinSlots(a: Slot, b: Slot, depth: number, budget: Budget): Slot {
  if (a === b) return a;
  const common = {
    key: a.key,
    doc: a.doc ?? b.doc,
    required: a.required && b.required,
    mayBeAbsent: a.mayBeAbsent || b.mayBeAbsent,
  };
  return { ...common, type: joinWithin(a.type, b.type, depth + 1, budget) };
}

/** Only what holds on both paths still holds. */
function joinNarrowed(a: StructType, b: StructType, depth: number, budget: Budget): StructType["narrowed"] {
  const both = new Map<string, Type>();
  for (const [key, type] of a.narrowed ?? []) {
    const twin = b.narrowed?.get(key);
    if (twin) both.set(key, joinWithin(type, twin, depth + 1, budget));
  }
  return both.size > 0 ? both : undefined;
}

function joinStructs(a: StructType, b: StructType, depth: number, budget: Budget): Type {
  if (a.fields === b.fields && a.rest === b.rest && a.reshaped === b.reshaped)
    return a.narrowed === b.narrowed ? a : { ...a, narrowed: joinNarrowed(a, b, depth, budget) };
  budget.steps -= a.fields.size + b.fields.size;
  if (budget.steps < 0) return { kind: "struct", fields: new Map() };
  const fields = new Map<string, Slot>();
  for (const [key, slot] of [...a.fields, ...b.fields]) {
    if (fields.has(key)) continue;
    const other = a.fields.has(key) ? b : a;
    const twin = other.fields.get(key);
    // A struct that does not list its keys may hold anything under this one.
    const lone = (): Slot => ({
      key: slot.key,
      doc: slot.doc,
      type: other.closed ? orNil(slot.type) : UNKNOWN,
      mayBeAbsent: true,
    });
    fields.set(key, twin ? joinSlots(slot, twin, depth, budget) : lone());
  }
  const closed = a.closed === b.closed ? a.closed : a.closed && b.closed && ("listed" as const);
  return { kind: "struct", fields, closed, reshaped: a.reshaped || b.reshaped };
}

const bare = (type: Type): Type => (type.nullable || type.unsure ? { ...type, nullable: false, unsure: false } : type);

function joinAlike(a: Type, b: Type, depth: number, budget: Budget): Type {
  switch (a.kind) {
    case "number": {
      const { form, fraction, values } = b as typeof a;
      const type = numberType(a.form === form ? form : undefined, a.fraction || fraction);
      const areFew = a.values && values && a.values.length + values.length <= JOIN_STEPS;
      return areFew ? { ...type, values: [...new Set([...a.values, ...values])] } : type;
    }
    case "str": {
      const { options } = b as typeof a;
      if (!a.options || !options || a.options.length + options.length > JOIN_STEPS) return STR;
      return { kind: "str", options: [...new Set([...a.options, ...options])] };
    }
    case "array":
      return { kind: "array", element: joinWithin(a.element, (b as typeof a).element, depth + 1, budget) };
    case "list":
      if (a.item === (b as typeof a).item) return a;
      return listOf(joinSlots(a.item, (b as typeof a).item, depth, budget).type);
    case "struct":
      return joinStructs(a, b as typeof a, depth, budget);
    case "bool":
    case "range":
      return a;
    case "unknown":
    case "never":
    case "nil":
    case "fn":
    case "host":
    case "package":
      return sameWithin(bare(a), bare(b), depth, budget) ? a : UNKNOWN;
  }
}

/** One of several kinds. */
function joinOptions(a: Type, b: Type, depth: number, budget: Budget): Type {
  const options = optionsOf(a).map(notNil);
  for (const option of optionsOf(b).map(notNil)) {
    const index = options.findIndex(({ kind }) => kind === option.kind);
    if (index < 0) options.push(option);
    else options[index] = joinWithin(options[index], option, depth + 1, budget);
  }
  return options.some(isOpaque) ? UNKNOWN : { kind: "unknown", options };
}

function joinWithin(a: Type, b: Type, depth: number, budget: Budget): Type {
  if (a === b || b.kind === "never") return a;
  if (a.kind === "never") return b;
  if (a.kind === "nil") return b.kind === "nil" ? NIL : orNil(b);
  if (b.kind === "nil") return orNil(a);
  if (isOpaque(a) || isOpaque(b) || depth > DEEPEST || --budget.steps < 0) return UNKNOWN;
  const isAlike = a.kind === b.kind && a.kind !== "unknown";
  const joined = isAlike ? joinAlike(a, b, depth, budget) : joinOptions(a, b, depth, budget);
  const type = a.nullable || b.nullable ? orNil(joined) : joined;
  return a.unsure || b.unsure ? unsure(type) : type;
}

/** What is known of a value that is one or the other. */
export const join = (a: Type, b: Type): Type => joinWithin(a, b, 0, { steps: JOIN_STEPS });

function sameWithin(a: Type | undefined, b: Type | undefined, depth: number, budget: Budget): boolean {
  if (a === b) return true;
  if (!a || !b || a.kind !== b.kind || !a.nullable !== !b.nullable || !a.unsure !== !b.unsure) return false;
  if (depth > DEEPEST || --budget.steps < 0) return false;
  const same = (x: Type | undefined, y: Type | undefined): boolean => sameWithin(x, y, depth + 1, budget);
  const sameSlot = (x: Slot | undefined, y: Slot | undefined): boolean =>
    x === y ||
    (!!x &&
      !!y &&
      !x.lazy &&
      !y.lazy &&
      x.key === y.key &&
      !x.mayBeAbsent === !y.mayBeAbsent &&
      x.doc === y.doc &&
      same(x.type, y.type));
  switch (a.kind) {
    case "number": {
      const { form, fraction, literal, values } = b as typeof a;
      return (
        a.form === form && a.fraction === fraction && a.literal === literal && sameItems(a.values ?? [], values ?? [])
      );
    }
    case "str":
      return sameItems(a.options ?? [], (b as typeof a).options ?? []);
    case "array":
      return same(a.element, (b as typeof a).element);
    case "list":
      return sameSlot(a.item, (b as typeof a).item);
    case "struct": {
      const { fields, rest, closed, reshaped, narrowed } = b as typeof a;
      if (!sameItems([...(a.narrowed ?? [])], [...(narrowed ?? [])], (x, y) => x[0] === y[0] && same(x[1], y[1])))
        return false;
      if (a.closed !== closed || !a.reshaped !== !reshaped || !sameSlot(a.rest, rest)) return false;
      return (
        a.fields === fields || sameItems([...a.fields], [...fields], (x, y) => x[0] === y[0] && sameSlot(x[1], y[1]))
      );
    }
    case "fn": {
      const { node, library, doc, list, returns, parameters } = b as typeof a;
      if (a.node !== node || a.library !== library || a.doc !== doc) return false;
      const sameParameters = sameItems(a.parameters, parameters, (x, y) => x.name === y.name && same(x.type, y.type));
      return sameParameters && same(a.list, list) && same(a.returns, returns);
    }
    case "host":
      return a.description === (b as typeof a).description;
    case "package":
      return sameBinding(a.binding, (b as typeof a).binding);
    case "unknown":
      return sameItems(a.options ?? [], (b as typeof a).options ?? [], same);
    case "nil":
      return a.missing?.at === (b as typeof a).missing?.at && a.missing?.message === (b as typeof a).missing?.message;
    case "never":
    case "bool":
    case "range":
      return true;
  }
}

/** True only if nothing could tell the two apart. */
export const sameType = (a: Type, b: Type): boolean => a === b || sameWithin(a, b, 0, { steps: COMPARISON_STEPS });
