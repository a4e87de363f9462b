// Finds out who could see each cell, so that the generated code makes a cell only where one could be noticed.
//
// In the language every number lives in a cell, which variables, fields and closures share. But most are only read and
// written through one variable, and a bare JavaScript number serves for those. One pass over a routine's instructions
// tells which: it keeps a stack of the instructions whose values are waiting, and so pairs each value with its
// `Consumer`, whose entry in `OPCODES` says whether it reads, writes or keeps that operand. A variable that some
// consumer keeps is shared, and needs a cell, unless that is the last that is seen of it in the loop that declares it:
// then the value just moves. A value that waits while a call or an assignment runs is `late`, and must stay a view of
// its storage, since it is read only when it is taken. Plain shares no cell, and uses only the consumers and the counts.
import { LENGTH_KEY } from "../../runtime/fields.ts";
import {
  closesLoop,
  OPCODES,
  opensFor,
  opensLoop,
  operandUses,
  type Instruction,
  type Op,
  type Opcode,
  type Routine,
  type Use,
} from "../assembly.ts";

/** The instruction that takes a value off the stack. */
export interface Consumer {
  readonly op: Op;
  /** Its position, and which of its operands the value is. */
  readonly at: number;
  readonly operand: number;
  readonly use: Use;
  /** Whether cells may change while the value waits. */
  readonly late: boolean;
  /** For a variable: whether this is the last that is seen of it, so that handing its value on shares nothing. */
  isMove: boolean;
}

export interface VariableFacts {
  /** More than one for a `let x;` that is set in several places. */
  binds: number;
  /** Whether its cell is handed on while the variable is still in use: `rarely` is only for odd kinds of value. */
  shared: "never" | "rarely" | "surely";
}

export interface Sharing {
  /** By the position of the instruction that gives the value. */
  readonly consumers: readonly (Consumer | undefined)[];
  readonly variables: readonly VariableFacts[];
}

interface Mention {
  readonly consumer: Consumer;
  /** The position of the innermost loop around it, or -1. */
  readonly loop: number;
}

interface Waiting {
  readonly producer: number;
  readonly changesBefore: number;
}

const useOf = (instruction: Instruction, use: Use): Use =>
  instruction.op === "Field" && instruction.arg === LENGTH_KEY ? "read" : use;

function settle(facts: VariableFacts, mentions: readonly Mention[], homeLoop: number): void {
  const last = mentions.at(-1);
  const endsAlone = facts.binds === 1 && last?.loop === homeLoop && mentions.at(-2)?.consumer.at !== last.consumer.at;
  for (const { consumer } of mentions) {
    consumer.isMove = consumer.op === "Return" || (endsAlone && consumer === last.consumer);
    if (consumer.isMove) continue;
    if (consumer.use === "share") facts.shared = "surely";
    else if (consumer.use === "view" && facts.shared === "never") facts.shared = "rarely";
  }
}

/** `lookupsRunCode` says that reading a member may run a module, as it can once `modules` is a value. */
export function analyseSharing({ code, slots, parameters }: Routine, lookupsRunCode: boolean): Sharing {
  const consumers = new Array<Consumer | undefined>(code.length).fill(undefined);
  const variables = slots.map((_, slot): VariableFacts => ({
    binds: slot < parameters.length ? 1 : 0,
    shared: "never",
  }));
  const mentions = slots.map((): Mention[] => []);
  const homeLoops = slots.map(() => -1);
  const stack: Waiting[] = [];
  const loops = [-1];
  let changes = 0;

  code.forEach((instruction, at) => {
    const { op, n } = instruction;
    const opcode: Opcode = OPCODES[op];
    const loop = loops[loops.length - 1];
    const uses = operandUses(instruction);
    stack.splice(stack.length - uses.length).forEach(({ producer, changesBefore }, index) => {
      const consumer = {
        op,
        at,
        operand: index,
        use: useOf(instruction, uses[index]),
        late: changes !== changesBefore,
        isMove: false,
      };
      consumers[producer] = consumer;
      if (code[producer].op === "Load") mentions[code[producer].n].push({ consumer, loop });
    });
    if (opcode.changes || (lookupsRunCode && (op === "Field" || op === "Method"))) changes++;
    for (let given = 0; given < opcode.gives; given++) stack.push({ producer: at, changesBefore: changes });

    if (opensLoop(op)) loops.push(at);
    if (closesLoop(op)) loops.pop();
    if (op === "Bind" || op === "Set" || op === "NewBox" || opensFor(op)) {
      variables[n].binds++;
      homeLoops[n] = loops[loops.length - 1];
    }
    if (instruction.op !== "Closure") return;
    for (const { from, index } of instruction.arg.captures) {
      if (from === "slot")
        mentions[index].push({ consumer: { op, at, operand: 0, use: "share", late: false, isMove: false }, loop });
    }
  });

  variables.forEach((facts, slot) => settle(facts, mentions[slot], homeLoops[slot]));
  return { consumers, variables };
}
