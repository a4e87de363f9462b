// The state of one JavaScript function that is being written: its text, and a model of the operand stack.
//
// Names in the text: `v3` is slot 3 and `k3` its kind; `t0` is the temporary at stack depth 0 and `u0` its kind;
// `c2` is a capture; `d` is the call depth and `s` the site of the direct call in progress; `a`, `b`, `r` and the
// like last for one instruction.
import { STR, type Kind } from "../../runtime/value.ts";
import type { InstructionOf, Op, Routine } from "../assembly.ts";
import { clockPoints } from "./clock-points.ts";
import {
  bare,
  cell,
  loose,
  looseCodeOf,
  paired,
  payloadOf,
  sharedOf,
  sharedValueOf,
  valueOf,
  type Operand,
} from "./operand.ts";
import type { ProgramWriter } from "./program-writer.ts";
import { analyseSharing, type Consumer, type Sharing } from "./sharing.ts";

/** Code for each of some instructions. The table of all of them is typed so that a forgotten one fails the build. */
export type Emitters<O extends Op> = {
  readonly [K in O]: (writer: FunctionWriter, instruction: InstructionOf<K>) => void;
};

/** A condition, and the statements for when it holds. */
export type Case = readonly [condition: string, statements: string];

/** More locals than this go in an array, to keep V8's frame small. */
const MOST_LOCALS = 1000;
/** In a longer routine, only loops get inline code. */
const LONGEST_INLINED_WHOLE = 2000;

export class FunctionWriter {
  readonly program: ProgramWriter;
  readonly routine: Routine;
  readonly clockPoints: ReadonlySet<number>;
  readonly lines: string[] = [];
  readonly locals = new Set<string>();
  /** The position of the instruction being written. */
  position = 0;
  loopDepth = 0;
  /** The variables that may be numbers, and that the innermost loop assigns to. See `emit-loops.ts`. */
  carried: readonly string[] = [];
  callsDirectly = false;
  readonly #sharing: Sharing;
  readonly #stack: Operand[] = [];
  readonly #variables: Operand[] = [];
  readonly #spilled = new Map<string, string>();

  constructor(program: ProgramWriter, routine: Routine) {
    this.program = program;
    this.routine = routine;
    this.clockPoints = clockPoints(routine);
    this.#sharing = analyseSharing(routine, program.usesModulesAsValue);
  }

  get spills(): boolean {
    return this.#spilled.size > 0;
  }

  /** Who takes the value that this instruction gives. */
  get consumer(): Consumer {
    return this.consumerOf(this.position);
  }

  consumerOf(position: number): Consumer {
    return this.#sharing.consumers[position]!;
  }

  /** The first two arguments of a function in `support.ts`. */
  get here(): string {
    return `${this.program.rareConstant(this.routine.code[this.position])}, d`;
  }

  get site(): string {
    return this.program.constant(this.routine.code[this.position]);
  }

  line(text: string): void {
    this.lines.push(text);
  }

  /** The statement that counts memory. */
  countMemory(bytes: number | string): string {
    return `if ((meter.memory -= ${bytes}) < 0) outOfMemory(${this.here});`;
  }

