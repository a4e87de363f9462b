// The compiled tier: turns a program's assembly into JavaScript, for V8 to optimise.
//
// Numbers stay bare wherever nobody could tell (`sharing.ts`). Kinds that follow from the script are settled here; the
// rest travel beside their payloads and are tested inline. V8 drops the branches that a place never takes and comes
// back for them if it must, which specialises the code to the types that it meets, with a safe way back.
import { FunctionCode, type DirectEntry, type Invoke } from "../../runtime/function-code.ts";
import type { Library } from "../../runtime/library.ts";
import type { Instruction, Op, PlainOp, Program, Routine } from "../assembly.ts";
import { accessEmitters } from "./emit-access.ts";
import { callEmitters } from "./emit-calls.ts";
import { controlEmitters } from "./emit-control.ts";
import { joinEmitters } from "./emit-join.ts";
import { loopEmitters } from "./emit-loops.ts";
import { operatorEmitters } from "./emit-operators.ts";
import { storeEmitters } from "./emit-stores.ts";
import { MOST_NAMED_CAPTURES, valueEmitters } from "./emit-values.ts";
import { FunctionWriter, type Emitters } from "./function-writer.ts";
import { ProgramWriter } from "./program-writer.ts";
import { MOST_DIRECT_ARGUMENTS, SUPPORT } from "./support.ts";

const EMITTERS: Emitters<Exclude<Op, PlainOp>> = {
  ...valueEmitters,
  ...joinEmitters,
  ...operatorEmitters,
  ...accessEmitters,
  ...storeEmitters,
  ...callEmitters,
  ...controlEmitters,
  ...loopEmitters,
};

const takesPairs = (routine: Routine): boolean => routine.parameters.length <= MOST_DIRECT_ARGUMENTS;

function functionText(program: ProgramWriter, routine: Routine): string {
  const w = new FunctionWriter(program, routine);
  const parameters = ["fn", "receiver", "d"];
  if (!takesPairs(routine)) parameters.push("args");
  routine.parameters.forEach((_, slot) => {
    if (!takesPairs(routine)) return w.receive(slot, `args[${slot}]`, `args[${slot}].kind`);
    parameters.push(`k${slot}`, `v${slot}`);
    w.receive(slot, `v${slot}`, `k${slot}`);
  });
  routine.code.forEach((instruction, position) => {
    w.position = position;
    (EMITTERS[instruction.op as "Pop"] as (writer: FunctionWriter, instruction: Instruction) => void)(w, instruction);
  });
  const locals = [
    "r",
    ...w.locals,
    ...routine.captures.slice(0, MOST_NAMED_CAPTURES).map((_, index) => `c${index} = fn.captures[${index}]`),
    ...(routine.usesSelf ? ["self = receiver === undefined || fn.bound ? fn.self : receiver"] : []),
    ...(w.spills ? ["spill = []"] : []),
  ];
  let body = w.lines.join("\n");
  // Only an error's stack needs the sites of the calls, so they are noted on its way out.
  if (w.callsDirectly) body = `var s = 0; try {\n${body}\n} catch (stop) { if (s !== 0) calls[d] = s; throw stop; }`;
  return `function (${parameters.join(", ")}) {\nvar ${locals.join(", ")};\n${body}\n}`;
}

/** The way in for the interpreter and for hosts' functions, which have cells. */
function invokerText(program: ProgramWriter, routine: Routine): string {
  const args = takesPairs(routine)
    ? routine.parameters.map((_, slot) => `args[${slot}].kind, args[${slot}]`)
    : ["args"];
  const call = `${program.entryOf(routine)}(${["fn", "self", "meter.depth", ...args].join(", ")})`;
  return `(self, args, fn) => { const held = ${call}; return boxed(sideResult.kind, held); }`;
}

export interface Generated {
  /** The body of a function whose parameters are the names in `scope`, with `link` and `codeOf`. */
  readonly text: string;
  readonly scope: Readonly<Record<string, unknown>>;
}

export function generate(program: Program, library: Library): Generated {
  const writer = new ProgramWriter(program, library);
  const functions = program.routines.map(
    (routine, index) => `const ${writer.entryOf(routine)} = ${functionText(writer, routine)};
const ${writer.codeOf(routine)} = link(${index}, ${writer.entryOf(routine)}, ${invokerText(writer, routine)});`,
  );
  const named = Object.fromEntries(Array.from(writer.named, ([value, name]) => [name, value]));
  return { text: `"use strict";\n${functions.join("\n")}`, scope: { ...SUPPORT, ...named, constants: writer.table } };
}

let programCount = 0;

/** The code that runs a program on this tier. */
export function compileProgram(program: Program, library: Library): FunctionCode {
  const { text, scope } = generate(program, library);
  const codes = new Map<Routine, FunctionCode>();
  const codeOf = (routine: Routine): FunctionCode => codes.get(routine)!;
  const link = (index: number, entry: DirectEntry, invoke: Invoke): FunctionCode => {
    const routine = program.routines[index];
    const options = { name: routine.name, parameters: routine.parameters, invoke, dialect: routine.rules.name };
    codes.set(routine, new FunctionCode(options, routine.definition, takesPairs(routine) ? entry : undefined));
    return codeOf(routine);
  };
  // The number keeps V8 from sharing what it has learnt about one program with another of the same text.
  const define = new Function(...Object.keys(scope), "link", "codeOf", `${text} // ${programCount++}`);
  define(...Object.values(scope), link, codeOf);
  return codeOf(program.main);
}
