import type { FunctionCode } from "../runtime/function-code.ts";
import type { Library } from "../runtime/library.ts";
import { isStackOverflow } from "../runtime/script-error.ts";
import { closesLoop, type Program } from "../vm/assembly.ts";
import { compileProgram } from "../vm/compiled/generate.ts";
import { PackedCode } from "../vm/packed-code.ts";

/** Generating code for one instruction, and V8 reading it, takes about as long as interpreting this many. */
const FUEL_PER_INSTRUCTION = 200;
const LEAST_PATIENCE = 20_000;

/** A program's compiled form, made when it is first wanted, and the tally that `auto` decides by. */
export class Tiers {
  readonly program: Program;
  readonly instructionCount: number;
  readonly #library: Library;
  #compiled: FunctionCode | undefined = undefined;
  #cannotCompile = false;
  #interpretedFuel = 0;
  #packed: PackedCode | undefined = undefined;

  constructor(program: Program, library: Library) {
    this.program = program;
    this.#library = library;
    this.instructionCount = program.routines.reduce((count, { code }) => count + code.length, 0);
  }

  /** How much fuel to interpret, in one run or many, before compiling pays. */
  get patience(): number {
    return this.#cannotCompile ? Infinity : LEAST_PATIENCE + FUEL_PER_INSTRUCTION * this.instructionCount;
  }

  noteInterpreted(fuel: number): void {
    this.#interpretedFuel += fuel;
  }

  isWorthCompiling(canStartAgain: boolean): boolean {
    if (this.#compiled !== undefined || this.#interpretedFuel > this.patience) return true;
    const { main, routines } = this.program;
    return !canStartAgain && (routines.length > 1 || main.code.some(({ op }) => closesLoop(op)));
  }

  /** Keeps it in less room, and forgets its generated code. It cannot be run again before `unpack`. */
  pack(): void {
    (this.#packed ??= new PackedCode(this.program)).drop();
    this.#compiled = undefined;
    this.#interpretedFuel = 0;
  }

  unpack(): void {
    this.#packed?.unpack();
  }

  /** None where code cannot be generated: under a page's content security policy, or past V8's own limits. */
  compiled(): FunctionCode | undefined {
    try {
      if (!this.#cannotCompile) this.#compiled ??= compileProgram(this.program, this.#library);
    } catch (error) {
      if (!(error instanceof EvalError || error instanceof RangeError || isStackOverflow(error))) throw error;
      this.#cannotCompile = true;
    }
    return this.#compiled;
  }
}
