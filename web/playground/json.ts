// JSON that keeps every digit: a 19-digit id must not be rounded on its way to the service or back.
import { parseAsWritten } from "../../src/text/exact-json.ts";
import { element, messageOf } from "./dom.ts";

/** Parses what the user typed in the field called `field`. An empty field gives undefined. */
export function parseField(field: string, text: string): unknown {
  try {
    return text.trim() === "" ? undefined : parseAsWritten(text);
  } catch (error) {
    throw new Error(`${field} must be JSON: ${messageOf(error)}`, { cause: error });
  }
}

const WIDTH = 64;

/** Indents JSON, keeping each innermost object or array on one line where it fits. */
export function prettyJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(/[[{]\n(?:.*[^[{\n]\n){1,32}? *[\]}]/g, (group) => {
    const inside = group.slice(1, -1).trim().replace(/\n */g, " ");
    if (inside.length > WIDTH) return group;
    return group.startsWith("{") ? `{ ${inside} }` : `[${inside}]`;
  });
}

const TOKEN = /("(?:[^"\\]|\\.)*":?|-?\d[\d.e+-]*|true|false|null)/i;
const MAX_COLOURED_LENGTH = 50_000;

export function jsonView(value: unknown): HTMLElement {
  const text = prettyJson(value);
  const pieces = text.length > MAX_COLOURED_LENGTH ? [text] : text.split(TOKEN);
  const view = element("pre", { className: "value" });
  pieces.forEach((piece, index) => {
    const kind = piece.endsWith(":") ? "key" : piece.startsWith('"') ? "string" : "literal";
    view.append(index % 2 === 0 ? piece : element("span", { className: `json-${kind}` }, piece));
  });
  return view;
}
