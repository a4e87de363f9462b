// Valid JSON text, taken apart and put together without building its values. So `1.0` stays a float, a long integer
// keeps its digits, and keys keep their order.
import type { Outline } from "./json-outline.ts";
import { scanJson } from "./json-scan.ts";

/** The first members of an object, or items of an array, each with its key or index. */
export const partsOf = (json: string, most = Infinity): [string | number, string][] =>
  scanJson(json, Infinity, most).map(({ key, start, end }) => [key, json.slice(start, end)]);

export const membersOf = (json: string): Record<string, string | undefined> => Object.fromEntries(partsOf(json));

export const itemsOf = (json: string): string[] => partsOf(json).map(([, item]) => item);

/** An object, from the JSON of its members. One that is undefined is left out. */
export function objectJson(members: Iterable<readonly [string | number, string | undefined]>): string {
  const written = [...members].flatMap(([key, json]) => (json === undefined ? [] : `${JSON.stringify(key)}:${json}`));
  return `{${written.join()}}`;
}

/** Without the white space between its tokens. */
export function compactJson(json: string): string {
  let isInString = false;
  return json.replace(/\\.|"|[ \t\r\n]+/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' ? token : "";
  });
}

/** Valid JSON text, of a value that there is no need to build. */
export class RawJson {
  readonly text: string;
  readonly outline: Outline | undefined;

  constructor(text: string, outline?: Outline) {
    this.text = text;
    this.outline = outline;
  }
}

/** `JSON.stringify` for plain data, which writes each `RawJson` in it as it is, and a `bigint` as its digits. */
export function stringifyWithRaw(data: unknown): string {
  if (data instanceof RawJson) return data.text;
  if (typeof data === "bigint") return String(data);
  if (Array.isArray(data)) return `[${data.map(stringifyWithRaw).join()}]`;
  // What `JSON.rawJSON` makes has no prototype.
  if (typeof data !== "object" || data === null || Object.getPrototypeOf(data) === null) return JSON.stringify(data);
  return objectJson(Object.entries(data).map(([key, member]) => [key, stringifyWithRaw(member)]));
}
