// The playground's calls to the service that served it.
import type { LocatedDiagnostic } from "../../src/text/diagnostic.ts";
import type { LocatedSpan } from "../../src/text/span.ts";
import type { RunMarks } from "../editor/run-marks.ts";
import { byId } from "./dom.ts";
import { parseAsWritten } from "../../src/text/exact-json.ts";

export interface HostCall {
  name: string;
  args: unknown[];
}

export interface TraceStep {
  span: LocatedSpan;
  values: { name: string; text: string }[];
}

export interface RunError {
  code: string;
  message: string;
  help?: string;
  span?: LocatedSpan;
  snippet?: string;
}

export interface RunReply extends RunMarks {
  status: "ok" | "error" | "suspended";
  value?: unknown;
  text?: string;
  context?: unknown;
  error?: RunError;
  logs?: string[];
  diagnostics?: LocatedDiagnostic[];
  effects?: HostCall[];
  call?: HostCall;
  resume?: string;
  trace?: TraceStep[];
  traceTruncated?: boolean;
  usage?: { fuel: number; memoryBytes: number; ms: number; tier: string };
}

const apiKey = (): string => byId<HTMLInputElement>("key").value.trim();

/** Relative to the page, so that the service may sit under a proxy's prefix. */
const urlOf = (path: string): string => new URL(`v1/${path}`, location.href).href;

/** Gives the reply, which for a faulty script is a 422. Throws, with words for the user, when the request is refused. */
export async function request<Body>(method: string, path: string, body?: object, signal?: AbortSignal): Promise<Body> {
  const key = apiKey();
  if (/[^ -~]/.test(key)) throw new Error("The API key holds a character that no key has. Paste it again.");
  const headers = {
    ...(body && { "content-type": "application/json" }),
    ...(key && { authorization: `Bearer ${key}` }),
  };
  const reply = await fetch(urlOf(path), { method, headers, body: JSON.stringify(body), signal }).catch(
    (cause: unknown) => {
      throw new Error("The service cannot be reached.", { cause });
    },
  );
  if (!reply.headers.get("content-type")?.includes("json")) throw new Error(`The service answered ${reply.status}.`);
  const parsed = parseAsWritten(await reply.text());
  if (reply.ok || reply.status === 422) return parsed as Body;
  if (reply.status === 401 && !key) throw new Error("This service needs an API key. Enter one at the top of the page.");
  throw new Error((parsed as { detail: string }).detail);
}

const shellQuoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** The key itself is left out, as commands get pasted into chats and tickets. */
export function curlCommand(path: string, body: object): string {
  return [
    `curl ${shellQuoted(urlOf(path))}`,
    ...(apiKey() ? ['-H "Authorization: Bearer $ORRERY_KEY"'] : []),
    "-H 'Content-Type: application/json'",
    `--data-binary ${shellQuoted(JSON.stringify(body))}`,
  ].join(" \\\n  ");
}
