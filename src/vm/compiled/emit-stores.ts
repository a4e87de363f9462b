// Assignments. Inline code writes a number, bool or primitive str of the right kind; the runtime does the rest.
import { BOOL, FLOAT, SIGNED, STR, UNSIGNED } from "../../runtime/value.ts";
import type { Store } from "../assembly.ts";
import { inlineArithmetic } from "./arithmetic.ts";
import { isInArray, isInList, isInStruct, shapeCases } from "./emit-access.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import {
  all,
  any,
  asInteger,
  cell,
  hasKind,
  isBool,
  isNotNegative,
  isNumber,
  isString,
  isWhole,
  pairOf,
  paired,
  payloadOf,
  sharedPairOf,
  type Operand,
} from "./operand.ts";
import { isNarrow, narrowPairOf, variableStaysWide, wideCase } from "./wide.ts";

/** When `source`, which has been read, can be written as it is into a cell like `target`, and what to write. */
function inlineCast(target: Operand, source: Operand): { when: string; value: string } {
  const { kind } = target;
  if (kind !== undefined && kind === source.kind && kind <= BOOL) return { when: "true", value: source.code };
  const isInteger = all(isNumber(source), isWhole(source));
  if (kind === UNSIGNED) return { when: all(isInteger, isNotNegative(source)), value: asInteger(source) };
  if (kind === SIGNED) return { when: isInteger, value: asInteger(source) };
  if (kind !== undefined) {
    const when =
      kind === FLOAT ? isNumber(source) : kind === BOOL ? isBool(source) : kind === STR ? isString(source) : "false";
    return { when, value: source.code };
  }
  const sameKind = `${target.kindCode} === ${source.kindCode}`;
  const asNumber = all(
    isNumber(source),
    any(sameKind, hasKind(target, FLOAT), all(hasKind(target, SIGNED), hasKind(source, UNSIGNED))),
  );
  return { when: any(asNumber, all(any(isBool(source), isString(source)), sameKind)), value: source.code };
}

/** The inline case of a store. `current` is code for the target's payload, and `write` puts a new one there. */
function storeCase(
  w: FunctionWriter,
  { operator }: Store,
  target: Operand,
  current: string,
  source: Operand,
  write: (value: string) => string,
): Case {
  if (operator === undefined) {
    const { when, value } = inlineCast(target, source);
    return [when, write(value)];
  }
  const isAtom = current === target.code;
  const a = isAtom ? target : { ...paired("fresh", w.local("a"), target.kindCode), kind: target.kind };
  const { when, value } = inlineArithmetic(operator, a, source);
  return [isAtom || when === "false" ? when : `(${a.code} = ${current}, ${when})`, write(value)];
}

const cellCase = (w: FunctionWriter, store: Store, target: Operand, source: Operand): Case =>
  storeCase(w, store, target, payloadOf(target), source, (value) => `${target.code}.value = ${value};`);

function variableCase(w: FunctionWriter, store: Store, target: Operand, source: Operand): Case {
  const { form, code } = target;
  return storeCase(w, store, target, payloadOf(target), source, (value) =>
    form === "mixed"
      ? `if (typeof ${code} === "object") ${code}.value = ${value}; else ${code} = ${value};`
      : `${code} = ${value};`,
  );
}

/** `*=`, `+=`, `%=` or `&=` on a variable that has no cell, and that is wide before or afterwards. */
function updateWide(w: FunctionWriter, store: Store, target: Operand, source: Operand, slow: string): void {
  const slot = w.routine.code[w.position - 1].n;
  const low = variableStaysWide(w, store.operator!, target) ? w.local(`x${slot}`) : undefined;
  const setsLow = (value = "0"): string => (low ? `${low} = ${value};` : "");
  const [when, then] = variableCase(w, store, target, source);
  const wide = wideCase(store.operator!, target, source);
  const cases: Case[] = [
    [all(isNarrow(target), when), `${then} ${setsLow()}`],
    [wide.when, `${setsLow(wide.low)} ${target.code} = ${wide.value};`],
  ];
  w.branch(cases, `${slow} ${setsLow()}`);
  w.setLow(slot, low);
}

