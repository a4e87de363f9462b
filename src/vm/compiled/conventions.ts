// How a compiled function takes its arguments and gives its result, which depends on whether cells are shared.
import type { Routine } from "../assembly.ts";
import type { FunctionWriter } from "./function-writer.ts";
import { loose, paired } from "./operand.ts";
import { MOST_DIRECT_ARGUMENTS } from "./support.ts";

interface Convention {
  /** Gives the function's parameters, having made a variable of each of the script's. */
  parameters(w: FunctionWriter): string[];
  /** The code for `self`. */
  readonly self: string;
  /** The code for the ways in to the function `name`: an `Invoke`, and then a `DirectEntry` or a `LooseEntry`. */
  entries(name: string, routine: Routine): string[];
}

/** Otherwise it takes them as one array. */
const takesArgumentsApart = (routine: Routine): boolean => routine.parameters.length <= MOST_DIRECT_ARGUMENTS;
const slotsOf = ({ parameters }: Routine): number[] => [...parameters.keys()];

/** See `support.ts`. */
const PAIRS: Convention = {
  parameters(w) {
    const isApart = takesArgumentsApart(w.routine);
    const slots = slotsOf(w.routine);
    for (const slot of slots)
      w.receive(
        slot,
        isApart ? paired("mixed", `v${slot}`, `k${slot}`) : paired("mixed", `args[${slot}]`, `args[${slot}].kind`),
      );
    return ["fn", "receiver", "d", ...(isApart ? slots.map((slot) => `k${slot}, v${slot}`) : ["args"])];
  },
  self: "receiver === undefined || fn.bound ? fn.self : receiver",
  entries(name, routine) {
    const isApart = takesArgumentsApart(routine);
    const args = isApart ? slotsOf(routine).map((slot) => `args[${slot}].kind, args[${slot}]`) : ["args"];
    const call = `${name}(${["fn", "self", "meter.depth", ...args].join(", ")})`;
    return [
      `(self, args, fn) => { const held = ${call}; return boxed(sideResult.kind, held); }`,
      ...(isApart ? [name] : []),
    ];
  },
};

/** See `plain-support.ts`. */
const LOOSE: Convention = {
  parameters(w) {
    const isApart = takesArgumentsApart(w.routine);
    const slots = slotsOf(w.routine);
    for (const slot of slots) w.receive(slot, loose(isApart ? `v${slot}` : `args[${slot}]`));
    return ["fn", "d", ...(isApart ? slots.map((slot) => `v${slot}`) : ["args"])];
  },
  self: "fn.self",
  entries(name, routine) {
    const invoker = (args: string[]): string =>
      `(self, args, fn) => cellOf(${name}(${["fn", "meter.depth", ...args].join(", ")}))`;
    if (!takesArgumentsApart(routine)) return [invoker(["args.map((cell) => cell.value ?? cell)"])];
    const slots = slotsOf(routine);
    return [invoker(slots.map((slot) => `args[${slot}].value ?? args[${slot}]`)), "undefined", name];
  },
};

export const conventionOf = ({ rules }: Routine): Convention => (rules.sharesCells ? PAIRS : LOOSE);
