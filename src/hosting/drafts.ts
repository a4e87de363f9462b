// A version that is not stored yet: what a save would store, and what tests, replays and comparisons try out.
import { randomUUID } from "node:crypto";
import type { FastifyRequest } from "fastify";
import { clientOf } from "../http/access.ts";
import { findRunnable, runnable } from "../http/storage.ts";
import type { Reply, StoredScript, Verdict } from "../sandbox/types.ts";
import type { ContractVersion } from "../store/contracts.ts";
import type { Listed, VersionFields } from "../store/script-types.ts";
import { asItIs, bindStored, type Bound, FROM_CONTRACT, sentUnder, storedUnder } from "./binding.ts";
import { findContract, invalid, requireScope } from "./reach.ts";

export interface Draft extends VersionFields {
  /** Present while its source is a stored version's, whose pins it then keeps. */
  readonly kept?: { readonly version: number; readonly imports: ReadonlyMap<string, StoredScript> };
}

export async function draftOf(request: FastifyRequest, head: Listed): Promise<Draft> {
  const { store } = request.server;
  const { imports, ...content } = await runnable(store, head).load();
  const { description, limits, strict, record, contract, version } = head;
  const tests = await store.scripts.tests(head);
  return { ...content, description, limits, strict, record, contract, tests, kept: { version, imports } };
}

/** With the dialect of its contract, and nothing else that the contract gives. */
export function takingContract(draft: Draft, { name, dialect }: ContractVersion): Draft {
  const cleared = Object.fromEntries(FROM_CONTRACT.map((field) => [field, undefined]));
  const kept = draft.kept && { ...draft.kept, imports: new Map() };
  return { ...draft, ...cleared, contract: name, dialect, kept };
}

export interface Vetted {
  readonly bound: Bound;
  readonly verdict: Extract<Verdict, { ok: true }>;
}

async function bindDraft(request: FastifyRequest, draft: Draft, contract: ContractVersion | undefined): Promise<Bound> {
  const { kept, limits, strict } = draft;
  // As a stored script, its text stays hidden from a key that may write but not read.
  const stored = kept && { id: randomUUID(), version: kept.version, load: async () => ({ ...draft, ...kept }) };
  if (contract) {
    return stored ? storedUnder(request, stored, asItIs(contract)) : sentUnder(request, draft.source, asItIs(contract));
  }
  const { server, caller } = request;
  const mayImport = caller.scopes.includes("write") || caller.scopes.includes("run");
  // A pin lasts for ever, so it is never taken from a cache.
  const findModule = mayImport ? findRunnable.bind(null, server.store, caller.tenant) : undefined;
  return { script: stored ?? draft, client: { ...clientOf(request), findModule }, limits, strict };
}

/** Checks it as a save does. It gives the 422 if it could not be saved. */
export async function vetDraft(
  request: FastifyRequest,
  draft: Draft,
  contract?: ContractVersion,
): Promise<Vetted | Reply> {
  const bound = await bindDraft(request, draft, contract);
  const verdict = await request.server.sandbox.vet(bound.script, bound.strict ?? false, bound.client);
  if (!verdict.ok) return verdict.reply;
  const imports = draft.kept?.imports ?? verdict.imports;
  // Whatever runs it next gets the very versions that were checked.
  const findModule = bound.client.findModule && (async (name: string) => imports.get(name));
  return { bound: { ...bound, client: { ...bound.client, findModule } }, verdict: { ...verdict, imports } };
}

export interface Candidate {
  readonly source?: string;
  readonly version?: number;
}

export function checkCandidate(request: FastifyRequest, { source, version }: Candidate): void {
  if (source === undefined) return;
  requireScope(request, "eval", "Sending `source`");
  if (version !== undefined) throw invalid("version", "Send `source` or `version`, not both.");
}

export async function bindSource(request: FastifyRequest, draft: Draft): Promise<Bound | Reply> {
  const contract = draft.contract === undefined ? undefined : await findContract(request, draft.contract);
  const vetted = await vetDraft(request, { ...draft, kept: undefined }, contract);
  return "bound" in vetted ? vetted.bound : vetted;
}

/** A stored version, with `source` in place of its own if that is given. It gives the 422 if it does not compile. */
export async function bindCandidate(request: FastifyRequest, found: Listed, source?: string): Promise<Bound | Reply> {
  if (source !== undefined) return bindSource(request, { ...(await draftOf(request, found)), source });
  const bound = await bindStored(request, runnable(request.server.store, found));
  const verdict = await request.server.sandbox.vet(bound.script, false, bound.client);
  return verdict.ok ? bound : verdict.reply;
}

export const isReply = (result: object): result is Reply => "body" in result;