/** Stores into the cell that the lines before have left in `o`, if they have left one. */
function storeIntoFound(w: FunctionWriter, store: Store, source: Operand, read: Operand): void {
  const target = cell(w.local("o"));
  const [when, then] = cellCase(w, store, target, read);
  w.branch(
    [[all(`${target.code} !== undefined`, when), then]],
    `storeInto(${w.here}, ${target.code}, ${pairOf(source)});`,
  );
}

/** Puts a literal in a temporary, so that it can be assigned to like anything else. */
function assignable(w: FunctionWriter, target: Operand): Operand {
  if (target.form !== "bare" || target.usedAgain !== undefined) return target;
  const code = w.local("o");
  w.line(`${code} = ${target.code};`);
  return { form: "bare", code, kind: target.kind, kindCode: target.kindCode };
}

export const storeEmitters: Emitters<"Assign" | "AssignField" | "AssignIndex"> = {
  Assign(w, { arg }) {
    const target = assignable(w, w.pop());
    const source = w.pop();
    const b = w.read(source, "b");
    const operands = `${w.here}, ${narrowPairOf(target)}, ${pairOf(source)}`;
    if (target.form === "cell") return w.branch([cellCase(w, arg, target, b)], `assign(${operands});`);
    const slow = `${target.code} = ${target.form === "bare" ? "assignBare" : "assign"}(${operands});`;
    if (target.low || (arg.operator && variableStaysWide(w, arg.operator, target))) updateWide(w, arg, target, b, slow);
    else w.branch([variableCase(w, arg, target, b)], slow);
  },

  AssignField(w, { arg }) {
    const [source, owner] = w.take(2);
    const b = w.read(source, "b");
    const found = w.local("o");
    // A nil field is not written into, but replaced.
    const cases = shapeCases(w, owner, arg.key, (slot) => slot);
    const hits = cases.map(([when, slot]): Case => [all(when, `(${found} = ${slot}) !== nil`), ""]);
    const adding = arg.operator ? "" : `, ${pairOf(source)}`;
    w.branch(hits, `${found} = fieldTarget(${w.here}, ${pairOf(owner)}${adding}); ${keepIfAdded(source, found)}`);
    storeIntoFound(w, arg, source, b);
  },

  AssignIndex(w, { arg }) {
    const [source, target, index] = w.take(3);
    const b = w.read(source, "b");
    const i = w.read(index, "i");
    const element = `${target.code}.items[${target.code}.start + ${i.code}]`;
    const [when, then] = storeCase(
      w,
      arg,
      paired("fresh", "", `${target.code}.elementKind`),
      element,
      b,
      (value) => `${element} = ${value};`,
    );
    const found = w.local("o");
    const adding = arg.operator ? "" : `, ${pairOf(source)}`;
    const slow = `${found} = indexTarget(${w.here}, ${sharedPairOf(target)}, ${pairOf(index)}${adding}); ${keepIfAdded(source, found)}`;
    w.line("stored: {");
    w.branch(
      [
        [all(isInArray(target, i), when), `${then} break stored;`],
        [isInList(target, i), `${found} = ${target.code}.items[${i.code}];`],
        [all(isInStruct(target, i), `(${found} = ${target.code}.slots[r]) !== nil`), ""],
      ],
      slow,
    );
    storeIntoFound(w, arg, source, b);
    w.line("}");
  },
};

/** If the source has become a new field, a variable that it came from now shares that field's cell. */
function keepIfAdded(source: Operand, found: string): string {
  return source.form === "mixed" && source.usedAgain
    ? `if (${found} === undefined) ${source.code} = sideResult.added;`
    : "";
}
