// Entity tags, which let two people edit one script without losing each other's work.
import type { FastifyReply, FastifyRequest } from "fastify";
import { Problem } from "../http/problems.ts";
import type { Precondition, ScriptState } from "../store/script-types.ts";

/** It changes with every save of a new version, draft or not, and with every change of the live one. */
export function etagOf({ latestVersion, liveVersion }: ScriptState): string {
  return liveVersion === latestVersion ? `"${latestVersion}"` : `"${latestVersion}-${liveVersion ?? 0}"`;
}

const CODING_SUFFIX = /(?:(?:--?|;)(?:gzip|zstd|br|deflate))+$/;

function matches(header: string, etag: string | undefined): boolean {
  if (etag === undefined) return false;
  // A proxy that compresses marks a tag as weak or adds its coding, and a shell drops the quotes. It names the same state.
  const tags = header.split(",").map((tag) =>
    tag
      .trim()
      .replace(/^W\/|"/g, "")
      .replace(CODING_SUFFIX, ""),
  );
  return tags.some((tag) => tag === "*" || `"${tag}"` === etag);
}

/** `etag` is undefined if there is no such thing. */
export function meetsPrecondition({ headers }: FastifyRequest, etag: string | undefined): boolean {
  const { "if-match": wanted, "if-none-match": unwanted } = headers;
  return (wanted === undefined || matches(wanted, etag)) && (unwanted === undefined || !matches(unwanted, etag));
}

/** Tags the reply to a `GET`. If the caller has that state already it answers 304, and gives true. */
export function answersUnchanged(request: FastifyRequest, reply: FastifyReply, etag: string): boolean {
  const { "if-match": wanted, "if-none-match": held } = request.headers;
  if (wanted !== undefined && !matches(wanted, etag)) {
    throw new Problem(412, "precondition-failed", `This is not as the request expects: its tag is ${etag}.`);
  }
  // The same address and tag may be something else for another key.
  reply.header("etag", etag).header("cache-control", "no-store");
  if (held === undefined || !matches(held, etag)) return false;
  reply.code(304).send();
  return true;
}

export const preconditionOf =
  (request: FastifyRequest): Precondition =>
  (state) =>
    meetsPrecondition(request, state && etagOf(state));
