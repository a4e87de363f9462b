import { ArgumentError, definePackage, t } from "../host/index.ts";
import { strBytes, textFuel } from "../runtime/costs.ts";
import { quoted } from "../runtime/describe.ts";
import { utf8Length } from "../runtime/logs.ts";
import { charge, requireMemory } from "../runtime/meter.ts";
import { endsRun } from "../runtime/script-error.ts";
import { loadBytes } from "./lazy-formats.cjs";
import { onFirstUse } from "./on-first-use.ts";
import { TextBuilder } from "./text-builder.ts";
import { STEPPING } from "../runtime/text-search.ts";

const codecs = onFirstUse(loadBytes);
const CALL_FUEL = 10;

/** Half of a surrogate pair becomes U+FFFD, as it does in JavaScript. */
export function utf8Of(text: string): Uint8Array {
  charge(CALL_FUEL + textFuel(2 * STEPPING * text.length));
  requireMemory(utf8Length(text));
  return codecs().utf8fromStringLoose(text);
}

/** What `read` gives. If it throws, the first argument is at fault. */
export function readOrRefuse<T>(read: () => T, problem: () => string, help?: string): T {
  try {
    return read();
  } catch (error) {
    throw endsRun(error) ? error : new ArgumentError(problem(), { position: 0, help });
  }
}

function base64(text: string): string {
  const bytes = utf8Of(text);
  charge(textFuel(2 * STEPPING * bytes.length));
  requireMemory(strBytes(4 * Math.ceil(bytes.length / 3)));
  return codecs().toBase64(bytes);
}

function fromBase64(text: string): string {
  charge(CALL_FUEL + textFuel(4 * STEPPING * text.length));
  requireMemory(strBytes(text.length));
  const { fromBase64any, utf8toString } = codecs();
  const bytes = readOrRefuse(
    // E-mail and PEM files break it into lines.
    () => fromBase64any(text.replace(/[\r\n]+/g, "")),
    () => `${quoted(text)} is not base64`,
    "Base64 has letters, digits, `+` and `/` (or `-` and `_`), and perhaps `=` at the end.",
  );
  return readOrRefuse(
    () => utf8toString(bytes),
    () => `${quoted(text)} is base64, but not of UTF-8 text`,
  );
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function html(text: string): string {
  charge(textFuel(text.length));
  const result = new TextBuilder();
  let end = 0;
  for (const { 0: special, index } of text.matchAll(/[&<>"']/g)) {
    result.add(text.slice(end, index));
    result.add(ENTITIES[special]);
    end = index + 1;
  }
  result.add(text.slice(end));
  return result.text();
}

export const textToText = { params: [["text", t.str]], returns: t.str } as const;

export const encoding = definePackage("encoding", { doc: "Text in other forms." })
  .function(
    "base64",
    { ...textToText, doc: "Its UTF-8 bytes in base64, padded.", example: ['encoding.base64("tea")', "dGVh"] },
    base64,
  )
  .function(
    "from_base64",
    {
      ...textToText,
      doc: "The text that base64 stands for, which must be UTF-8. It takes either alphabet, with or without padding and line breaks.",
      example: ['encoding.from_base64("dGVh")', "tea"],
    },
    fromBase64,
  )
  .function(
    "html",
    {
      ...textToText,
      doc: "With `& < > \" '` escaped, so that it stays text in a page or a quoted attribute.",
      example: ['encoding.html("a < b")', "a &lt; b"],
    },
    html,
  );
