// Control flow. The assembly is structured, so each construct is one of JavaScript's, labelled by its position.
import { BOOL, LIST, UNSIGNED } from "../../runtime/value.ts";
import { takeBounds, truthCode } from "./emit-operators.ts";
import type { Emitters, FunctionWriter } from "./function-writer.ts";
import { bare, cell, pairOf } from "./operand.ts";

function openShortCircuit(w: FunctionWriter, goesOnIf: "" | "!"): void {
  const truth = truthCode(w, w.pop());
  w.line(`if (${goesOnIf}(${w.result} = ${truth})) {`);
}

function openLoop(w: FunctionWriter, head: string): void {
  w.line(`l${w.position}: for (${head}) {`);
  w.loopDepth++;
}

function closeLoop(w: FunctionWriter): void {
  w.line("}");
  w.loopDepth--;
}

/** The locals in which the loop about to be opened keeps its place and its end. */
const loopLocals = (w: FunctionWriter): [string, string] => [w.local(`i${w.loopDepth}`), w.local(`e${w.loopDepth}`)];

type ControlOp =
  | "Charge"
  | "And"
  | "Or"
  | "Settle"
  | "If"
  | "Else"
  | "Block"
  | "End"
  | "Loop"
  | "Repeat"
  | "ForRange"
  | "ForEach"
  | "Next"
  | "Break"
  | "Continue";

export const controlEmitters: Emitters<ControlOp> = {
  Charge(w, { n }) {
    w.line(`if ((M.fuel -= ${n}) < ${w.clockPoints.has(w.position) ? 0 : "M.floor"}) refuel(${w.here});`);
  },

  And: (w) => openShortCircuit(w, ""),
  Or: (w) => openShortCircuit(w, "!"),

  Settle(w) {
    const truth = truthCode(w, w.pop());
    w.line(`${w.result} = ${truth}; }`);
    w.pushBare(BOOL);
  },

  If(w) {
    const truth = truthCode(w, w.pop());
    w.line(`if (${truth}) {`);
  },

  Else: (w) => w.line("} else {"),
  Block: (w) => w.line(`l${w.position}: {`),
  End: (w) => w.line("}"),
  Loop: (w) => openLoop(w, ";;"),
  Repeat: closeLoop,
  Next: closeLoop,
  Break: (w, { n }) => w.line(`break l${n};`),
  Continue: (w, { n }) => w.line(`continue l${n};`),

  ForRange(w, { n }) {
    const [at, end] = loopLocals(w);
    takeBounds(w, (first, last) => `${at} = ${first}; ${end} = ${last};`);
    openLoop(w, `; ${at} < ${end}; ${at} = typeof ${end} === "number" ? ${at} + 1 : successor(${at})`);
    w.bind(n, bare(UNSIGNED, at));
  },

  ForEach(w, { n }) {
    const [at, over] = loopLocals(w);
    const item = w.local("o");
    w.line(`${over} = iterable(${w.here}, ${pairOf(w.pop())});`);
    openLoop(w, `${at} = ${over}.kind === ${LIST} ? 0 : ${over}.start;;`);
    w.line(
      `if (${over}.kind === ${LIST}) { if (${at} >= ${over}.items.length) break; ${item} = ${over}.items[${at}++]; }`,
    );
    w.line(
      `else { if (${at} >= ${over}.end) break; ${item} = new Scalar(${UNSIGNED}, ${at}); ${at} = successor(${at}); }`,
    );
    w.bind(n, cell(item));
  },
};
