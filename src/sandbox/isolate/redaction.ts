// Keeps what a product marks as secret out of its records. The paths are cut from the context's text. What a script
// makes of them cannot be found in that way, so if it may have seen one, nothing that it gave out is kept at all.
import { type ContextUses, maySee, parsePath, type Steps } from "../../analysis/reads/uses.ts";
import { objectJson, partsOf } from "../../text/json-parts.ts";

const isContainer = (json: string): boolean => json.startsWith("{") || json.startsWith("[");

/** Gives nothing if a path ends here. */
function without(json: string, paths: readonly Steps[]): string | undefined {
  if (paths.some((steps) => steps.length === 0)) return undefined;
  if (paths.length === 0 || !isContainer(json)) return json;
  if (json.startsWith("[")) {
    // A path that names a key where there is a list means that key of each item.
    const inItems = paths.map((steps) => (steps[0] === null ? steps.slice(1) : steps));
    return `[${partsOf(json).map(([, item]) => without(item, inItems) ?? "null")}]`;
  }
  const below = (key: string | number): Steps[] =>
    paths.filter(([step]) => step === null || step === key).map((steps) => steps.slice(1));
  return objectJson(partsOf(json).map(([key, member]) => [key, without(member, below(key))]));
}

export class Redaction {
  readonly #paths: readonly Steps[];

  /** Each is a context path, or `host.<name>`. That is read as both, since a context may have a field `host`. */
  constructor(redact: readonly string[]) {
    this.#paths = redact.map((text) => parsePath(text)!);
  }

  /** A member is removed, and an item becomes null. All else stays as it was written. */
  context(json: string): string {
    return without(json, this.#paths) ?? "null";
  }

  isSeenBy(uses: ContextUses | undefined): boolean {
    const isCalled = ([first, name]: Steps): boolean =>
      first === "host" && uses!.hostFunctions.some((called) => (name ?? called) === called);
    return this.#paths.some((steps) => !uses || maySee(uses, steps) || isCalled(steps));
  }
}
