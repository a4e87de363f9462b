// What generated code reaches for plain's instructions, beside `support.ts`. Operands come in the `loose` form, and a
// value goes back as a cell.
//
// A compiled function is called as `entry(fn, depth, ...arguments)`, with those and its result in the `loose` form.
import { callValue } from "../../runtime/call.ts";
import { pushItem } from "../../runtime/create.ts";
import { receiverOf } from "../../runtime/fields.ts";
import { getField, getItem, getMethod, keyOf, setField, setItem, setKey } from "../../runtime/plain/access.ts";
import { appendAll, newRange, putAll, walkOf, type Walk } from "../../runtime/plain/collections.ts";
import { calculate, minus, nextWhole } from "../../runtime/plain/numbers.ts";
import { cellOf, CELLS, replaced, SHARED_FALSE, SHARED_TRUE } from "../../runtime/plain/places.ts";
import { isTruthy, relate } from "../../runtime/plain/relations.ts";
import { templateText } from "../../runtime/plain/text.ts";
import { joinStrs, type Str } from "../../runtime/str.ts";
import { Box, forField, List } from "../../runtime/value.ts";
import type { Kind, Range, Struct, Value } from "../../runtime/value.ts";
import type { Instruction, InstructionOf } from "../assembly.ts";
import { at, type Held } from "./support.ts";

const kindOf = (held: Held): Kind => cellOf(held).kind;

const keptCell = (held: Held): Value => forField(cellOf(held));

const operations = {
  calculate(site: InstructionOf<"Calculate">, depth: number, left: Held, right: Held): Value {
    at(site, depth);
    return calculate(site.arg, cellOf(left), cellOf(right));
  },

  minus(site: Instruction, depth: number, operand: Held): Value {
    at(site, depth);
    return minus(cellOf(operand));
  },

  relate(site: InstructionOf<"Relate">, depth: number, left: Held, right: Held): boolean {
    at(site, depth);
    return relate(site.arg, cellOf(left), cellOf(right));
  },

  among(site: InstructionOf<"Among">, depth: number, item: Held): boolean {
    at(site, depth);
    return site.arg.includes(cellOf(item));
  },

  isTruthy(site: Instruction, depth: number, operand: Held): boolean {
    at(site, depth);
    return isTruthy(cellOf(operand));
  },

  templateText(site: Instruction, depth: number, operand: Held): Str {
    at(site, depth);
    return templateText(cellOf(operand));
  },

  concat(site: Instruction, depth: number, parts: Str[]): Str {
    at(site, depth);
    return joinStrs(parts);
  },

  newRange(site: Instruction, depth: number, start: Held, end: Held): Range {
    at(site, depth);
    return newRange(cellOf(start), cellOf(end));
  },

  walk(site: Instruction, depth: number, over: Held): Walk {
    at(site, depth);
    return walkOf(cellOf(over), site.op === "WalkPairs");
  },

  apply(site: Instruction, depth: number, callee: Held, owner: Held | undefined, args: Value[]): Value {
    at(site, depth);
    return callValue(cellOf(callee), args, owner === undefined ? owner : receiverOf(cellOf(owner)));
  },
};

const places = {
  getField(site: InstructionOf<"Get">, depth: number, owner: Held): Value {
    at(site, depth);
    return getField(cellOf(owner), site.arg);
  },

  getMethod(site: InstructionOf<"GetMethod">, depth: number, owner: Held): Value {
    at(site, depth);
    return getMethod(cellOf(owner), site.arg);
  },

  getItem(site: Instruction, depth: number, owner: Held, index: Held): Value {
    at(site, depth);
    return getItem(cellOf(owner), cellOf(index));
  },

  setField(site: InstructionOf<"SetField">, depth: number, owner: Held, value: Held): void {
    at(site, depth);
    setField(cellOf(owner), site.arg.key, cellOf(value));
  },

  setItem(site: Instruction, depth: number, owner: Held, index: Held, value: Held): void {
    at(site, depth);
    setItem(cellOf(owner), cellOf(index), cellOf(value));
  },

  replacedItem: (old: Value, value: Held): Value => replaced(old, keptCell(value)),
  replacedInBox: (old: Value, value: Held): Value => replaced(old, cellOf(value)),

  append(site: Instruction, depth: number, list: List, item: Held): void {
    at(site, depth);
    (site.op === "Append" ? pushItem : appendAll)(list, cellOf(item));
  },

  put(site: Instruction, depth: number, struct: Struct, key: Held, value: Held): void {
    at(site, depth);
    setKey(struct, keyOf(struct, cellOf(key)), cellOf(value));
  },

  putAll(site: Instruction, depth: number, struct: Struct, source: Held): void {
    at(site, depth);
    putAll(struct, cellOf(source));
  },
};

export const PLAIN_SUPPORT: Readonly<Record<string, unknown>> = {
  ...operations,
  ...places,
  CELLS,
  SHARED_FALSE,
  SHARED_TRUE,
  Box,
  List,
  cellOf,
  kindOf,
  keptCell,
  nextWhole,
};
