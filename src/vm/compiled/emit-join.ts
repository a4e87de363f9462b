// `[a, b, …]`. Inline code builds short strings, and short arrays that need no cast.
import { arrayBytes, copyFuel, HEADER_BYTES, UNIT_BYTES, UNITS_PER_FUEL } from "../../runtime/costs.ts";
import { SHORT_UNITS } from "../../runtime/str.ts";
import { ARRAY, BOOL, FLOAT, STR } from "../../runtime/value.ts";
import type { Case, Emitters, FunctionWriter } from "./function-writer.ts";
import { all, any, choose, hasKind, isNumber, isString, lacksKind, valueOf, type Operand } from "./operand.ts";

export const MOST_INLINED_PARTS = 8;

const isShortString = (part: Operand): string =>
  all(isString(part), part.literal === undefined ? `${part.code}.length <= ${SHORT_UNITS}` : "true");

export function shortText(w: FunctionWriter, [first, ...rest]: readonly Operand[]): Case {
  const suits = rest.map((part) => any(isShortString(part), isNumber(part), hasKind(part, BOOL)));
  const text = [
    first.code,
    ...rest.map((part) => choose(lacksKind(part, FLOAT), part.code, `floatText(${part.code})`)),
  ].join(" + ");
  const memory = w.countMemory(`${HEADER_BYTES} + ${UNIT_BYTES} * r.length`);
  const fuel = `if (r.length >= ${UNITS_PER_FUEL}) charge(${w.here}, textFuel(r.length));`;
  return [
    all(isShortString(first), ...suits, `(r = ${text}).length <= ${SHORT_UNITS}`),
    `${memory} ${fuel} ${w.result} = r;`,
  ];
}

function shortArray(w: FunctionWriter, parts: readonly Operand[]): Case {
  const [first, ...rest] = parts;
  const holdsPayloads = first.kind === undefined ? `${first.kindCode} <= ${BOOL}` : String(first.kind <= BOOL);
  const alike = rest.map((part) =>
    first.kind === undefined ? `${part.kindCode} === ${first.kindCode}` : hasKind(part, first.kind),
  );
  const fuel = copyFuel(parts.length) > 0 ? `charge(${w.here}, ${copyFuel(parts.length)});` : "";
  const array = `new ArrayCell(${first.kindCode}, [${parts.map(({ code }) => code).join(", ")}], 0, ${parts.length})`;
  return [
    all(String(parts.length > 1), holdsPayloads, ...alike),
    `${w.countMemory(arrayBytes(parts.length))} ${fuel} ${w.result} = ${array};`,
  ];
}

export const joinEmitters: Emitters<"Join"> = {
  Join(w, { n }) {
    const operands = w.take(n);
    const parts = n <= MOST_INLINED_PARTS ? operands.map((part, index) => w.read(part, `p${index}`)) : undefined;
    const slow = `${w.result} = join(${w.here}, [${operands.map(valueOf).join(", ")}])`;
    if (operands[0].kind === STR) {
      w.branch(parts ? [shortText(w, parts)] : [], `${slow}.value;`);
      return w.pushBare(STR);
    }
    const ofKind = (kind: number, [when, then]: Case): Case => [when, `${then} ${w.resultKind} = ${kind};`];
    const cases = parts ? [ofKind(ARRAY, shortArray(w, parts)), ofKind(STR, shortText(w, parts))] : [];
    w.branch(cases, `${slow}; ${w.resultKind} = ${w.result}.kind;`);
    w.pushPair("mixed");
  },
};
