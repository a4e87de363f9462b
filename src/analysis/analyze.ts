// Analyzes a text once, with the modules that it reaches. The passes are those that editable scripts use, called
// directly: nothing is remembered and no dependency is tracked.
import { DEFAULT_DIALECT, type Dialect } from "../syntax/dialect.ts";
import { parse } from "../syntax/parse.ts";
import type { Token } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import { tokenAt } from "../syntax/visit.ts";
import type { Depth, Diagnostic } from "../text/diagnostic.ts";
import { diagnose } from "./diagnostics.ts";
import { cycleProblem, dialectProblem, nearby, walkImports, type Import } from "./imports.ts";
import { indexLibrary, type LibraryIndex } from "./library-index.ts";
import { exportedKeys, NameFacts, type Mark, type World } from "./names/facts.ts";
import { Resolver } from "./names/resolver.ts";
import type { Contract, Environment } from "./options.ts";
import { findReads, findUses } from "./reads/find.ts";
import type { Analysis, AnalyzedScript, ModuleMap, ModuleSource } from "./resolution.ts";
import { schemaHints } from "./schema-hints.ts";
import { Checker } from "./types/checker.ts";
import type { TypeWorld } from "./types/context.ts";
import { typeOfContext } from "./types/from-library.ts";
import { typeOfSchema } from "./types/from-schema.ts";
import { walkUntilSettled } from "./types/parameters.ts";
import { NIL, UNKNOWN, type Type } from "./types/type.ts";

export interface AnalyzeOptions extends Environment, Contract {
  /** That of the script and of all its modules. */
  readonly dialect?: Dialect;
  readonly modules?: ModuleMap;
  /** 3 unless given. At 1 no name is resolved, so no module is reached and nothing can be compiled. */
  readonly depth?: Depth;
  /** Whether to work out `reads`, at any depth. */
  readonly reads?: boolean;
  /** The same for `uses`. */
  readonly uses?: boolean;
}

/** One text of the analysis, and the world as it sees it. */
class Script implements AnalyzedScript, World, TypeWorld {
  readonly name: string | undefined;
  readonly source: string;
  readonly dialect: Dialect;
  /** Of a module that may not be imported. An empty text stands in for it, so that nothing else is said of it. */
  readonly otherDialect: Dialect | undefined;
  readonly tree: SyntaxTree;
  readonly environment: AnalyzeOptions;
  readonly library: LibraryIndex;
  readonly imports = new Map<string, Script>();
  resolution!: NameFacts;
  diagnostics: readonly Diagnostic[] = [];
  #type = UNKNOWN;
  #nearby: readonly Script[] | undefined;
  #exports: readonly string[] | undefined;
  readonly #modules: ModuleMap | undefined;
  readonly #loaded: Map<ModuleSource, Script>;

  constructor(
    name: string | undefined,
    text: ModuleSource,
    options: AnalyzeOptions,
    loaded: Map<ModuleSource, Script>,
  ) {
    this.name = name;
    this.dialect = options.dialect ?? DEFAULT_DIALECT;
    this.otherDialect = text.dialect === this.dialect ? undefined : text.dialect;
    this.source = this.otherDialect ? "" : text.source;
    this.tree = parse(this.source, { dialect: this.dialect });
    if (this.otherDialect) this.#exports = exportedKeys(parse(text.source, { dialect: this.otherDialect }));
    this.environment = options;
    this.library = indexLibrary(options.packages, this.dialect);
    this.#modules = text.imports ?? options.modules;
    this.#loaded = loaded;
  }

  get importsAll(): boolean {
    return this.resolution.importsAll;
  }

  hasModule(name: string): boolean {
    return this.#modules?.get(name) !== undefined;
  }

  moduleNames(): Iterable<string> {
    return this.#modules?.keys() ?? [];
  }

  exportsOf(name: string): readonly string[] | undefined {
    const module = this.import(name);
    return (module.#exports ??= exportedKeys(module.tree));
  }

  moduleType(name: string): Type {
    const module = this.resolution.imports.has(name) ? this.import(name) : undefined;
    return module && !module.otherDialect ? module.#type : UNKNOWN;
  }

  owns(token: Token): boolean {
    return tokenAt(this.tree, token.start) === token;
  }

  isMarked(mark: Mark): boolean {
    return this.resolution.marks.has(mark);
  }

  isMarkedNearby(mark: Mark): boolean {
    this.#nearby ??= nearby<Script>(this, (script) =>
      Array.from(script.resolution.imports.keys(), (name) => script.import(name)),
    );
    return this.#nearby.some((script) => script.isMarked(mark));
  }

