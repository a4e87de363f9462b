// Lays down one routine's instructions: it matches up the structure, fills in jumps, and places the charges.
import type { SourceFile } from "../../text/source-file.ts";
import type { Span } from "../../text/span.ts";
import {
  OPCODES,
  opensLoop,
  type ArgumentOf,
  type ExplainedSite,
  type Instruction,
  type InstructionOf,
  type Op,
  type Opcode,
} from "../assembly.ts";

type Charge = InstructionOf<"Charge">;
type Opener = "And" | "Or" | "If" | "Block" | "Loop" | "ForRange" | "ForEach" | "Count" | "Walk" | "WalkPairs";
type Origins = ExplainedSite["origins"];

/** A structure that has been opened and not yet closed. */
export interface Construct {
  readonly position: number;
  readonly opener: Instruction;
  /** The charge that was being added to when it opened. */
  readonly before: Charge | undefined;
  /** For a loop, the charge that starts each turn. */
  turn: Charge | undefined;
  /** Instructions that jump to just after its end, and `Continue`s. */
  readonly exits: Instruction[];
  /** Whether what follows it is certain to be reached soon after it is entered. */
  fallsThrough: boolean;
}

const CLOSERS = {
  And: "Settle",
  Or: "Settle",
  If: "End",
  Block: "End",
  Loop: "Repeat",
  ForRange: "Next",
  ForEach: "Next",
  Count: "Next",
  Walk: "Next",
  WalkPairs: "Next",
} as const;
const FREE_OPS: ReadonlySet<string> = new Set(Object.keys(OPCODES).filter((op) => (OPCODES[op as Op] as Opcode).free));

export class Builder {
  readonly #code: Instruction[];
  readonly #source: SourceFile;
  readonly #open: Construct[] = [];
  #charge: Charge | undefined = undefined;
  #statement: Span | undefined = undefined;

  constructor(code: Instruction[], source: SourceFile) {
    this.#code = code;
    this.#source = source;
  }

  /** Marks the next instruction as the start of a statement. */
  beginStatement(span: Span | undefined): void {
    this.#statement = span;
  }

  emit<O extends Op>(op: O, span: Span, arg: ArgumentOf<O>, n = 0, origins?: Origins): Instruction {
    if (FREE_OPS.has(op)) return this.#append(op, span, arg, n, origins);
    const charge = this.#charge ?? this.#beginCharge(span);
    const instruction = this.#pay(charge, this.#append(op, span, arg, n, origins));
    instruction.statement = this.#statement;
    this.#statement = undefined;
    return instruction;
  }

  open(op: Opener, span: Span, n = 0, origins?: Origins): Construct {
    const opener = this.emit(op, span, undefined, n, origins);
    const position = this.#code.length - 1;
    const construct: Construct = {
      position,
      opener,
      before: this.#charge,
      turn: undefined,
      exits: [],
      fallsThrough: true,
    };
    this.#open.push(construct);
    if (op === "Block") return construct;
    construct.exits.push(opener);
    this.#charge = undefined;
    if (opensLoop(op)) {
      // Nothing is paid ahead across a loop, so that a script is stopped in the loop that ran away.
      this.#leave(undefined);
      construct.turn = this.#beginCharge(span);
    }
    return construct;
  }

  /** Begins the other branch of the innermost `If`. */
  otherwise(span: Span): void {
    const { exits } = this.#open[this.#open.length - 1];
    const [opener] = exits.splice(0, 1, this.emit("Else", span, undefined));
    opener.jump = this.#code.length;
    this.#charge = undefined;
  }

  close(span: Span, origins?: Origins): void {
    const { opener, position, turn, exits, before, fallsThrough } = this.#open.pop()!;
    const op = CLOSERS[opener.op as Opener];
    const closer = turn
      ? this.#pay(turn, this.#append(op, span, undefined, opener.n, undefined))
      : this.emit(op, span, undefined, 0, origins);
    closer.jump = position + 1;
    for (const exit of exits) exit.jump = this.#code.length - (exit.op === "Continue" ? 1 : 0);
    this.#charge = fallsThrough ? before : undefined;
  }

  jump(op: "Break" | "Continue", span: Span, target: Construct): void {
    target.exits.push(this.emit(op, span, undefined, target.position));
    this.#leave(target);
  }

  return(op: "Return" | "Result", span: Span): void {
    this.emit(op, span, undefined);
    this.#leave(undefined);
  }

  /** Notes that control may leave everything inside `target`, or the whole routine. */
  #leave(target: Construct | undefined): void {
    for (let depth = this.#open.length - 1; depth >= 0 && this.#open[depth] !== target; depth--) {
      this.#open[depth].fallsThrough = false;
    }
    this.#charge = undefined;
  }

  #beginCharge(span: Span): Charge {
    return (this.#charge = this.#append("Charge", span, [], 0, undefined) as Charge);
  }

  #pay(charge: Charge, instruction: Instruction): Instruction {
    charge.n = charge.arg.push(instruction);
    return instruction;
  }

  #append<O extends Op>(op: O, span: Span, arg: ArgumentOf<O>, n: number, origins: Origins): Instruction {
    const instruction: InstructionOf<O> = {
      op,
      n,
      arg,
      jump: -1,
      source: this.#source,
      span,
      origins,
      statement: undefined,
    };
    this.#code.push(instruction as Instruction);
    return instruction as Instruction;
  }
}
