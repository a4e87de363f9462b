import { slotsBytes, strBytes, textFuel } from "../runtime/costs.ts";
import { ArgumentError, definePackage, t } from "../host/index.ts";
import { JsonReadError, readJson } from "../runtime/json-read.ts";
import { writeJsonMetered } from "../runtime/json-write.ts";
import { allocate, charge } from "../runtime/meter.ts";
import type { Value } from "../runtime/value.ts";
import { ANY, valueOf } from "./own-types.ts";
import { STEPPING } from "../runtime/text-search.ts";

/** At most how many values a JSON text holds: one, and one more for each comma or opening bracket outside a string. */
function valuesIn(text: string): number {
  let values = 1;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const unit = text[at];
    if (unit === '"') inString = !inString;
    else if (inString && unit === "\\") at++;
    else if (!inString && (unit === "," || unit === "[" || unit === "{")) values++;
  }
  return values;
}

function parse(text: string): Value {
  charge(textFuel(2 * STEPPING * text.length));
  const values = valuesIn(text);
  allocate(strBytes(text.length) + values * slotsBytes(1));
  charge(2 * values);
  try {
    return readJson(text);
  } catch (error) {
    if (!(error instanceof JsonReadError)) throw error;
    throw new ArgumentError(`The text cannot be read as JSON. ${error.message}`, { position: 0 });
  }
}

function stringify(value: Value): string {
  const json = writeJsonMetered(value);
  if (typeof json === "string") return json;
  const where = json.path === "" ? "" : `, at \`${json.path}\``;
  throw new ArgumentError(`JSON has no form for ${json.what}${where}`, { position: 0 });
}

export const json = definePackage("json", { doc: "Reads and writes JSON, by the same rules as contexts and results." })
  .function(
    "parse",
    {
      doc: "The value that `text` stands for. Every number is a float, but for integers beyond 2^53.",
      params: [["text", t.str]],
      returns: valueOf(ANY),
      example: ['json.parse("[1, null]")', "[1, <nil>]"],
    },
    parse,
  )
  .function(
    "stringify",
    {
      doc: "`x` as compact JSON. Fields that hold functions are left out; NaN, infinity and cycles are refused.",
      params: [["x", valueOf(ANY)]],
      returns: t.str,
      fuel: 4,
      example: ["json.stringify(struct { a: list(1) })", '{"a":[1]}'],
    },
    stringify,
  );
