// Drops repeated items, by a hash that equal values share. Every comparison is charged, so a collision only costs fuel.
import { sameValue } from "../runtime/compare.ts";
import { slotsBytes, textFuel } from "../runtime/costs.ts";
import { newList, pushItem } from "../runtime/create.ts";
import { childAt, childCount, isContainer } from "../runtime/display.ts";
import { BoundType } from "../host/bind-type.ts";
import { charge, meter, requireMemory } from "../runtime/meter.ts";
import { readStr } from "../runtime/str.ts";
import { BOOL, HOST, isNumber, RANGE, STR, STRUCT, type List, type Value } from "../runtime/value.ts";
import { STEPPING } from "../runtime/text-search.ts";

/** How much of one item is looked at. It is shared out among a container's children, so cycles end too. */
const MOST_PARTS = 4096;
const MOST_LEVELS = 6;

const floatBits = new Float64Array(1);
const floatWords = new Int32Array(floatBits.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function numberHash(value: number): number {
  // Adding 0 turns -0 into 0, and NaN has many bit patterns.
  floatBits[0] = Number.isNaN(value) ? 1 : value + 0;
  return mix(mix(1, floatWords[0]), floatWords[1]);
}

function textHash(text: string): number {
  charge(textFuel(STEPPING * text.length));
  let hash = 2;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

function hashOf(value: Value, parts: number, levels: number): number {
  charge(1);
  if (isNumber(value)) return numberHash(Number(value.value));
  if (value.kind === STR) return textHash(readStr(value.value));
  if (value.kind === BOOL) return Number(value.value);
  if (value.kind === RANGE) return mix(numberHash(Number(value.start)), numberHash(Number(value.end)) + 1);
  // In plain, a Decimal equals the number that prints as it does.
  if (value.kind === HOST && value.type.asNumber && !meter.run.rules.hasIntegerTypes)
    return numberHash(value.type.toFloat!(value));
  if (value.kind === HOST && value.type instanceof BoundType) return numberHash(value.type.hash?.(value) ?? 0);
  if (!isContainer(value)) return value.kind;
  const count = childCount(value);
  let hash = mix(value.kind, count);
  if (levels === 0 || count > parts) return hash;
  for (let index = 0; index < count; index++) {
    const child = hashOf(childAt(value, index), parts / count, levels - 1);
    // The order of a struct's keys does not count.
    hash = value.kind === STRUCT ? (hash + mix(textHash(value.shape.keys[index]), child)) | 0 : mix(hash, child);
  }
  return hash;
}

/** The items whose key is the first of its value. */
export function unique(items: readonly Value[], keys: readonly Value[]): List {
  const result = newList([]);
  const alike = new Map<number, Value[]>();
  for (let index = 0; index < items.length; index++) {
    const key = keys[index];
    const hash = hashOf(key, MOST_PARTS, MOST_LEVELS);
    const earlier = alike.get(hash);
    if (earlier?.some((other) => (charge(1), sameValue(other, key)))) continue;
    charge(1);
    requireMemory(slotsBytes(alike.size));
    if (earlier) earlier.push(key);
    else alike.set(hash, [key]);
    pushItem(result, items[index]);
  }
  return result;
}
