// What the rules of depth 3 share.
import type { Expression, FunctionLiteral } from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { LibraryIndex } from "../library-index.ts";
import type { Mark } from "../names/facts.ts";
import type { Environment } from "../options.ts";
import type { Problem } from "../problem.ts";
import type { Type } from "./type.ts";

/** Everything outside the text being checked that gives it types. */
export interface TypeWorld {
  readonly environment: Environment;
  readonly library: LibraryIndex;
  /** What the module returns. */
  moduleType(name: string): Type;
  /** Whether the token is in this script, and not in a module that a type came from. */
  owns(token: Token): boolean;
  /** Whether any part of this script has the mark. */
  isMarked(mark: Mark): boolean;
  /** Whether this script, or a module that it names, assigns this key or tests for it. */
  isExpected(key: string): boolean;
}

/** An expression, or the start of a chain, with its type. */
export interface Operand {
  readonly type: Type;
  readonly at: Extent;
}

/** The walk, as its rules see it. */
export interface Checking {
  readonly world: TypeWorld;
  report(problem: Problem): void;
  /** The type of an expression whose value is used. */
  value(expression: Expression): Type;
  /** The type of a function that is handed to another, which will give it these arguments. */
  callback(node: FunctionLiteral, parameters: readonly Type[]): Type;
}
