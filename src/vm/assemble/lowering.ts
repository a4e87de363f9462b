// What the assembler leaves to the dialect: the constructs that both can write, but that mean different things.
import type { AssignmentChain, BinaryChain, Expression, PrefixExpression } from "../../syntax/nodes.ts";
import type { Origin } from "../assembly.ts";
import type { Scope } from "./scope.ts";

export interface Lowering {
  /** The instructions that differ only in name. */
  readonly ops: {
    readonly bind: "Bind" | "Set";
    readonly field: "Field" | "Get";
    readonly method: "Method" | "GetMethod";
    readonly index: "Index" | "GetItem";
    readonly call: "Call" | "Apply";
    readonly callMethod: "CallMethod" | "ApplyMethod";
    readonly struct: "Struct" | "NewStruct";
    readonly forRange: "ForRange" | "Count";
    readonly forEach: "ForEach" | "Walk";
    readonly return: "Return" | "Result";
  };
  /** Leaves the chain's value on the stack, as far as its first `count` steps. */
  pushBinary(scope: Scope, node: BinaryChain, count: number): Origin;
  pushPrefix(scope: Scope, node: PrefixExpression): void;
  /** Leaves what `If` takes. */
  pushCondition(scope: Scope, node: Expression): Origin;
  /** Takes a subject and a pattern off the stack, and leaves whether they match. */
  matchPattern(scope: Scope, subject: Origin, pattern: Origin): void;
  /** Leaves nothing on the stack. */
  assign(scope: Scope, node: AssignmentChain): void;
}
