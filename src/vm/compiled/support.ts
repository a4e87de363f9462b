// All that generated code can reach. Most of it leads to the interpreter's own operations: it notes where the script
// is, puts bare operands in cells, and takes the result out of its cell again.
//
// A value travels as a pair: its kind, then a primitive payload or a `Value`. A compiled function is called as
// `entry(fn, receiver, depth, ...pairs)`; it returns the second half of a pair and leaves the first in `sideResult.kind`.
// The call depth lives in that argument, and reaches the meter only when something may look at it.
import { callValue } from "../../runtime/call.ts";
import { compare } from "../../runtime/compare.ts";
import { SLOT_BYTES, textFuel } from "../../runtime/costs.ts";
import { fieldToAssign, findMember, readField, receiverOf } from "../../runtime/fields.ts";
import { bind, sideResult, type FunctionCode } from "../../runtime/function-code.ts";
import { indexToAssign, readIndex } from "../../runtime/indexing.ts";
import { bitsByWords, floatRemainder, integerResult, POWERS_OF_TWO, successor } from "../../runtime/integers.ts";
import { join } from "../../runtime/join.ts";
import { callTooDeep, charge, memoryExhausted, meter, refuel } from "../../runtime/meter.ts";
import { floatText } from "../../runtime/number-text.ts";
import {
  arithmetic,
  copyOf,
  negate,
  operandTruth,
  rangeOf,
  requireIterable,
  truthOf,
} from "../../runtime/operators.ts";
import { RichStr } from "../../runtime/str.ts";
import {
  ArrayCell,
  Element,
  FloatCell,
  Fn,
  forList,
  isScalar,
  nil,
  Range,
  Scalar,
  scalar,
  STR,
  Struct,
  UNSIGNED,
} from "../../runtime/value.ts";
import type { Kind, List, Num, Payload, ScalarCell, ScalarKind, Value } from "../../runtime/value.ts";
import type { Instruction, InstructionOf } from "../assembly.ts";
import { hostPackage, modulesPackage, moduleValue, store } from "../steps.ts";
import { WIDE_SUPPORT } from "./wide.ts";

/** A function with more parameters takes them as one array of cells. */
export const MOST_DIRECT_ARGUMENTS = 12;

export type Held = Payload | Value;
type StoreInstruction = InstructionOf<"Assign" | "AssignField" | "AssignIndex">;

function boxed(kind: Kind, held: Held): Value {
  return typeof held === "object" && !(kind === STR && held instanceof RichStr)
    ? (held as Value)
    : scalar(kind as ScalarKind, held as Payload);
}

/** A cell that nobody else holds, in the `fresh` form. */
function unboxed(value: Value): Held {
  sideResult.kind = value.kind;
  return isScalar(value) && typeof value.value !== "object" ? value.value : value;
}

export function at(site: Instruction | StoreInstruction, depth: number): void {
  meter.site = site;
  meter.depth = depth;
}

const TRUTH_OPERATORS: Partial<Record<Instruction["op"], string>> = { Not: "!", And: "&&", Or: "||" };

const operations = {
  arithmetic(
    site: InstructionOf<"Arithmetic">,
    depth: number,
    leftKind: Kind,
    left: Held,
    rightKind: Kind,
    right: Held,
  ): Held {
    // Integers past 2^53 come here in loops, so they get by without cells.
    if (leftKind === UNSIGNED && rightKind === UNSIGNED && typeof left !== "object" && typeof right !== "object") {
      const result = integerResult(site.arg, UNSIGNED, left as Num, right as Num);
      sideResult.kind = leftKind;
      if (result !== undefined) return result;
    }
    at(site, depth);
    return unboxed(arithmetic(site.arg, boxed(leftKind, left), boxed(rightKind, right)));
  },

  compare(
    site: InstructionOf<"Compare">,
    depth: number,
    leftKind: Kind,
    left: Held,
    rightKind: Kind,
    right: Held,
  ): boolean {
    at(site, depth);
    return compare(site.arg, boxed(leftKind, left), boxed(rightKind, right));
  },

  negate(site: Instruction, depth: number, kind: Kind, operand: Held): Held {
    at(site, depth);
    return unboxed(negate(boxed(kind, operand)));
  },

  copy(site: Instruction, depth: number, kind: Kind, operand: Held): Held {
    at(site, depth);
    return unboxed(copyOf(boxed(kind, operand)));
  },

  truth(site: Instruction, depth: number, kind: Kind, operand: Held): boolean {
    at(site, depth);
    const operator = TRUTH_OPERATORS[site.op];
    return operator ? operandTruth(operator, boxed(kind, operand)) : truthOf(boxed(kind, operand));
  },

  range(site: Instruction, depth: number, startKind: Kind, start: Held, endKind: Kind, end: Held): Range {
    at(site, depth);
    return rangeOf(boxed(startKind, start), boxed(endKind, end));
  },

  iterable(site: Instruction, depth: number, kind: Kind, held: Held): Range | List {
    at(site, depth);
    const value = boxed(kind, held);
    requireIterable(value);
    return value;
  },

  join(site: Instruction, depth: number, parts: Value[]): Value {
    at(site, depth);
    return join(parts);
  },

  field(site: InstructionOf<"Field">, depth: number, kind: Kind, held: Held): Value {
    at(site, depth);
    return readField(boxed(kind, held), site.arg);
  },

  method(site: InstructionOf<"Method">, depth: number, owner: Value): Value {
    at(site, depth);
    return findMember(owner, site.arg);
  },

  index(site: Instruction, depth: number, targetKind: Kind, target: Held, indexKind: Kind, index: Held): Value {
    at(site, depth);
    return readIndex(boxed(targetKind, target), boxed(indexKind, index));
  },

  module(site: Instruction, depth: number, code: FunctionCode): Value {
    at(site, depth);
    return moduleValue(code);
  },

  call(site: Instruction, depth: number, kind: Kind, callee: Held, receiver: Value | undefined, args: Value[]): Value {
    at(site, depth);
    return callValue(boxed(kind, callee), args, receiver);
  },

  push(site: Instruction, depth: number, list: List, kind: Kind, item: Held): void {
    if ((meter.memory -= SLOT_BYTES) < 0) limits.outOfMemory(site, depth);
    list.items.push(typeof item === "object" ? forList(boxed(kind, item)) : scalar(kind as ScalarKind, item));
  },
};

