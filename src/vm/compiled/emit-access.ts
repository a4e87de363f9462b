// Reading fields and elements.
import { UNITS_PER_FUEL } from "../../runtime/costs.ts";
import { LENGTH_KEY } from "../../runtime/fields.ts";
import { ARRAY, BOOL, FN, LIST, STR, STRUCT, UNSIGNED } from "../../runtime/value.ts";
import { FieldCache } from "./field-cache.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import {
  all,
  cell,
  choose,
  hasKind,
  isPosition,
  isString,
  pairOf,
  sharedPairOf,
  sharedValueOf,
  type Operand,
} from "./operand.ts";

/**
 * Cases that find a struct's field: by the shapes of the program's literals, by the last one seen here, or by search.
 * If a struct passes them all, `r` is -1.
 */
export function shapeCases(w: FunctionWriter, owner: Operand, key: string, found: (field: string) => string): Case[] {
  if (owner.kind !== undefined && owner.kind !== STRUCT) return [];
  const cache = w.program.constant(new FieldCache(key));
  const at = (when: string, slot: number | string): Case => [when, found(`${owner.code}.slots[${slot}]`)];
  const shape = `${owner.code}.shape`;
  return [
    ...w.program
      .likelyShapes(key)
      .map((likely) => at(`${shape} === ${w.program.constant(likely)}`, likely.slotOf(key))),
    at(`${shape} === ${cache}.shape`, `${cache}.slot`),
    at(all(hasKind(owner, STRUCT), `(r = ${cache}.learn(${shape})) >= 0`), "r"),
  ];
}

/** Whether `index`, which has been read, is inside an array of numbers or bools. */
export const isInArray = (target: Operand, index: Operand): string =>
  all(
    hasKind(target, ARRAY),
    isPosition(index),
    `${index.code} < ${target.code}.length`,
    `${target.code}.elementKind <= ${BOOL}`,
  );

export const isInList = (target: Operand, index: Operand): string =>
  all(hasKind(target, LIST), isPosition(index), `${index.code} < ${target.code}.items.length`);

/** Whether `key`, which has been read, costs nothing to look up, and `target` is a struct. */
export const isFreeKey = (target: Operand, key: Operand): string =>
  all(hasKind(target, STRUCT), isString(key), `${key.code}.length < ${UNITS_PER_FUEL}`);

/** Whether such a key is in the struct too. It leaves the slot in `r`. */
export const isInStruct = (target: Operand, key: Operand): string =>
  all(isFreeKey(target, key), `(r = ${target.code}.shape.slotOf(${key.code})) >= 0`);

function pushLength(w: FunctionWriter, owner: Operand): void {
  const a = w.read(owner, "a");
  const slow = `${w.result} = field(${w.here}, ${pairOf(owner)})`;
  const surelyLength = owner.kind === STR || owner.kind === LIST;
  const gives = (length: string): string =>
    `${w.result} = ${length}; ${surelyLength ? "" : `${w.resultKind} = ${UNSIGNED};`}`;
  const cases: Case[] = [
    [hasKind(owner, ARRAY), gives(`${owner.code}.length`)],
    [hasKind(owner, LIST), gives(`${owner.code}.items.length`)],
    [isString(a), gives(`${a.code}.length`)],
    [all(hasKind(owner, STR), `(r = ${a.code}.points) !== undefined`), gives("r")],
  ];
  if (surelyLength) {
    w.branch(cases, `${slow}.value;`);
    return w.pushBare(UNSIGNED, true);
  }
  w.branch(cases, `${slow}; ${w.resultKind} = ${w.result}.kind;`);
  w.pushPair("mixed");
}

export const accessEmitters: Emitters<"Field" | "Method" | "Index"> = {
  Field(w, { arg: key }) {
    const owner = w.pop();
    if (key === LENGTH_KEY) return pushLength(w, owner);
    const { op, use } = w.consumer;
    // Whether a function is bound shows only if it is kept or called.
    const mustBind = op === "Copy" || use === "share" || (use === "view" && op !== "Field" && op !== "Method");
    const found = (slot: string): string =>
      mustBind ? `r = ${slot}; ${w.result} = r.kind === ${FN} ? bind(r, ${owner.code}) : r;` : `${w.result} = ${slot};`;
    const cases = shapeCases(w, owner, key, found);
    if (op === "Present") cases.push([all(hasKind(owner, STRUCT), "r < 0"), `${w.result} = nil;`]);
    w.branch(cases, `${w.result} = field(${w.here}, ${sharedPairOf(owner)});`);
    w.pushCell();
  },

  Method(w, { arg: key }) {
    const owner = w.pop();
    const { strMethods, listMethods } = w.program.library;
    const receiver = cell(w.local("o"), owner.kind);
    w.line(`${receiver.code} = ${sharedValueOf(owner)};`);
    const cases = shapeCases(w, receiver, key, (slot) => `${w.result} = ${slot};`);
    if (listMethods.has(key))
      cases.unshift([hasKind(receiver, LIST), `${w.result} = ${w.program.constant(listMethods.get(key))};`]);
    if (strMethods.has(key))
      cases.unshift([hasKind(receiver, STR), `${w.result} = ${w.program.constant(strMethods.get(key))};`]);
    const slow = `${w.result} = method(${w.here}, ${receiver.code}); ${receiver.code} = receiverOf(${receiver.code});`;
    w.branch(cases, slow);
    w.push({ ...cell(w.result), likely: listMethods.get(key), ofStr: strMethods.get(key) });
    w.line(`${w.result} = ${receiver.code};`);
    w.pushCell();
  },

  Index(w) {
    const [target, index] = w.take(2);
    const b = w.read(index, "b");
    const a = w.read(target, "a");
    const slow = `${w.result} = index(${w.here}, ${sharedPairOf(target)}, ${pairOf(index)})`;
    const inPrimitive = all(isString(a), `${b.code} < ${a.code}.length`);
    const character = choose(inPrimitive, `${a.code}[${b.code}]`, `longStrUnit(${a.code}, ${b.code})`);
    const inString = all(hasKind(target, STR), isPosition(b), `(r = ${character}) !== undefined`);
    if (target.kind === STR) {
      w.branch([[inString, `${w.result} = r;`]], `${slow}.value;`);
      return w.pushBare(STR);
    }
    const { use, late } = w.consumer;
    const { code } = target;
    const at = `${code}.start + ${b.code}`;
    const element = use === "read" && !late ? `${code}.items[${at}]` : `new Element(r, ${code}.items, ${at})`;
    const ownKind = `${w.resultKind} = ${w.result}.kind;`;
    const cases: Case[] = [
      [isInArray(target, b), `r = ${code}.elementKind; ${w.result} = ${element}; ${w.resultKind} = r;`],
      [isInList(target, b), `${w.result} = ${code}.items[${b.code}]; ${ownKind}`],
      [all(isInStruct(target, b), `${code}.slots[r].kind !== ${FN}`), `${w.result} = ${code}.slots[r]; ${ownKind}`],
      [inString, `${w.result} = r; ${w.resultKind} = ${STR};`],
    ];
    w.branch(cases, `${slow}; ${ownKind}`);
    w.pushPair("mixed");
  },
};
