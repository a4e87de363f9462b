// What the analyzer hands to the compiler, which never resolves a name itself.
import type { PackageMember } from "../host/description.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { AssignmentChain, FunctionLiteral, NameExpression, UseStatement } from "../syntax/nodes.ts";
import type { Token } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import type { Diagnostic } from "../text/diagnostic.ts";
import type { ContextUses } from "./reads/uses.ts";

/** One declaration. Every use of it is bound to this same object. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly declaration: Token;
  /** The function that declares it; undefined at the top level. */
  readonly owner: FunctionLiteral | undefined;
  /** `unset` is `let x;`. */
  readonly role: "let" | "unset" | "parameter" | "loop";
  /** The name or key that its value was first known by, if it shares one: `.items` in `for x in self.items`. */
  readonly origin: string | undefined;
  /** Whether it is declared as `let f = fn…`. */
  readonly isFunction: boolean;
  /** Whether it starts with a list or struct literal, which nothing else shares yet. */
  readonly isFresh: boolean;
}

/**
 * `f` anywhere inside the function of `let f = fn…`, where it is that function itself.
 * In plain it follows the variable, if that is assigned to.
 */
export interface OwnFunction {
  readonly kind: "own-function";
  readonly function: FunctionLiteral;
  /** The variable of the `let`. It has no value yet when the function is made. */
  readonly variable: Variable;
}

/** A member of a library package, found through `use` or in `crate`. */
export interface LibraryMember {
  readonly kind: "member";
  /** From `crate`, and ending in its own name: `["math", "floor"]`. */
  readonly path: readonly string[];
  readonly member: PackageMember;
}

/** A name brought in by `use modules.name;`. `module` is a key of `AnalyzedScript.imports`. */
export interface ModuleField {
  readonly kind: "module-field";
  readonly module: string;
  readonly field: string;
}

/** A module named alone after `use modules;`, or a declared function named alone after `use host;`. */
export interface SuppliedMember {
  readonly kind: "module" | "host-function";
  readonly name: string;
}

/** The package `modules` or `host` itself. A `.key` straight after it has been checked to exist, or is `len`. */
export interface SuppliedPackage {
  readonly kind: "modules" | "host";
}

export type Binding = Variable | OwnFunction | LibraryMember | ModuleField | SuppliedMember | SuppliedPackage;

/** The variable that a name stands for, if any. */
export const variableBehind = (binding: Binding | undefined): Variable | undefined =>
  binding?.kind === "own-function" ? binding.variable : binding?.kind === "variable" ? binding : undefined;

export interface Resolution {
  /** The variables that are the target of an assignment, and those that a function uses from outside itself. */
  readonly assigned: ReadonlySet<Variable>;
  readonly captured: ReadonlySet<Variable>;
  /** Undefined only where there is an error. Unreachable code may use a variable that nothing sets. */
  bindingOf(name: NameExpression): Binding | undefined;
  /** The variable declared by the name token of a `let`, a `for` or a parameter. */
  variableOf(declaration: Token): Variable;
  /** The variable that the assignment's first step sets to its value's cell, if that step is no ordinary `=`. */
  variableSetBy(assignment: AssignmentChain): Variable | undefined;
  /** The module of `use modules.name;`, as a key of `AnalyzedScript.imports`. */
  moduleUsedBy(statement: UseStatement): string | undefined;
}

/** A module's text. One object is one module: it is analyzed once, however many scripts import it. */
export interface ModuleSource {
  readonly source: string;
  /** If it has one of its own, as a stored script or a file does. Otherwise it has its importer's. */
  readonly dialect?: Dialect;
  /** What `modules` holds for this module. Without it, it sees the same modules as the main script. */
  readonly imports?: ModuleMap;
}

/** A `Map` is one. */
export interface ModuleMap {
  get(name: string): ModuleSource | undefined;
  keys(): Iterable<string>;
}

/** The main script, or a module that it reaches. */
export interface AnalyzedScript {
  /** The name that it was first imported by; undefined for the main script. */
  readonly name: string | undefined;
  readonly source: string;
  readonly tree: SyntaxTree;
  readonly resolution: Resolution;
  /** Its own, sorted by depth and then position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The modules that it may evaluate, by the names that it knows them by. */
  readonly imports: ReadonlyMap<string, AnalyzedScript>;
  /**
   * Whether it uses `modules` other than as `modules.name`. Then `imports` holds every module that it can see, and
   * a cycle through them can only be found by running.
   */
  readonly importsAll: boolean;
}

export interface Analysis {
  /** Whether neither the script nor a module that it reaches has an error. */
  readonly ok: boolean;
  readonly script: AnalyzedScript;
  /** Every module reached, each after those that it imports. */
  readonly modules: readonly AnalyzedScript[];
  /** Those of the script and its modules together: by depth, then the script before its modules, then position. */
  readonly diagnostics: readonly { readonly script: AnalyzedScript; readonly diagnostic: Diagnostic }[];
  /** The paths of the context that the script uses, such as `items[].price`, sorted. Empty unless asked for. */
  readonly reads: readonly string[];
  /** The same in more detail, and always followed through functions. Absent unless asked for. */
  readonly uses?: ContextUses;
}
