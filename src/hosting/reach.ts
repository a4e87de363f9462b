// What a caller can reach. A key reaches all of its tenant's. A token reaches one contract and the scripts that have no
// other; to it, the rest do not exist.
import type { FastifyRequest } from "fastify";
import type { Caller, Scope } from "../http/access.ts";
import { forbidden, Problem } from "../http/problems.ts";
import type { ContractVersion } from "../store/contracts.ts";
import { noSuchContract, noSuchScript, noSuchVersion } from "../store/errors.ts";
import type { RunFilter } from "../store/history/history.ts";
import type { Listed } from "../store/script-types.ts";

export const invalid = (field: string, detail: string): Problem =>
  new Problem(400, "invalid-request", detail, { pointer: `/${field}` });

/** `what` begins the sentence that refuses it. */
export function requireScope({ caller }: FastifyRequest, scope: Scope, what: string): void {
  if (!caller.scopes.includes(scope)) throw forbidden(`${what} needs a key with the scope "${scope}".`);
}

export const reachesName = ({ token }: Caller, name: string): boolean => (token?.script ?? name) === name;

/** Whether it reaches this version, and so its script. */
export function reaches(caller: Caller, found: Listed): boolean {
  if (!caller.token) return true;
  const contracts = [found.contract, found.latestContract, ...(found.liveVersion ? [found.liveContract] : [])];
  return reachesName(caller, found.name) && contracts.every((contract) => contract === caller.token!.contract);
}

/** From the database itself. Without `version`: the live one, or the latest if none is live. */
export async function findScript(request: FastifyRequest, name: string, version?: number | "latest"): Promise<Listed> {
  const found = await request.server.store.scripts.find(request.caller.tenant, name, version);
  if (found && reaches(request.caller, found)) return found;
  throw typeof version === "number" ? noSuchVersion(name, version) : noSuchScript(name);
}

/** Those of `items` that are about a version of the script `name` which the caller reaches. */
export async function ofVersionsReached<Item extends { readonly version: number }>(
  { server, caller }: FastifyRequest,
  name: string,
  items: Item[],
): Promise<Item[]> {
  if (!caller.token) return items;
  const reached = new Set<number>();
  for (const version of new Set(items.map((item) => item.version))) {
    const found = await server.store.scripts.find(caller.tenant, name, version);
    if (found && reaches(caller, found)) reached.add(version);
  }
  return items.filter(({ version }) => reached.has(version));
}

/** From the database itself. */
export async function findContract(request: FastifyRequest, name: string, version?: number): Promise<ContractVersion> {
  const isReached = (request.caller.token?.contract ?? name) === name;
  const found = isReached && (await request.server.store.contracts.find(name, version));
  if (found) return found;
  throw noSuchContract(name, version);
}

/** The contract that a request's source has: the one that it names, which for a token can only be its own. */
export function contractFor<Named extends string | null | undefined>({ token }: Caller, named: Named): string | Named {
  if (!token) return named;
  if (named === undefined || named === token.contract) return token.contract;
  throw forbidden(`This token reaches only the contract "${token.contract}".`);
}

/** `filter`, narrowed to the records that the caller reaches. It gives nothing if that leaves none. */
export function runsReached(caller: Caller, filter: RunFilter): RunFilter | undefined {
  const { token } = caller;
  if (!token) return filter;
  if (filter.script !== undefined && !reachesName(caller, filter.script)) return undefined;
  return { ...filter, script: filter.script ?? token.script, contract: token.contract };
}
