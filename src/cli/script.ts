// A script with all that surrounds it: the modules beside it, its orrery.json, and the operator's packages.
import { dirname } from "node:path";
import type { AnalyzeOptions } from "../analysis/analyze.ts";
import type { ModuleSource } from "../analysis/resolution.ts";
import { type CompiledScript, compileScript } from "../engine/compile.ts";
import { readConfig } from "../project/config.ts";
import { modulesIn, readText, scriptName } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { type Options, scriptOptions } from "../project/options.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import { DEFAULT_DIALECT, type Dialect, dialectOfFile } from "../syntax/dialect.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { renderReport } from "../text/report.ts";
import type { RenderOptions } from "../text/snippet.ts";
import { SourceFile } from "../text/source-file.ts";
import { readInput } from "./inputs.ts";
import { hasColor } from "./terminal.ts";

export interface DialectFlag {
  readonly dialect?: Dialect;
}

export interface Loading extends DialectFlag {
  /** Hears of each file of options. */
  readonly onRead?: (file: string) => void;
}

type SettledOptions = Options & { readonly dialect: Dialect };

/** The options for the script at `path`. Here a fault in them stops the command. */
export function optionsFor(path: string, { dialect: asked, onRead }: Loading = {}): SettledOptions {
  const { options, problems, files } = readConfig(dirname(path));
  for (const file of files) onRead?.(file);
  if (problems.length > 0) throw new InputError(problems[0]);
  const dialect = dialectOfFile(path) ?? asked ?? options.dialect ?? DEFAULT_DIALECT;
  if (asked && asked !== dialect) {
    throw new InputError(`${path} is in the ${dialect} dialect, as its name says. Rename it, or leave out --dialect.`);
  }
  return { ...options, ...scriptOptions(options, scriptName(path)), dialect };
}

export class Script {
  readonly options: SettledOptions;
  readonly #path: string;
  readonly #name: string;
  readonly #source: SourceFile;
  readonly #modulePaths: ReadonlyMap<string, string>;
  /** Those that have been asked for. A broken file that nothing imports is no concern of this script's. */
  readonly #modules = new Map<string, ModuleSource & { readonly file: SourceFile }>();

  private constructor(path: string, name: string, text: string, options: SettledOptions) {
    this.options = options;
    this.#path = path;
    this.#name = name;
    this.#source = new SourceFile(text);
    this.#modulePaths = modulesIn(dirname(path), options.dialect);
  }

  static async load(path: string, loading?: Loading): Promise<Script> {
    const options = optionsFor(path, loading);
    const { name, text } = await readInput(path);
    return new Script(path, name, text, options);
  }

  withText(text: string): Script {
    return new Script(this.#path, this.#name, text, this.options);
  }

  get text(): string {
    return this.#source.text;
  }

  /** All that the analyzer needs but the packages. */
  get surroundings(): Omit<AnalyzeOptions, "packages"> {
    const { dialect, contextSchema, resultSchema, functions, modules = {} } = this.options;
    const keys = (): Iterable<string> => new Set([...this.#modulePaths.keys(), ...Object.keys(modules)]);
    return { dialect, contextSchema, resultSchema, functions, modules: { keys, get: (name) => this.#module(name) } };
  }

  compile(library: DescribedLibrary): CompiledScript {
    return compileScript(this.text, { ...this.surroundings, library });
  }

  sourceOf(moduleName: string | undefined): SourceFile {
    return moduleName === undefined ? this.#source : this.#module(moduleName)!.file;
  }

  /** The file that a span with this `module` is in. */
  fileOf(moduleName: string | undefined): string {
    return moduleName === undefined ? this.#name : (this.#modulePaths.get(moduleName) ?? `modules.${moduleName}`);
  }

  renderingFor(stream: NodeJS.WriteStream): RenderOptions {
    return { color: hasColor(stream), nameOf: (moduleName) => this.fileOf(moduleName) };
  }

  report(diagnostics: readonly LocatedDiagnostic[], stream: NodeJS.WriteStream): void {
    const report = renderReport(diagnostics, (moduleName) => this.sourceOf(moduleName), this.renderingFor(stream));
    if (report !== "") stream.write(`${report}\n\n`);
  }

  #module(name: string): (ModuleSource & { readonly file: SourceFile }) | undefined {
    if (!this.#modules.has(name)) {
      const path = this.#modulePaths.get(name);
      const { modules = {} } = this.options;
      if (path === undefined && !Object.hasOwn(modules, name)) return undefined;
      const source = path === undefined ? modules[name] : readText(path);
      this.#modules.set(name, { source, dialect: dialectOfFile(path ?? ""), file: new SourceFile(source, name) });
    }
    return this.#modules.get(name);
  }
}
