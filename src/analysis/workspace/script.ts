// An editable script: its document, and the passes of the analyzer as queries over it.
//
// The top level and each outer function are analyzed apart. An edit within a function's body changes only that
// function's input; any other changes the top level's, and then each function that is still the same node is checked
// against the names and types that it uses.
import type { Database } from "../../query/database.ts";
import { Input, Query, readPart } from "../../query/query.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import { Document } from "../../syntax/document.ts";
import type { FunctionLiteral } from "../../syntax/nodes.ts";
import { segmentIndexAt } from "../../syntax/reparse.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { SyntaxTree } from "../../syntax/tree.ts";
import { countStartedBy, nodesAt, tokenAt } from "../../syntax/visit.ts";
import type { Depth, Diagnostic } from "../../text/diagnostic.ts";
import type { Rope } from "../../text/rope.ts";
import type { Offset } from "../../text/span.ts";
import { diagnose } from "../diagnostics.ts";
import { cycleProblem, dialectProblem, nearby, walkImports, type ImportOrder } from "../imports.ts";
import { indexLibrary, type LibraryIndex } from "../library-index.ts";
import { exportedKeys, type Mark, type NameFacts, type Surroundings } from "../names/facts.ts";
import type { Setting } from "../names/flow.ts";
import { Resolver } from "../names/resolver.ts";
import { RecordedMap } from "../names/undo-map.ts";
import type { Contract, Environment } from "../options.ts";
import type { Problem } from "../problem.ts";
import type { Binding } from "../resolution.ts";
import { schemaHints } from "../schema-hints.ts";
import { Checker } from "../types/checker.ts";
import { sameItems, sameType } from "../types/compare.ts";
import { typeOfContext } from "../types/from-library.ts";
import { typeOfSchema } from "../types/from-schema.ts";
import { walkUntilSettled } from "../types/parameters.ts";
import { UNKNOWN, type Type } from "../types/type.ts";
import {
  FunctionQueries,
  FunctionWalks,
  rememberingMarks,
  summaryOf,
  type FunctionOwner,
  type Summary,
  type TypeFacts,
} from "./function-queries.ts";
import type { Workspace } from "./workspace.ts";

interface TopLevelNames {
  readonly facts: NameFacts;
  readonly surroundings: ReadonlyMap<FunctionLiteral, Surroundings>;
  readonly functions: readonly FunctionQueries[];
}

interface TopLevelTypes extends TypeFacts {
  readonly functions: FunctionWalks;
}

export class Script implements FunctionOwner {
  readonly workspace: Workspace;
  readonly database: Database;
  readonly name: string | undefined;
  readonly dialect: Dialect;
  readonly label: string;
  readonly document: Document;
  readonly contract: Input<Contract>;
  /** Changes with every edit. */
  readonly #edits: Input<undefined>;
  /** Changes with every edit that is not within an outer function's body. */
  readonly #outline: Input<SyntaxTree>;
  readonly #functions = new WeakMap<FunctionLiteral, FunctionQueries>();
  readonly #names: Query<TopLevelNames>;
  readonly #exports: Query<string[] | undefined>;
  readonly #imports: Query<string[]>;
  readonly #importOrder: Query<ImportOrder<Script>>;
  readonly #marks: Query<Set<string>>;
  readonly #types: Query<TopLevelTypes>;
  readonly #nearby: Query<Script[]>;
  readonly #result: Query<Type>;
  readonly #diagnostics: readonly Query<Diagnostic[]>[];