const stores = {
  storeInto(site: StoreInstruction, depth: number, target: Value | undefined, sourceKind: Kind, source: Held): void {
    if (target === undefined) return;
    at(site, depth);
    store(site.arg, target, boxed(sourceKind, source));
  },

  /** It gives what the target's variable holds afterwards: the same cell, or a new payload if it had no cell. */
  assign(site: StoreInstruction, depth: number, targetKind: Kind, held: Held, sourceKind: Kind, source: Held): Held {
    const target = boxed(targetKind, held);
    stores.storeInto(site, depth, target, sourceKind, source);
    return target === held ? target : unboxed(target);
  },

  assignBare(
    site: StoreInstruction,
    depth: number,
    targetKind: ScalarKind,
    held: Payload,
    sourceKind: Kind,
    source: Held,
  ): Payload {
    const target: ScalarCell = scalar(targetKind, held);
    stores.storeInto(site, depth, target, sourceKind, source);
    return target.value;
  },

  /** The cell to store into. If there is none, the source has become a field, and its cell is in `sideResult.added`. */
  fieldTarget(
    site: InstructionOf<"AssignField">,
    depth: number,
    kind: Kind,
    held: Held,
    sourceKind?: Kind,
    source?: Held,
  ): Value | undefined {
    at(site, depth);
    return fieldToAssign(boxed(kind, held), site.arg.key, addable(sourceKind, source));
  },

  indexTarget(
    site: Instruction,
    depth: number,
    kind: Kind,
    held: Held,
    indexKind: Kind,
    index: Held,
    sourceKind?: Kind,
    source?: Held,
  ): Value | undefined {
    at(site, depth);
    return indexToAssign(boxed(kind, held), boxed(indexKind, index), addable(sourceKind, source));
  },
};

function addable(kind: Kind | undefined, source: Held | undefined): Value | undefined {
  return kind === undefined ? undefined : (sideResult.added = boxed(kind, source!));
}

const limits = {
  refuel(site: Instruction, depth: number, ...carried: Held[]): Held[] {
    at(site, depth);
    refuel();
    return carried;
  },

  charge(site: Instruction, depth: number, fuel: number): void {
    at(site, depth);
    charge(fuel);
  },

  outOfMemory(site: Instruction, depth: number): never {
    at(site, depth);
    return memoryExhausted();
  },

  tooDeep(site: Instruction, depth: number): never {
    at(site, depth);
    return callTooDeep();
  },
};

/** A character of a long string, if its units are its code points and reading it is paid for. */
function longStrUnit(str: Held, index: number): string | undefined {
  if (!(str instanceof RichStr) || str.unread || str.points !== str.units.length || index >= str.points)
    return undefined;
  return (str.units.charCodeAt(index) & 0xf800) === 0xd800 ? undefined : str.units[index];
}

const { floor, trunc } = Math;
const classes = { ArrayCell, Element, FloatCell, Fn, Range, Scalar, Struct };
const numbers = {
  floor,
  textFuel,
  trunc,
  isFinite: Number.isFinite,
  isSafeInteger: Number.isSafeInteger,
  bitsByWords,
  floatRemainder,
  floatText,
  successor,
  POWERS_OF_TWO,
};
const untouched = (held: Held): Held => held;
const values = {
  nil,
  untouched,
  boxed,
  scalar,
  longStrUnit,
  bind,
  receiverOf,
  hostPackage,
  modulesPackage,
  NO_CAPTURES: [],
};

/** Each entry is a name in scope in generated code. */
export const SUPPORT: Readonly<Record<string, unknown>> = {
  meter,
  calls: meter.calls,
  sideResult,
  at,
  ...operations,
  ...stores,
  ...limits,
  // V8 does not inline a call through a proxy. Inlined, this would tie a script's optimised code to one run's clock.
  refuel: new Proxy(limits.refuel, {}),
  ...classes,
  ...numbers,
  ...WIDE_SUPPORT,
  ...values,
};
