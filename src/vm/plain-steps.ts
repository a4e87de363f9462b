// The interpreter's steps for plain's own instructions, but for those that jump or call.
import { newList, pushItem } from "../runtime/create.ts";
import { getField, getItem, getMethod, keyOf, setField, setItem, setKey } from "../runtime/plain/access.ts";
import { appendAll, newRange, putAll, type Walk } from "../runtime/plain/collections.ts";
import { calculate, minus } from "../runtime/plain/numbers.ts";
import { kept, replaced, taken } from "../runtime/plain/places.ts";
import { isTruthy, relate } from "../runtime/plain/relations.ts";
import { templateText } from "../runtime/plain/text.ts";
import { joinStrs } from "../runtime/str.ts";
import { bool, Box, NIL, Scalar, STR, type List, type StrCell, type Struct, type Value } from "../runtime/value.ts";
import type { Instruction, InstructionOf, PlainOp } from "./assembly.ts";
import { makeStruct, takeTop, type Frame, type Observer } from "./frame.ts";

export type PlainStep = Extract<
  Instruction,
  { op: Exclude<PlainOp, "Set" | "Count" | "Walk" | "WalkPairs" | "Apply" | "ApplyMethod" | "Result"> }
>;

const boxOf = ({ arg, n }: InstructionOf<"LoadBox" | "StoreBox">, frame: Frame): Box =>
  (arg === "slot" ? frame.slots[n] : frame.captures[n]) as Box;

export function plainStep(instruction: PlainStep, frame: Frame, stack: Value[], observer: Observer | undefined): void {
  const top = stack.length - 1;
  // The commonest come first: V8 tries the cases in order.
  switch (instruction.op) {
    case "Get":
      stack[top] = getField(stack[top], instruction.arg);
      break;
    case "Calculate":
      stack[top - 1] = calculate(instruction.arg, stack[top - 1], stack.pop()!);
      break;
    case "Relate":
      stack[top - 1] = bool(relate(instruction.arg, stack[top - 1], stack.pop()!));
      break;
    case "GetItem":
      stack[top - 1] = getItem(stack[top - 1], stack.pop()!);
      break;
    case "GetMethod": {
      const owner = stack.pop()!;
      stack.push(getMethod(owner, instruction.arg), owner);
      break;
    }
    case "Test":
      stack[top] = bool(isTruthy(stack[top]));
      break;
    case "IsNull":
      stack[top] = bool(stack[top].kind === NIL);
      break;
    case "LoadBox":
      stack.push(taken(boxOf(instruction, frame).cell));
      break;
    case "StoreBox": {
      const box = boxOf(instruction, frame);
      const { arg, n } = instruction;
      box.cell = replaced(box.cell, stack.pop()!);
      observer?.wrote?.(
        instruction,
        box.cell,
        arg === "slot" ? frame.routine.slots[n] : frame.routine.captures[n].name,
      );
      break;
    }
    case "SetField": {
      const value = stack.pop()!;
      setField(stack.pop()!, instruction.arg.key, value);
      observer?.wrote?.(instruction, value);
      break;
    }
    case "SetItem": {
      const [owner, index, value] = takeTop(stack, 3);
      setItem(owner, index, value);
      observer?.wrote?.(instruction, value);
      break;
    }
    case "Text":
      stack[top] = new Scalar(STR, templateText(stack[top]));
      break;
    case "Concat":
      stack.push(new Scalar(STR, joinStrs(takeTop(stack, instruction.n).map((part) => (part as StrCell).value))));
      break;
    case "NewStruct":
      stack.push(makeStruct(instruction.arg, takeTop(stack, instruction.n), kept));
      break;
    case "NewList":
      stack.push(newList(takeTop(stack, instruction.n).map(kept)));
      break;
    case "Among":
      stack[top] = bool(instruction.arg.includes(stack[top]));
      break;
    case "Minus":
      stack[top] = minus(stack[top]);
      break;
    case "NewRange":
      stack[top - 1] = newRange(stack[top - 1], stack.pop()!);
      break;
    case "WalkKey":
      stack.push((frame.slots[instruction.n + 1] as Walk).key!());
      break;
    case "NewBox": {
      const box = (frame.slots[instruction.n] = new Box(taken(stack.pop()!)));
      observer?.wrote?.(instruction, box.cell, frame.routine.slots[instruction.n]);
      break;
    }
    case "Append":
      pushItem(stack[top - 1] as List, stack.pop()!);
      break;
    case "AppendAll":
      appendAll(stack[top - 1] as List, stack.pop()!);
      break;
    case "Put": {
      const [key, value] = takeTop(stack, 2);
      const struct = stack[top - 2] as Struct;
      setKey(struct, keyOf(struct, key), value);
      break;
    }
    case "PutAll":
      putAll(stack[top - 1] as Struct, stack.pop()!);
      break;
    default:
      instruction satisfies never;
  }
}
