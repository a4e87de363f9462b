// What the walk and the rules of depth 3 know of each other.
import type { FunctionDescription, ParameterDescription } from "../../host/description.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import type {
  AssignmentChain,
  BinaryChain,
  Block,
  Expression,
  ForStatement,
  FunctionLiteral,
  IndexStep,
  MatchArm,
  NumberLiteral,
  PostfixChain,
  PrefixExpression,
  Statement,
} from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { LibraryIndex } from "../library-index.ts";
import type { Mark, NameFacts } from "../names/facts.ts";
import type { Environment } from "../options.ts";
import type { Problem } from "../problem.ts";
import type { Variable } from "../resolution.ts";
import type { FunctionType, ListType, Slot, StructType, Type } from "./type.ts";

/** Everything outside the text being checked that gives it types. */
export interface TypeWorld {
  readonly dialect: Dialect;
  readonly environment: Environment;
  readonly library: LibraryIndex;
  /** The name that others import it by, if any may. */
  readonly name: string | undefined;
  /** What the module returns. */
  moduleType(name: string): Type;
  /** Whether the token is in this script, and not in a module that a type came from. */
  owns(token: Token): boolean;
  /** Whether any part of this script has the mark. */
  isMarked(mark: Mark): boolean;
  /** Whether this script has it, or a module that it reaches. */
  isMarkedNearby(mark: Mark): boolean;
}

/** An expression, or the start of a chain, with its type. */
export interface Operand {
  readonly type: Type;
  readonly at: Extent;
}

/**
 * What becomes of an expression's value. `probe` is for `x.key?` and `x.key = …`, which may name a field that is not
 * there, `test` is for a condition, and `whole` for a number whose fraction is not wanted.
 */
export type Use = "read" | "call" | "probe" | "test" | "whole";

/** The function being walked, or the top level. */
export interface Frame {
  readonly node: FunctionLiteral | undefined;
  readonly outer: Frame | undefined;
  /** Whether it is called where it is written, so that the variables around it are as they are there. */
  readonly runsNow: boolean;
  /** Whether its parameters have the types of the calls that are in sight, which may not be all that it is for. */
  readonly isTypedFromCalls: boolean;
}

/** The walk, as its rules see it. */
export interface Checking {
  readonly world: TypeWorld;
  readonly names: NameFacts;
  readonly rules: Rules;
  readonly variables: Variables;
  readonly frame: Frame;
  /** What the last step of the latest postfix chain was taken from. */
  readonly lastOwner: Type;
  report(problem: Problem | undefined): void;
  /** Gives an editor the type of a declaration, an expression or a postfix step. */
  note(extent: Extent, type: Type): void;
  typeOf(expression: Expression, use?: Use): Type;
  /** The type of a function that is handed to another, which will give it these arguments. */
  callback(node: FunctionLiteral, parameters: readonly Type[]): Type;
  /** Learns from a call what a function's parameters may be. */
  called(callee: FunctionType, args: readonly Type[]): void;
  /** Walks code that may have to be walked again. If `walk` gives false, what it reported is taken back. */
  attempt(walk: () => boolean): boolean;
}

/** Paths that part at one point and meet at another. */
export interface Paths {
  /** Walks one of them. What it changes is undone, and counts again where they meet. */
  take(walk: () => void, owner?: Statement, body?: Block | Expression): void;
  /** Goes on from where they meet. */
  meet(): void;
}

/** The variable that stands for `self`, where variables are kept by the tokens that declare them. */
export const SELF = "self";
export type VariableKey = Token | typeof SELF;

/** What one dialect makes of variables as the walk goes on. */
export interface Variables {
  /** As it was last written, whether or not that is still to be trusted. */
  get(key: VariableKey): Type | undefined;
  define(key: VariableKey, type: Type): void;
  /** The type of a name, or of `self`, where it is used. */
  read(variable: Variable | undefined, at: Expression): Type;
  initialize(variable: Variable, value: Expression, type: Type): void;
  assign(node: AssignmentChain): void;
  /** A struct's field is given this value. */
  store(value: Expression): void;
  /** Goes on as where `condition` has come out as `isTrue`. */
  assume(condition: Expression, isTrue: boolean): void;
  /** The same, for a `match` on `subject` and one of its arms. */
  assumeMatch(subject: Expression, arm: MatchArm, holds: boolean): void;
  paths(): Paths;
  inBlock(walk: () => void): void;
  inFunction(node: FunctionLiteral, walk: () => void): void;
  /** `turn` walks the condition and the body. It calls `mayEnd` where the loop may stop by itself. */
  inLoop(loop: Statement, turn: (mayEnd: (walk?: () => void) => void) => void): void;
  /** The path goes no further from here. */
  leave(how: "return" | "break" | "continue"): void;
  /** Whether a function that is called here and now can trust what the variables around it hold. */
  readonly areSettled: boolean;
  /** Whether this code may be meant for other arguments than those that its function is seen to be called with. */
  readonly mayNotApply: boolean;
}

/** What one dialect's operations take and give. */
export interface Rules {
  variables(checking: Checking): Variables;
  number(literal: NumberLiteral): Type;
  binary(checking: Checking, chain: BinaryChain, use: Use): Type;
  prefix(checking: Checking, node: PrefixExpression): Type;
  /** Types and checks a condition. */
  condition(checking: Checking, condition: Expression): void;
  /** Types and checks one pattern of an arm. */
  pattern(checking: Checking, subject: Operand, arm: MatchArm, pattern: Expression): void;
  /** The types of a `for`'s variables. */
  turn(checking: Checking, statement: ForStatement): { readonly key: Type; readonly value: Type };
  /** The type of `owner.key`; undefined if there certainly is no such member. */
  readonly member: (world: TypeWorld, owner: Type, key: string) => Type | undefined;
  items(world: TypeWorld, list: ListType): Type;
  /** What a field holds when its struct is turned into JSON; undefined if the script may have replaced or removed it. */
  storedField(world: TypeWorld, owner: StructType, key: string, slot: Slot): Type | undefined;
  field(checking: Checking, owner: Type, key: string, at: Token, use: Use): Type;
  index(checking: Checking, owner: Type, step: IndexStep, use: Use): Type;
  /** Checks an argument of the library function `callee`. */
  argument(checking: Checking, callee: FunctionDescription, parameter: ParameterDescription, given: Operand): void;
  /** Looks at the call that is step `index` of `chain`, on a value of the type `owner`, for a likely slip. */
  slip(checking: Checking, chain: PostfixChain, index: number, owner: Type, callee: Type): void;
  /** The code for an operator that a value does not have. */
  readonly wrongOperand: "undefined-operator" | "type-mismatch";
}
