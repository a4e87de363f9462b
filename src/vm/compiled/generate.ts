// The compiled tier: turns a program's assembly into JavaScript, for V8 to optimise.
//
// Numbers stay bare wherever nobody could tell (`sharing.ts`). Kinds that follow from the script are settled here; the
// rest travel beside their payloads and are tested inline. V8 drops the branches that a place never takes and comes
// back for them if it must, which specialises the code to the types that it meets, with a safe way back.
// Plain shares no cell, so there every number is bare and no kind travels: see the `loose` form in `operand.ts`.
import { FunctionCode, type DirectEntry, type Invoke, type LooseEntry } from "../../runtime/function-code.ts";
import type { Library } from "../../runtime/library.ts";
import type { Instruction, Op, Program, Routine } from "../assembly.ts";
import { conventionOf } from "./conventions.ts";
import { accessEmitters } from "./emit-access.ts";
import { callEmitters } from "./emit-calls.ts";
import { controlEmitters } from "./emit-control.ts";
import { joinEmitters } from "./emit-join.ts";
import { loopEmitters } from "./emit-loops.ts";
import { operatorEmitters } from "./emit-operators.ts";
import { plainFlowEmitters } from "./emit-plain-flow.ts";
import { plainOperatorEmitters } from "./emit-plain-operators.ts";
import { plainPlaceEmitters } from "./emit-plain-places.ts";
import { storeEmitters } from "./emit-stores.ts";
import { MOST_NAMED_CAPTURES, valueEmitters } from "./emit-values.ts";
import { FunctionWriter, type Emitters } from "./function-writer.ts";
import { PLAIN_SUPPORT } from "./plain-support.ts";
import { ProgramWriter } from "./program-writer.ts";
import { SUPPORT } from "./support.ts";

const EMITTERS: Emitters<Op> = {
  ...valueEmitters,
  ...joinEmitters,
  ...operatorEmitters,
  ...accessEmitters,
  ...storeEmitters,
  ...callEmitters,
  ...controlEmitters,
  ...loopEmitters,
  ...plainOperatorEmitters,
  ...plainPlaceEmitters,
  ...plainFlowEmitters,
};

function functionText(program: ProgramWriter, routine: Routine): string {
  const w = new FunctionWriter(program, routine);
  const convention = conventionOf(routine);
  const parameters = convention.parameters(w);
  routine.code.forEach((instruction, position) => {
    w.position = position;
    (EMITTERS[instruction.op] as (writer: FunctionWriter, instruction: Instruction) => void)(w, instruction);
  });
  const locals = [
    "r",
    ...w.locals,
    ...routine.captures.slice(0, MOST_NAMED_CAPTURES).map((_, index) => `c${index} = fn.captures[${index}]`),
    ...(routine.usesSelf ? [`self = ${convention.self}`] : []),
    ...(w.spills ? ["spill = []"] : []),
  ];
  let body = w.lines.join("\n");
  // Only an error's stack needs the sites of the calls, so they are noted on its way out.
  if (w.callsDirectly) body = `var s = 0; try {\n${body}\n} catch (stop) { if (s !== 0) calls[d] = s; throw stop; }`;
  return `function (${parameters.join(", ")}) {\nvar ${locals.join(", ")};\n${body}\n}`;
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
const ${writer.codeOf(routine)} = link(${index}, ${conventionOf(routine).entries(writer.entryOf(routine), routine).join(", ")});`,
  );
  const named = Object.fromEntries(Array.from(writer.named, ([value, name]) => [name, value]));
  return {
    text: `"use strict";\n${functions.join("\n")}`,
    scope: { ...SUPPORT, ...(!program.main.rules.sharesCells && PLAIN_SUPPORT), ...named, constants: writer.table },
  };
}

let programCount = 0;

/** The code that runs a program on this tier. */
export function compileProgram(program: Program, library: Library): FunctionCode {
  const { text, scope } = generate(program, library);
  const codes = new Map<Routine, FunctionCode>();
  const codeOf = (routine: Routine): FunctionCode => codes.get(routine)!;
  const link = (index: number, invoke: Invoke, entry?: DirectEntry, looseEntry?: LooseEntry): FunctionCode => {
    const routine = program.routines[index];
    const options = { name: routine.name, parameters: routine.parameters, invoke, dialect: routine.rules.name };
    codes.set(routine, new FunctionCode(options, routine.definition, entry, looseEntry));
    return codeOf(routine);
  };
  // The number keeps V8 from sharing what it has learnt about one program with another of the same text.
  const define = new Function(...Object.keys(scope), "link", "codeOf", `${text} // ${programCount++}`);
  define(...Object.values(scope), link, codeOf);
  return codeOf(program.main);
}
