// What a rule is written against: its contract, or for a script that has none, its own declarations.
import type { ContractRequest } from "../../src/client/contract-types.ts";
import type { Script } from "../../src/client/types.ts";
import type { LibraryDescription } from "../../src/host/description.ts";
import { withStoredModules } from "../ui/stored-modules.ts";
import type { Session } from "./session.ts";

export interface Terms extends ContractRequest {
  readonly contract?: string;
  readonly packages?: LibraryDescription;
  /** The fields that go beside `source`, to have it checked under these terms. */
  readonly sent: Pick<ContractRequest, "dialect" | "contextSchema" | "resultSchema" | "functions"> & {
    contract?: string;
  };
}

export async function termsOf({ client, contract: chosen, call }: Session, script: Script | undefined): Promise<Terms> {
  // Without them the editor knows the standard library, which is no reason to show nothing.
  const packages = call<LibraryDescription>("GET", "packages").catch(() => undefined);
  const contract = script ? script.contract : chosen;
  if (contract)
    return { ...(await client.getContract(contract)), contract, sent: { contract }, packages: await packages };
  if (!script) return { dialect: "plain", sent: { dialect: "plain" }, packages: await packages };

  const { dialect = "adastra", contextSchema, resultSchema, functions, strict, limits, description, record } = script;
  const sent = { dialect, contextSchema, resultSchema, functions };
  const modules = await withStoredModules(script.source, {}, (name) => client.getScript(name));
  return { ...sent, strict, limits, description, record, modules, sent, packages: await packages };
}
