import type { DataOf } from "../host/conversion.ts";
import { definePackage, t } from "../host/index.ts";
import { strBytes, textFuel } from "../runtime/costs.ts";
import { newList } from "../runtime/create.ts";
import { quoted } from "../runtime/describe.ts";
import { utf8Length } from "../runtime/logs.ts";
import { allocate, charge, requireMemory } from "../runtime/meter.ts";
import { fieldOf, newStruct, putField } from "../runtime/struct.ts";
import type { List, Struct } from "../runtime/value.ts";
import { readOrRefuse, textToText } from "./encoding.ts";
import { loadUrl } from "./lazy-formats.cjs";
import { onFirstUse } from "./on-first-use.ts";
import { pushText, structOf } from "./own-types.ts";
import { STEPPING } from "../runtime/text-search.ts";

const parser = onFirstUse(() => {
  const library = loadUrl();
  library.basicURLParse("https://é.example/?é");
  return library;
});

const PARSE_FUEL = 300;
/** The parser follows the standard step by step, and keeps several copies of each character. */
const FUEL_PER_BYTE = 20;
const WORKING_BYTES_PER_BYTE = 64;
/** A byte becomes at most `%XX`. */
const ESCAPE_UNITS = 3;

function encode(text: string): string {
  charge(textFuel(2 * STEPPING * text.length));
  requireMemory(strBytes(ESCAPE_UNITS * utf8Length(text)));
  return readOrRefuse(
    () => encodeURIComponent(text),
    () => `${quoted(text)} holds half of a character (a lone surrogate)`,
  );
}

function decode(text: string): string {
  charge(textFuel(2 * STEPPING * text.length));
  requireMemory(strBytes(text.length));
  return readOrRefuse(
    () => decodeURIComponent(text),
    () => `${quoted(text)} cannot be decoded`,
    "Each `%` needs two hex digits after it, and those bytes must be UTF-8.",
  );
}

/** Turning a name into Punycode, or back, takes the square of its length. This spans the host, and perhaps more. */
const UP_TO_THE_PATH = /^[^:]*:[/\\\t\n\r]*[^/?#]*/;

function chargeParsing(text: string): void {
  charge(PARSE_FUEL + FUEL_PER_BYTE * text.length);
  const bytes = utf8Length(text);
  const head = UP_TO_THE_PATH.exec(text)?.[0].length ?? 0;
  charge(FUEL_PER_BYTE * (bytes - text.length) + textFuel(STEPPING * head * head));
  requireMemory(WORKING_BYTES_PER_BYTE * bytes);
}

function queryOf(text: string): Struct {
  const query = newStruct();
  for (const [key, value] of parser().parseUrlencodedString(text)) {
    allocate(strBytes(key.length));
    let values = fieldOf(query, key) as List | undefined;
    if (!values) putField(query, key, (values = newList([])));
    pushText(values, value);
  }
  return query;
}

const Parts = t.struct({
  scheme: t.str,
  host: t.str,
  port: t.optional(t.unsigned),
  path: t.str,
  query: structOf({ kind: "list", item: { kind: "str" } }),
  fragment: t.str,
});

function parse(text: string): DataOf<typeof Parts> | undefined {
  chargeParsing(text);
  const { basicURLParse, serializeHost, serializePath } = parser();
  const parsed = basicURLParse(text);
  if (!parsed || parsed.host === null || parsed.host === "") return undefined;
  return {
    scheme: parsed.scheme,
    // The standard leaves the case alone under a scheme that it does not know.
    host: serializeHost(parsed.host).toLowerCase(),
    port: parsed.port ?? undefined,
    path: serializePath(parsed),
    query: queryOf(parsed.query ?? ""),
    fragment: parsed.fragment ?? "",
  };
}

export const url = definePackage("url", { doc: "Web addresses, as a browser reads them." })
  .function(
    "encode",
    {
      ...textToText,
      doc: "Made safe as one part of a URL, like JavaScript's `encodeURIComponent`.",
      example: ['url.encode("a b&c")', "a%20b%26c"],
    },
    encode,
  )
  .function(
    "decode",
    { ...textToText, doc: "The reverse of `encode`. A `+` stays.", example: ['url.decode("a%20b")', "a b"] },
    decode,
  )
  .function(
    "parse",
    {
      doc: "The parts of an absolute URL, or nil if it is none or has no host. `host` is in lower case. `port` is nil if it is absent or the scheme's own. Each key of `query` has a list of its decoded values; `path` and `fragment` stay encoded.",
      params: textToText.params,
      returns: t.optional(Parts),
      example: ['url.parse("https://example.com/p?tag=a&tag=b").query.tag', '["a", "b"]'],
    },
    parse,
  );