  /** Declares a local, and gives the code that names it. */
  local(name: string): string {
    if (this.locals.has(name) || this.locals.size < MOST_LOCALS) {
      this.locals.add(name);
      return name;
    }
    if (!this.#spilled.has(name)) this.#spilled.set(name, `spill[${this.#spilled.size}]`);
    return this.#spilled.get(name)!;
  }

  /** Writes the first case that holds, or `otherwise`, which must be right by itself for all but a "true" case. */
  branch(cases: readonly Case[], otherwise: string): void {
    const worthInlining = this.loopDepth > 0 || this.routine.code.length <= LONGEST_INLINED_WHOLE;
    const inlined = worthInlining && this.program.takeInlineBudget();
    let text = "";
    for (const [condition, statements] of cases) {
      if (condition === "true") return this.line(`${text}{ ${statements} }`);
      if (condition !== "false" && inlined) text += `if (${condition}) { ${statements} } else `;
    }
    this.line(`${text}{ ${otherwise} }`);
  }

  /** Whether a value is waiting on the stack, to be read later. */
  get hasWaiting(): boolean {
    return this.#stack.length > 0;
  }

  push(operand: Operand): void {
    this.#stack.push(operand);
  }

  pop(): Operand {
    return this.#stack.pop()!;
  }

  take(count: number): Operand[] {
    return this.#stack.splice(this.#stack.length - count);
  }

  /** The temporary for the next value pushed. An operand just taken may be in it, so set it last. */
  get result(): string {
    return this.local(`t${this.#stack.length}`);
  }

  get resultKind(): string {
    return this.local(`u${this.#stack.length}`);
  }

  get resultLow(): string {
    return this.local(`w${this.#stack.length}`);
  }

  pushBare(kind: Kind, isPrimitive?: boolean): void {
    this.push(bare(kind, this.result, isPrimitive));
  }

  pushPair(form: "fresh" | "mixed"): void {
    this.push(paired(form, this.result, this.resultKind));
  }

  pushCell(kind?: Kind): void {
    this.push(cell(this.result, kind));
  }

  /** Reads an operand's payload now, into `scratch` if it takes any work. */
  read(operand: Operand, scratch: string): Operand {
    if (operand.form === "bare" || operand.form === "fresh" || operand.form === "loose") return operand;
    if (operand.kind !== undefined && operand.kind > STR) return operand;
    const code = this.local(scratch);
    this.line(`${code} = ${payloadOf(operand)};`);
    return { form: "fresh", code, kind: operand.kind, kindCode: operand.kindCode };
  }

  /** Takes operands for one of plain's instructions. None of them is then a cell that may hold a number, bool or str. */
  takeLoose(count: number): Operand[] {
    return this.take(count).map((operand, index) => {
      const payload = looseCodeOf(operand);
      if (payload === operand.code) return operand;
      const code = this.local(`p${index}`);
      this.line(`${code} = ${payload};`);
      return operand.kind === undefined ? loose(code) : bare(operand.kind, code);
    });
  }

  popLoose(): Operand {
    return this.takeLoose(1)[0];
  }

  pushLoose(): void {
    this.push(loose(this.result));
  }

  /** A variable, for an instruction that may share it. */
  variable(slot: number, usedAgain: boolean): Operand {
    // Only code that cannot be reached uses a variable before it is set.
    return { ...(this.#variables[slot] ?? cell("nil")), usedAgain };
  }

  /** Says where a variable's low word is from here on, if it may be wide. See `wide.ts`. */
  setLow(slot: number, low: string | undefined): void {
    this.#variables[slot] = { ...this.#variables[slot], low };
  }

  /** Takes a parameter as a variable. */
  receive(slot: number, parameter: Operand): void {
    this.#variables[slot] = parameter;
  }

  /** Gives a variable of plain's a value. One that is set nowhere else keeps all that is known of that value. */
  assign(slot: number, source: Operand): void {
    const isOnly = this.#sharing.variables[slot].binds === 1;
    if (isOnly && source.literal !== undefined) return this.receive(slot, source);
    const code = this.#variables[slot]?.code ?? this.local(`v${slot}`);
    this.line(`${code} = ${source.code};`);
    const { kind, kindCode } = source;
    this.receive(
      slot,
      isOnly ? { ...source, code, kindCode: kind === undefined ? `${code}.kind` : kindCode } : loose(code),
    );
  }

  /** Makes a slot's variable stand for `source`'s cell, in the cheapest form that no script could tell from a cell. */
  bind(slot: number, source: Operand): void {
    const { binds, shared } = this.#sharing.variables[slot];
    const code = this.local(`v${slot}`);
    const kind = binds > 1 ? undefined : source.kind;
    let variable: Operand;
    let value = sharedOf(source);
    if (binds === 1 && (source.form === "cell" || (source.form === "mixed" && source.usedAgain))) {
      variable = { ...cell(code, kind), routine: source.routine };
      value = sharedValueOf(source);
    } else if (kind === undefined) {
      variable = paired(
        binds === 1 && source.form === "fresh" && shared === "never" ? "fresh" : "mixed",
        code,
        this.local(`k${slot}`),
      );
      this.line(`${variable.kindCode} = ${source.kindCode};`);
    } else if (shared === "surely") {
      variable = cell(code, kind);
      value = valueOf(source);
    } else if (shared === "never" && source.form === "bare") {
      variable = bare(kind, code);
      value = source.code;
    } else {
      variable = { form: "mixed", code, kind, kindCode: source.kindCode };
    }
    this.line(`${code} = ${value};`);
    this.#variables[slot] = variable;
  }
}
