// Control flow. The assembly is structured, so each construct is one of JavaScript's, labelled by its position.
import { BOOL } from "../../runtime/value.ts";
import { truthCode } from "./emit-operators.ts";
import type { Emitters, FunctionWriter } from "./function-writer.ts";

function openShortCircuit(w: FunctionWriter, goesOnIf: "" | "!"): void {
  const truth = truthCode(w, w.pop());
  w.line(`if (${goesOnIf}(${w.result} = ${truth})) {`);
}

type ControlOp = "And" | "Or" | "Settle" | "If" | "Else" | "Block" | "End" | "Break" | "Continue";

export const controlEmitters: Emitters<ControlOp> = {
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
  Break: (w, { n }) => w.line(`break l${n};`),
  Continue: (w, { n }) => w.line(`continue l${n};`),
};
