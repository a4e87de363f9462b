// Loops, and the charges that end a slice of fuel.
//
// A loop that only computes is written inside a second one, `slices`, and leaves for it to refuel. The inner loop then
// has no call in it. And when V8 optimises it in mid-run, which is how a script's long loops are met, the next slice
// enters it with variables that are known to be numbers, so they stay in registers and are not boxed on each turn.
// They also go through the call that refuels, as arguments and results. V8 would keep on the stack, for the whole loop,
// any that had to outlast the call.
import { FLOAT, FN, LIST, UNSIGNED } from "../../runtime/value.ts";
import { isCall } from "../assembly.ts";
import { takeBounds } from "./emit-operators.ts";
import type { Emitters, FunctionWriter } from "./function-writer.ts";
import { bare, cell, pairOf } from "./operand.ts";

/** About as many as there are registers. */
const MOST_CARRIED = 16;

/** Whether the loop that opens at `start` is an innermost one that calls nothing but the library's functions. */
function runsInSlices(w: FunctionWriter, start: number): boolean {
  if (start < 0 || !w.clockPoints.has(start + 1)) return false;
  const { code } = w.routine;
  let scriptCalls = 0;
  for (let at = start; at < code[start].jump; at++) {
    const instruction = code[at];
    if (isCall(instruction.op)) scriptCalls++;
    if (instruction.op === "Known" && instruction.arg.kind === FN) scriptCalls--;
  }
  return scriptCalls <= 0;
}

/** The variables without cells that the loop being opened assigns to, and that may be numbers. */
function assignedNumbers(w: FunctionWriter): Set<string> {
  const { code } = w.routine;
  const names = new Set<string>();
  for (let at = w.position; at < code[w.position].jump; at++) {
    if (code[at].op !== "Set" && (code[at].op !== "Load" || code[at + 1].op !== "Assign")) continue;
    const variable = w.variable(code[at].n, true);
    if (variable.form !== "cell" && (variable.kind ?? FLOAT) <= FLOAT) names.add(variable.code);
  }
  return names;
}

export function openLoop(w: FunctionWriter, head: string): void {
  if (runsInSlices(w, w.position)) {
    w.line("slices: for (;;) {");
    // V8 leaves out a call that has never been made, and with it the doubt about the type.
    w.carried = [...assignedNumbers(w)];
    for (const name of w.carried) w.line(`${name} = typeof ${name} === "number" ? +${name} : untouched(${name});`);
  }
  w.line(`l${w.position}: for (${head}) {`);
  w.loopDepth++;
}

function closeLoop(w: FunctionWriter, { jump }: { jump: number }): void {
  w.line(runsInSlices(w, jump - 1) ? "} break; }" : "}");
  w.loopDepth--;
}

/** The turn begins again, and pays its `fuel` again. */
function nextSlice(w: FunctionWriter, fuel: number): string {
  const carried = w.carried.slice(0, MOST_CARRIED);
  const restores = carried.map((name, index) => `${name} = r[${index}];`).join(" ");
  return `r = refuel(${[w.here, ...carried].join(", ")}); ${restores} meter.fuel += ${fuel}; continue slices;`;
}

/** The locals in which the loop about to be opened keeps its place and its end. */
export const loopLocals = (w: FunctionWriter, depth = w.loopDepth): [string, string] => [
  w.local(`i${depth}`),
  w.local(`e${depth}`),
];

export const loopEmitters: Emitters<"Charge" | "Loop" | "Repeat" | "ForRange" | "ForEach" | "Next"> = {
  Charge(w, { n }) {
    const least = w.clockPoints.has(w.position) ? 0 : "meter.floor";
    const refuels = runsInSlices(w, w.position - 1) ? nextSlice(w, n) : `refuel(${w.here});`;
    w.line(`if ((meter.fuel -= ${n}) < ${least}) { ${refuels} }`);
  },

  Loop: (w) => openLoop(w, ";;"),
  Repeat: closeLoop,
  Next: closeLoop,

  ForRange(w, { n }) {
    const [at, end] = loopLocals(w);
    takeBounds(w, (first, last) => `${at} = ${first}; ${end} = ${last};`);
    openLoop(w, `; ${at} < ${end}; ${at} = typeof ${end} === "number" ? ${at} + 1 : successor(${at})`);
    w.bind(n, bare(UNSIGNED, at));
  },

  ForEach(w, { n }) {
    const [at, over] = loopLocals(w);
    const item = w.local("o");
    const isList = `${over}.kind === ${LIST}`;
    w.line(`${over} = iterable(${w.here}, ${pairOf(w.pop())}); ${at} = ${isList} ? 0 : ${over}.start;`);
    openLoop(w, `;; ${at} = ${isList} ? ${at} + 1 : successor(${at})`);
    w.line(`if (${isList}) { if (${at} >= ${over}.items.length) break; ${item} = ${over}.items[${at}]; }`);
    w.line(`else { if (${at} >= ${over}.end) break; ${item} = new Scalar(${UNSIGNED}, ${at}); }`);
    w.bind(n, cell(item));
  },
};