  import(name: string): Script {
    const known = this.imports.get(name);
    if (known) return known;
    const text = this.#modules!.get(name)!;
    const script = this.#loaded.get(text) ?? new Script(name, text, this.environment, this.#loaded);
    this.#loaded.set(text, script);
    this.imports.set(name, script);
    return script;
  }

  /** Runs depth 2, and gives the modules that it names. */
  resolve(): Import<Script>[] {
    this.resolution = new Resolver(this).script(this.tree.statements);
    return Array.from(this.resolution.imports, ([name, at]) => {
      const module = this.import(name);
      if (module.otherDialect)
        this.resolution.problems.push(dialectProblem(name, at, module.otherDialect, this.dialect));
      return { name, module };
    });
  }

  /** The modules that it can see and may import. */
  importable(): Script[] {
    const isOwn = (name: string): boolean => (this.#modules!.get(name)!.dialect ?? this.dialect) === this.dialect;
    return [...this.moduleNames()].filter(isOwn).map((name) => this.import(name));
  }

  /** Runs depth 3. Modules in a cycle have no order to be typed in, so then none shows its type to another. */
  check(self: Type, expectedResult: Type, showsType: boolean): void {
    const { type, problems } = walkUntilSettled((assumed) =>
      new Checker(this, this.resolution, { assumed }).script(this.tree.statements, self, expectedResult),
    );
    if (showsType) this.#type = type;
    for (const problem of problems) this.resolution.problems.push(problem);
  }
}

/** Resolves `main` and all that it reaches. Gives them with each after its imports, and whether any form a cycle. */
function resolveAll(main: Script): { scripts: Script[]; cyclic: boolean } {
  const scripts: Script[] = [];
  const seen = new Set<Script>();
  const roots = new Set([main]);
  let cyclic = false;
  for (const root of roots) {
    if (seen.has(root)) continue;
    const { order, cycles } = walkImports(root, (script) => script.resolve(), seen);
    for (const { path, closer } of cycles) {
      closer.resolution.problems.push(cycleProblem(path, closer.resolution.imports.get(path[0])!));
      cyclic = true;
    }
    for (const script of order) {
      if (script !== main) scripts.push(script);
      if (script.importsAll) for (const module of script.importable()) roots.add(module);
    }
  }
  return { scripts, cyclic };
}

export function analyze(source: string, options: AnalyzeOptions): Analysis {
  const { depth = 3 } = options;
  const main = new Script(undefined, { source }, options, new Map());
  if (depth === 1) main.resolution = new NameFacts();
  const { scripts: modules, cyclic } = depth === 1 ? { scripts: [], cyclic: false } : resolveAll(main);
  const context =
    depth === 3 || options.reads || options.uses ? typeOfContext(options, main.library, main.dialect) : UNKNOWN;
  if (depth === 3) {
    for (const module of modules) module.check(NIL, UNKNOWN, !cyclic);
    main.check(context, typeOfSchema(options.resultSchema, main.dialect), false);
  }

  const diagnostics: { script: Script; diagnostic: Diagnostic }[] = [];
  for (const script of [main, ...modules]) {
    const { tree, resolution } = script;
    const subject = {
      tree,
      world: script,
      factsAt: () => resolution,
      context: script === main ? options.contextSchema : undefined,
    };
    const hints = script === main && depth === 3 ? schemaHints(options, options) : [];
    script.diagnostics = [...diagnose(subject, resolution.problems, depth), ...hints];
    for (const diagnostic of script.diagnostics) diagnostics.push({ script, diagnostic });
  }
  diagnostics.sort((a, b) => a.diagnostic.depth! - b.diagnostic.depth!);
  const ok = diagnostics.every(({ diagnostic }) => diagnostic.severity !== "error");
  const analysis = { ok, script: main, modules, diagnostics, reads: [] };
  if (!options.reads && !options.uses) return analysis;
  if (depth === 1) {
    const { reads, uses } = analyze(source, { ...options, depth: 2 });
    return { ...analysis, reads, uses };
  }
  const subject = { script: main, modules, environment: options, type: context };
  return {
    ...analysis,
    reads: options.reads ? findReads(subject) : [],
    uses: options.uses ? findUses(subject) : undefined,
  };
}
