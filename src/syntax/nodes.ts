// The typed tree. Every node is an `Extent`; `spanOf` gives its offsets.
//
// What can be long is flat: a run of operators of one level, of assignments, of postfix steps or of `else if` is one
// node with a list. Only what the nesting limit counts makes the tree deep, so recursion over it is bounded.
//
// A text with syntax errors still has a whole tree: `invalid` nodes and `missing` tokens fill the gaps.
import type { AssignmentOperator, BinaryOperator, Extent, PrefixOperator, Token } from "./token.ts";

/** A number with its sign, or `max`. */
export interface NumberLiteral extends Extent {
  readonly kind: "number";
  readonly type: "unsigned" | "signed" | "float";
  /** A bigint only for an integer that is not a safe one. It may be out of its type's range, which depth 2 reports. */
  readonly value: number | bigint;
}

export interface StringLiteral extends Extent {
  readonly kind: "string";
  /** With its escapes decoded. */
  readonly value: string;
}

export interface BoolLiteral extends Extent {
  readonly kind: "bool";
  readonly value: boolean;
}

export interface NameExpression extends Extent {
  readonly kind: "name";
  readonly name: string;
}

export interface SelfExpression extends Extent {
  readonly kind: "self";
}

export interface CrateExpression extends Extent {
  readonly kind: "crate";
}

/** `( inner )` */
export interface Group extends Extent {
  readonly kind: "group";
  readonly inner: Expression;
}

export interface ArrayLiteral extends Extent {
  readonly kind: "array";
  readonly items: readonly Expression[];
}

export interface StructEntry extends Extent {
  readonly kind: "entry";
  readonly key: Token;
  readonly value: Expression;
}

export interface StructLiteral extends Extent {
  readonly kind: "struct";
  readonly open: Token;
  readonly entries: readonly StructEntry[];
}

export interface FunctionLiteral extends Extent {
  readonly kind: "function";
  readonly parameters: readonly Token[];
  /** From `(` to `)`. */
  readonly parameterList: Extent;
  readonly body: Block | Expression;
}

export interface PrefixExpression extends Extent {
  readonly kind: "prefix";
  readonly operator: Token<PrefixOperator>;
  readonly operand: Expression;
}

export interface BinaryStep {
  readonly operator: Token<BinaryOperator>;
  readonly operand: Expression;
}

/** `head + a - b`: one or more operators of one level, which group to the left. */
export interface BinaryChain extends Extent {
  readonly kind: "binary";
  readonly head: Expression;
  readonly steps: readonly BinaryStep[];
}

export interface AssignmentStep {
  readonly target: Expression;
  readonly operator: Token<AssignmentOperator>;
}

/** `a = b += value`, with `steps` as written. They group to the right, so the last one happens first. */
export interface AssignmentChain extends Extent {
  readonly kind: "assignment";
  readonly steps: readonly AssignmentStep[];
  readonly value: Expression;
}

/** `.key`; its first token is the dot. */
export interface FieldStep extends Extent {
  readonly kind: "field";
  readonly key: Token;
}

/** `[index]`, with its brackets. */
export interface IndexStep extends Extent {
  readonly kind: "index";
  readonly index: Expression;
}

/** `(args)`, with its parentheses. */
export interface CallStep extends Extent {
  readonly kind: "call";
  readonly args: readonly Expression[];
}

/** `?` */
export interface QueryStep extends Extent {
  readonly kind: "query";
}

export type PostfixStep = FieldStep | IndexStep | CallStep | QueryStep;

/** `head.key(args)[index]?`: one or more steps. `head` is never itself a postfix chain. */
export interface PostfixChain extends Extent {
  readonly kind: "postfix";
  readonly head: Expression;
  readonly steps: readonly PostfixStep[];
}

/** Stands where an expression or a statement could not be read. */
export interface Invalid extends Extent {
  readonly kind: "invalid";
}

export type Expression =
  | NumberLiteral
  | StringLiteral
  | BoolLiteral
  | NameExpression
  | SelfExpression
  | CrateExpression
  | Group
  | ArrayLiteral
  | StructLiteral
  | FunctionLiteral
  | PrefixExpression
  | BinaryChain
  | AssignmentChain
  | PostfixChain
  | Invalid;

/** `;` alone. */
export interface EmptyStatement extends Extent {
  readonly kind: "empty";
}

export interface Block extends Extent {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

export interface ExpressionStatement extends Extent {
  readonly kind: "expression";
  readonly expression: Expression;
}

export interface LetStatement extends Extent {
  readonly kind: "let";
  readonly name: Token;
  readonly value: Expression | undefined;
}

export interface UseStatement extends Extent {
  readonly kind: "use";
  /** The names between the dots. The first may be `crate`. */
  readonly path: readonly Token[];
}

/** `if condition body`; its first token is the `if`. */
export interface IfBranch extends Extent {
  readonly kind: "branch";
  readonly condition: Expression;
  readonly body: Block;
}

/** An `if`, each `else if` after it, and the last `else`. */
export interface IfStatement extends Extent {
  readonly kind: "if";
  readonly branches: readonly IfBranch[];
  readonly otherwise: Block | undefined;
}

/** The comma after an arm is not part of it. */
export interface MatchArm extends Extent {
  readonly kind: "arm";
  /** Undefined for `else`. */
  readonly pattern: Expression | undefined;
  readonly arrow: Token;
  readonly body: Block | Expression;
}

export interface MatchStatement extends Extent {
  readonly kind: "match";
  readonly subject: Expression | undefined;
  readonly open: Token;
  readonly arms: readonly MatchArm[];
}

export interface LoopStatement extends Extent {
  readonly kind: "loop";
  readonly body: Block;
}

export interface ForStatement extends Extent {
  readonly kind: "for";
  readonly name: Token;
  readonly iterable: Expression;
  readonly body: Block;
}

export interface JumpStatement extends Extent {
  readonly kind: "break" | "continue";
}

export interface ReturnStatement extends Extent {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

/** A statement's extent takes in its `;`. */
export type Statement =
  | EmptyStatement
  | Block
  | ExpressionStatement
  | LetStatement
  | UseStatement
  | IfStatement
  | MatchStatement
  | LoopStatement
  | ForStatement
  | JumpStatement
  | ReturnStatement
  | Invalid;

export type SyntaxNode = Statement | Expression | PostfixStep | StructEntry | IfBranch | MatchArm;

/** `expression` without the parentheses around it. */
export function ungrouped(expression: Expression): Expression {
  while (expression.kind === "group") expression = expression.inner;
  return expression;
}
