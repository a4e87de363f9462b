// JSON as the user types it, and as the page shows it.
import { parseAsWritten } from "../../src/text/exact-json.ts";
import { prettyJson } from "../ui/json.ts";
import { messageOf } from "../ui/words.ts";
import { element } from "./dom.ts";

/** Parses what the user typed in the field called `field`. An empty field gives undefined. */
export function parseField(field: string, text: string): unknown {
  try {
    return text.trim() === "" ? undefined : parseAsWritten(text);
  } catch (error) {
    throw new Error(`${field} must be JSON: ${messageOf(error)}`, { cause: error });
  }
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
