// The tier that starts at once. Every value is in a cell, frames are on the heap, and an observer can watch each step.
import { calleeOf, callValue, requireCallable, selfOf } from "../runtime/call.ts";
import { compare } from "../runtime/compare.ts";
import { slotsBytes } from "../runtime/costs.ts";
import { fieldToAssign, findMember, readField, receiverOf } from "../runtime/fields.ts";
import { FunctionCode } from "../runtime/function-code.ts";
import { indexToAssign, readIndex } from "../runtime/indexing.ts";
import { successor } from "../runtime/integers.ts";
import { join } from "../runtime/join.ts";
import { allocate, enterCall, meter, refuel } from "../runtime/meter.ts";
import {
  arithmetic,
  copyOf,
  negate,
  not,
  operandTruth,
  rangeOf,
  requireIterable,
  truthOf,
} from "../runtime/operators.ts";
import { newRange, walkOf, type Walk } from "../runtime/plain/collections.ts";
import { taken } from "../runtime/plain/places.ts";
import { bool, Fn, forField, LIST, NIL, scalar, unsigned } from "../runtime/value.ts";
import type { Box, List, Num, Range, Value } from "../runtime/value.ts";
import type { Routine } from "./assembly.ts";
import { makeStruct, takeTop, type Frame, type Observer } from "./frame.ts";
import { plainStep, type PlainStep } from "./plain-steps.ts";
import { hostPackage, modulesPackage, moduleValue, newFieldSource, store } from "./steps.ts";

export type { Observer };

let observer: Observer | undefined;

/** From now on every interpreted instruction is shown to `watcher`. It gives the one to put back afterwards. */
export function observe(watcher: Observer | undefined): Observer | undefined {
  const outer = observer;
  observer = watcher;
  return outer;
}

/** Ad Astra's `for`, which gives each item's own cell. */
class CellWalk implements Walk {
  readonly #over: Range | List;
  #position: Num;

  constructor(over: Range | List) {
    this.#over = over;
    this.#position = over.kind === LIST ? 0 : over.start;
  }

  next(): Value | undefined {
    const over = this.#over;
    const position = this.#position;
    if (position >= (over.kind === LIST ? over.items.length : over.end)) return undefined;
    this.#position = successor(position);
    return over.kind === LIST ? over.items[position as number] : unsigned(position);
  }
}

class InterpretedCode extends FunctionCode {
  readonly routine: Routine;

  constructor(routine: Routine) {
    const { name, parameters, rules } = routine;
    // The library and hosts have cells of their own, and may write to them.
    const handOver = rules.sharesCells ? (value: Value): Value => value : taken;
    const invoke = (self: Value, args: Value[], { captures }: Fn): Value =>
      handOver(interpret({ routine, slots: args.map(handOver), captures, self, caller: undefined, resume: 0 }));
    super({ name, parameters, invoke, dialect: rules.name }, routine.definition);
    this.routine = routine;
  }
}

/** The code that runs `routine` on this tier. */
export function interpretedCode(routine: Routine): FunctionCode {
  return (routine.interpreted ??= new InterpretedCode(routine));
}

function makeClosure(routine: Routine, maker: Frame): Fn {
  allocate(slotsBytes(routine.captures.length));
  const closure = new Fn(interpretedCode(routine), [], maker.self, !routine.rules.bindsSelf);
  for (const { from, index } of routine.captures) {
    closure.captures.push(
      from === "itself" ? closure : from === "slot" ? (maker.slots[index] as Value | Box) : maker.captures[index],
    );
  }
  return closure;
}

function startWalk(op: "ForRange" | "ForEach" | "Count" | "Walk" | "WalkPairs", stack: Value[]): Walk {
  const last = stack.pop()!;
  if (op === "Count") return walkOf(newRange(stack.pop()!, last), false);
  if (op === "Walk" || op === "WalkPairs") return walkOf(last, op === "WalkPairs");
  const over = op === "ForRange" ? rangeOf(stack.pop()!, last) : last;
  requireIterable(over);
  return new CellWalk(over);
}

