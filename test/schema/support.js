import { readJson } from "../../src/runtime/json-read.ts";
import { describeMismatch, Schema } from "../../src/schema/schema.ts";

/** How the JSON `text` breaks a compiled schema, if it does. */
export function faultOfText(schema, text) {
  const mismatch = schema.validate(readJson(text));
  return mismatch && describeMismatch("self", mismatch);
}

export const faultOf = (json, data) => faultOfText(new Schema(json), JSON.stringify(data));
