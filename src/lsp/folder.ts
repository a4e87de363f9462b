// The scripts of one folder and one dialect, which are each other's modules. A script's text is the editor's while it is
// open, and otherwise the disk's, or else that of the `modules` option. Saved scripts of the other dialect are loaded
// too, so that importing one gets the right error.
import { ScriptModule, ScriptWorkspace } from "../module/script-module.ts";
import { InputError } from "../project/input-error.ts";
import { type Options, scriptOptions, type ScriptOptions, withoutExtension } from "../project/options.ts";
import { NO_PACKAGES, type OperatorPackages } from "../stdlib/operator-exports.ts";
import { type Dialect, dialectOfFile } from "../syntax/dialect.ts";
import { isKey } from "../syntax/token.ts";
import { Document } from "./document.ts";

interface SavedScript {
  readonly name: string;
  /** Absent for a module that the options supply. */
  readonly file?: string;
  /** It changes when the text does. */
  readonly stamp: string;
  /** It throws `InputError`. */
  read(): string;
}

interface SavedFolder {
  readonly config: { readonly options: Options; readonly problems: readonly string[]; readonly stamp: string };
  readonly scripts: readonly SavedScript[];
}

/** What is saved in the folder with this URI, if it is one that can be read. */
export type Disk = (folderUri: string, dialect: Dialect) => SavedFolder | undefined;

/** With its last slash. Documents that are in no folder, such as untitled ones, share the empty one. */
export const folderOf = (uri: string): string => uri.slice(0, uri.lastIndexOf("/") + 1);

function nameOf(uri: string): string | undefined {
  if (!dialectOfFile(uri)) return undefined;
  const name = withoutExtension(uri.slice(folderOf(uri).length));
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export class Folder {
  readonly dialect: Dialect;
  /** The client's, with those of orrery.json over them. */
  options: Options = {};
  /** By URI. */
  readonly opened = new Map<string, Document>();
  /** Counts the changes to anything in it. */
  revision = 0;
  /** The operator's, whose code the server has. */
  readonly packages: OperatorPackages;
  readonly #uri: string;
  readonly #disk: Disk | undefined;
  readonly #warn: (message: string) => void;
  readonly #workspace = new ScriptWorkspace();
  readonly #modules = new Map<string, Document>();
  #configuredFrom: { readonly client: Options; readonly stamp: string | undefined } | undefined;
  readonly #unreadable = new Map<string, string>();

  constructor(
    uri: string,
    dialect: Dialect,
    disk: Disk | undefined,
    warn: (message: string) => void,
    packages = NO_PACKAGES,
  ) {
    this.packages = packages;
    this.dialect = dialect;
    this.#uri = uri;
    this.#disk = disk;
    this.#warn = warn;
  }

  get modules(): ReadonlyMap<string, Document> {
    return this.#modules;
  }

  optionsOf({ name = "" }: Document): ScriptOptions {
    return scriptOptions(this.options, name);
  }

  open(uri: string, text: string, version: number): Document {
    const name = nameOf(uri);
    const known = this.opened.get(uri) ?? (name === undefined ? undefined : this.#modules.get(name));
    const document = this.#put(known, uri, name, text);
    document.setSchemas(this.optionsOf(document));
    document.version = version;
    document.stamp = undefined;
    this.opened.set(uri, document);
    return document;
  }

  /** Its unsaved text stays until the next `refresh`. */
  close(uri: string): void {
    const document = this.opened.get(uri);
    if (!document) return;
    this.opened.delete(uri);
    document.version = undefined;
    if (document.name === undefined || !this.#modules.has(document.name)) document.close();
  }

  /** Catches up with the client's options and the disk. */
  refresh(client: Options): void {
    const saved = this.#disk?.(this.#uri, this.dialect);
    this.#configure(client, saved?.config);
    const wanted = new Map<string, SavedScript & { readonly uri?: string }>();
    for (const [name, source] of Object.entries(this.options.modules ?? {})) {
      if (isKey(name)) wanted.set(name, { name, stamp: `option ${source}`, read: () => source });
    }
    for (const script of saved?.scripts ?? []) {
      wanted.set(script.name, { ...script, uri: this.#uri + script.file });
    }
    for (const [name, document] of this.#modules) {
      if (document.version === undefined && !wanted.has(name)) this.#remove(name);
    }
    for (const script of wanted.values()) this.#load(script, script.uri);
  }

  #configure(client: Options, config: SavedFolder["config"] | undefined): void {
    const before = this.#configuredFrom;
    if (before?.client === client && before.stamp === config?.stamp) return;
    this.#configuredFrom = { client, stamp: config?.stamp };
    if (before?.stamp !== config?.stamp) config?.problems.forEach(this.#warn);
    this.options = { ...client, ...config?.options, features: { ...config?.options.features, ...client.features } };
    this.revision++;
    this.#workspace.configure({
      ...this.packages,
      description: this.options.packages,
      functions: this.options.functions,
    });
    for (const document of this.opened.values()) document.setSchemas(this.optionsOf(document));
  }

  #load({ name, stamp, read }: SavedScript, uri: string | undefined): void {
    const known = this.#modules.get(name);
    if (known?.version !== undefined || known?.stamp === stamp) return;
    try {
      this.#put(known, uri, name, read()).stamp = stamp;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (known) this.#remove(name);
      if (this.#unreadable.get(name) !== stamp) this.#warn(error.message);
      this.#unreadable.set(name, stamp);
    }
  }

  /** `known` with this text, so that what was worked out about it is kept; or a new document in its place. */
  #put(known: Document | undefined, uri: string | undefined, name: string | undefined, text: string): Document {
    this.revision++;
    if (known && known.uri === uri) {
      known.change([{ text }]);
      return known;
    }
    known?.close();
    const moduleName = name !== undefined && isKey(name) ? name : undefined;
    const dialect = dialectOfFile(uri ?? "") ?? this.dialect;
    const module = new ScriptModule(text, { workspace: this.#workspace, name: moduleName, dialect });
    const document = new Document(module, uri, name);
    if (moduleName !== undefined) this.#modules.set(moduleName, document);
    return document;
  }

  #remove(name: string): void {
    this.revision++;
    this.#modules.get(name)!.close();
    this.#modules.delete(name);
  }
}
