// Scripts that are edited and asked about, as in an editor. For a script that is only run, see `ScriptFn.compile`.
import type { Contract, Environment } from "../analysis/options.ts";
import type { Script } from "../analysis/workspace/script.ts";
import { Workspace } from "../analysis/workspace/workspace.ts";
import { compileDeclarations } from "../engine/declarations.ts";
import type { QueryEvent } from "../query/database.ts";
import type { PackageDefinition } from "../host/define-package.ts";
import type { LibraryDescription } from "../host/description.ts";
import { libraryWith, type DescribedLibrary } from "../stdlib/index.ts";
import { Rope } from "../text/rope.ts";
import { ModuleLock, type AccessOptions, type Ticket } from "./locks.ts";
import { ReadGuard, WriteGuard } from "./guards.ts";

export type { AccessOptions } from "./locks.ts";
export type { DiagnosticsResult, ReadGuard, WriteGuard } from "./guards.ts";

export interface WorkspaceSettings extends Pick<Environment, "functions"> {
  /** The host's own packages, beside the standard library. */
  readonly packages?: readonly PackageDefinition[];
  /** Packages to check against without having their code: the reply of `GET /v1/packages`. */
  readonly description?: LibraryDescription;
}

export interface WorkspaceOptions extends WorkspaceSettings {
  /** Told of each query that is computed, checked or evicted. The names of queries are for people, and may change. */
  readonly onQuery?: (event: QueryEvent) => void;
}

export interface ScriptModuleOptions extends Contract {
  /** With a name, it is `modules.name` to the others in its workspace. */
  readonly name?: string;
  /** Without one, it gets a workspace of its own. */
  readonly workspace?: ScriptWorkspace;
  /** For a workspace of its own. */
  readonly packages?: readonly PackageDefinition[];
}

function environmentOf({ description, functions }: WorkspaceSettings, library: DescribedLibrary): Environment {
  compileDeclarations({ functions });
  return { packages: description ?? library.description, functions };
}

/** Script modules that share packages and host functions, and can import one another. */
export class ScriptWorkspace {
  /** @internal */
  readonly analyzer: Workspace;
  /** @internal */
  readonly members = new WeakMap<Script, ScriptModule>();
  /** @internal */
  library: DescribedLibrary;

  constructor(options: WorkspaceOptions = {}) {
    this.library = libraryWith(options.packages ?? []);
    this.analyzer = new Workspace(environmentOf(options, this.library), options.onQuery);
  }

  /** Replaces all the settings. */
  configure(settings: WorkspaceSettings): void {
    const library = libraryWith(settings.packages ?? []);
    this.analyzer.environment.set(environmentOf(settings, library), "stable");
    this.library = library;
  }

  /** Of two open modules with one name, the later. */
  module(name: string): ScriptModule | undefined {
    const script = this.analyzer.modules.get().get(name);
    return script && this.members.get(script);
  }
}

let lastId = 0;

/** An editable script. All use of it goes through guards: readers share it, and a writer is alone. */
export class ScriptModule {
  /** Unique in this process. */
  readonly id = ++lastId;
  readonly name: string | undefined;
  readonly #workspace: ScriptWorkspace;
  readonly #script: Script;
  readonly #lock = new ModuleLock();
  #closed = false;

  constructor(text: string, options?: ScriptModuleOptions);
  /** @internal */
  constructor(text: Rope, options?: ScriptModuleOptions);
  constructor(
    text: string | Rope,
    { name, workspace, packages, contextSchema, resultSchema }: ScriptModuleOptions = {},
  ) {
    if (typeof text !== "string" && !(text instanceof Rope)) throw new TypeError("The text must be a string");
    if (workspace && packages) throw new TypeError("Give `packages` to the workspace, since its modules share them");
    compileDeclarations({ contextSchema, resultSchema });
    this.name = name;
    this.#workspace = workspace ?? new ScriptWorkspace({ packages });
    const rope = typeof text === "string" ? Rope.of(text) : text;
    this.#script = this.#workspace.analyzer.open(rope, name, { contextSchema, resultSchema });
    this.#workspace.members.set(this.#script, this);
  }

  /** Makes a module from pieces of text as they arrive, such as a stream's. */
  static async load(
    chunks: Iterable<string> | AsyncIterable<string>,
    options?: ScriptModuleOptions,
  ): Promise<ScriptModule> {
    return new ScriptModule(await Rope.load(chunks), options);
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
    return new Kind(this.#script, ticket, () => this.#workspace.library);
  }
}
