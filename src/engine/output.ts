// What a run gives out as JSON: its result, its context and its host-call arguments, which share one limit.
import { previewOf } from "../runtime/display.ts";
import { type NotJson, writeJson } from "../runtime/json-write.ts";
import { cutToBytes, MOST_TEXT_BYTES } from "../runtime/logs.ts";
import { grouped, meter } from "../runtime/meter.ts";
import { ScriptError } from "../runtime/script-error.ts";
import type { Value } from "../runtime/value.ts";
import { describeMismatch, type Mismatch, type Schema } from "../schema/schema.ts";

/** A result as a caller gets it. What has no JSON form is left out, with the warning `not-json`. */
export interface Finished {
  readonly json: string | undefined;
  readonly text: string;
  readonly contextJson: string | undefined;
}

const lacksJson = ({ what, path }: NotJson): string =>
  `${path === "" ? "is" : `has at \`${path}\``} ${what}, which has no JSON form`;

/** The output of one try of a run. */
export class Output {
  readonly #limit: number;
  #left: number;
  /** The result as its schema has it, once that is written. */
  conformed: Value | undefined = undefined;

  constructor(outputBytes: number) {
    this.#limit = this.#left = outputBytes;
  }

  /** The bytes that are not yet used. */
  get left(): number {
    return this.#left;
  }

  /** The JSON of `value`, or how it breaks `schema` or fails to be JSON. */
  write(value: Value, schema?: Schema): string | Mismatch {
    // Writing comes first, as it is what bounds the work on a value that shares its parts or holds itself.
    const written = writeJson(value, this.#left);
    if (!written.ok) {
      if (written.reason === "not-json") return { path: [], problem: lacksJson(written) };
      throw new ScriptError(
        "output-limit",
        `The script gives out more than its ${grouped(this.#limit)} bytes of JSON`,
        {
          help: "Return only the fields and items that are needed.",
        },
      );
    }
    const conformed = schema?.conform(value);
    if (conformed && !conformed.ok) return conformed.mismatch;
    if (conformed && conformed.value !== value) return this.write((this.conformed = conformed.value));
    this.#left -= written.bytes;
    return written.json;
  }

  /** As `write`, but a result that has a schema fails the run unless it fits. */
  writeResult(result: Value, schema: Schema | undefined): string | Mismatch {
    // A host call's argument may have left one.
    this.conformed = undefined;
    const written = this.write(result, schema);
    if (!schema || typeof written === "string") return written;
    throw new ScriptError("invalid-result", `The ${describeMismatch("result", written)}`, {
      help: "Return what the result's schema describes, on every path.",
    });
  }

  /** For the `finish` of a run. Give `context` only if the caller wants it back. */
  finish(result: Value, context: Value | undefined, resultSchema?: Schema): Finished {
    return {
      json: orWarning("The result", this.writeResult(result, resultSchema)),
      text: resultText(result),
      contextJson: context && orWarning("The context", this.write(context)),
    };
  }
}

export const resultText = (result: Value): string => cutToBytes(previewOf(result, MOST_TEXT_BYTES), MOST_TEXT_BYTES);

export const notJsonWarning = (subject: string, { problem }: Mismatch): ScriptError =>
  new ScriptError("not-json", `${subject} ${problem}`, {
    help: `JSON holds numbers, strings, bools, ${meter.run.rules.nullName}, lists and structs. \`str(x)\` gives any value as text.`,
  });

function orWarning(subject: string, written: string | Mismatch): string | undefined {
  if (typeof written === "string") return written;
  // A run keeps one warning for each place, so this one needs a place of its own.
  const site = meter.site && { source: meter.site.source, span: meter.site.span };
  meter.run.warn(site, () => notJsonWarning(subject, written));
  return undefined;
}
