// Instructions that name or make a value.
import { slotsBytes } from "../../runtime/costs.ts";
import { FN, PACKAGE, STRUCT, type ScalarCell } from "../../runtime/value.ts";
import type { Capture, Routine } from "../assembly.ts";
import type { Emitters, FunctionWriter } from "./function-writer.ts";
import { bare, cell, fieldValueOf, sharedValueOf, type Operand } from "./operand.ts";

/** Captures up to this many are read once, on entry. */
export const MOST_NAMED_CAPTURES = 12;

function literal(w: FunctionWriter, { kind, value }: ScalarCell): Operand {
  if (typeof value === "boolean") return bare(kind, String(value));
  if (typeof value === "string") return { ...bare(kind, w.program.constant(value), true), literal: value.length };
  if (typeof value !== "number") return bare(kind, w.program.constant(value));
  return { ...bare(kind, `(${Object.is(value, -0) ? "-0" : value})`, true), literal: value };
}

export function captured(w: FunctionWriter, index: number): Operand {
  const { kind, routine } = w.program.captured.get(w.routine)![index];
  return { ...cell(index < MOST_NAMED_CAPTURES ? `c${index}` : `fn.captures[${index}]`, kind), routine };
}

function capture(w: FunctionWriter, { from, index }: Capture, routine: Routine): Operand {
  if (from === "itself") return { ...cell("nil", FN), routine };
  return from === "slot" ? w.variable(index, true) : captured(w, index);
}

type ValueOp =
  | "Const"
  | "Known"
  | "Self"
  | "Host"
  | "Modules"
  | "Module"
  | "Load"
  | "Captured"
  | "Bind"
  | "Pop"
  | "Closure"
  | "Struct";

export const valueEmitters: Emitters<ValueOp> = {
  Const: (w, { arg }) => w.push(literal(w, arg)),
  Known: (w, { arg }) => w.push({ ...cell(w.program.constant(arg), arg.kind), known: arg }),
  Self: (w) => w.push(cell("self")),
  Load: (w, { n }) => w.push(w.variable(n, !w.consumer.isMove)),
  Captured: (w, { n }) => w.push(captured(w, n)),
  Bind: (w, { n }) => w.bind(n, w.pop()),
  Pop: (w) => void w.pop(),

  Host(w) {
    w.line(`${w.result} = hostPackage();`);
    w.pushCell(PACKAGE);
  },

  Modules(w, { arg }) {
    w.line(`${w.result} = modulesPackage(${w.program.constant(arg)}, codeOf);`);
    w.pushCell(PACKAGE);
  },

  Module(w, { arg }) {
    w.line(`${w.result} = module(${w.here}, ${w.program.codeOf(arg)});`);
    w.pushCell();
  },

  Closure(w, { arg: routine }) {
    const captures = routine.captures.map((source) => capture(w, source, routine));
    w.program.captured.set(routine, captures);
    const cells = captures.length > 0 ? `[${captures.map(sharedValueOf).join(", ")}]` : "NO_CAPTURES";
    w.line(w.countMemory(slotsBytes(captures.length)));
    w.line(
      `${w.result} = new Fn(${w.program.codeOf(routine)}, ${cells}, ${routine.usesSelf ? "self" : "nil"}, ${!routine.rules.bindsSelf});`,
    );
    const itself = routine.captures.findIndex(({ from }) => from === "itself");
    if (itself >= 0) w.line(`${w.result}.captures[${itself}] = ${w.result};`);
    w.push({ ...cell(w.result, FN), routine });
  },

  Struct(w, { n, arg: { shape, sources } }) {
    const operands = w.take(n);
    const fields = sources ? sources.map((source) => operands[source]) : operands;
    w.line(w.countMemory(slotsBytes(fields.length)));
    w.line(`${w.result} = new Struct(${w.program.constant(shape)}, [${fields.map(fieldValueOf).join(", ")}]);`);
    w.pushCell(STRUCT);
  },
};
