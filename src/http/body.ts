// Request bodies: bytes to text to fields. Values that a script will see stay JSON text, as `RawJson`.
import type { FastifyBodyParser, FastifyInstance, FastifyRequest } from "fastify";
import type { z } from "zod";
import { parseAsWritten } from "../text/exact-json.ts";
import { pointerTo } from "../sandbox/refusal.ts";
import { DecodeError, decodeText, withoutByteOrderMark } from "../text/decode.ts";
import { describeJsonFault } from "../text/json-fault.ts";
import { partsOf, RawJson } from "../text/json-parts.ts";
import { countJsonValues, JsonFault, JsonTooDeep, type Member, scanJson } from "../text/json-scan.ts";
import { LARGE_BODY_BYTES, type ParsingTurns } from "./parsing-turns.ts";
import { Problem, unsupportedType } from "./problems.ts";
import type { Settings } from "./settings.ts";

const JSON_TYPE = /^(?:application|text)\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;
const TEXT_TYPE = /^text\/plain\s*(?:;|$)/i;
/** What tools send when nobody chose a type. */
const DEFAULT_TYPE = /^(?:application\/(?:x-www-form-urlencoded|octet-stream)\s*(?:;|$)|$)/i;
const HOW_TO_SEND =
  "Send JSON with Content-Type: application/json, or a script alone with Content-Type: text/plain " +
  "(with curl, by --data-binary, which keeps its line breaks).";

const CONTEXT = "context";
/** The brackets of the request itself that may lie around a script's value: `{"answers": [{"value": …}]}`. */
const WRAPPING = new Map([
  ["contexts", 1],
  ["answers", 2],
  ["tests", 4],
  ["samples", 4],
]);
const MOST_WRAPPING = 5;
/** More than a list of tests or samples may have, so that validation refuses a longer one. */
const MOST_EXAMPLES = 101;
const MOST_EXAMPLE_FIELDS = 8;
// These bound what the HTTP thread builds from a body. Eight megabytes can hold four million values.
const MOST_FIELDS = 100;
const MOST_VALUES = 100_000;
/** Of `contexts` or `answers`. One more is kept, so that validation refuses a longer list. */
export const MOST_ITEMS = 10_000;
export const MOST_EXAMPLE_ANSWERS = 1000;

function tooDeep(key: string | number, most: number): Problem {
  return new Problem(400, "json-too-deep", `The JSON is nested more than ${most} deep.`, { pointer: pointerTo([key]) });
}

function decodeBody(bytes: Buffer, contentType: string): string {
  try {
    return decodeText(bytes, /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1]);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    if (error.reason === "unknown-encoding") throw unsupportedType(`The body ${error.message}. Send UTF-8.`);
    const advice = "Save it as UTF-8, or name its encoding, as in Content-Type: text/plain; charset=windows-1252.";
    throw new Problem(400, "invalid-encoding", `The body ${error.message}. ${advice}`, { pointer: "" });
  }
}

