import type { AnalyzedScript, Variable } from "../../analysis/resolution.ts";
import type { Library } from "../../runtime/library.ts";
import type { DialectRules } from "../../syntax/dialect.ts";
import type { FunctionLiteral } from "../../syntax/nodes.ts";
import type { SourceFile } from "../../text/source-file.ts";
import type { Span } from "../../text/span.ts";
import type { Capture, Routine } from "../assembly.ts";
import { Builder, type Construct } from "./builder.ts";
import type { Lowering } from "./lowering.ts";

/** The script or module being assembled. */
export interface Unit {
  readonly script: AnalyzedScript;
  readonly lowering: Lowering;
  readonly source: SourceFile;
  readonly library: Library;
  /** The routines of the modules that it imports, by the names that it knows them by. */
  readonly imports: ReadonlyMap<string, Routine>;
  /** Every routine of the program so far. */
  readonly routines: Routine[];
  /** Whether it is run despite errors, so that a variable may be read before it is set. */
  readonly hasErrors: boolean;
}

export function newRoutine(name: string, rules: DialectRules, source: SourceFile, span: Span): Routine {
  return {
    name,
    rules,
    parameters: [],
    definition: { source, span },
    code: [],
    slots: [],
    captures: [],
    usesSelf: false,
    interpreted: undefined,
  };
}

/** A routine being assembled: where its variables live, and what it captures from the routines around it. */
export class Scope {
  readonly unit: Unit;
  readonly routine: Routine;
  readonly code: Builder;
  /** The loops that are open, outermost first. */
  readonly loops: Construct[] = [];
  readonly #outer: Scope | undefined;
  readonly #function: FunctionLiteral | undefined;
  readonly #slots = new Map<Variable, number>();
  readonly #captures = new Map<Variable | FunctionLiteral, number>();

  constructor(unit: Unit, routine: Routine, outer?: Scope, literal?: FunctionLiteral) {
    this.unit = unit;
    this.routine = routine;
    this.code = new Builder(routine.code, unit.source);
    this.#outer = outer;
    this.#function = literal;
    unit.routines.push(routine);
  }

  /** A slot that no name stands for. */
  newSlot(name = ""): number {
    return this.routine.slots.push(name) - 1;
  }

  slotOf(variable: Variable): number {
    let slot = this.#slots.get(variable);
    if (slot === undefined) this.#slots.set(variable, (slot = this.newSlot(variable.name)));
    return slot;
  }

  /** Whether closures must see what is assigned to the variable later, which a shared cell gives them for nothing. */
  isBoxed(variable: Variable): boolean {
    const { assigned, captured } = this.unit.script.resolution;
    return !this.routine.rules.sharesCells && assigned.has(variable) && captured.has(variable);
  }

  /** Takes a value off the stack, as the first that a variable has. */
  initialize(variable: Variable, span: Span): void {
    this.code.emit(
      this.isBoxed(variable) ? "NewBox" : this.unit.lowering.ops.bind,
      span,
      undefined,
      this.slotOf(variable),
    );
  }

  /** Reads or assigns a variable that is boxed. */
  useBox(op: "LoadBox" | "StoreBox", variable: Variable, span: Span): void {
    if (this.owns(variable)) this.code.emit(op, span, "slot", this.slotOf(variable));
    else this.code.emit(op, span, "capture", this.captureOf(variable, variable.name));
  }

  owns(variable: Variable): boolean {
    return variable.owner === this.#function;
  }

  /** The capture that holds a variable of an outer routine, or this or an outer function itself. */
  captureOf(wanted: Variable | FunctionLiteral, name: string): number {
    let index = this.#captures.get(wanted);
    if (index === undefined) {
      const capture: Capture =
        wanted === this.#function ? { from: "itself", index: 0, name } : this.#outer!.#provide(wanted, name);
      this.#captures.set(wanted, (index = this.routine.captures.push(capture) - 1));
    }
    return index;
  }

  #provide(wanted: Variable | FunctionLiteral, name: string): Capture {
    if (wanted.kind === "variable" && this.owns(wanted)) return { from: "slot", index: this.slotOf(wanted), name };
    return { from: "capture", index: this.captureOf(wanted, name), name };
  }

  /** An unbound function gets `self` from the routine that makes it, so each one around it needs its own too. */
  useSelf(): void {
    if (this.routine.usesSelf) return;
    this.routine.usesSelf = true;
    this.#outer?.useSelf();
  }
}
