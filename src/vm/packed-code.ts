// A program's instructions in a third of the room, for a script that is kept but seldom run. Most of an instruction is
// numbers, and most of those are places in the source. Unpacking takes about a fiftieth of the time of compiling.
//
// Each instruction is written as its op, `n`, `jump` and span, then its origins and its statement if it has them.
// Its argument and the names of variables go in a list of their own, in the same order.
import type { Span } from "../text/span.ts";
import { type Instruction, type InstructionOf, type Op, OPCODES, type Origin, type Program } from "./assembly.ts";

const OPS = Object.keys(OPCODES) as readonly Op[];
const OP_NUMBERS = new Map(OPS.map((op, number) => [op, number]));

/** Flags, beside an op's number. */
const HAS_STATEMENT = 1;
const HAS_ORIGINS = 2;
const HAS_ARGUMENT = 4;
const FLAG_BITS = 3;
const LARGEST_SHORT = 2 ** 15 - 1;

export class PackedCode {
  readonly #program: Program;
  readonly #numbers: Int16Array | Int32Array;
  readonly #others: readonly unknown[];
  #nextNumber = 0;
  #nextOther = 0;

  constructor(program: Program) {
    const numbers: number[] = [];
    const others: unknown[] = [];
    for (const { code } of program.routines) write(code, numbers, others);
    this.#program = program;
    this.#numbers = new (numbers.every((number) => number <= LARGEST_SHORT) ? Int16Array : Int32Array)(numbers);
    // A copy has no room to spare.
    this.#others = others.slice();
  }

  /** Takes the instructions out of the program, which cannot be run again before `unpack`. */
  drop(): void {
    for (const { code } of this.#program.routines) code.length = 0;
  }

  unpack(): void {
    this.#nextNumber = this.#nextOther = 0;
    for (const { code, definition } of this.#program.routines) {
      for (let left = this.#number(); left > 0; left--) code.push(this.#instruction(definition.source));
      for (const instruction of code) {
        if (instruction.op !== "Charge") continue;
        for (let left = this.#number(); left > 0; left--) instruction.arg.push(code[this.#number()]);
      }
    }
  }

  #number(): number {
    return this.#numbers[this.#nextNumber++];
  }

  #span(): Span {
    return { start: this.#number(), end: this.#number() };
  }

  #origins(): Origin[] {
    const origins = new Array<Origin>(this.#number());
    for (let index = 0; index < origins.length; index++) {
      const start = this.#number();
      const end = this.#number();
      const hasVariable = this.#number() === 1;
      origins[index] = hasVariable
        ? { start, end, variable: { name: this.#others[this.#nextOther++] as string, span: this.#span() } }
        : { start, end };
    }
    return origins;
  }

  /** Its fields are in the assembler's order, so that the interpreter sees one shape. */
  #instruction(source: Instruction["source"]): Instruction {
    const head = this.#number();
    const op = OPS[head >> FLAG_BITS];
    const instruction: InstructionOf<Op> = {
      op,
      n: this.#number(),
      arg: (head & HAS_ARGUMENT ? this.#others[this.#nextOther++] : op === "Charge" ? [] : undefined) as never,
      jump: this.#number(),
      source,
      span: this.#span(),
      origins: head & HAS_ORIGINS ? this.#origins() : undefined,
      statement: head & HAS_STATEMENT ? this.#span() : undefined,
    };
    return instruction as Instruction;
  }
}

function write(code: readonly Instruction[], numbers: number[], others: unknown[]): void {
  numbers.push(code.length);
  for (const { op, n, arg, jump, span, origins, statement } of code) {
    const hasArgument = arg !== undefined && op !== "Charge";
    const flags = (statement ? HAS_STATEMENT : 0) | (origins ? HAS_ORIGINS : 0) | (hasArgument ? HAS_ARGUMENT : 0);
    numbers.push((OP_NUMBERS.get(op)! << FLAG_BITS) | flags, n, jump, span.start, span.end);
    if (hasArgument) others.push(arg);
    if (origins) numbers.push(origins.length);
    for (const { start, end, variable } of origins ?? []) {
      numbers.push(start, end, variable ? 1 : 0);
      if (!variable) continue;
      others.push(variable.name);
      numbers.push(variable.span.start, variable.span.end);
    }
    if (statement) numbers.push(statement.start, statement.end);
  }
  // A charge names instructions that come after it, so those are written last, by position.
  const positions = new Map(code.map((instruction, position) => [instruction, position]));
  for (const instruction of code) {
    if (instruction.op !== "Charge") continue;
    numbers.push(instruction.arg.length);
    for (const paid of instruction.arg) numbers.push(positions.get(paid)!);
  }
}
