// Contexts and answers, from the JSON text that they came in.
import { JsonReader, JsonReadError } from "../../runtime/json-read.ts";
import type { Value } from "../../runtime/value.ts";
import { describeMismatch, type Schema } from "../../schema/schema.ts";
import { pointerTo, Refusal, type RefusalCode } from "../refusal.ts";

/** Where a value is in the request, and how to speak of it. */
export interface Place {
  readonly pointer: string;
  readonly name: string;
  readonly code: RefusalCode;
}

export const contextAt = (pointer: string): Place => ({ pointer, name: "self", code: "invalid-context" });

/** The server has checked the syntax and depth, which leaves numbers out of range, and the schema. */
export function readInput(json: string, schema: Schema | undefined, { pointer, name, code }: Place): Value {
  let value;
  try {
    value = new JsonReader(json, 0, Infinity).value();
  } catch (error) {
    if (!(error instanceof JsonReadError)) throw error;
    throw new Refusal("invalid-json", `${error.message}.`, pointer + pointerTo(error.path));
  }
  const mismatch = schema?.validate(value);
  if (mismatch) throw new Refusal(code, `${describeMismatch(name, mismatch)}.`, pointer + pointerTo(mismatch.path));
  return value;
}
