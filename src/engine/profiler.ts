import { fuelUsed } from "../runtime/meter.ts";
import type { Site } from "../runtime/site.ts";
import type { Instruction } from "../vm/assembly.ts";
import type { Observer } from "../vm/interpreter.ts";
import type { ProfileLine } from "./outcome.ts";

interface Tally {
  runs: number;
  fuel: number;
}

/** Lays all of a run's fuel to the lines that used it. It keeps nothing for code that did not run. */
export class Profiler implements Observer {
  readonly #tallies = new Map<Instruction, Tally>();
  #last: Tally | undefined = undefined;
  #fuelBefore = 0;

  step(instruction: Instruction): void {
    // What a built-in charges after its last callback has returned falls to that callback's `return`.
    this.#settle(fuelUsed());
    let tally = this.#tallies.get(instruction);
    if (!tally) this.#tallies.set(instruction, (tally = { runs: 0, fuel: 0 }));
    tally.runs++;
    this.#last = tally;
  }

  #settle(fuel: number): void {
    if (this.#last) this.#last.fuel += fuel - this.#fuelBefore;
    this.#fuelBefore = fuel;
  }

  /** `fuel` is the run's total. */
  result(fuel: number): ProfileLine[] {
    this.#settle(fuel);
    const lines = new Map<string, ProfileLine>();
    const lineOf = ({ source, span }: Site): ProfileLine => {
      const { start, module } = source.locate(span);
      const key = `${start.line} ${module ?? ""}`;
      if (!lines.has(key))
        lines.set(key, { ...(module !== undefined && { module }), line: start.line, fuel: 0, hits: 0 });
      return lines.get(key)!;
    };
    for (const [instruction, { runs, fuel: spent }] of this.#tallies) {
      const { source, statement } = instruction;
      if (statement) lineOf({ source, span: statement }).hits += runs;
      let left = spent;
      if (instruction.op === "Charge") {
        // A charge is shared out among the instructions that it paid for, but for those that an error kept from running.
        for (const paid of instruction.arg) {
          const share = this.#tallies.has(paid) ? Math.min(runs, left) : 0;
          if (share > 0) lineOf(paid).fuel += share;
          left -= share;
        }
      }
      if (left > 0) lineOf(instruction).fuel += left;
    }
    return [...lines.values()].sort((a, b) =>
      a.module === b.module ? a.line - b.line : (a.module ?? "") < (b.module ?? "") ? -1 : 1,
    );
  }
}
