// JavaScript callers have no compiler to catch a misspelt option, and one that is ignored can be a limit or a guard.
import { nearest } from "./nearest.ts";

/** Every option of `T`, so that a new one cannot be left out. One that is `false` is taken but never offered. */
export type OptionNames<T> = { readonly [Name in keyof T]-?: boolean };

/** What is wrong, if `options` is not an object or has a key outside `known`. */
export function optionsFault(options: unknown, known: Readonly<Record<string, boolean>>): string | undefined {
  if (typeof options !== "object" || options === null) return "the options must be an object";
  // This is on the way of every run, so it makes no array unless there is a fault.
  for (const name in options) {
    if (known[name] !== true && !Object.hasOwn(known, name) && Object.hasOwn(options, name))
      return unknownOption(name, known);
  }
  return undefined;
}

function unknownOption(unknown: string, known: Readonly<Record<string, boolean>>): string {
  const offered = Object.keys(known).filter((name) => known[name]);
  const meant = nearest(unknown, offered);
  return `there is no option "${unknown}"; ${meant ? `did you mean "${meant}"?` : `it takes ${offered.join(", ")}`}`;
}

/** Throws a `TypeError` that starts "Cannot `action`". */
export function requireKnown(options: unknown, known: Readonly<Record<string, boolean>>, action: string): void {
  const fault = optionsFault(options, known);
  if (fault) throw new TypeError(`Cannot ${action}: ${fault}`);
}
