// Entity tags, which let two people edit one script without losing each other's work.
import type { FastifyRequest } from "fastify";
import type { Precondition, ScriptState } from "../store/script-types.ts";

/** It changes with every save of a new version, draft or not, and with every change of the live one. */
export function etagOf({ latestVersion, liveVersion }: ScriptState): string {
  return liveVersion === latestVersion ? `"${latestVersion}"` : `"${latestVersion}-${liveVersion ?? 0}"`;
}

function matches(header: string, state: ScriptState | undefined): boolean {
  if (!state) return false;
  // A proxy that compresses marks a tag as weak, and a shell drops its quotes. It still names the same state.
  const tags = header.split(",").map((tag) => tag.trim().replace(/^W\//, ""));
  return tags.some((tag) => tag === "*" || tag === etagOf(state) || `"${tag}"` === etagOf(state));
}

export function preconditionOf({ headers }: FastifyRequest): Precondition | undefined {
  const { "if-match": wanted, "if-none-match": unwanted } = headers;
  if (wanted === undefined && unwanted === undefined) return undefined;
  return (state) =>
    (wanted === undefined || matches(wanted, state)) && (unwanted === undefined || !matches(unwanted, state));
}
