// Saving and publishing: what a new version takes from the one before, and the checks on its way to going live.
import type { FastifyRequest } from "fastify";
import { readTests } from "../engine/script-tests.ts";
import { limitsFor } from "../http/limits.ts";
import { forbidden } from "../http/problems.ts";
import { runnable } from "../http/storage.ts";
import type { Reply } from "../sandbox/types.ts";
import { noSuchScript } from "../store/errors.ts";
import type { Listed, Precondition, Saved, ScriptState, VersionFields, WriteOptions } from "../store/script-types.ts";
import { checkPrecondition } from "../store/scripts.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { asItIs, bindStored, refuseOwnDeclarations, requireContract, storedUnder } from "./binding.ts";
import { type Draft, draftOf, isReply, takingContract, vetDraft } from "./drafts.ts";
import { importHints } from "./import-hints.ts";
import { isRetry } from "../http/retries.ts";
import { contractFor, findContract, findScript, reaches, reachesName } from "./reach.ts";
import { untilCurrent } from "./retrying.ts";
import { refuseIfTestsFail } from "./testing.ts";

export interface Write {
  readonly precondition?: Precondition;
  readonly author?: string;
  readonly note?: string;
}

/** Null clears a field. */
export type Changes = { readonly [Field in keyof VersionFields]?: VersionFields[Field] | null };

export interface Save extends Write {
  readonly changes: Changes;
  /** Whether all that is left out is kept. Otherwise only the contract and the tests are. */
  readonly isPatch: boolean;
  readonly draft?: boolean;
}

export interface SaveResult extends Saved {
  readonly contractVersion?: number;
  readonly imports: Record<string, number>;
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** `isCurrent` also makes sure, under the lock, that a token still reaches the script. */
function writeOptions(request: FastifyRequest, { precondition, author, note }: Write): WriteOptions {
  const { caller, server } = request;
  return {
    precondition,
    isRetry: isRetry(request),
    mostBytes: server.settings.tenantBytes,
    by: { author: caller.token?.author ?? author, note, keyId: caller.keyId },
    isCurrent: (latest) => !latest || reaches(caller, latest),
  };
}

async function startingPoint(
  request: FastifyRequest,
  name: string,
  latest: Listed | undefined,
  save: Save,
): Promise<Partial<Draft>> {
  if (!save.isPatch) {
    const keepsTests = latest && save.changes.tests === undefined;
    return {
      contract: latest?.contract,
      tests: keepsTests ? await request.server.store.scripts.tests(latest) : undefined,
    };
  }
  if (!latest) throw noSuchScript(name);
  const draft = await draftOf(request, latest);
  return save.changes.source === undefined ? draft : { ...draft, kept: undefined };
}

/** Whether all that a save took from `before` is still the latest version's. */
function stillStands(before: Listed | undefined, now: Listed | undefined, { isPatch }: Save): boolean {
  return isPatch
    ? now?.id === before?.id
    : now?.contract === before?.contract && now?.testsDigest === before?.testsDigest;
}

async function saveOnce(request: FastifyRequest, name: string, save: Save): Promise<SaveResult | Reply> {
  const { caller, server } = request;
  const { scripts } = server.store;
  const changes = { ...save.changes, contract: contractFor(caller, save.changes.contract) };
  const latest = await scripts.find(caller.tenant, name, "latest");
  if (!reachesName(caller, name) || (latest && !reaches(caller, latest))) {
    throw forbidden(`This token cannot save a script named "${name}".`);
  }
  // Someone editing a stale copy should hear that before any of its mistakes.
  if ((latest || !save.isPatch) && !isRetry(request)) checkPrecondition(name, latest, save.precondition);

  const given = Object.entries(changes).flatMap(([field, value]) =>
    value === undefined ? [] : [[field, value ?? undefined]],
  );
  let draft: Draft = { ...(await startingPoint(request, name, latest, save)), ...Object.fromEntries(given) };
  const contract = draft.contract === undefined ? undefined : await findContract(request, draft.contract);
  if (contract) {
    refuseOwnDeclarations(changes, contract.name);
    draft = takingContract(draft, contract);
  }
  const vetted = await vetDraft(request, draft, contract);
  if (isReply(vetted)) return vetted;
  if (!save.draft) await refuseIfTestsFail(request, vetted.bound, readTests(draft.tests));

  const { imports, diagnostics } = vetted.verdict;
  const hints = await importHints(request, draft.source, imports);
  const options = writeOptions(request, save);
  const saved = await scripts.save(
    caller.tenant,
    name,
    { ...draft, draft: save.draft, imports: Array.from(imports.values(), ({ id }) => id) },
    {
      ...options,
      contractVersion: contract?.version,
      keepsPins: draft.kept !== undefined,
      isCurrent: (now) => options.isCurrent!(now) && stillStands(latest, now, save),
    },
  );
  const pins = Object.fromEntries(Array.from(imports, ([module, { version }]) => [module, version]));
  return { ...saved, contractVersion: contract?.version, imports: pins, diagnostics: [...diagnostics, ...hints] };
}

/** It gives the 422 for a script that does not compile. */
export function saveScript(request: FastifyRequest, name: string, save: Save): Promise<SaveResult | Reply> {
  limitsFor(request, save.changes.limits ?? undefined);
  return untilCurrent(() => saveOnce(request, name, save));
}

/** It gives the 422 for a version that its contract, as it now is, refuses. `force` skips only the tests. */
export function publishScript(
  request: FastifyRequest,
  name: string,
  write: Write & { readonly version: number; readonly force?: boolean },
): Promise<(ScriptState & { contractVersion?: number }) | Reply> {
  const { store, sandbox } = request.server;
  if (write.force && request.caller.token) throw forbidden("A token cannot publish a version by force.");
  return untilCurrent(async () => {
    const found = await findScript(request, name, write.version);
    if (!isRetry(request)) checkPrecondition(name, found, write.precondition);
    const stored = runnable(store, found);
    let bound;
    if (found.contract === undefined) {
      bound = await bindStored(request, stored);
    } else {
      const contract = await store.contracts.find(found.contract);
      bound = storedUnder(request, stored, asItIs(requireContract(found, contract, contract?.dialect)));
      const verdict = await sandbox.vet(bound.script, bound.strict!, bound.client);
      if (!verdict.ok) return verdict.reply;
    }
    if (!write.force) await refuseIfTestsFail(request, bound, readTests(await store.scripts.tests(found)));
    const { contractVersion } = bound;
    const options = { ...writeOptions(request, write), contractVersion };
    return { ...(await store.scripts.publish(request.caller.tenant, name, write.version, options)), contractVersion };
  });
}

/** `version` is the one that was live, or the latest if none was. */
export function unpublishScript(
  request: FastifyRequest,
  name: string,
  write: Write,
): Promise<ScriptState & { version: number }> {
  return untilCurrent(async () => {
    await findScript(request, name);
    return request.server.store.scripts.unpublish(request.caller.tenant, name, writeOptions(request, write));
  });
}

export function deleteScript(request: FastifyRequest, name: string, write: Write): Promise<void> {
  return untilCurrent(async () => {
    await findScript(request, name);
    await request.server.store.scripts.delete(request.caller.tenant, name, writeOptions(request, write));
  });
}
