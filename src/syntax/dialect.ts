// The two dialects, and all that a dialect decides. Every pass serves both, and asks these rules where they differ.
//
// `adastra` is the released language, whose meanings never change. `plain` is the same language with the meanings that
// people expect. A tree knows the dialect that it was parsed in, a module has its importer's, and a run its script's.
import type { BinaryOperator, Keyword, TokenKind } from "./token.ts";

export const DIALECTS = ["adastra", "plain"] as const;
export type Dialect = (typeof DIALECTS)[number];

/** For whoever names none. Released callers rely on it, so it never changes. */
export const DEFAULT_DIALECT: Dialect = "adastra";

export interface DialectRules {
  readonly name: Dialect;
  /** How the names of its files end. */
  readonly extension: string;

  // The grammar. A form that starts with a word or a sign, such as `while` or `?.`, is there if that word or sign is.
  readonly keywords: readonly Keyword[];
  /** The signs besides those that both dialects have. */
  readonly ownSigns: readonly TokenKind[];
  /** Binary operators, loosest first. `**` is not among them, as it binds tighter than a prefix. */
  readonly binaryLevels: readonly (readonly BinaryOperator[])[];
  /** Templates, single quotes, `\'` and `\uXXXX`. */
  readonly hasTemplates: boolean;
  /** Whether `1 < x < 5`, and others that are easily misread, need parentheses. */
  readonly refusesUnclearGrouping: boolean;
  /** Whether `? :` and `match` give values, an arm may list patterns, and a body's last expression is its result. */
  readonly choicesHaveValues: boolean;
  /** Whether `[…]` makes a flat array. Otherwise it makes a list, `{…}` a struct, and there are no arrays. */
  readonly hasArrays: boolean;
  /** Whether `7`, `+7` and `7.0` differ in type. Otherwise every number is a float, but for integers beyond 2^53. */
  readonly hasIntegerTypes: boolean;

  // What scripts mean.
  /**
   * Whether `=` is an expression that writes into a cell, which others may share. Otherwise it is a statement that
   * replaces a value. This also picks the instructions that a script is assembled to.
   */
  readonly sharesCells: boolean;
  /** Whether a function that is read from a struct has that struct as its `self`. */
  readonly bindsSelf: boolean;
  /** Whether `use` may hide a variable, and an earlier name a function's own. */
  readonly hidesVariables: boolean;

  // What the library does, in a run of this dialect.
  /** Whether a str or bool serves as a number, a fraction as a whole number, and any value as text in `join`. */
  readonly convertsUnasked: boolean;
  /** Whether any value can be a condition, and not only a bool. */
  readonly hasTruthiness: boolean;
  /** Whether a function may give NaN or infinity, and zero is printed with its sign. */
  readonly showsFloatOddities: boolean;
  /** Whether a struct prints and lists its keys in code-point order, and not as they were added. */
  readonly sortsKeys: boolean;
  /** The error for a value that an operator does not take at all. */
  readonly wrongOperandCode: "undefined-operator" | "type-mismatch";
  /** What `type_of` and messages call no value, and how that prints. */
  readonly nullName: string;
  readonly nullText: string;
}

// prettier-ignore
const COMMON_KEYWORDS = [
  "let", "fn", "struct", "use", "for", "in", "loop", "break", "continue", "return", "if", "else", "match",
  "true", "false", "self", "crate",
] as const;
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;

export const RULES: Readonly<Record<Dialect, DialectRules>> = {
  adastra: {
    name: "adastra",
    extension: ".adastra",
    keywords: [...COMMON_KEYWORDS, "max"],
    ownSigns: [],
    binaryLevels: [["||"], ["&&"], COMPARISONS, [".."], ["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]],
    hasTemplates: false,
    refusesUnclearGrouping: false,
    choicesHaveValues: false,
    hasArrays: true,
    hasIntegerTypes: true,
    sharesCells: true,
    bindsSelf: true,
    hidesVariables: true,
    convertsUnasked: true,
    hasTruthiness: false,
    showsFloatOddities: true,
    sortsKeys: true,
    wrongOperandCode: "undefined-operator",
    nullName: "nil",
    nullText: "<nil>",
  },
  plain: {
    name: "plain",
    extension: ".orrery",
    keywords: [...COMMON_KEYWORDS, "while", "null"],
    ownSigns: ["??", "??=", "?.", "**", "...", "++", "--"],
    binaryLevels: [["??"], ["||"], ["&&"], [...COMPARISONS, "in"], [".."], ["+", "-"], ["*", "/", "%"]],
    hasTemplates: true,
    refusesUnclearGrouping: true,
    choicesHaveValues: true,
    hasArrays: false,
    hasIntegerTypes: false,
    sharesCells: false,
    bindsSelf: false,
    hidesVariables: false,
    convertsUnasked: false,
    hasTruthiness: true,
    showsFloatOddities: false,
    sortsKeys: false,
    wrongOperandCode: "type-mismatch",
    nullName: "null",
    nullText: "null",
  },
};

export const isDialect = (name: unknown): name is Dialect => DIALECTS.includes(name as Dialect);

/** A table, or a piece of advice, for each dialect. */
export type PerDialect<T> = Readonly<Record<Dialect, T>>;

export const perDialect = <T>(make: (rules: DialectRules) => T): PerDialect<T> => ({
  adastra: make(RULES.adastra),
  plain: make(RULES.plain),
});

/** The dialect that a file's name says it is in, if it says. Some systems write an extension in capitals. */
export const dialectOfFile = (path: string): Dialect | undefined =>
  DIALECTS.find((dialect) => path.toLowerCase().endsWith(RULES[dialect].extension));
