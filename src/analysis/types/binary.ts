import { isWrittenAsText, type BinaryChain, type Expression } from "../../syntax/nodes.ts";
import type { Checking } from "./context.ts";
import { UNKNOWN, type Type } from "./type.ts";

/** One operator of a chain, with the types on either side of it. */
export interface Operation {
  readonly chain: BinaryChain;
  readonly index: number;
  readonly left: Type;
  readonly right: Type;
  /** For a `+`, whether one of its sides is written as text. */
  readonly joinsText: boolean;
}

/** A chain whose operands are being typed. `next` is -1 while its head is. */
interface OpenChain {
  readonly chain: BinaryChain;
  readonly outer: OpenChain | undefined;
  next: number;
  left: Type;
  isText: boolean;
}

/**
 * Ten levels of operators can stand within each of 256 brackets, so chains inside chains are walked without recursion.
 */
export function foldOperations(
  checking: Checking,
  root: BinaryChain,
  operate: (checking: Checking, operation: Operation) => Type,
): Type {
  let open: OpenChain | undefined;
  for (let operand: Expression = root; ; operand = open.chain.steps[open.next].operand) {
    for (; operand.kind === "binary"; operand = operand.head)
      open = { chain: operand, outer: open, next: -1, left: UNKNOWN, isText: false };
    for (let type = checking.typeOf(operand); ; open = open.outer) {
      if (!open) return type;
      const { chain, next: index, left } = open;
      if (index >= 0) {
        const { operator, operand: right } = chain.steps[index];
        open.isText =
          operator.kind === "+" &&
          (open.isText || isWrittenAsText(right) || (index === 0 && isWrittenAsText(chain.head)));
        type = operate(checking, { chain, index, left, right: type, joinsText: open.isText });
      }
      open.left = type;
      if (++open.next < chain.steps.length) break;
      checking.note(chain, type);
    }
  }
}