  constructor(workspace: Workspace, text: Rope, name: string | undefined, contract: Contract, dialect: Dialect) {
    const { database } = workspace;
    this.workspace = workspace;
    this.database = database;
    this.name = name;
    this.dialect = dialect;
    this.label = name ?? "the script";
    this.document = new Document(text, dialect, {
      bodyChanged: (node) => {
        this.#functions.get(node)?.body.set(node, "volatile");
        this.#edits.set(undefined, "volatile");
      },
      statementsChanged: (tree) => this.#outline.set(tree, "volatile"),
    });
    this.contract = new Input(database, contract);
    this.#edits = new Input(database, undefined);
    this.#outline = new Input(database, this.document.tree());

    const query = <Value>(what: string, compute: () => Value, same?: (a: Value, b: Value) => boolean): Query<Value> =>
      new Query(database, () => `${what} of ${this.label}`, compute, { same });
    this.#names = query("names", () => this.#resolve());
    this.#exports = query(
      "exports",
      () => exportedKeys(this.#outline.get()),
      (a, b) => a === b || (!!a && !!b && sameItems(a, b)),
    );
    this.#imports = query("imports", () => [...this.#gathered("imports")], sameItems);
    this.#importOrder = query("import order", () => walkImports<Script>(this, (script) => script.#importedScripts()));
    this.#marks = query("marks", () => this.#gathered("marks"));
    this.#nearby = query(
      "nearby modules",
      () => nearby<Script>(this, (script) => script.#importedScripts().map(({ module }) => module)),
      sameItems,
    );
    this.#types = query("types", () => this.#check());
    this.#result = query("result", () => this.#types.get().type, sameType);
    this.#diagnostics = ([1, 2, 3] as const).map((depth) => query("diagnostics", () => this.#diagnose(depth)));
  }

  /** For a query that reads spans or the insides of functions: it then runs again after every edit. */
  get tree(): SyntaxTree {
    this.#edits.get();
    return this.#outline.get();
  }

  diagnostics(depth: Depth): readonly Diagnostic[] {
    return this.#diagnostics[depth - 1].get();
  }

  namesAt(offset: Offset): NameFacts {
    return this.#functionAt(offset)?.names.get() ?? this.#names.get().facts;
  }