function interpret(first: Frame): Value {
  const stack: Value[] = [];
  let frame = first;
  let { code } = frame.routine;
  let pc = 0;
  for (;;) {
    const instruction = code[pc++];
    meter.site = instruction;
    observer?.step(instruction);
    // The commonest come first: V8 tries the cases in order.
    switch (instruction.op) {
      case "Load":
        stack.push(frame.slots[instruction.n] as Value);
        break;
      case "Const":
        stack.push(scalar(instruction.arg.kind, instruction.arg.value));
        break;
      case "Charge":
        if ((meter.fuel -= instruction.n) < 0) refuel();
        break;
      case "Field":
        stack.push(readField(stack.pop()!, instruction.arg));
        break;
      case "Arithmetic": {
        const right = stack.pop()!;
        stack.push(arithmetic(instruction.arg, stack.pop()!, right));
        break;
      }
      case "Compare": {
        const right = stack.pop()!;
        stack.push(bool(compare(instruction.arg, stack.pop()!, right)));
        break;
      }
      case "If":
        if (!truthOf(stack.pop()!)) pc = instruction.jump;
        break;
      case "Bind":
      case "Set": {
        const cell = (frame.slots[instruction.n] = stack.pop()!);
        observer?.wrote?.(instruction, cell, frame.routine.slots[instruction.n]);
        break;
      }
      case "Assign": {
        const target = stack.pop()!;
        store(instruction.arg, target, stack.pop()!);
        observer?.wrote?.(instruction, target);
        break;
      }
      case "Self":
        stack.push(frame.self);
        break;
      case "ForRange":
      case "ForEach":
      case "Count":
      case "Walk":
      case "WalkPairs":
      case "Next": {
        const { op, n: slot } = instruction;
        if (op !== "Next") {
          frame.slots[slot] = undefined;
          frame.slots[slot + 1] = startWalk(op, stack);
        }
        const item = (frame.slots[slot] = (frame.slots[slot + 1] as Walk).next());
        if (item) observer?.wrote?.(instruction, item, frame.routine.slots[slot]);
        if ((item !== undefined) === (op === "Next")) pc = instruction.jump;
        break;
      }
      case "Call":
      case "CallMethod":
      case "Apply":
      case "ApplyMethod": {
        const { op } = instruction;
        const args = takeTop(stack, instruction.n);
        const receiver = op === "CallMethod" || op === "ApplyMethod" ? receiverOf(stack.pop()!) : undefined;
        const callee = calleeOf(stack.pop()!);
        requireCallable(callee, args.length);
        if (!(callee.code instanceof InterpretedCode)) {
          const sharesCells = op === "Call" || op === "CallMethod";
          stack.push(
            sharesCells ? callValue(callee, args, receiver) : taken(callValue(callee, args.map(taken), receiver)),
          );
          break;
        }
        enterCall();
        frame.resume = pc;
        const { routine } = callee.code;
        frame = {
          routine,
          slots: args,
          captures: callee.captures,
          self: selfOf(callee, receiver),
          caller: frame,
          resume: 0,
        };
        code = routine.code;
        pc = 0;
        break;
      }
      case "Return":
      case "Result":
        if (frame.caller === undefined) return stack.pop()!;
        meter.depth--;
        frame = frame.caller;
        code = frame.routine.code;
        pc = frame.resume;
        break;
      case "Method": {
        const owner = stack.pop()!;
        stack.push(findMember(owner, instruction.arg), owner);
        break;
      }
      case "Captured":
        stack.push(frame.captures[instruction.n] as Value);
        break;
      case "Known":
        stack.push(instruction.arg);
        break;
      case "Index": {
        const index = stack.pop()!;
        stack.push(readIndex(stack.pop()!, index));
        break;
      }
      case "Else":
      case "Repeat":
      case "Break":
      case "Continue":
        pc = instruction.jump;
        break;
      case "End":
      case "Block":
      case "Loop":
        break;
      case "Pop":
        stack.pop();
        break;
      case "And":
      case "Or": {
        const decides = instruction.op === "Or";
        if (operandTruth(decides ? "||" : "&&", stack.pop()!) !== decides) break;
        stack.push(bool(decides));
        pc = instruction.jump;
        break;
      }
      case "Settle":
      case "Truth":
        stack.push(bool(truthOf(stack.pop()!)));
        break;
      case "Present":
        stack.push(bool(stack.pop()!.kind !== NIL));
        break;
      case "Join":
        stack.push(join(takeTop(stack, instruction.n)));
        break;
      case "Struct":
        stack.push(makeStruct(instruction.arg, takeTop(stack, instruction.n), forField));
        break;
      case "Closure":
        stack.push(makeClosure(instruction.arg, frame));
        break;
      case "AssignField":
      case "AssignIndex": {
        const index = instruction.op === "AssignIndex" ? stack.pop() : undefined;
        const owner = stack.pop()!;
        const source = stack.pop()!;
        const addable = newFieldSource(instruction.arg, source);
        const target =
          instruction.op === "AssignField"
            ? fieldToAssign(owner, instruction.arg.key, addable)
            : indexToAssign(owner, index!, addable);
        store(instruction.arg, target, source);
        observer?.wrote?.(instruction, target ?? source);
        break;
      }
      case "Copy":
        stack.push(copyOf(stack.pop()!));
        break;
      case "Not":
        stack.push(not(stack.pop()!));
        break;
      case "Negate":
        stack.push(negate(stack.pop()!));
        break;
      case "Range": {
        const end = stack.pop()!;
        stack.push(rangeOf(stack.pop()!, end));
        break;
      }
      case "Host":
        stack.push(hostPackage());
        break;
      case "Module":
        stack.push(moduleValue(interpretedCode(instruction.arg)));
        break;
      case "Modules":
        stack.push(modulesPackage(instruction.arg, interpretedCode));
        break;
      default:
        plainStep(instruction satisfies PlainStep, frame, stack, observer);
    }
  }
}
