// Plain's variables, fields and items, read and assigned to, and the literals that have them.
import { slotsBytes } from "../../runtime/costs.ts";
import { LENGTH_KEY } from "../../runtime/fields.ts";
import { LONG_LIST } from "../../runtime/plain/places.ts";
import { detached } from "../../runtime/shape.ts";
import { BOOL, FLOAT, LIST, NIL, STR, STRUCT } from "../../runtime/value.ts";
import type { InstructionOf } from "../assembly.ts";
import { isInt32 } from "./arithmetic.ts";
import { isFreeKey, isInStruct, shapeCases } from "./emit-access.ts";
import { captured } from "./emit-values.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import {
  all,
  cell,
  choose,
  hasKind,
  isBool,
  isNotNegative,
  isNumber,
  isString,
  keptCellOf,
  loose,
  loosened,
  valueOf,
  type Operand,
} from "./operand.ts";

const boxOf = (w: FunctionWriter, { arg, n }: InstructionOf<"LoadBox" | "StoreBox">): string =>
  (arg === "slot" ? w.variable(n, true) : captured(w, n)).code;

/** The statements that assign `value` to the field, item or box whose cell is `place`. See `runtime/plain/places.ts`. */
function replacing(
  w: FunctionWriter,
  place: string,
  value: Operand,
  otherwise = "replacedItem",
  isItem = false,
): string {
  if (value.kind !== undefined && value.kind > NIL) return `${place} = ${value.code};`;
  const old = w.local("o");
  const isOwnBool = all(
    `${old}.kind === ${BOOL}`,
    isItem ? `${old} !== SHARED_TRUE && ${old} !== SHARED_FALSE` : "true",
  );
  const isAlike = choose(isNumber(value), `${old}.kind === ${FLOAT}`, all(isBool(value), isOwnBool));
  const isOwn = all(isAlike, "CELLS.mayBeShared === false");
  return `${old} = ${place}; if (${isOwn}) ${old}.value = ${value.code}; else ${place} = ${otherwise}(${old}, ${value.code});`;
}

/** Whether a list's bools may share their cells, and such a cell. */
export const isLong = (list: string): string => `${list}.items.length > ${LONG_LIST}`;
export const sharedBool = ({ code }: Operand): string => `(${code} ? SHARED_TRUE : SHARED_FALSE)`;

const isPosition = (index: Operand): string => all(isNumber(index), isInt32(index), isNotNegative(index));
const isInList = (owner: Operand, index: Operand): string =>
  all(hasKind(owner, LIST), isPosition(index), `${index.code} < ${owner.code}.items.length`);
const itemOf = (owner: Operand, index: Operand): string => `${owner.code}.items[${index.code} | 0]`;

/** Whether the value that is being read is only tested, so that a null need not say what was missing. */
const isOnlyTested = (w: FunctionWriter): boolean => w.consumer.op === "IsNull" || w.consumer.op === "Test";

/** What the script is known to have made is not. */
const mayBeLazy = ({ kind }: Operand): string => String(kind === undefined);

/** The case for a field of a struct that need not be built for it. `key` is code for a primitive string. */
const peekCase = (w: FunctionWriter, owner: Operand, key: string, when = "true"): Case => [
  all(mayBeLazy(owner), `${owner.code}.peek !== undefined`, when, `(r = ${owner.code}.peek(${key})) !== undefined`),
  `${w.result} = r;`,
];

function lengthCases(w: FunctionWriter, owner: Operand): Case[] {
  return [
    [all(mayBeLazy(owner), `${owner.code}.count !== undefined`), `${w.result} = ${owner.code}.count();`],
    [hasKind(owner, LIST), `${w.result} = ${owner.code}.items.length;`],
    [isString(owner), `${w.result} = ${owner.code}.length;`],
  ];
}

/** Leaves the list or struct that is being made on the stack, after `statement`. */
function keepMaking(w: FunctionWriter, container: Operand, statement: string): void {
  w.line(statement);
  w.push(container);
}

function append(w: FunctionWriter): void {
  const [list, item] = w.takeLoose(2);
  keepMaking(w, list, `append(${w.here}, ${list.code}, ${item.code});`);
}

type PlaceOp =
  | "Set"
  | "NewBox"
  | "LoadBox"
  | "StoreBox"
  | "Get"
  | "GetMethod"
  | "GetItem"
  | "SetField"
  | "SetItem"
  | "NewList"
  | "Append"
  | "AppendAll"
  | "NewStruct"
  | "Put"
  | "PutAll";

