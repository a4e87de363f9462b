// Entity tags, which let two people edit one script without losing each other's work.
import type { FastifyRequest } from "fastify";
import type { Precondition, ScriptState } from "../store/script-types.ts";

/** It changes with every save of a new version, draft or not, and with every change of the live one. */
export function etagOf({ latestVersion, liveVersion }: ScriptState): string {
  return liveVersion === latestVersion ? `"${latestVersion}"` : `"${latestVersion}-${liveVersion ?? 0}"`;
}

function matches(header: string, etag: string | undefined): boolean {
  if (etag === undefined) return false;
  // A proxy that compresses marks a tag as weak, and a shell drops its quotes. It still names the same state.
  const tags = header.split(",").map((tag) => tag.trim().replace(/^W\//, ""));
  return tags.some((tag) => tag === "*" || tag === etag || `"${tag}"` === etag);
}

/** `etag` is undefined if there is no such thing. */
export function meetsPrecondition({ headers }: FastifyRequest, etag: string | undefined): boolean {
  const { "if-match": wanted, "if-none-match": unwanted } = headers;
  return (wanted === undefined || matches(wanted, etag)) && (unwanted === undefined || !matches(unwanted, etag));
}

export const preconditionOf =
  (request: FastifyRequest): Precondition =>
  (state) =>
    meetsPrecondition(request, state && etagOf(state));
