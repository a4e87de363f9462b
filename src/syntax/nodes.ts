// The typed tree. Every node is an `Extent`; `spanOf` gives its offsets.
//
// What can be long is flat: a run of operators of one level, of assignments, of postfix steps or of `else if` is one
// node with a list. Only what the nesting limit counts makes the tree deep, so recursion over it is bounded.
//
// Both dialects have these nodes. One that only a single dialect can write says so.
//
// A text with syntax errors still has a whole tree: `invalid` nodes and `missing` tokens fill the gaps.
import type { AssignmentOperator, BinaryOperator, Extent, PrefixOperator, Token } from "./token.ts";

/** A number with its sign, or `max`. In plain it has no sign, and is a float unless it is an integer beyond 2^53. */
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

/** Plain. */
export interface NullLiteral extends Extent {
  readonly kind: "null";
}

/** Plain: text in backticks. `holes[i]` stands between `pieces[i]` and the next piece. */
export interface TemplateLiteral extends Extent {
  readonly kind: "template";
  /** One more than there are holes. Each `value` has its escapes decoded. */
  readonly pieces: readonly { readonly token: Token; readonly value: string }[];
  readonly holes: readonly Expression[];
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

/** Ad Astra's `[…]`. */
export interface ArrayLiteral extends Extent {
  readonly kind: "array";
  readonly items: readonly Expression[];
}

/** Plain: `...value`, in a list or a struct. */
export interface Spread extends Extent {
  readonly kind: "spread";
  readonly value: Expression;
}

/** Plain's `[…]`. */
export interface ListLiteral extends Extent {
  readonly kind: "list";
  readonly items: readonly (Expression | Spread)[];
}

/** `key: value`. In plain's `{ name }`, the key is the value's one token too: see `isShorthand`. */
export interface StructEntry extends Extent {
  readonly kind: "entry";
  readonly key: Token;
  /** The key, without any quotes. */
  readonly name: string;
  readonly value: Expression;
}

/** Plain: `[index]: value`. */
export interface ComputedEntry extends Extent {
  readonly kind: "computed-entry";
  readonly index: Expression;
  readonly value: Expression;
}

export type StructPart = StructEntry | ComputedEntry | Spread;

/** Without the word `struct`, its first token is `open`. */
export interface StructLiteral extends Extent {
  readonly kind: "struct";
  readonly open: Token;
  readonly entries: readonly StructPart[];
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

/** `head + a - b`: one or more operators of one level, which group to the left. A `**` is always the only step. */
export interface BinaryChain extends Extent {
  readonly kind: "binary";
  readonly head: Expression;
  readonly steps: readonly BinaryStep[];
}

export interface ConditionalBranch {
  readonly condition: Expression;
  readonly value: Expression;
}

/** Plain: `a ? b : c ? d : otherwise`. */
export interface ConditionalChain extends Extent {
  readonly kind: "conditional";
  readonly branches: readonly ConditionalBranch[];
  readonly otherwise: Expression;
}

/** Plain: a `match` in an expression, or one that ends a body and so gives its result. */
export interface MatchValue extends Extent {
  readonly kind: "match-value";
  readonly subject: Expression | undefined;
  readonly open: Token;
  readonly arms: readonly MatchArm<Expression>[];
}

export interface AssignmentStep {
  readonly target: Expression;
  readonly operator: Token<AssignmentOperator>;
}

/**
 * `a = b += value`, with `steps` as written. They group to the right, so the last one happens first.
 * In plain, but for errors, it has one step and is a whole statement or arm.
 */
export interface AssignmentChain extends Extent {
  readonly kind: "assignment";
  readonly steps: readonly AssignmentStep[];
  readonly value: Expression;
}

/** `.key` or `?.key`; its first token is the dot. */
export interface FieldStep extends Extent {
  readonly kind: "field";
  readonly key: Token;
}

/** `[index]` or `?.[index]`, with its brackets. */
export interface IndexStep extends Extent {
  readonly kind: "index";
  readonly index: Expression;
}

/** `(args)`, with its parentheses. */
export interface CallStep extends Extent {
  readonly kind: "call";
  readonly args: readonly Expression[];
}

/** Ad Astra's `?`. */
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
  | NullLiteral
  | TemplateLiteral
  | NameExpression
  | SelfExpression
  | CrateExpression
  | Group
  | ArrayLiteral
  | ListLiteral
  | StructLiteral
  | FunctionLiteral
  | PrefixExpression
  | BinaryChain
  | ConditionalChain
  | MatchValue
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
export interface MatchArm<Body extends Block | Expression = Block | Expression> extends Extent {
  readonly kind: "arm";
  /** None for `else`. Only plain has more than one. */
  readonly patterns: readonly Expression[];
  readonly arrow: Token;
  readonly body: Body;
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

/** Plain. */
export interface WhileStatement extends Extent {
  readonly kind: "while";
  readonly condition: Expression;
  readonly body: Block;
}

export interface ForStatement extends Extent {
  readonly kind: "for";
  /** Plain: the first of two names, which gets a list's position or a struct's key. `name` then gets the value. */
  readonly key: Token | undefined;
  readonly name: Token;
  readonly iterable: Expression;
  readonly body: Block;
}

export interface JumpStatement extends Extent {
  readonly kind: "break" | "continue";
}

/** In plain, the expression that ends a body with no `;` is one too: see `isImplicit`. */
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
  | WhileStatement
  | ForStatement
  | JumpStatement
  | ReturnStatement
  | Invalid;

export type SyntaxNode = Statement | Expression | PostfixStep | StructPart | IfBranch | MatchArm;

/** `expression` without the parentheses around it. */
export function ungrouped(expression: Expression): Expression {
  while (expression.kind === "group") expression = expression.inner;
  return expression;
}

export const isShorthand = (entry: StructEntry): boolean => entry.value.first === entry.key;

/** Whether the step starts with `?.`, which skips the rest of its chain after a null. */
export const isOptional = (step: PostfixStep): boolean => step.first.kind === "?.";

/** Whether it is a body's last expression, with no `return` and no `;`. */
export const isImplicit = (statement: ReturnStatement): boolean => statement.first.kind !== "return";

export const isElse = (arm: MatchArm): boolean => arm.patterns.length === 0;

/** Whether it is written as text, so that plain's `+` turns its other side into text: a literal, or a sum with one. */
export function isWrittenAsText(expression: Expression): boolean {
  const inner = ungrouped(expression);
  if (inner.kind !== "binary") return inner.kind === "string" || inner.kind === "template";
  for (let index = inner.steps.length - 1; index >= 0; index--) {
    if (inner.steps[index].operator.kind !== "+") return false;
    if (isWrittenAsText(inner.steps[index].operand)) return true;
  }
  return isWrittenAsText(inner.head);
}
