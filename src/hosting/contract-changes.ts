// Storing a new version of a contract, unless it would break a script.
import type { FastifyRequest } from "fastify";
import { Problem } from "../http/problems.ts";
import { isRetry } from "../http/retries.ts";
import { contentJson, type ContractVersion, type NewContract } from "../store/contracts.ts";
import { counted } from "../text/counted.ts";
import { ImpactCheck } from "./contract-impact.ts";
import { untilCurrent } from "./retrying.ts";

const MOST_BROKEN = 1000;
const WAYS_ON = "POST the same body to …/check to go through them a page at a time, or add ?force=true.";

export interface ChangeOptions {
  readonly force: boolean;
  /** Throws unless the contract, as it is, may be replaced. */
  precondition(before: ContractVersion | undefined): void;
}

async function refuseIfBreaks(check: ImpactCheck, since: number, deadline: number): Promise<void> {
  const { broken, unchecked, last } = await check.run({
    since,
    runsTests: false,
    isEnough: (impact) => impact.broken.length >= MOST_BROKEN || performance.now() > deadline,
  });
  const isComplete = last === undefined && unchecked.length === 0;
  if (broken.length > 0) {
    const detail = `This change would break ${isComplete ? "" : "at least "}${counted(broken.length, "live script")}.`;
    throw new Problem(409, "breaks-scripts", `${detail} ${WAYS_ON}`, { members: { broken } });
  }
  if (!isComplete) throw incomplete();
}

const incomplete = (): Problem =>
  new Problem(409, "check-incomplete", `The contract's scripts could not all be checked in time. ${WAYS_ON}`);

export function saveContract(
  request: FastifyRequest,
  name: string,
  after: NewContract,
  { force, precondition }: ChangeOptions,
): Promise<{ version: number; isNewName: boolean }> {
  const { store, contracts, settings } = request.server;
  const deadline = performance.now() + settings.contractCheckMs;
  return untilCurrent(async () => {
    const before = await store.contracts.find(name);
    if (before && isRetry(request) && (await store.contracts.isSame(before, after)))
      return { version: before.version, isNewName: false };
    precondition(before);
    await store.contracts.refuseNewDialect(before, after.dialect);
    // Nothing else has a bearing on what the analyzer says of a script.
    const isRisky = before && !force && contentJson(await contracts.content(before)) !== contentJson(after);
    const check = isRisky ? await ImpactCheck.of(request, before, after) : undefined;

    // Scripts go live while the rest are checked. Each round checks those of the round before, so rounds get short.
    for (let since = 0; ;) {
      const checkedUpTo = check && (await store.contracts.stamp(name));
      if (check) await refuseIfBreaks(check, since, deadline);
      const version = await store.contracts.save(name, after, { replaces: before?.version, checkedUpTo });
      if (version !== undefined) return { version, isNewName: !before };
      if (performance.now() > deadline) throw incomplete();
      since = checkedUpTo!;
    }
  });
}
