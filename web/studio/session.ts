// What every part of an open studio shares: the service, and what its token may do there.
import { OrreryClient } from "../../src/client/client.ts";
import type { Identity } from "../../src/client/contract-types.ts";
import { writeJson } from "../../src/text/wire-json.ts";
import { type ClientOptions, OrreryError, send } from "../../src/client/transport.ts";
import type { Scope } from "../../src/client/types.ts";
import type { Redraw } from "../ui/job.ts";
import type { SavedDetail } from "./types.ts";

export interface Page {
  readonly redraw: Redraw;
  readonly workerSrc: string | undefined;
  saved(detail: SavedDetail): void;
  /** Finds an element once what has changed is drawn. */
  find<Found extends HTMLElement>(selector: string): Promise<Found | null>;
}

export interface Session extends Page {
  readonly url: string;
  readonly client: OrreryClient;
  readonly identity: Identity;
  readonly contract: string | undefined;
  can(scope: Scope): boolean;
  /** For what the client's methods hide, such as each step of a run that calls its host. */
  call<Reply>(method: string, path: string, body?: object, signal?: AbortSignal): Promise<Reply>;
}

export class Unreachable extends Error {}

export const hasStatus = (error: unknown, status: number): boolean =>
  error instanceof OrreryError && error.status === status;

/** The service words its refusals for programmers. These are the ones that a rule's author can meet in the usual way. */
function inPlainWords(send: typeof fetch): typeof fetch {
  return async (url, request) => {
    const reply = await send(url, request).catch((cause: unknown) => {
      throw request?.signal?.aborted
        ? cause
        : new Unreachable("The service cannot be reached. Check your connection.", { cause });
    });
    if (reply.status !== 401) return reply;
    throw new OrreryError(401, "unauthorized", "Your access to this page has ended. Reload it, or sign in again.");
  };
}

export async function openSession(
  page: Page,
  options: ClientOptions & { url: string },
  contract: string | undefined,
): Promise<Session> {
  const settings = { ...options, retries: 2, fetch: inPlainWords(options.fetch!) };
  const client = new OrreryClient(settings);
  const identity = await client.identify();
  return {
    ...page,
    url: options.url,
    client,
    identity,
    contract: contract ?? identity.contract,
    can: (scope) => identity.scopes.includes(scope),
    call: async <Reply>(method: string, path: string, body?: object, signal?: AbortSignal) =>
      (await send<Reply>(settings, method, path, { body: body && writeJson(body), signal })).body,
  };
}
