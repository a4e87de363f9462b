// Scripts that are edited and asked about, as in an editor. For a script that is only run, see `ScriptFn.compile`.
import type { Environment } from "../analysis/options.ts";
import type { Script } from "../analysis/workspace/script.ts";
import { Workspace } from "../analysis/workspace/workspace.ts";
import { checkedDialect, checkedSchemas, type ScriptOptions, typesOfContext } from "../embed/script-options.ts";
import type { QueryEvent } from "../query/database.ts";
import type { DeclaredType, SomeType } from "../host/conversion.ts";
import type { PackageDefinition } from "../host/define-package.ts";
import type { LibraryDescription } from "../host/description.ts";
import { libraryWith, type DescribedLibrary } from "../stdlib/index.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { type OptionNames, requireKnown } from "../text/option-names.ts";
import { Rope } from "../text/rope.ts";
import { TextView } from "../text/text-view.ts";
import { ModuleLock, type AccessOptions, type Ticket } from "./locks.ts";
import { contractOf, type ModuleSchemas, ReadGuard, WriteGuard } from "./guards.ts";

export type { AccessOptions } from "./locks.ts";
export type { DiagnosticsResult, ReadGuard, WriteGuard } from "./guards.ts";

export interface WorkspaceSettings extends Pick<ScriptOptions, "packages" | "globals" | "functions"> {
  /** Packages to check against without having their code: the reply of `GET /v1/packages`. */
  readonly description?: LibraryDescription;
}

export interface WorkspaceOptions extends WorkspaceSettings {
  /** For its modules that name none. `adastra` unless given. */
  readonly dialect?: Dialect;
  /** Told of each query that is computed, checked or evicted. The names of queries are for people, and may change. */
  readonly onQuery?: (event: QueryEvent) => void;
}

export interface ScriptModuleOptions extends ModuleSchemas {
  /** In place of `contextSchema`: the type of `self`, such as a host type. */
  readonly contextType?: SomeType;
  /** Its workspace's unless given. It can import only modules of the same one. */
  readonly dialect?: Dialect;
  /** With a name, it is `modules.name` to the others in its workspace. */
  readonly name?: string;
  /** Without one, it gets a workspace of its own. */
  readonly workspace?: ScriptWorkspace;
  /** For a workspace of its own. */
  readonly packages?: readonly PackageDefinition[];
  readonly globals?: readonly PackageDefinition[];
}

export interface LoadOptions extends ScriptModuleOptions {
  /** Gets the text so far after each chunk, whose lines can be asked about while the rest is on its way. */
  readonly onText?: (text: TextView) => void;
}

const WORKSPACE_SETTINGS: OptionNames<WorkspaceSettings> = {
  packages: true,
  globals: true,
  description: true,
  functions: true,
};
const WORKSPACE_OPTIONS: OptionNames<WorkspaceOptions> = { ...WORKSPACE_SETTINGS, dialect: true, onQuery: true };
const MODULE_OPTIONS: OptionNames<ScriptModuleOptions> = {
  dialect: true,
  name: true,
  workspace: true,
  packages: true,
  globals: true,
  contextType: true,
  contextSchema: true,
  resultSchema: true,
};

function environmentOf({ description, functions }: WorkspaceSettings, library: DescribedLibrary): Environment {
  return { packages: description ?? library.description, functions: checkedSchemas({ functions }).json.functions };
}

/** Script modules that share packages and host functions, and can import one another. */
export class ScriptWorkspace {
  readonly dialect: Dialect;
  /** @internal */
  readonly analyzer: Workspace;
  /** @internal */
  readonly members = new WeakMap<Script, ScriptModule>();
  /** @internal */
  library: DescribedLibrary;
  #settings: WorkspaceSettings;
  /** Those that its modules have for `self`. */
  #types: readonly DeclaredType[] = [];

  constructor(options: WorkspaceOptions = {}) {
    requireKnown(options, WORKSPACE_OPTIONS, "make a workspace");
    this.dialect = checkedDialect(options.dialect);
    this.#settings = { ...options };
    this.library = libraryWith(options.packages, options);
    this.analyzer = new Workspace(environmentOf(options, this.library), options.onQuery);
  }

  /** Replaces all the settings. */
  configure(settings: WorkspaceSettings): void {
    // The options that a workspace was made with can be given again, though these two stay as they were.
    requireKnown(settings, { ...WORKSPACE_SETTINGS, dialect: false, onQuery: false }, "configure the workspace");
    this.#apply({ ...settings }, this.#types);
  }