function invalidJson(text: string, fault: JsonFault): Problem {
  const advice = /^\s*\{\s*(?:["'“/#}]|\w+\s*:|$)/.test(text) ? "" : ` ${HOW_TO_SEND}`;
  const detail = `The body ${describeJsonFault(text, fault)}.${advice}`;
  return new Problem(400, "invalid-json", detail, { pointer: pointerTo(fault.path) });
}

function scanBody(text: string, maxDepth: number): Member[] {
  try {
    return scanJson(text, maxDepth + MOST_WRAPPING, MOST_FIELDS + 1, CONTEXT);
  } catch (fault) {
    if (fault instanceof JsonTooDeep) throw tooDeep(fault.path[0], maxDepth);
    throw fault instanceof JsonFault ? invalidJson(text, fault) : fault;
  }
}

/** Whatever is neither a value nor a message becomes null, which validation refuses. */
function readAnswer(json: string): unknown {
  if (!json.startsWith("{")) return null;
  const read = (key: unknown, part: string): unknown =>
    key === "value" ? new RawJson(part) : part.startsWith('"') ? JSON.parse(part) : null;
  return Object.fromEntries(partsOf(json, 2).map(([key, part]) => [key, read(key, part)]));
}

const readItems = (json: string, most: number, read: (item: string) => unknown): unknown[] =>
  partsOf(json, most).map(([, item]) => read(item));

/** A test, a sample or what a test expects. A list or an object where neither belongs becomes null. */
function readExample(json: string): unknown {
  const read = (key: unknown, part: string): unknown => {
    if (key === "context" || key === "value" || key === "effects") return new RawJson(part);
    if (key === "answers" && part.startsWith("[")) return readItems(part, MOST_EXAMPLE_ANSWERS + 1, readAnswer);
    if (key === "expect") return readExample(part);
    return /^[[{]/.test(part) ? null : JSON.parse(part);
  };
  if (!json.startsWith("{")) return null;
  return Object.fromEntries(partsOf(json, MOST_EXAMPLE_FIELDS).map(([key, part]) => [key, read(key, part)]));
}

/** `count` adds a field's values to those built so far, and gives the sum. */
function readField(key: string, json: string, count: (json: string) => number): unknown {
  if (WRAPPING.has(key) && json.startsWith("[")) {
    if (key === "tests" || key === "samples") return readItems(json, MOST_EXAMPLES, readExample);
    return readItems(json, MOST_ITEMS + 1, key === "answers" ? readAnswer : (item) => new RawJson(item));
  }
  if (count(json) > MOST_VALUES) {
    const detail = `Contexts and answers aside, a request may hold at most ${MOST_VALUES} JSON values.`;
    throw new Problem(400, "invalid-request", detail, { pointer: pointerTo([key]) });
  }
  return key === "functions" || key.endsWith("Schema") ? parseAsWritten(json) : JSON.parse(json);
}

/** It throws a `Problem`. */
export function readJsonBody(text: string, maxDepth: number): Record<string, unknown> {
  const members = scanBody(text, maxDepth);
  if (!text.trimStart().startsWith("{")) {
    throw new Problem(400, "invalid-request", "The body must be a JSON object.", { pointer: "" });
  }
  if (members.length > MOST_FIELDS) {
    const detail = `The body has over ${MOST_FIELDS} fields. A script's data goes in the field context.`;
    throw new Problem(400, "invalid-request", detail, { pointer: "" });
  }
  const body: Record<string, unknown> = {};
  let total = 0;
  const count = (json: string): number => (total += countJsonValues(json));
  for (const { key, start, end, depth, outline } of members) {
    const name = key as string;
    if (depth > maxDepth + (WRAPPING.get(name) ?? 0)) throw tooDeep(name, maxDepth);
    if (name === "__proto__") throw unknownField([name]);
    if (Object.hasOwn(body, name)) {
      throw new Problem(400, "invalid-request", "This field is given twice.", { pointer: pointerTo([name]) });
    }
    const json = text.slice(start, end);
    if (name === CONTEXT) body.context = new RawJson(json, outline);
    else body[name] = readField(name, json, count);
  }
  return body;
}

export function unknownField(path: readonly PropertyKey[], advice = ""): Problem {
  const name = JSON.stringify(String(path.at(-1)).slice(0, 80));
  return new Problem(400, "unknown-field", `There is no field ${name}.${advice}`, { pointer: pointerTo(path) });
}

const takesSourceAlone = ({ routeOptions }: FastifyRequest): boolean =>
  (routeOptions.schema?.body as z.ZodType | undefined)?.safeParse({ source: "" }).success === true;

function readBody(bytes: Buffer, request: FastifyRequest, maxDepth: number): Record<string, unknown> | undefined {
  const { "content-type": type = "", "content-encoding": encoding = "identity" } = request.headers;
  if (encoding !== "identity") throw unsupportedType(`Content-Encoding: ${encoding} is not supported. Leave it out.`);
  const isJson = JSON_TYPE.test(type);
  const isText = !isJson && TEXT_TYPE.test(type);
  if (isText && takesSourceAlone(request)) return { source: decodeBody(bytes, type) };
  if (bytes.length === 0) return undefined;
  // `fetch` sends a string as text/plain unless it is told otherwise.
  if (isJson || isText || DEFAULT_TYPE.test(type)) {
    const text = decodeBody(bytes, type);
    if (isJson || /^\s*\{/.test(text)) return readJsonBody(withoutByteOrderMark(text), maxDepth);
  }
  if (!takesSourceAlone(request)) throw unsupportedType("This route takes only a JSON object, as application/json.");
  throw unsupportedType(
    `${type ? `Content-Type: ${type} is not supported` : "There is no Content-Type"}. ${HOW_TO_SEND}`,
  );
}

function checkSourceSizes({ source, starter, modules }: Record<string, unknown>, most: number): void {
  const check = (text: unknown, ...path: string[]): void => {
    if (typeof text !== "string" || text.length * 3 <= most || Buffer.byteLength(text) <= most) return;
    throw new Problem(413, "source-too-large", `The source is larger than ${most} bytes.`, {
      pointer: pointerTo(path),
    });
  };
  check(source, "source");
  check(starter, "starter");
  if (typeof modules !== "object" || modules === null) return;
  for (const [name, text] of Object.entries(modules)) check(text, "modules", name);
}

/** Replaces Fastify's own parsers, for every route. */
export function addBodyParser(
  app: FastifyInstance,
  { maxJsonDepth, maxSourceBytes }: Settings,
  turns: ParsingTurns,
): void {
  app.removeAllContentTypeParsers();
  const parseNow: FastifyBodyParser<Buffer> = (request, bytes, done) => {
    let body;
    try {
      body = request.is404 ? undefined : readBody(bytes, request, maxJsonDepth);
      if (body) checkSourceSizes(body, maxSourceBytes);
    } catch (error) {
      return done(error as Error);
    }
    done(null, body);
  };
  const parse: FastifyBodyParser<Buffer> = (request, bytes, done) => {
    if (bytes.length < LARGE_BODY_BYTES) parseNow(request, bytes, done);
    else turns.take(request.caller?.tenant ?? "", () => parseNow(request, bytes, done));
  };
  // Fastify remembers which parser a type has, except for the one that takes all others.
  for (const type of ["application/json", "*"]) app.addContentTypeParser(type, { parseAs: "buffer" }, parse);
}