export const plainPlaceEmitters: Emitters<PlaceOp> = {
  Set: (w, { n }) => w.assign(n, w.popLoose()),

  NewBox(w, { n }) {
    const value = w.popLoose();
    w.assign(n, cell(`new Box(${valueOf(value)})`));
  },

  LoadBox(w, instruction) {
    w.line(`${w.result} = ${loosened(`${boxOf(w, instruction)}.cell`)};`);
    w.pushLoose();
  },

  StoreBox(w, instruction) {
    w.line(replacing(w, `${boxOf(w, instruction)}.cell`, w.popLoose(), "replacedInBox"));
  },

  Get(w, { arg: key }) {
    const owner = w.popLoose();
    const cases =
      key === LENGTH_KEY
        ? lengthCases(w, owner)
        : shapeCases(w, owner, key, (slot) => `${w.result} = ${loosened(slot)};`);
    if (key !== LENGTH_KEY) cases.unshift(peekCase(w, owner, w.program.constant(detached(key))));
    if (key !== LENGTH_KEY && isOnlyTested(w)) cases.push([all(hasKind(owner, STRUCT), "r < 0"), `${w.result} = nil;`]);
    w.branch(cases, `${w.result} = ${loosened(`getField(${w.here}, ${owner.code})`)};`);
    if (key === LENGTH_KEY && (owner.kind === LIST || owner.kind === STR)) w.pushBare(FLOAT);
    else w.pushLoose();
  },

  GetMethod(w, { arg: key }) {
    const { strMethods, listMethods, numberMethods } = w.program.library;
    const taken = w.popLoose();
    const owner = { ...(taken.kind === undefined ? loose(w.local("o")) : taken), code: w.local("o") };
    w.line(`${owner.code} = ${taken.code};`);
    const builtIn = [
      [listMethods, hasKind(owner, LIST)],
      [strMethods, isString(owner)],
      [numberMethods, isNumber(owner)],
    ] as const;
    const cases = [
      ...builtIn
        .filter(([methods]) => methods.has(key))
        .map(([methods, when]): Case => [when, `${w.result} = ${w.program.constant(methods.get(key))};`]),
      ...shapeCases(w, owner, key, (slot) => `${w.result} = ${loosened(slot)};`),
    ];
    w.branch(cases, `${w.result} = ${loosened(`getMethod(${w.here}, ${owner.code})`)};`);
    const ofStr = strMethods.get(key);
    w.push({ ...loose(w.result), likely: listMethods.get(key) ?? ofStr ?? numberMethods.get(key), ofStr });
    w.line(`${w.result} = ${owner.code};`);
    w.pushLoose();
  },

  GetItem(w) {
    const [owner, index] = w.takeLoose(2);
    const inPrimitive = all(isString(owner), `${index.code} < ${owner.code}.length`);
    const character = choose(
      inPrimitive,
      `${owner.code}[${index.code} | 0]`,
      `longStrUnit(${owner.code}, ${index.code} | 0)`,
    );
    const mayBeText = String(owner.kind === undefined || owner.kind === STR);
    const isLazyItem = all(mayBeLazy(owner), `${owner.code}.count !== undefined`, isPosition(index));
    const cases: Case[] = [
      peekCase(w, owner, index.code, isFreeKey(owner, index)),
      [
        all(isLazyItem, `${index.code} < ${owner.code}.count()`),
        `${w.result} = ${loosened(`${owner.code}.itemAt(${index.code} | 0)`)};`,
      ],
      [isInList(owner, index), `${w.result} = ${loosened(itemOf(owner, index))};`],
      [isInStruct(owner, index), `${w.result} = ${loosened(`${owner.code}.slots[r]`)};`],
      [all(String(isOnlyTested(w)), isFreeKey(owner, index)), `${w.result} = nil;`],
      [all(mayBeText, isPosition(index), `(r = ${character}) !== undefined`), `${w.result} = r;`],
    ];
    w.branch(cases, `${w.result} = ${loosened(`getItem(${w.here}, ${owner.code}, ${index.code})`)};`);
    w.pushLoose();
  },

  SetField(w, { arg: { key } }) {
    const [owner, value] = w.takeLoose(2);
    w.branch(
      shapeCases(w, owner, key, (slot) => replacing(w, slot, value)),
      `setField(${w.here}, ${owner.code}, ${value.code});`,
    );
  },

  SetItem(w) {
    const [owner, index, value] = w.takeLoose(3);
    const cases: Case[] = [
      [
        all(isInList(owner, index), isBool(value), isLong(owner.code)),
        `${itemOf(owner, index)} = ${sharedBool(value)};`,
      ],
      [isInList(owner, index), replacing(w, itemOf(owner, index), value, "replacedItem", true)],
      [isInStruct(owner, index), replacing(w, `${owner.code}.slots[r]`, value)],
    ];
    w.branch(cases, `setItem(${w.here}, ${owner.code}, ${index.code}, ${value.code});`);
  },

  NewList(w, { n }) {
    const items = w.take(n).map(keptCellOf);
    w.line(`${w.countMemory(slotsBytes(n))} ${w.result} = new List([${items.join(", ")}]);`);
    w.pushCell(LIST);
  },

  NewStruct(w, { n, arg: { shape, sources } }) {
    const operands = w.take(n);
    const fields = (sources ? sources.map((source) => operands[source]) : operands).map(keptCellOf);
    w.line(
      `${w.countMemory(slotsBytes(fields.length))} ${w.result} = new Struct(${w.program.constant(shape)}, [${fields.join(", ")}]);`,
    );
    w.pushCell(STRUCT);
  },

  Append: append,
  AppendAll: append,

  Put(w) {
    const [struct, key, value] = w.takeLoose(3);
    keepMaking(w, struct, `put(${w.here}, ${struct.code}, ${key.code}, ${value.code});`);
  },

  PutAll(w) {
    const [struct, source] = w.takeLoose(2);
    keepMaking(w, struct, `putAll(${w.here}, ${struct.code}, ${source.code});`);
  },
};
