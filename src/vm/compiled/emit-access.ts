// Reading fields and elements.
import { UNITS_PER_FUEL } from "../../runtime/costs.ts";
import { LENGTH_KEY } from "../../runtime/fields.ts";
import { ARRAY, BOOL, FN, LIST, STR, STRUCT, UNSIGNED } from "../../runtime/value.ts";
import { FieldCache } from "./field-cache.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import {
  all,
  cell,
  hasKind,
  isPosition,
  isString,
  pairOf,
  sharedPairOf,
  sharedValueOf,
  type Operand,
} from "./operand.ts";

/** Cases that find a struct's field by its shape: first those of the program's literals, then the last one seen here. */
export function shapeCases(
  w: FunctionWriter,
  owner: Operand,
  key: string,
  found: (slot: string) => string,
): { cases: Case[]; cache: string } {
  const cache = w.program.constant(new FieldCache());
  if (owner.kind !== undefined && owner.kind !== STRUCT) return { cases: [], cache };
  const hit = (shape: string, slot: number | string): Case => [
    `${owner.code}.shape === ${shape}`,
    found(`${owner.code}.slots[${slot}]`),
  ];
  const likely = w.program.likelyShapes(key).map((shape) => hit(w.program.constant(shape), shape.slotOf(key)));
  return { cases: [...likely, hit(`${cache}.shape`, `${cache}.slot`)], cache };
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

/** Whether `key`, which has been read, costs nothing to look up and is in a struct. It leaves the slot in `r`. */
export const isInStruct = (target: Operand, key: Operand): string =>
  all(
    hasKind(target, STRUCT),
    isString(key),
    `${key.code}.length < ${UNITS_PER_FUEL}`,
    `(r = ${target.code}.shape.slotOf(${key.code})) >= 0`,
  );

function pushLength(w: FunctionWriter, owner: Operand): void {
  const a = w.read(owner, "a");
  const slow = `${w.result} = field(${w.here}, ${w.program.constant(new FieldCache())}, ${pairOf(owner)})`;
  const surelyLength = owner.kind === STR || owner.kind === LIST;
  const gives = (length: string): string =>
    `${w.result} = ${length}; ${surelyLength ? "" : `${w.resultKind} = ${UNSIGNED};`}`;
  const cases: Case[] = [
    [hasKind(owner, ARRAY), gives(`${owner.code}.length`)],
    [hasKind(owner, LIST), gives(`${owner.code}.items.length`)],
    [isString(a), gives(`${a.code}.length`)],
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
    const { cases, cache } = shapeCases(w, owner, key, found);
    if (op === "Present" && cases.length > 0)
      cases.push([`${owner.code}.shape === ${cache}.lacking`, `${w.result} = nil;`]);
    w.branch(cases, `${w.result} = field(${w.here}, ${cache}, ${sharedPairOf(owner)});`);
    w.pushCell();
  },

  Method(w, { arg: key }) {
    const owner = w.pop();
    const { strMethods, listMethods } = w.program.library;
    const receiver = cell(w.local("o"), owner.kind);
    w.line(`${receiver.code} = ${sharedValueOf(owner)};`);
    const { cases, cache } = shapeCases(w, receiver, key, (slot) => `${w.result} = ${slot};`);
    if (listMethods.has(key))
      cases.unshift([hasKind(receiver, LIST), `${w.result} = ${w.program.constant(listMethods.get(key))};`]);
    if (strMethods.has(key))
      cases.unshift([hasKind(receiver, STR), `${w.result} = ${w.program.constant(strMethods.get(key))};`]);
    const slow = `${w.result} = method(${w.here}, ${cache}, ${receiver.code}); ${receiver.code} = receiverOf(${receiver.code});`;
    w.branch(cases, slow);
    w.push({ ...cell(w.result), likely: listMethods.get(key) });
    w.line(`${w.result} = ${receiver.code};`);
    w.pushCell();
  },

  Index(w) {
    const [target, index] = w.take(2);
    const b = w.read(index, "b");
    const a = w.read(target, "a");
    const slow = `${w.result} = index(${w.here}, ${sharedPairOf(target)}, ${pairOf(index)})`;
    const inString = all(isString(a), isPosition(b), `${b.code} < ${a.code}.length`);
    if (target.kind === STR) {
      w.branch([[inString, `${w.result} = ${a.code}[${b.code}];`]], `${slow}.value;`);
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
      [inString, `${w.result} = ${a.code}[${b.code}]; ${w.resultKind} = ${STR};`],
    ];
    w.branch(cases, `${slow}; ${ownKind}`);
    w.pushPair("mixed");
  },
};
