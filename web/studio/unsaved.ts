// A rule's unsaved changes, kept in the browser until they are saved or discarded.
import { parseJson, writeJson } from "../../src/text/wire-json.ts";
import type { ScriptTest } from "../../src/client/types.ts";
import type { Session } from "./session.ts";

export interface Content {
  readonly source: string;
  readonly tests: readonly ScriptTest[];
}

/** The stored version that the changes began from, with the names of its tests. A new rule has version 0. */
export interface Base {
  readonly version: number;
  readonly tests: readonly string[];
}

type Kept = Content & { readonly base: Base };

export class Unsaved {
  readonly #key: string;
  /** False while the browser refuses to store anything. */
  isKept = true;

  /** Two customers, or two of one customer's staff, may share a browser. */
  constructor({ url, contract, identity: { tenant, author } }: Session, script: string) {
    this.#key = `orrery.unsaved ${JSON.stringify([url, tenant, author, contract, script])}`;
  }

  /** The tab's own copy comes first, so that two tabs do not swap texts on a reload. The other outlives the tab. */
  read(): Kept | undefined {
    try {
      const kept = parseJson(sessionStorage.getItem(this.#key) ?? localStorage.getItem(this.#key) ?? "") as Kept;
      return typeof kept.source === "string" && Array.isArray(kept.tests) && Array.isArray(kept.base.tests)
        ? kept
        : undefined;
    } catch {
      return undefined;
    }
  }

  write(kept: Kept | undefined): void {
    try {
      const isOwn = localStorage.getItem(this.#key) === sessionStorage.getItem(this.#key);
      for (const storage of [sessionStorage, localStorage]) {
        if (kept) storage.setItem(this.#key, writeJson(kept));
        else if (isOwn || storage === sessionStorage) storage.removeItem(this.#key);
      }
      this.isKept = true;
    } catch {
      this.isKept = false;
    }
  }
}