  /** @internal Makes these known to the analyzer, whether or not a package names them. */
  addTypes(types: readonly DeclaredType[]): void {
    const all = [...new Set([...this.#types, ...types])];
    if (all.length > this.#types.length) this.#apply(this.#settings, all);
  }

  /** Of two open modules with one name, the later. */
  module(name: string): ScriptModule | undefined {
    const script = this.analyzer.modules.get().get(name);
    return script && this.members.get(script);
  }

  #apply(settings: WorkspaceSettings, types: readonly DeclaredType[]): void {
    const library = libraryWith(settings.packages, { globals: settings.globals, types });
    this.analyzer.environment.set(environmentOf(settings, library), "stable");
    [this.library, this.#settings, this.#types] = [library, settings, types];
  }
}

let lastId = 0;

/** An editable script. All use of it goes through guards: readers share it, and a writer is alone. */
export class ScriptModule {
  /** Unique in this process. */
  readonly id = ++lastId;
  readonly name: string | undefined;
  readonly dialect: Dialect;
  readonly #workspace: ScriptWorkspace;
  readonly #script: Script;
  readonly #lock = new ModuleLock();
  readonly #contextType: SomeType | undefined;
  #closed = false;

  constructor(text: string, options?: ScriptModuleOptions);
  /** @internal */
  constructor(text: Rope, options?: ScriptModuleOptions);
  constructor(text: string | Rope, options: ScriptModuleOptions = {}) {
    requireKnown(options, MODULE_OPTIONS, "make a module");
    const { name, workspace, packages, globals, contextType, contextSchema, resultSchema } = options;
    if (typeof text !== "string" && !(text instanceof Rope)) throw new TypeError("The text must be a string");
    if (workspace && (packages || globals))
      throw new TypeError("Give `packages` and `globals` to the workspace, since its modules share them");
    const contract = contractOf({ contextSchema, resultSchema });
    this.name = name;
    this.dialect = checkedDialect(options.dialect ?? workspace?.dialect);
    this.#workspace = workspace ?? new ScriptWorkspace({ packages, globals });
    this.#workspace.addTypes(typesOfContext(options));
    this.#contextType = contextType;
    const described = this.#contextType && this.#workspace.library.describeType(this.#contextType);
    const rope = typeof text === "string" ? Rope.of(text) : text;
    this.#script = this.#workspace.analyzer.open(rope, name, { ...contract, contextType: described }, this.dialect);
    this.#workspace.members.set(this.#script, this);
  }

  /** Makes a module from pieces of text as they arrive, such as a stream's. */
  static async load(
    chunks: Iterable<string> | AsyncIterable<string>,
    options: LoadOptions = {},
  ): Promise<ScriptModule> {
    requireKnown(options, { ...MODULE_OPTIONS, onText: true }, "load the module");
    const { onText, ...rest } = options;
    return new ScriptModule(await Rope.load(chunks, onText && ((text) => onText(new TextView(text)))), rest);
  }

  /** Waits for writers of the same or a higher priority, and revokes one of a lower. */
  async read(options: AccessOptions = {}): Promise<ReadGuard> {
    return this.#guard(ReadGuard, await this.#lock.acquire(false, options));
  }

  /** Waits for guards of the same or a higher priority, and revokes those of a lower. */
  async write(options: AccessOptions = {}): Promise<WriteGuard> {
    return this.#guard(WriteGuard, await this.#lock.acquire(true, options));
  }

  /** Undefined where `read` would wait or fail. */
  tryRead(options: AccessOptions = {}): ReadGuard | undefined {
    const ticket = this.#lock.tryAcquire(false, options);
    return ticket && this.#guard(ReadGuard, ticket);
  }

  /** Undefined where `write` would wait or fail. */
  tryWrite(options: AccessOptions = {}): WriteGuard | undefined {
    const ticket = this.#lock.tryAcquire(true, options);
    return ticket && this.#guard(WriteGuard, ticket);
  }

  /** Ends every guard and every wait, and refuses new ones until `allowAccess`. */
  denyAccess(): void {
    this.#lock.deny();
  }

  allowAccess(): void {
    if (!this.#closed) this.#lock.allow();
  }

  /** Takes it out of its workspace, and denies access for good. */
  close(): void {
    this.#closed = true;
    this.#lock.deny();
    this.#workspace.analyzer.close(this.#script);
  }

  #guard<Guard>(Kind: new (...parts: ConstructorParameters<typeof ReadGuard>) => Guard, ticket: Ticket): Guard {
    return new Kind(this.#script, ticket, () => this.#workspace.library, this.#contextType);
  }
}
