// A worker's compiled scripts. It is all that one task leaves for the next, and it holds only code.
//
// The scripts in frequent use are kept ready, with any code that was generated for them. One that is pushed out of
// those is packed. A packed script is unpacked for each run, and is ready again once two of its runs come close together.
// One that may be one of an endless series, and has not been asked for again, is dropped and not packed.
import { FairCache } from "../fair-cache.ts";
import type { Runnable } from "./script.ts";

/** What a script holds, as measured on everyday rules and rounded up. A character may be a schema's. */
const READY_BYTES = { each: 8192, perCharacter: 8, perInstruction: 256 };
const PACKED_BYTES = { each: 5120, perCharacter: 4, perInstruction: 40 };
const READY_SHARE = 1 / 4;
/** In lookups. A few hundred rules fit among those that are ready. */
const CLOSE_TOGETHER = 256;

interface Cached {
  readonly script: Runnable;
  readonly tenant: string;
  readonly characters: number;
  lastLookup: number;
  isUnproven: boolean;
}

const weigh = ({ script, characters }: Cached, bytes: typeof READY_BYTES): number =>
  bytes.each + bytes.perCharacter * characters + bytes.perInstruction * script.compiled.tiers.instructionCount;

export class ScriptCache {
  readonly #ready: FairCache<Cached>;
  readonly #packed: FairCache<Cached>;
  /** The last script that was too large to be among the ready. Without this, each of its runs would compile it. */
  #outsize: { readonly id: string; readonly script: Runnable } | undefined;
  /** The packed script that was last handed out. */
  #unpacked: Runnable | undefined;
  #lookups = 0;

  constructor(bytes: number) {
    this.#packed = new FairCache(bytes * (1 - READY_SHARE));
    this.#ready = new FairCache(bytes * READY_SHARE, (id, cached) => {
      if (cached.isUnproven) return;
      cached.script.compiled.tiers.pack();
      this.#packed.set(cached.tenant, id, cached, weigh(cached, PACKED_BYTES));
    });
  }

  /** The script can be run until the next `get` or `set`. */
  get(id: string): Runnable | undefined {
    this.#unpacked?.compiled.tiers.pack();
    this.#unpacked = undefined;
    this.#lookups++;
    if (id === this.#outsize?.id) return this.#outsize.script;
    const ready = this.#ready.get(id);
    if (!ready) return this.#unpack(id);
    ready.isUnproven = false;
    return ready.script;
  }

  /** `characters` is the length of its program's JSON. */
  set(tenant: string, id: string, script: Runnable, characters: number, isUnproven = false): void {
    const cached = { script, tenant, characters, lastLookup: -Infinity, isUnproven };
    if (!this.#ready.set(tenant, id, cached, weigh(cached, READY_BYTES))) this.#outsize = { id, script };
  }

  #unpack(id: string): Runnable | undefined {
    const cached = this.#packed.get(id);
    if (!cached) return undefined;
    cached.script.compiled.tiers.unpack();
    if (this.#lookups - cached.lastLookup <= CLOSE_TOGETHER) {
      this.#packed.delete(id);
      this.#ready.set(cached.tenant, id, cached, weigh(cached, READY_BYTES));
    } else {
      this.#unpacked = cached.script;
    }
    cached.lastLookup = this.#lookups;
    return cached.script;
  }
}
