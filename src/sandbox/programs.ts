// Names a script together with all that it imports, so that workers can cache it. The text of stored scripts is
// fetched only when a worker turns out not to have it.
import { hash } from "node:crypto";
import { DEFAULT_DIALECT } from "../syntax/dialect.ts";
import type { PinnedModule, Pins, Program } from "./protocol.ts";
import { Refusal } from "./refusal.ts";
import type { SentScript, StoredScript } from "./types.ts";

export type Imports = ReadonlyMap<string, StoredScript>;

export interface ProgramHandle {
  readonly id: string;
  /** The `Program` as JSON, if it needs no fetching. */
  readonly text?: string;
  load(): Promise<string>;
}

const MOST_IMPORTED_CHARACTERS = 32 * 2 ** 20;

const pinsOf = (imports: Imports): Pins => Array.from(imports, ([name, { id }]) => [name, id]);

/** Only these fields count, whatever else the request holds. */
function contentOf({ source, dialect, contextSchema, resultSchema, functions, modules }: SentScript): SentScript {
  // A resume holds a digest of this, so naming the default must make no difference.
  const named = dialect === DEFAULT_DIALECT ? undefined : dialect;
  return { source, dialect: named, contextSchema, resultSchema, functions, modules } satisfies Record<
    keyof SentScript,
    unknown
  >;
}

async function withImports(content: SentScript, imports: Imports): Promise<string> {
  const wanted = new Map(Array.from(imports.values(), (script) => [script.id, script]));
  const pinned: PinnedModule[] = [];
  let size = 0;
  // A map's iterator also visits what is added meanwhile, once for each key.
  for (const [id, script] of wanted) {
    const module = await script.load();
    if ((size += module.source.length) > MOST_IMPORTED_CHARACTERS) {
      throw new Refusal("invalid-request", "The stored scripts that this imports come to over 32 MiB.", "/source");
    }
    pinned.push({
      id,
      source: module.source,
      dialect: module.dialect ?? DEFAULT_DIALECT,
      imports: pinsOf(module.imports),
    });
    for (const next of module.imports.values()) wanted.set(next.id, next);
  }
  return JSON.stringify({ ...contentOf(content), imports: pinsOf(imports), pinned } satisfies Program);
}

export function storedProgram(script: StoredScript, tenant: string): ProgramHandle {
  return {
    id: `${tenant} ${script.id}`,
    async load() {
      const content = await script.load();
      return withImports(content, content.imports);
    },
  };
}

export function sentProgram(script: SentScript, tenant: string, imports?: Imports): ProgramHandle {
  const text = JSON.stringify(contentOf(script));
  const pins = imports?.size ? JSON.stringify(pinsOf(imports)) : "";
  const id = hash("sha256", `${tenant}\n${text}\n${pins}`, "base64url");
  return pins ? { id, load: () => withImports(script, imports!) } : { id, text, load: async () => text };
}
