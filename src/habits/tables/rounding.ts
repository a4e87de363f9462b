// JavaScript's `toFixed` and Python's `round` go by a number's binary value, and plain goes by how it is printed. No
// short code gives their answers, so a script in one of those languages gets a function that does, at its top.
import { code, print, replace, type Code, type Hole } from "../code.ts";
import { foreignMember, foreignName, insert, JS, PYTHON, type Habit, type Remedy, type Rules } from "../habit.ts";
import { methodCall, numberOf, type Node, type NodeOf } from "../reader/tree.ts";
import { hasUse, type Script } from "../script.ts";
import { isPython } from "./lookalikes.ts";
import { mayBeOwn } from "./methods.ts";

export const FIXED_HELP =
  "`x.fixed(2)` rounds a number as it is printed, so 1.005 gives 1.01. JavaScript rounds its binary value, and gives 1.00.";
export const ROUND_HELP =
  "`math.round(x)` and `x.round(2)` take halves away from zero, so 2.5 gives 3. Python takes them to the even digit.";

interface Helper {
  readonly name: string;
  /** Also how the function is found again. */
  readonly comment: string;
  readonly result: Code;
}

/** The binary value as a Decimal, taken 32 bits at a time, each of which prints exactly. */
const EXACT = code`let #exact = fn(#n) #n == 0 ? decimal(0) : math.trunc(#n) + #exact((float(#n) - math.trunc(#n)) * 2 ** 32) / 2 ** 32;`;

const TO_FIXED: Helper = {
  name: "to_fixed",
  comment: "// Rounds as JavaScript does: 1.005 gives 1.00, where `x.fixed(2)` gives 1.01.",
  result: code`(#x < 0 ? "-" : "") + #exact(math.abs(#x)).fixed(#places)`,
};

const ROUND_EVEN: Helper = {
  name: "round_even",
  comment: "// Rounds as Python does: 2.5 gives 2, where `x.round(0)` gives 3.",
  result: code`float(#exact(#x).round_even(#places))`,
};

function calling(helper: Helper, call: Node, value: Node, places: Hole, script: Script): Remedy {
  const [, below] = script.source.split(helper.comment);
  const declared = below && /^\s*let (\w+) = fn/.exec(below)?.[1];
  const name = declared || script.freshName(helper.name);
  const remedy = { ...replace(script, call, code`${name}(${value}, ${places})`), together: true };
  if (declared || !remedy.edits) return remedy;
  const lines = [code`let ${name} = fn(#x, #places) {`, code`  ${EXACT}`, code`  return ${helper.result};`, code`};`];
  const text = [helper.comment, ...lines.map((line) => print(script, line)), ""].join(script.lineBreak);
  // The call is rewritten in the next round, since its own edit may start where this one does.
  return { ...remedy, edits: [insert(0, text)] };
}

/** A Decimal has no binary value. The `decimal(0)` in `EXACT` does not count. */
const hasDecimals = (script: Script): boolean =>
  script.nodes.some((node) => script.argumentsOf(node, "decimal")?.some((arg) => numberOf(arg) !== 0));

const areSimple = (args: readonly Node[]): boolean => args.every(({ kind }) => kind !== "spread" && kind !== "assign");

export function toFixed(node: NodeOf<"call">, script: Script): Habit | undefined {
  const method = methodCall(node, "toFixed");
  if (!method || method.args.length > 1 || !areSimple(method.args) || mayBeOwn(method, script)) return undefined;
  if (script.surroundings.hasMethod("toFixed") || script.fact(hasDecimals)) return undefined;
  return {
    ...foreignMember(method.key, "toFixed", JS),
    ...calling(TO_FIXED, node, method.receiver, method.args[0] ?? "0", script),
    help: `${FIXED_HELP} The fix keeps JavaScript's answer.`,
  };
}

export function pythonRound(node: NodeOf<"call">, script: Script): Habit | undefined {
  const args = script.argumentsOf(node, "round");
  if (!args?.length || args.length > 2 || !areSimple(args)) return undefined;
  if (script.surroundings.hasName("round") || script.fact(hasUse) || script.fact(hasDecimals)) return undefined;
  return {
    ...foreignName(node.callee, "round", PYTHON),
    ...calling(ROUND_EVEN, node, args[0], args[1] ?? "0", script),
    help: `${ROUND_HELP} The fix keeps Python's answer.`,
  };
}

/** In a script that is laid out as Python, `round` alone shows the language. */
export const ROUNDING: Rules = {
  call: (node, script) => (script.fact(isPython) ? pythonRound(node, script) : undefined),
};
