// The paths of the context that a script uses. Types carry their path, so it follows variables and callbacks.
import { isKey } from "../../syntax/token.ts";
import type { Slot, Type } from "./type.ts";

/** Stands for the context as a whole. */
const WHOLE_CONTEXT = "*";
/** A longer path is reported as its first part, which keeps the answer in proportion to the script. */
const LONGEST_PATH = 512;

export class ReadPath {
  readonly #text: string;
  readonly #children = new Map<string, ReadPath>();
  /** Whether the value itself is used, and not only parts of it. */
  whole = false;

  constructor(text = "") {
    this.#text = text;
  }

  field(key: string): ReadPath {
    return this.#child(isKey(key) ? `${this.#text && "."}${key}` : `[${JSON.stringify(key)}]`);
  }

  item(): ReadPath {
    return this.#child("[]");
  }

  /** The paths at and below this one that are used whole or lead no further. */
  list(): string[] {
    const ends = this.#children.size === 0 && this.#text !== "";
    const below = [...this.#children.values()].flatMap((child) => child.list());
    return this.whole || ends ? [this.#text || WHOLE_CONTEXT, ...below] : below;
  }

  #child(step: string): ReadPath {
    if (this.#text.length + step.length > LONGEST_PATH) {
      this.whole = true;
      return this;
    }
    let child = this.#children.get(step);
    if (!child) this.#children.set(step, (child = new ReadPath(this.#text + step)));
    return child;
  }
}

export const withPath = (type: Type, path: ReadPath | undefined): Type => (path ? { ...type, path } : type);

/** Notes that all of a value is used, as when it is returned or handed to a function. */
export function useWhole(type: Type): void {
  // What a library function makes of parts of the context, as `group_by` does, has no path of its own.
  for (let part: Type | undefined = type; part;) {
    if (part.path) return void (part.path.whole = true);
    const slot: Slot | undefined = part.kind === "list" ? part.item : part.kind === "struct" ? part.rest : undefined;
    part = slot && !slot.lazy ? slot.type : undefined;
  }
}
