// What the interpreter's steps work on.
import { slotsBytes } from "../runtime/costs.ts";
import { allocate } from "../runtime/meter.ts";
import type { Walk } from "../runtime/plain/collections.ts";
import { Struct, type Box, type Value } from "../runtime/value.ts";
import type { Instruction, Routine, StructLayout } from "./assembly.ts";

export interface Observer {
  /** Called before each instruction. It throws to stop the run. */
  step(instruction: Instruction): void;
  /** Called when an instruction has set a variable, field or element. `slot` is a variable's name. */
  wrote?(instruction: Instruction, cell: Value, slot?: string): void;
}

export interface Frame {
  readonly routine: Routine;
  /** It starts as the arguments and grows as variables are bound, so that a call costs no more than what it runs. */
  readonly slots: (Value | Box | Walk | undefined)[];
  readonly captures: (Value | Box)[];
  readonly self: Value;
  readonly caller: Frame | undefined;
  /** Where to go on when the call that it is making returns. */
  resume: number;
}

/** `toField` gives what the struct keeps of each value. */
export function makeStruct(
  { shape, sources }: StructLayout,
  fields: Value[],
  toField: (value: Value) => Value,
): Struct {
  allocate(slotsBytes(shape.keys.length));
  return new Struct(shape, sources ? sources.map((source) => toField(fields[source])) : fields.map(toField));
}

export function takeTop(stack: Value[], count: number): Value[] {
  const taken = new Array<Value>(count);
  for (let index = count - 1; index >= 0; index--) taken[index] = stack.pop()!;
  return taken;
}
