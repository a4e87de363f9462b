// Joins a script to its contract. A version stores only its contract's name, so the two are put together for each use,
// and a change of the contract reaches every script at once.
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { Limits } from "../engine/limits.ts";
import { clientOf, type FoundScript } from "../http/access.ts";
import { Problem } from "../http/problems.ts";
import { Refusal } from "../sandbox/refusal.ts";
import type { Client, SentScript, StoredScript } from "../sandbox/types.ts";
import type { ContractContent, ContractSettings, ContractVersion } from "../store/contracts.ts";
import { noSuchContract } from "../store/errors.ts";
import type { RecordPolicy, VersionHead } from "../store/script-types.ts";
import { contractFor, invalid } from "./reach.ts";

/** A script, with all that governs its runs. */
export interface Bound {
  readonly script: SentScript | StoredScript;
  readonly client: Client;
  readonly limits?: Partial<Limits>;
  readonly strict?: boolean;
  readonly record?: RecordPolicy;
  readonly contractVersion?: number;
}

/** What a request cannot send beside `contract`. A run may still ask for lower `limits`. */
export const FROM_CONTRACT = Object.keys({
  ...{ contextSchema: 1, resultSchema: 1, functions: 1, modules: 1, dialect: 1, strict: 1, limits: 1, record: 1 },
} satisfies Record<keyof ContractContent | Exclude<keyof ContractSettings, "description">, 1>);

export function refuseOwnDeclarations(body: object, contract: string, fields = FROM_CONTRACT): void {
  const own = fields.find((field) => ((body as Record<string, unknown>)[field] ?? undefined) !== undefined);
  if (own) throw invalid(own, `The field ${own} cannot be sent: it comes from the contract "${contract}".`);
}

const NOT_FOR_RUNS = FROM_CONTRACT.filter((field) => field !== "limits");

/** A version of a contract that scripts are compiled with, and the latest, which has the say on limits and records. */
export interface ContractInForce {
  readonly compiled: ContractVersion;
  readonly latest: ContractVersion;
}

export const asItIs = (latest: ContractVersion): ContractInForce => ({ compiled: latest, latest });

/** From the cache. It gives nothing if there is no such contract. */
export async function contractInForce(
  { contracts }: FastifyInstance,
  name: string,
  pinned?: number,
): Promise<ContractInForce | undefined> {
  const latest = await contracts.find(name);
  const compiled = pinned === undefined || pinned === latest?.version ? latest : await contracts.find(name, pinned);
  if (pinned !== undefined && !(latest && compiled)) {
    throw new Refusal("replay-mismatch", `The contract "${name}" was deleted after the run began.`, "/resume");
  }
  return latest && { compiled: compiled!, latest };
}

function underContract(script: Bound["script"], client: Client, { compiled, latest }: ContractInForce): Bound {
  const { limits, record } = latest;
  const alone = { ...client, findModule: undefined };
  return { script, client: alone, limits, record, strict: compiled.strict, contractVersion: compiled.version };
}

/** Only a version that is neither live nor the latest can have outlived its contract. */
export function requireContract<Found>(
  head: VersionHead,
  found: Found | undefined,
  dialect: string | undefined,
): Found {
  if (found && dialect === head.dialect) return found;
  const fate = found ? "now has another dialect" : "has been deleted";
  const detail = `Version ${head.version} of "${head.name}" was written for the contract "${head.contract}", which ${fate}.`;
  throw new Problem(409, "contract-gone", detail);
}

export function storedUnder(request: FastifyRequest, stored: StoredScript, contract: ContractInForce): Bound {
  const { compiled } = contract;
  const script: StoredScript = {
    id: `${stored.id} ${compiled.id}`,
    version: stored.version,
    load: async () => ({ ...(await stored.load()), ...(await request.server.contracts.content(compiled)) }),
  };
  return underContract(script, clientOf(request), contract);
}

/** For a script with no contract. */
export function bindAlone(request: FastifyRequest, script: FoundScript): Bound {
  const { limits, strict, record } = script.head;
  return { script, client: clientOf(request), limits, strict, record };
}

/** `pinned` is the version of its contract to compile it with, in place of the latest. */
export async function bindStored(request: FastifyRequest, stored: FoundScript, pinned?: number): Promise<Bound> {
  const { head } = stored;
  if (head.contract === undefined) return bindAlone(request, stored);
  const contract = await contractInForce(request.server, head.contract, pinned);
  return storedUnder(request, stored, requireContract(head, contract, contract?.compiled.dialect));
}

export async function sentUnder(request: FastifyRequest, source: string, contract: ContractInForce): Promise<Bound> {
  const { compiled } = contract;
  const script = { ...(await request.server.contracts.content(compiled)), source, dialect: compiled.dialect };
  return underContract(script, clientOf(request), contract);
}

/** Source that came with a request, under the contract that it names or its token has. */
export function bindSent(
  request: FastifyRequest,
  body: SentScript & { contract?: string; strict?: boolean },
  pinned?: number,
): Bound | Promise<Bound> {
  const name = contractFor(request.caller, body.contract);
  if (name === undefined) return { script: body, client: clientOf(request), strict: body.strict };
  refuseOwnDeclarations(body, name, NOT_FOR_RUNS);
  return contractInForce(request.server, name, pinned).then((contract) => {
    if (!contract) throw noSuchContract(name);
    return sentUnder(request, body.source, contract);
  });
}
