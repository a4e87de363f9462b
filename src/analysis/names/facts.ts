// What depth 2 reads besides the tree, and what it learns.
import type { Dialect } from "../../syntax/dialect.ts";
import type { AssignmentChain, FunctionLiteral, NameExpression, UseStatement } from "../../syntax/nodes.ts";
import { ungrouped } from "../../syntax/nodes.ts";
import type { StructLiteral } from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import type { SyntaxTree } from "../../syntax/tree.ts";
import type { LibraryIndex } from "../library-index.ts";
import type { Environment } from "../options.ts";
import type { Problem } from "../problem.ts";
import type { Binding, Resolution, Variable } from "../resolution.ts";

/** Everything outside one script that gives names a meaning. */
export interface World {
  readonly dialect: Dialect;
  readonly environment: Environment;
  readonly library: LibraryIndex;
  hasModule(name: string): boolean;
  moduleNames(): Iterable<string>;
  /** The keys of the struct literal that the module ends by returning, if it does. */
  exportsOf(name: string): readonly string[] | undefined;
}

/** The scopes around a function that is analyzed on its own. */
export interface Surroundings {
  lookup(name: string): Binding | undefined;
  isSet(variable: Variable): boolean;
  isReachable(): boolean;
}

export interface UsedPackage {
  /** What each name of the path means, as far as it goes. `crate` has no binding. */
  readonly path: readonly (Binding | undefined)[];
  /** The names that it brings in. */
  readonly names: ReadonlyMap<string, Binding>;
}

/** What marks.ts notes, and for plain slips/survey.ts. Each goes by the name alone, whichever variable or field has it. */
export type Mark =
  /** A struct or list of this `name` or `.key` may have been given other fields or items. */
  | `changed ${string}`
  /** So may any that the script makes itself, under a name that cannot be traced to its own. */
  | "changes untraced"
  /** The script assigns this key, or tests for it. */
  | `expected ${string}`
  /** A field with this key may have been given a value of another type. */
  | `replaced ${string}`
  /** This function may have been put in a struct. */
  | `stored ${string}`
  /** A struct of the script may have this key, or a function under a key that is not written out. */
  | `defines ${string}`
  // The rest are plain's alone.
  /** A list or struct that the script makes may be changed under another name; or any, the context's too. */
  | `changes ${"a made" | "any"} ${"list" | "struct"}`
  /** Some field is assigned to by its key. */
  | "replaces fields"
  /** A struct gets keys that are not written out. */
  | "computes keys"
  /** A function is not just named by `let`, called or an argument, so it may end up under such a key. */
  | "passes functions"
  /** This variable is assigned to; and that from inside a function which does not declare it. */
  | `assigned ${string}`
  /** `type_of` is asked of this `name` or `.key`, or of some parameter. */
  | `inspected ${string}`
  | "inspects parameters"
  /** The script looks for `${` in text. */
  | "fills holes";

/** The result of depth 2 for a script or, in an editable one, for its top level or for one outer function. */
export class NameFacts implements Resolution {
  readonly bindings = new Map<NameExpression, Binding>();
  readonly variables = new Map<Token, Variable>();
  readonly settings = new Map<AssignmentChain, Variable>();
  readonly assigned = new Set<Variable>();
  readonly captured = new Set<Variable>();
  readonly uses = new Map<UseStatement, UsedPackage>();
  /** The first mention of each module that exists. */
  readonly imports = new Map<string, Token>();
  importsAll = false;
  /** The functions whose end can be reached; undefined stands for the script. */
  readonly openEnded = new Set<FunctionLiteral | undefined>();
  readonly marks = new Set<Mark>();
  readonly problems: Problem[] = [];

  bindingOf(name: NameExpression): Binding | undefined {
    return this.bindings.get(name);
  }

  variableOf(declaration: Token): Variable {
    return this.variables.get(declaration)!;
  }

  variableSetBy(assignment: AssignmentChain): Variable | undefined {
    return this.settings.get(assignment);
  }

  moduleUsedBy(statement: UseStatement): string | undefined {
    const last = this.uses.get(statement)?.path.at(-1);
    return last?.kind === "module" ? last.name : undefined;
  }
}

/** The struct literal that a script ends by returning, which makes it a package. */
function exportedStruct(tree: SyntaxTree): StructLiteral | undefined {
  const last = tree.statements.findLast((statement) => statement.kind !== "empty");
  const value = last?.kind === "return" && last.value ? ungrouped(last.value) : undefined;
  return value?.kind === "struct" ? value : undefined;
}

/** The keys that are written out in it. What a spread or a computed key adds is not known before the run. */
export const exportedKeys = (tree: SyntaxTree): string[] | undefined =>
  exportedStruct(tree)?.entries.flatMap((entry) => (entry.kind === "entry" ? [entry.name] : []));
