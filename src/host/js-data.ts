// Values to and from plain JavaScript data. Both walks keep their own queue, and what is shared or cyclic stays so.
import { fits, narrowed } from "../runtime/cast.ts";
import { slotsBytes } from "../runtime/costs.ts";
import { newList } from "../runtime/create.ts";
import { withArticle } from "../runtime/describe.ts";
import { childAt, childCount, isContainer, type Container } from "../runtime/display.ts";
import { nativeFn } from "../runtime/function-code.ts";
import { asWritten } from "../runtime/in-dialect.ts";
import { allocate, charge, meter, requireMemory } from "../runtime/meter.ts";
import type { Site } from "../runtime/site.ts";
import { readStr } from "../runtime/str.ts";
import { newStruct, putField } from "../runtime/struct.ts";
import {
  bool,
  BOOL,
  FLOAT,
  float,
  FN,
  HOST,
  LIST,
  nil,
  NIL,
  PACKAGE,
  RANGE,
  scalar,
  SIGNED,
  STR,
  STRUCT,
  UNSIGNED,
} from "../runtime/value.ts";
import type { Fn, List, Struct, Value } from "../runtime/value.ts";
import { guarded } from "./host-fault.ts";
import { requireAccess } from "./borrows.ts";
import { currentFamily, withFamily } from "./cell-family.ts";
import { callFromHost, currentCaller, withCaller } from "./current-run.ts";
import { SmallMap } from "../runtime/small-map.ts";
import { strType } from "./scalar-conversions.ts";
import { ignoreRejection } from "./conversion.ts";

/** The class `Cell`, which is built on these walks and so is handed to them. */
type CellClass = new (value: Value, site: Site | undefined) => { handOver(): Value };

type PlainFunction = (...args: unknown[]) => unknown;

/** The script's function behind each one that `dataOfValue` has made, so that it goes back as itself. */
const scriptFunctions = new WeakMap<object, Fn>();

function integerValue(data: bigint): Value {
  const kind = data < 0n ? SIGNED : UNSIGNED;
  if (!fits(kind, data)) throw new TypeError(`The integer ${data} does not fit in 64 bits`);
  return scalar(kind, narrowed(data));
}

function functionValue(data: PlainFunction, Cell: CellClass): Value {
  const known = scriptFunctions.get(data);
  if (known?.code.dialect) currentFamily().receives(known.code.dialect === "plain");
  const name = data.name || "function";
  const invoke = (_self: Value, args: Value[]): Value =>
    guarded(name, () => valueOfData(data(...args.map((argument) => dataOfValue(argument, Cell))), Cell));
  return known ?? nativeFn({ name, parameters: [], maxArity: Infinity, invoke });
}

function leafValue(data: unknown, Cell: CellClass): Value {
  if (typeof data === "number") return float(data);
  if (typeof data === "string") return strType.conversion.toValue(data);
  if (typeof data === "boolean") return bool(data);
  if (typeof data === "bigint") return integerValue(data);
  if (typeof data === "function") return functionValue(data as PlainFunction, Cell);
  if (data === null || data === undefined) return nil;
  throw new TypeError("A symbol cannot be given to a script");
}

/** Refuses the likes of a Map or a promise, whose contents would silently be lost. */
function requirePlain(data: object): void {
  const tag = Object.prototype.toString.call(data).slice("[object ".length, -1);
  if (tag === "Object") return;
  ignoreRejection(data);
  throw new TypeError(`A script cannot be given ${withArticle(tag)}: use plain objects and arrays`);
}

export const hasToJson = (data: unknown): data is { toJSON(): unknown } =>
  typeof data === "object" && typeof (data as { toJSON?: unknown })?.toJSON === "function";

/** Whether `data` becomes a struct of its own properties. */
export const isPlainData = (data: unknown): boolean =>
  Object.prototype.toString.call(data) === "[object Object]" && !hasToJson(data);

/** As JSON is read, every number is a float; a bigint is an integer. A `Cell` gives its own value. */
export function valueOfData(root: unknown, Cell: CellClass): Value {
  const made = new Map<object, List | Struct>();
  const begin = (given: unknown): Value => {
    const data = !(given instanceof Cell) && hasToJson(given) ? given.toJSON() : given;
    charge(1);
    if (typeof data !== "object" || data === null) return leafValue(data, Cell);
    if (data instanceof Cell) return data.handOver();
    if (!Array.isArray(data)) requirePlain(data);
    if (!made.has(data)) made.set(data, Array.isArray(data) ? newList([]) : newStruct());
    return made.get(data)!;
  };
  const result = begin(root);
  // A Map's iterator also visits what is added meanwhile.
  for (const [data, value] of made) {
    if (value.kind === LIST) {
      allocate(slotsBytes((data as unknown[]).length) - slotsBytes(0));
      value.items = Array.from(data as unknown[], begin);
    } else for (const [key, part] of Object.entries(data)) putField(value, key, begin(part));
  }
  return result;
}

function functionData(fn: Fn, Cell: CellClass): PlainFunction {
  const later = currentCaller();
  const family = currentFamily();
  const call: PlainFunction = (...args) =>
    withFamily(family, () => {
      const result = callFromHost(
        later,
        fn,
        args.map((argument) => valueOfData(argument, Cell)),
      );
      return withCaller(later, () => dataOfValue(result, Cell));
    });
  scriptFunctions.set(call, fn);
  return call;
}

function leafData(value: Exclude<Value, Container>, Cell: CellClass): unknown {
  switch (value.kind) {
    case STR:
      return readStr(value.value);
    case NIL:
      return null;
    case RANGE:
      return { start: value.start, end: value.end };
    case FN:
      return functionData(value, Cell);
    case HOST:
      return value.type.toJson ? dataOfValue(value.type.toJson(value), Cell) : new Cell(value, meter.site);
    case PACKAGE:
      return new Cell(value, meter.site);
    case UNSIGNED:
    case SIGNED:
    case BOOL:
      return value.value;
    case FLOAT:
      return asWritten(value.value);
    default:
      return value satisfies never;
  }
}

function setOwn(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__")
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
}

/**
 * Much as JSON is written, but an integer beyond 2^53 is a bigint and a function stays callable.
 * A package, or a host value with no `toJSON`, is a `Cell`.
 */
export function dataOfValue(root: Value, Cell: CellClass): unknown {
  return isContainer(root) ? dataOfContainer(root, Cell) : paidLeafData(root, Cell);
}

function paidLeafData(value: Exclude<Value, Container>, Cell: CellClass): unknown {
  charge(1);
  requireAccess(value, false);
  return leafData(value, Cell);
}

function dataOfContainer(root: Container, Cell: CellClass): unknown {
  const made = new SmallMap<Container, unknown[] | Record<string, unknown>>();
  let parts = 0;
  const begin = (value: Value): unknown => {
    if (!isContainer(value)) return paidLeafData(value, Cell);
    charge(1);
    requireAccess(value, false);
    const known = made.get(value);
    if (known) return known;
    requireMemory(slotsBytes((parts += childCount(value))));
    return made.add(value, value.kind === STRUCT ? {} : []);
  };
  const result = begin(root);
  for (let link = made.first; link !== undefined; link = link.next) {
    const { key: value, entry: data } = link;
    for (let index = 0; index < childCount(value); index++) {
      const part = begin(childAt(value, index));
      if (value.kind !== STRUCT) (data as unknown[]).push(part);
      else setOwn(data as Record<string, unknown>, value.shape.keys[index], part);
    }
  }
  return result;
}