  /** The type that depth 3 found for a declaration, a name, a function, a struct's key or a part of a postfix chain. */
  typeOf(extent: Extent): Type {
    const { notes, functions } = this.#typed();
    return notes.get(extent) ?? functions.latest(this.#functionAt(extent.first.start))?.notes.get(extent) ?? UNKNOWN;
  }

  get environment(): Environment {
    return this.workspace.environment.get();
  }

  get library(): LibraryIndex {
    return indexLibrary(this.environment.packages, this.dialect);
  }

  hasModule(name: string): boolean {
    return this.workspace.module(name) !== undefined;
  }

  moduleNames(): Iterable<string> {
    return this.workspace.modules.get().keys();
  }

  exportsOf(name: string): readonly string[] | undefined {
    return this.workspace.module(name)!.#exports.get();
  }

  moduleType(name: string): Type {
    const isCyclic = readPart(this.database, () => this.#importOrder.get().cycles.length > 0);
    const module = isCyclic ? undefined : this.workspace.module(name);
    return module?.dialect === this.dialect && readPart(this.database, () => this.#imports.get().includes(name))
      ? module.#result.get()
      : UNKNOWN;
  }

  owns(token: Token): boolean {
    return tokenAt(this.document.tree(), token.start) === token;
  }

  isMarked(mark: Mark): boolean {
    return readPart(this.database, () => this.#marks.get().has(mark));
  }

  isMarkedNearby(mark: Mark): boolean {
    return readPart(this.database, () => this.#nearby.get().some((script) => script.#marks.get().has(mark)));
  }

  surroundingsOf(node: FunctionLiteral): Surroundings {
    return this.#names.get().surroundings.get(node)!;
  }

  #queriesOf(node: FunctionLiteral): FunctionQueries {
    let queries = this.#functions.get(node);
    if (!queries) this.#functions.set(node, (queries = new FunctionQueries(this, node, () => this.#describe(node))));
    return queries;
  }

  #describe(node: FunctionLiteral): string {
    const path = nodesAt(this.document.tree(), node.first.start);
    const parent = path[path.indexOf(node) - 1] as (typeof path)[number] | undefined;
    return `fn ${parent?.kind === "let" ? parent.name.text : parent?.kind === "entry" ? parent.key.text : `at ${node.first.start}`}`;
  }

  #functionAt(offset: Offset): FunctionQueries | undefined {
    const { segments } = this.#outline.get();
    const { functions } = segments[segmentIndexAt(segments, offset)];
    const node = functions[countStartedBy(functions, offset, (outer) => outer.node.first.start) - 1]?.node;
    const isInside = node && offset < node.last.end && this.#names.get().surroundings.has(node);
    return isInside ? this.#queriesOf(node) : undefined;
  }

  #resolve(): TopLevelNames {
    const scope = new RecordedMap<string, Binding>();
    const set = new RecordedMap<Token, Setting>();
    const surroundings = new Map<FunctionLiteral, Surroundings>();
    const defer = (node: FunctionLiteral, reachable: boolean): void => {
      const [scopeMoment, setMoment] = [scope.now, set.now];
      surroundings.set(node, {
        lookup: (name) => scope.getAt(name, scopeMoment),
        isSet: (variable) => set.getAt(variable.declaration, setMoment) !== undefined,
        isReachable: () => reachable,
      });
    };
    const facts = new Resolver(this, { scope, set, defer }).script(this.#outline.get().statements);
    return { facts, surroundings, functions: Array.from(surroundings.keys(), (node) => this.#queriesOf(node)) };
  }

  #gathered(part: keyof Summary): Set<string> {
    const { facts, functions } = this.#names.get();
    const all = new Set<string>(summaryOf(facts)[part]);
    for (const { summary } of functions) for (const item of summary.get()[part]) all.add(item);
    return all;
  }

  #importedScripts(): { name: string; module: Script }[] {
    return this.#imports.get().map((name) => ({ name, module: this.workspace.module(name)! }));
  }

  #check(): TopLevelTypes {
    const contract = this.contract.get();
    const functions = new FunctionWalks();
    const world = rememberingMarks(this);
    return walkUntilSettled((assumed) => {
      const notes = new Map<Extent, Type>();
      const walk = functions.assuming(assumed);
      const checker = new Checker(world, this.#names.get().facts, {
        notes,
        assumed,
        defer: (node, given, variableType) => walk(this.#queriesOf(node), given, variableType),
      });
      const { statements } = this.#outline.get();
      return {
        ...checker.script(
          statements,
          typeOfContext(contract, this.library, this.dialect),
          typeOfSchema(contract.resultSchema, this.dialect),
        ),
        notes,
        functions,
      };
    });
  }

  /** Types the modules first, from the far end, so that a long chain of imports is no deep recursion. */
  #typed(): TopLevelTypes {
    const { order, cycles } = this.#importOrder.get();
    if (cycles.length === 0) for (const script of order) script.#result.get();
    return this.#types.get();
  }

  #problems(depth: Depth): Problem[] {
    const { facts, functions } = this.#names.get();
    const parts = [facts, ...functions.map(({ names }) => names.get())];
    const problems: Problem[] = [];
    const add = (part: { readonly problems: readonly Problem[] }): void =>
      part.problems.forEach((problem) => problems.push(problem));
    parts.forEach(add);
    const importOf = (name: string): Token => parts.find((part) => part.imports.has(name))!.imports.get(name)!;
    for (const { path, entry } of this.#importOrder.get().cycles) {
      problems.push(cycleProblem(path, importOf(entry)));
    }
    for (const { name, module } of this.#importedScripts()) {
      if (module.dialect !== this.dialect)
        problems.push(dialectProblem(name, importOf(name), module.dialect, this.dialect));
    }
    if (depth === 3) {
      const typed = this.#typed();
      add(typed);
      for (const queries of functions) add(typed.functions.latest(queries) ?? { problems: [] });
    }
    return problems;
  }

  #diagnose(depth: Depth): Diagnostic[] {
    const { tree } = this;
    const subject = { tree, world: this, factsAt: this.namesAt.bind(this), context: this.contract.get().contextSchema };
    const found = diagnose(subject, depth === 1 ? [] : this.#problems(depth), depth);
    return depth === 3 ? [...found, ...schemaHints(this.contract.get(), this.environment)] : found;
  }
}
