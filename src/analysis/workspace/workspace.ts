import { Database, type Control, type QueryEvent } from "../../query/database.ts";
import { Input, readPart } from "../../query/query.ts";
import { DEFAULT_DIALECT, type Dialect } from "../../syntax/dialect.ts";
import type { Token } from "../../syntax/token.ts";
import type { Rope } from "../../text/rope.ts";
import type { Contract, Environment } from "../options.ts";
import { Script } from "./script.ts";

/** Editable scripts that share packages and host functions. Those with a name are each other's modules. */
export class Workspace {
  readonly database: Database;
  readonly environment: Input<Environment>;
  readonly modules: Input<ReadonlyMap<string, Script>>;
  readonly #scripts = new Set<Script>();

  constructor(environment: Environment, onEvent?: (event: QueryEvent) => void) {
    this.database = new Database(onEvent);
    this.environment = new Input(this.database, environment);
    this.modules = new Input<ReadonlyMap<string, Script>>(this.database, new Map());
  }

  get scripts(): Iterable<Script> {
    return this.#scripts;
  }

  open(text: Rope, name: string | undefined, contract: Contract, dialect: Dialect = DEFAULT_DIALECT): Script {
    const script = new Script(this, text, name, contract, dialect);
    this.#scripts.add(script);
    if (name !== undefined) this.modules.set(new Map(this.modules.get()).set(name, script), "stable");
    return script;
  }

  close(script: Script): void {
    if (!this.#scripts.delete(script) || script.name === undefined) return;
    const named = [...this.#scripts].flatMap((open) => (open.name === undefined ? [] : [[open.name, open] as const]));
    this.modules.set(new Map(named), "stable");
  }

  /** Of two scripts with one name, the later is the module. */
  module(name: string): Script | undefined {
    return readPart(this.database, () => this.modules.get().get(name));
  }

  /** The script whose text a token is part of. */
  ownerOf(token: Token): Script | undefined {
    return [...this.#scripts].find((script) => script.owns(token));
  }

  /** Every question goes through here, so that edits are parsed before any query runs. */
  ask<Answer>(control: Control, question: () => Answer): Answer {
    for (const script of this.#scripts) script.document.tree();
    return this.database.run(control, question);
  }
}
