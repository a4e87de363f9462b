import type { Library } from "../../runtime/library.ts";
import type { Shape } from "../../runtime/shape.ts";
import type { Program, Routine } from "../assembly.ts";
import type { Operand } from "./operand.ts";

/** Instructions that get inline code, in one program. Past that, code size matters more than speed. */
const MOST_INLINED = 30_000;
const MOST_SHAPES_TRIED = 4;
const MOST_NAMED = 4000;

/** What the functions of one generated program share. Generated code reaches all that is not a number as a constant. */
export class ProgramWriter {
  readonly library: Library;
  readonly main: Routine;
  readonly named = new Map<unknown, string>();
  /** The constants that have no name, as `constants`. */
  readonly table: unknown[] = [];
  /** What is known of each routine's captures, from where it was made. */
  readonly captured = new Map<Routine, readonly Pick<Operand, "kind" | "routine">[]>();
  readonly usesModulesAsValue: boolean;
  #inlineBudget = MOST_INLINED;
  readonly #positions = new Map<unknown, number>();
  readonly #numbers: ReadonlyMap<Routine, number>;
  readonly #literalShapes = new Map<string, Set<Shape>>();

  constructor({ main, routines }: Program, library: Library) {
    this.library = library;
    this.main = main;
    this.#numbers = new Map(routines.map((routine, index) => [routine, index]));
    this.usesModulesAsValue = routines.some(({ code }) => code.some(({ op }) => op === "Modules"));
    for (const instruction of routines.flatMap(({ code }) => code)) {
      if (instruction.op !== "Struct") continue;
      const { shape } = instruction.arg;
      for (const key of shape.keys)
        this.#literalShapes.set(key, (this.#literalShapes.get(key) ?? new Set()).add(shape));
    }
  }

  /** A constant that fast code uses. It gets a name, which V8 reads in one step even where it cannot fold it. */
  constant(value: unknown): string {
    if (this.named.size >= MOST_NAMED && !this.named.has(value)) return this.rareConstant(value);
    if (!this.named.has(value)) this.named.set(value, `K${this.named.size}`);
    return this.named.get(value)!;
  }

  rareConstant(value: unknown): string {
    if (!this.#positions.has(value)) this.#positions.set(value, this.table.push(value) - 1);
    return `constants[${this.#positions.get(value)}]`;
  }

  /** The name of the JavaScript function for a routine. */
  entryOf(routine: Routine): string {
    return `f${this.#numbers.get(routine)}`;
  }

  /** The routine's `FunctionCode`. */
  codeOf(routine: Routine): string {
    return `F${this.#numbers.get(routine)}`;
  }

  /** The shapes that the program's own struct literals with this key have, if there are few. */
  likelyShapes(key: string): Shape[] {
    const shapes = this.#literalShapes.get(key);
    return shapes && shapes.size <= MOST_SHAPES_TRIED ? [...shapes] : [];
  }

  takeInlineBudget(): boolean {
    return this.#inlineBudget-- > 0;
  }
}
