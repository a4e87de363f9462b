// Combines the types of schemas: for a value that is one of several, and for one that is both of two. A schema may hold
// itself, so these go one level deep, and leave fields and items until they are asked for.
import { join } from "./compare.ts";
import { isOpaque, NEVER, NIL, notNil, optionsOf, orNil, slotFor, STR, UNKNOWN } from "./type.ts";
import type { ListType, Slot, StructType, Type } from "./type.ts";

/** Adding up more fields than this, over an `allOf`, would take quadratic time. */
const MOST_MERGED_FIELDS = 2000;
const ANY_STRUCT: StructType = { kind: "struct", fields: new Map() };

export function lazySlot(find: () => Type, doc?: string, required?: boolean): Slot {
  let type: Type | undefined;
  return {
    lazy: true,
    doc,
    required,
    get type(): Type {
      return (type ??= find());
    },
  };
}

export const eitherSlot = (slots: readonly Slot[], required?: boolean): Slot =>
  lazySlot(() => either([...new Set(slots.map((slot) => slot.type))]), slots[0]?.doc, required);

function slotsByKey(structs: readonly StructType[]): Map<string, Slot[]> {
  const byKey = new Map<string, Slot[]>();
  for (const { fields } of structs) {
    for (const [key, slot] of fields) if (!byKey.get(key)?.push(slot)) byKey.set(key, [slot]);
  }
  return byKey;
}

function eitherStruct(options: readonly StructType[]): StructType {
  const isRequired = (slots: Slot[]): boolean =>
    slots.length === options.length && slots.every((slot) => slot.required);
  const fields = new Map([...slotsByKey(options)].map(([key, slots]) => [key, eitherSlot(slots, isRequired(slots))]));
  const rest = options.some((option) => option.rest) ? { type: UNKNOWN } : undefined;
  const closed = options.every((option) => option.closed) ? "listed" : undefined;
  const restFor = (key: string): Slot | undefined =>
    options.some((option) => slotFor(option, key)) ? rest : undefined;
  return { kind: "struct", fields, rest, closed, restFor: rest && closed && restFor };
}

function oneOfKinds(types: readonly Type[]): Type {
  const all = types.flatMap(optionsOf).map(notNil);
  if (all.some(isOpaque)) return UNKNOWN;
  const kinds = new Set(all.map(({ kind }) => kind));
  return { kind: "unknown", options: Array.from(kinds, (kind) => either(all.filter((type) => type.kind === kind))) };
}

export function either(types: readonly Type[]): Type {
  const present = types.filter((type) => type.kind !== "nil");
  const nullable = types.some((type) => type.kind === "nil" || type.nullable);
  let type: Type;
  if (present.length < 2) type = present[0] ?? NEVER;
  else if (present.every((option) => option.kind === "list")) {
    type = { kind: "list", item: eitherSlot(present.map((option) => option.item)) };
  } else if (present.every((option) => option.kind === "struct")) type = eitherStruct(present);
  else if (present.every(({ kind }) => kind === present[0].kind && kind !== "unknown"))
    type = present.reduce<Type>(join, NEVER);
  else type = oneOfKinds(present);
  return nullable ? orNil(type) : type;
}

/** Unless `isDeep`, the first schema to describe a field is the only one heard. */
function bothSlots(a: Slot, b: Slot, isDeep: boolean): Slot {
  const required = a.required || b.required;
  if (isDeep && a.lazy && b.lazy && a !== b)
    return lazySlot(() => both(a.type, b.type, true), a.doc ?? b.doc, required);
  // A field that is merely named, as by `required`, gives way.
  const kept = a.lazy ? a : b;
  return required && !kept.required ? lazySlot(() => kept.type, kept.doc, true) : kept;
}

function bothStructs(a: StructType, b: StructType, isDeep: boolean): StructType {
  if (a.fields.size + b.fields.size > MOST_MERGED_FIELDS) return ANY_STRUCT;
  const fields = new Map(a.fields);
  for (const [key, slot] of b.fields)
    fields.set(key, fields.has(key) ? bothSlots(fields.get(key)!, slot, isDeep) : slot);
  const rest = a.rest ?? b.rest;
  const isOpen = [a, b].some((part) => part.rest && !part.closed);
  const restFor = (key: string): Slot | undefined => slotFor(a, key) ?? slotFor(b, key);
  return {
    kind: "struct",
    fields,
    rest,
    closed: isOpen ? undefined : (a.closed ?? b.closed),
    restFor: (a.restFor ?? b.restFor) && restFor,
  };
}

function bothOfAKind(a: Type, b: Type, isDeep: boolean): Type {
  if (a.kind === "struct") return bothStructs(a, b as StructType, isDeep);
  if (a.kind === "list") return { kind: "list", item: bothSlots(a.item, (b as ListType).item, isDeep) };
  return (a.kind === "number" ? a.fraction : a.kind === "str" && !a.options) ? b : a;
}

/** A schema that names no type has a say only on its own kind, so each of `a`'s options stays. */
function bothAmongOptions(a: Type, b: Type): Type {
  const options = optionsOf(a).map((option) => {
    const twin = optionsOf(b).find(({ kind }) => kind === option.kind);
    return twin ? bothOfAKind(option, twin, true) : option;
  });
  return a.kind === "unknown" ? { kind: "unknown", options } : options[0];
}

export function both(a: Type, b: Type, isDeep: boolean): Type {
  if (isOpaque(a) || isOpaque(b)) return isOpaque(a) ? b : a;
  let type: Type;
  if (a.kind === "nil" || b.kind === "nil") return NIL;
  if (a.kind !== "unknown" && b.kind !== "unknown") type = a.kind === b.kind ? bothOfAKind(a, b, isDeep) : UNKNOWN;
  else if (!isDeep) return a.kind === "unknown" ? b : a;
  else type = b.kind === "unknown" && a.kind !== "unknown" ? bothAmongOptions(b, a) : bothAmongOptions(a, b);
  return a.nullable && b.nullable ? orNil(type) : notNil(type);
}

/** The strings that one branch allows say nothing of the others. */
const withAnyText = (type: Type): Type => (type.kind === "str" ? { ...STR, nullable: type.nullable } : type);

/** `base`, with the fields that it has only when one of `branches` applies, such as a `then`. */
export function widened(base: Type, branches: readonly Type[]): Type {
  if (base.kind === "unknown" && base.options)
    return { ...base, options: base.options.map((one) => widened(one, branches)) };
  const alike = branches.flatMap(optionsOf).filter(({ kind }) => kind === base.kind);
  if (alike.length === 0) return base;
  const widenedSlot = (slot: Slot, others: readonly Slot[]): Slot =>
    lazySlot(
      () =>
        widened(
          slot.type,
          others.map((other) => other.type),
        ),
      slot.doc,
      slot.required,
    );
  if (base.kind === "list")
    return {
      ...base,
      item: widenedSlot(
        base.item,
        (alike as ListType[]).map(({ item }) => item),
      ),
    };
  if (base.kind !== "struct") return base;
  const fields = new Map(base.fields);
  for (const [key, slots] of slotsByKey(alike as StructType[])) {
    const own = fields.get(key);
    const described = slots.filter((slot) => slot.lazy);
    const added = (): Type => (described.length > 0 ? withAnyText(eitherSlot(described).type) : UNKNOWN);
    fields.set(key, own?.lazy ? widenedSlot(own, slots) : lazySlot(added, described[0]?.doc, own?.required));
  }
  const takesOthers = base.closed === "listed" && (alike as StructType[]).some(({ rest }) => rest);
  return { ...base, fields, closed: takesOthers ? undefined : base.closed };
}
