// What is on the page, and the forms that it takes: a request, a link, and a copy that outlives a reload.
import { DEFAULT_DIALECT, type Dialect, isDialect } from "../../src/syntax/dialect.ts";
import { prettyJson } from "../ui/json.ts";
import { parseField } from "./json.ts";

export interface Draft {
  dialect: Dialect;
  source: string;
  context: string;
  options: string;
}

export type Fields = Record<string, unknown>;

export function optionsOf(text: string): Fields {
  const options = parseField("The options", text) ?? {};
  if (typeof options === "object" && !Array.isArray(options)) return options as Fields;
  throw new Error('The options must be a JSON object, such as { "strict": true }.');
}

/** The body of `POST /v1/run`. Throws if the context or the options are not JSON. */
export function runRequest(draft: Draft): Fields {
  return {
    dialect: draft.dialect,
    ...optionsOf(draft.options),
    source: draft.source,
    context: parseField("The context", draft.context),
  };
}

export function draftOf({ dialect = DEFAULT_DIALECT, source, context, ...options }: Fields): Draft {
  return {
    dialect: dialect as Dialect,
    source: source as string,
    context: context === undefined ? "" : prettyJson(context),
    options: Object.keys(options).length === 0 ? "" : prettyJson(options),
  };
}

export function pick(fields: object, names: readonly string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name, value]) => names.includes(name) && value !== null));
}

function parseDraft(json: string): Draft {
  // A link that names no dialect keeps its meaning, as a request does.
  const { dialect = DEFAULT_DIALECT, source, context, options } = JSON.parse(json) as Draft;
  if (!isDialect(dialect) || [source, context, options].some((text) => typeof text !== "string"))
    throw new Error("This is not a draft.");
  return { dialect, source, context, options };
}

const LINK_PREFIX = "#script=";
const MAX_LINK_BYTES = 16 * 1024 * 1024;

/** The draft travels in the fragment, which browsers send to no server. */
export async function linkTo(draft: Draft): Promise<string> {
  const packed = new Blob([JSON.stringify(draft)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return new URL(LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""), location.href)
    .href;
}

/** Undefined if `fragment` is not from `linkTo`. Throws if it is damaged. */
export async function linkedDraft(fragment: string): Promise<Draft | undefined> {
  if (!fragment.startsWith(LINK_PREFIX)) return undefined;
  const binary = atob(fragment.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MAX_LINK_BYTES) throw new Error("The link holds too much.");
      next.enqueue(chunk);
    },
  });
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
  return parseDraft(
    await new Response(packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).text(),
  );
}

// A context may hold personal data, so the copy lasts only as long as the tab.
const STORAGE_KEY = "orrery.draft";

export function keepDraft(draft: Draft): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(draft));
  } catch {
    // Storage is full or forbidden. The page works without it.
  }
}

export function keptDraft(): Draft | undefined {
  try {
    return parseDraft(sessionStorage.getItem(STORAGE_KEY) ?? "");
  } catch {
    return undefined;
  }
}
