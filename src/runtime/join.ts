// `[a, b, …]`: one flat, new array or string, as the first part that is not nil decides.
import { blameArgument } from "./call.ts";
import { castNumber, isCastable } from "./cast.ts";
import { copyFuel, strBytes } from "./costs.ts";
import { allocateArray, arrayOf } from "./create.ts";
import { culprit, typeName, withArticle } from "./describe.ts";
import { textOf } from "./display.ts";
import { faultOf } from "./faults.ts";
import { charge, requireMemory } from "./meter.ts";
import { notAnElement, notText, unlikeFirstPart } from "./mistakes.ts";
import { numberText } from "./number-text.ts";
import { copyOf } from "./operators.ts";
import type { ScriptError } from "./script-error.ts";
import { joinStrs, peekStr, toStr, type Str } from "./str.ts";
import {
  ARRAY,
  BOOL,
  elementAt,
  FN,
  HOST,
  isNumber,
  NIL,
  nil,
  PACKAGE,
  sampleOf,
  Scalar,
  STR,
  STRUCT,
} from "./value.ts";
import type { ElementKind, NumberKind, Payload, ScalarCell, Value } from "./value.ts";

const elementCount = (part: Value): number => (part.kind === ARRAY ? part.length : part.kind === NIL ? 0 : 1);
const element = (part: Value, index: number): Value => (part.kind === ARRAY ? elementAt(part, index) : part);

const blamed = (error: ScriptError, parts: readonly Value[], position: number): unknown =>
  blameArgument(error, position, parts[position]);

function elementsText(part: Value): Str {
  let text = "";
  for (let index = 0; index < elementCount(part); index++) {
    text += textOf(element(part, index));
    if (part.kind !== ARRAY) break;
    charge(1);
    requireMemory(strBytes(text.length));
  }
  return toStr(text);
}

function joinText(parts: readonly Value[]): Value {
  let length = 0;
  const pieces = parts.map((part, position): Str => {
    if (part.kind === STR) return part.value;
    if (isNumber(part)) return numberText(part.kind, part.value);
    const sample = sampleOf(part);
    if (sample.kind === FN || sample.kind === PACKAGE || (sample.kind === HOST && !sample.type.display)) {
      throw blamed(faultOf(part, "undefined-operator", notText(culprit(part))), parts, position);
    }
    const piece = elementsText(part);
    requireMemory(strBytes((length += peekStr(piece).length)));
    return piece;
  });
  return new Scalar(STR, joinStrs(pieces));
}

/** The kind of the array's elements, once every part is known to suit it. */
function elementKindOf(first: Exclude<Value, { kind: typeof ARRAY }>, parts: readonly Value[]): ElementKind {
  let kind: ElementKind = first.kind;
  parts.forEach((part, position) => {
    const sample = sampleOf(part);
    if (sample.kind === NIL) return;
    const suits = isNumber(first)
      ? isCastable(part)
      : sample.kind === first.kind && typeName(sample) === typeName(first);
    if (!suits) {
      const wording = unlikeFirstPart(withArticle(typeName(first)), culprit(part));
      throw blamed(faultOf(part, "type-mismatch", wording), parts, position);
    }
    if (isNumber(sample) && sample.kind > kind) kind = sample.kind;
  });
  return kind;
}

function itemOf(kind: ElementKind, value: Value): Payload | Value {
  if (kind < BOOL) return castNumber(kind as NumberKind, value, "argument");
  return kind === BOOL ? (value as ScalarCell).value : copyOf(value);
}

/** An array part that needs no cast is copied whole by V8, once it is long enough to pay. */
const BULK_LENGTH = 32;
/** Copied in place of `[]`, which V8 remembers: after one array of bools, it would box the floats of every later one. */
const NO_ITEMS: readonly (Payload | Value)[] = [];

function joinElements(kind: ElementKind, parts: readonly Value[]): Value {
  const length = parts.reduce((sum, part) => sum + elementCount(part), 0);
  allocateArray(length);
  charge(kind <= BOOL ? copyFuel(length) : length);
  const runs: (Payload | Value)[][] = [];
  let run = NO_ITEMS.slice();
  for (const part of parts) {
    if (
      part.kind === ARRAY &&
      part.elementKind === kind &&
      kind <= BOOL &&
      part.length >= BULK_LENGTH &&
      runs.length < BULK_LENGTH
    ) {
      const { items, start } = part;
      runs.push(run, part.length === items.length ? items : items.slice(start, start + part.length));
      run = NO_ITEMS.slice();
    } else for (let index = 0; index < elementCount(part); index++) run.push(itemOf(kind, element(part, index)));
  }
  return arrayOf(kind, runs.length === 0 ? run : runs[0].concat(...runs.slice(1), run));
}

export function join(parts: readonly Value[]): Value {
  const position = parts.findIndex((part) => part.kind !== NIL);
  if (position < 0) return nil;
  const first = sampleOf(parts[position]);
  if (first.kind === STR) return joinText(parts);
  if (first.kind <= BOOL || first.kind === STRUCT || (first.kind === HOST && first.type.copy)) {
    return joinElements(elementKindOf(first, parts), parts);
  }
  throw blamed(faultOf(first, "undefined-operator", notAnElement(culprit(parts[position]))), parts, position);
}
