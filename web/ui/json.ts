// JSON that keeps every digit: a 19-digit id must not be rounded on its way to the service or back.
import type { Sample } from "../../src/client/types.ts";
import { parseAsWritten, stringifyExactly } from "../../src/text/exact-json.ts";

const WIDTH = 64;

/** Indents JSON, keeping each innermost object or array on one line where it fits. */
export function prettyJson(value: unknown): string {
  const indented = JSON.stringify(parseAsWritten(stringifyExactly(value ?? null)), null, 2);
  return indented.replace(/[[{]\n(?:.*[^[{\n]\n){1,32}? *[\]}]/g, (group) => {
    const inside = group.slice(1, -1).trim().replace(/\n */g, " ");
    if (inside.length > WIDTH) return group;
    return group.startsWith("{") ? `{ ${inside} }` : `[${inside}]`;
  });
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Equal as JSON, whatever the order of keys. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => sameJson(item, b[at]));
  if (!isRecord(a) || !isRecord(b)) return a === b;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => sameJson(own(a, key), own(b, key)));
}

/** A key such as `constructor` is data here. */
export const own = <Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

/** What a host function gave, or why it gave nothing. */
export type Answer = NonNullable<Sample["answers"]>[number];

export const callText = ({ name, args }: { name: string; args: readonly unknown[] }): string =>
  `host.${name}(${args.map((value) => stringifyExactly(value)).join(", ")})`;
