import { fuelUsed } from "../runtime/meter.ts";
import type { Site } from "../runtime/site.ts";
import { LineCounts } from "../text/line-counts.ts";
import type { Instruction } from "../vm/assembly.ts";
import type { Observer } from "../vm/interpreter.ts";
import type { ProfileLine } from "./outcome.ts";

interface Tally {
  runs: number;
  fuel: number;
}

type Counts = Readonly<Record<"fuel" | "hits", LineCounts>>;

function linesOf(module: string | undefined, { fuel, hits }: Counts): ProfileLine[] {
  const lines = [...new Set([...fuel, ...hits].map(([line]) => line))].sort((a, b) => a - b);
  return lines.map((line) => ({
    ...(module !== undefined && { module }),
    line,
    fuel: fuel.get(line),
    hits: hits.get(line),
  }));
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
    const byModule = new Map<string | undefined, Counts>();
    const count = (what: keyof Counts, { source, span }: Site, amount: number): void => {
      const { moduleName } = source;
      if (!byModule.has(moduleName)) byModule.set(moduleName, { fuel: new LineCounts(), hits: new LineCounts() });
      byModule.get(moduleName)![what].add(source.lineAt(span.start), amount);
    };
    for (const [instruction, { runs, fuel: spent }] of this.#tallies) {
      const { source, statement } = instruction;
      if (statement) count("hits", { source, span: statement }, runs);
      let left = spent;
      if (instruction.op === "Charge") {
        // A charge is shared out among the instructions that it paid for, but for those that an error kept from running.
        for (const paid of instruction.arg) {
          const share = this.#tallies.has(paid) ? Math.min(runs, left) : 0;
          if (share > 0) count("fuel", paid, share);
          left -= share;
        }
      }
      if (left > 0) count("fuel", instruction, left);
    }
    return [...byModule]
      .sort(([a = ""], [b = ""]) => (a < b ? -1 : 1))
      .flatMap(([module, counts]) => linesOf(module, counts));
  }
}
