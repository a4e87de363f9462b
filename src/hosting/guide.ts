import type { FastifyRequest } from "fastify";
import { LRUCache } from "lru-cache";
import { writeGuide } from "../guide/guide.ts";
import { clientOf } from "../http/access.ts";
import type { ContractVersion } from "../store/contracts.ts";
import { parseExactly } from "../text/exact-json.ts";

/** By the id of a contract's version, which never changes. */
const guides = new LRUCache<string, string>({ max: 50 });

export async function guideTo(request: FastifyRequest, contract: ContractVersion): Promise<string> {
  const known = guides.get(contract.id);
  if (known !== undefined) return known;
  const { contracts, store, sandbox } = request.server;
  const content = parseExactly(JSON.stringify(await contracts.content(contract))) as object;
  const examples = await store.contracts.examples(contract);
  // Only the workers know the operator's packages.
  const library = JSON.parse((await sandbox.packages(clientOf(request))).body.toString());
  const guide = writeGuide({ ...contract, ...content, ...examples }, library);
  guides.set(contract.id, guide);
  return guide;
}
