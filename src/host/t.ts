// The types that declarations are written with.
import { copyFuel, slotsBytes } from "../runtime/costs.ts";
import { allocateArray, arrayOf, newList } from "../runtime/create.ts";
import { keyText } from "../runtime/faults.ts";
import { missingField } from "../runtime/fields.ts";
import { advice } from "../runtime/in-dialect.ts";
import { charge, meter, requireMemory } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { fieldOf, newStruct, putField } from "../runtime/struct.ts";
import {
  ARRAY,
  elementAt,
  forList,
  HOST,
  LIST,
  NIL,
  nil,
  Range,
  RANGE,
  SIGNED,
  STRUCT,
  UNSIGNED,
} from "../runtime/value.ts";
import type { Value } from "../runtime/value.ts";
import { Cell, fromData, toData } from "./cell.ts";
import { fn } from "./function-conversion.ts";
import { isPlainData } from "./js-data.ts";
import { DeclarationError, partOf } from "./declaration-checks.ts";
import { boolType, floatType, integerType, requireKind, safeInteger, strType } from "./scalar-conversions.ts";
import { describedAs, Rest, Type, wrongData } from "./conversion.ts";
import type { DataOf, GivenOf, Layout, SomeType } from "./conversion.ts";

/** For a list, an array or a record, whose parts are all of one type. */
function uniform(form: Layout["form"], item: SomeType): (data: unknown) => Layout | undefined {
  const layout = { form, part: () => item.conversion };
  return (data) => ((form === "struct" ? isStructData(data) : Array.isArray(data)) ? layout : undefined);
}

const isStructData = (data: unknown): boolean =>
  typeof data === "object" && data !== null && !(data instanceof Promise);

function requireArray(data: unknown, wanted: string): void {
  if (!Array.isArray(data)) throw wrongData(wanted, data);
}

function requireObject(data: unknown, wanted: string): void {
  if (!isStructData(data)) throw wrongData(wanted, data);
}

export const listHelp = (value: Value): string | undefined =>
  value.kind === NIL
    ? undefined
    : advice({
        adastra: "Make a list with `list(a, b)`. Square brackets make an array or join text.",
        plain: "Make a list with `[a, b]`.",
      });

function optional<T, Given = T>(type: Type<T, Given>): Type<T | undefined, Given | null | undefined> {
  const { fromValue, toValue, describe, layoutOf, copiesLeaf } = partOf("optional", type);
  return new Type<T | undefined, Given | null | undefined>({
    layoutOf,
    copiesLeaf,
    fromValue: (value) => (value.kind === NIL ? undefined : fromValue(value)),
    toValue: (data) => (data === undefined || data === null ? nil : toValue(data)),
    describe: (context) => ({ kind: "optional", type: describe(context) }),
    mayBeLeftOut: true,
  });
}

function list<T, Given = T>(item: Type<T, Given>): Type<T[], readonly Given[]> {
  const { fromValue, toValue, describe } = partOf("list", item);
  return new Type<T[], readonly Given[]>({
    layoutOf: uniform("list", item),
    fromValue(value) {
      requireKind(value, LIST, "a list", listHelp);
      charge(value.items.length);
      return value.items.map((cell) => fromValue(cell));
    },
    toValue(data) {
      requireArray(data, "a list");
      requireMemory(slotsBytes(data.length));
      charge(data.length);
      return newList(Array.from(data, (part) => forList(toValue(part))));
    },
    describe: (context) => ({ kind: "list", item: describe(context) }),
  });
}

function array<T>(element: Type<T>): Type<T[], readonly T[]> {
  const { fromValue, toValue, describe, scalar, host } = partOf("array", element);
  if (element === (strType as SomeType) || (!scalar && !host)) {
    throw new DeclarationError("t.array", "its elements must be numbers, bools or of a host type, so use t.list");
  }
  const asList = list(element).conversion;
  return new Type<T[], readonly T[]>({
    layoutOf: uniform("array", element),
    fromValue(value) {
      if (value.kind === LIST && !meter.run.rules.hasArrays) return asList.fromValue(value);
      if (value.kind !== ARRAY) return value.kind === NIL ? [] : [fromValue(value)];
      charge(value.length);
      return Array.from({ length: value.length }, (_, index) => fromValue(elementAt(value, index)));
    },
    toValue(data) {
      if (!meter.run.rules.hasArrays) return asList.toValue(data);
      requireArray(data, "an array");
      allocateArray(data.length);
      charge(copyFuel(data.length));
      return arrayOf(
        scalar?.kind ?? HOST,
        Array.from(data, (part) => (scalar ? scalar.toPayload(part) : toValue(part))),
      );
    },
    describe: (context) => ({ kind: "array", element: describe(context) }),
  });
}

/** Says which field a wrong value was in. */
function inField<T>(key: string, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof ScriptError) || error.code !== "type-mismatch") throw error;
    throw new ScriptError(error.code, `${error.message}, in the field ${keyText(key)}`, { help: error.help });
  }
}

function structOf(entries: readonly (readonly [string, Value])[]): Value {
  const struct = newStruct();
  charge(entries.length);
  for (const [key, value] of entries) putField(struct, key, forList(value));
  return struct;
}

/** A key whose type takes `undefined` may be left out. */
export type GivenStruct<Fields> = {
  [Key in keyof Fields as undefined extends GivenOf<Fields[Key]> ? never : Key]: GivenOf<Fields[Key]>;
} & {
  [Key in keyof Fields as undefined extends GivenOf<Fields[Key]> ? Key : never]?: GivenOf<Fields[Key]>;
};

function struct<const Fields extends Record<string, SomeType>>(
  fields: Fields,
): Type<{ -readonly [Key in keyof Fields]: DataOf<Fields[Key]> }, GivenStruct<Fields>> {
  const parts = Object.entries(fields).map(([key, type]) => [key, partOf("struct", type)] as const);
  const byKey = new Map(parts);
  const layout: Layout = { form: "struct", keys: [...byKey.keys()], part: (key) => byKey.get(key as string)! };
  return new Type<Record<string, unknown>>({
    layoutOf: (data) => (isStructData(data) ? layout : undefined),
    fromValue(value) {
      requireKind(value, STRUCT, "a struct");
      charge(parts.length);
      const read = (key: string): Value => fieldOf(value, key) ?? missingField(value, key);
      return Object.fromEntries(parts.map(([key, part]) => [key, inField(key, () => part.fromValue(read(key)))]));
    },
    toValue(data) {
      requireObject(data, "a struct");
      return structOf(parts.map(([key, part]) => [key, part.toValue(data[key])]));
    },
    describe: (context) => ({
      kind: "struct",
      fields: Object.fromEntries(parts.map(([key, part]) => [key, part.describe(context)])),
    }),
  }) as SomeType;
}

function record<T, Given = T>(values: Type<T, Given>): Type<Record<string, T>, Readonly<Record<string, Given>>> {
  const { fromValue, toValue, describe } = partOf("record", values);
  return new Type<Record<string, T>, Readonly<Record<string, Given>>>({
    layoutOf: uniform("struct", values),
    fromValue(value) {
      requireKind(value, STRUCT, "a struct");
      charge(value.slots.length);
      return Object.fromEntries(
        value.shape.keys.map((key, slot) => [key, inField(key, () => fromValue(value.slots[slot]))]),
      );
    },
    toValue(data) {
      requireObject(data, "a struct");
      return structOf(Object.entries(data).map(([key, part]) => [key, toValue(part)]));
    },
    describe: (context) => ({ kind: "struct", values: describe(context) }),
  });
}

function mutable<T>(type: Type<T>): Type<T> {
  const { host } = partOf("mutable", type);
  if (!host || host.immutable) throw new DeclarationError("t.mutable", "it takes a host type that is not immutable");
  return host.writer as SomeType;
}

function rest<T>(item: Type<T, never>): Rest<T> {
  partOf("rest", item);
  return new Rest(item);
}

const unsigned = integerType(UNSIGNED, safeInteger);

const dataType: Type<unknown> = new Type<unknown>({
  fromValue: (value) => toData(value),
  toValue: (data) => fromData(data),
  describe: describedAs({ kind: "any" }),
  layoutOf: (data) => (Array.isArray(data) ? listOfData(data) : isPlainData(data) ? structOfData(data) : undefined),
  copiesLeaf: (value) => value.kind === RANGE || (value.kind === HOST && value.type.toJson !== undefined),
});
const [listOfData, structOfData] = [uniform("list", dataType), uniform("struct", dataType)];

export const t = Object.freeze({
  /** Takes whatever casts to a float. */
  float: floatType,
  /** Integers as JavaScript numbers. One beyond 2^53 is refused, not rounded. */
  unsigned,
  signed: integerType(SIGNED, safeInteger),
  /** Integers over all 64 bits. */
  bigUnsigned: integerType(UNSIGNED, BigInt),
  bigSigned: integerType(SIGNED, BigInt),
  bool: boolType,
  /** Takes only a str. */
  str: strType,
  /** The end is left out. A bound beyond 2^53, such as `max`, is rounded. */
  range: new Type<{ start: number; end: number }>({
    fromValue(value) {
      requireKind(value, RANGE, "a range");
      return { start: Number(value.start), end: Number(value.end) };
    },
    toValue(data) {
      requireObject(data, "a range");
      const [start, end] = [data.start, data.end].map(
        (bound) => unsigned.conversion.scalar!.toPayload(bound) as number,
      );
      return new Range(start, end);
    },
    copiesLeaf: () => true,
    describe: describedAs({ kind: "range" }),
  }),
  /** Any value, as the script's own `Cell`. */
  any: new Type<Cell>({
    fromValue: (value) => new Cell(value, meter.site),
    toValue(data) {
      if (!(data instanceof Cell)) throw wrongData("a Cell", data);
      return data.handOver();
    },
    describe: describedAs({ kind: "any" }),
  }),
  /** Any value, as a copy in plain JavaScript data. */
  data: dataType,
  /** The type, or nil as `undefined`. Parameters of this type at the end of the list may also be left out. */
  optional,
  /** A list, as a copy. */
  list,
  /** An array, as a copy: nil has no elements, and a single value one. */
  array,
  /** A struct with these fields, as a copy. Any others are passed over. */
  struct,
  /** A struct with any keys, as a copy. */
  record,
  /** A function: a script's as a parameter, the host's as a result. */
  fn,
  /** A host type, as a parameter that the function changes. */
  mutable,
  /** As the last parameter: any number of arguments, in one array. */
  rest,
});
