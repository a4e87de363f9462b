// The client's methods: one for each route.
import { type OptionNames, optionsFault } from "../text/option-names.ts";
import { writeJson } from "../text/wire-json.ts";
import { Connection, query, step, versionPath, type WriteOptions } from "./connection.ts";
import type * as Contracts from "./contract-types.ts";
import type * as History from "./history-types.ts";
import { runBatch, type RunCallOptions, runContract, runOne } from "./runs.ts";
import { type CallOptions, type ClientOptions, OrreryError } from "./transport.ts";
import type * as Api from "./types.ts";

const CLIENT_OPTIONS: OptionNames<ClientOptions> = { url: true, key: true, tenant: true, retries: true, fetch: true };

/** For a method that has no result for a script that does not compile. */
function orThrow<Body extends object>(body: Body | Api.Failed): Body {
  if (!("error" in body)) return body;
  throw new OrreryError(422, body.error.code, body.error.snippet || body.error.message);
}

/** A script that does not compile or fails is a result with `status: "error"`. A refused request throws `OrreryError`. */
export class OrreryClient {
  readonly #service: Connection;

  constructor(options: ClientOptions) {
    const fault = optionsFault(options, CLIENT_OPTIONS);
    if (fault) throw new TypeError(`Cannot make a client: ${fault}`);
    if (!/^https?:\/\//i.test(String(options.url)))
      throw new TypeError("The option url must start with http:// or https://.");
    this.#service = new Connection(options);
  }

  /** The same client, acting as one customer. It needs the admin key or a key for `*`. */
  forTenant(tenant: string): OrreryClient {
    // Otherwise a customer's id gone missing would quietly mean the default tenant.
    if (typeof tenant !== "string") throw new TypeError("A tenant's name must be a string.");
    return new OrreryClient({ ...this.#service.options, tenant });
  }

  /** Runs sent `source` or a stored `script` to its end, answering its host calls with `handlers`. */
  run<Value = unknown, Context = unknown>(
    request: Api.RunRequest<Context, Value>,
    options: RunCallOptions = {},
  ): Promise<Api.RunResult<Value>> {
    return runOne(this.#service, request, options);
  }

  /** One result for each context, in order. Items that call the host are continued one after another. */
  batch<Value = unknown, Context = unknown>(
    request: Api.BatchRequest<Context, Value>,
    options: RunCallOptions = {},
  ): Promise<{ status: "ok"; results: Api.RunResult<Value>[] } | Api.Failed> {
    return runBatch(this.#service, request, options);
  }

  async check(request: Api.SentScript & { depth?: 1 | 2 | 3 }, options?: CallOptions): Promise<Api.CheckResult> {
    const reply = await this.#service.post<Api.CheckResult | Api.Failed>("check", request, options);
    // Checking was cut off, as when it takes too long.
    return "error" in reply ? { ok: false, diagnostics: [], report: reply.error.message, reads: [] } : reply;
  }

  format(
    request: { source: string; dialect?: Api.Dialect; options?: object },
    options?: CallOptions,
  ): Promise<{ status: "ok"; source: string } | Api.Failed> {
    return this.#service.attempt<{ source: string }>("format", request, options);
  }

  /** A version whose tests fail throws `tests-failed`, unless it is a draft. */
  saveScript(
    name: string,
    script: Api.SaveRequest,
    options?: WriteOptions,
  ): Promise<Api.Tagged<Api.Saved> | Api.Failed> {
    return this.#service.save("PUT", `scripts/${step(name)}`, script, options);
  }

  /** A save that keeps whatever it leaves out. */
  patchScript(
    name: string,
    changes: Api.PatchRequest,
    options?: WriteOptions,
  ): Promise<Api.Tagged<Api.Saved> | Api.Failed> {
    return this.#service.save("PATCH", `scripts/${step(name)}`, changes, options);
  }

  /** Runs the latest version's own tests, unless the request says otherwise. */
  async testScript(
    name: string,
    request: Api.TestRequest = {},
    options?: CallOptions,
  ): Promise<(Api.TestReport & { status: "ok" }) | Api.Failed> {
    return this.#service.attempt<Api.TestReport>(`scripts/${step(name)}/test`, request, options);
  }

  /** The live version, or the latest if none is live, unless `version` names one. */
  async getScript(name: string, options: CallOptions & { version?: number } = {}): Promise<Api.Tagged<Api.Script>> {
    return this.#service.tagged("GET", `scripts/${step(name)}${versionPath(options)}`, options);
  }

  /** It throws if the version's contract now refuses it, or if its tests fail and there is no `force`. */
  async publishScript(
    name: string,
    version: number,
    options: WriteOptions & Api.Attribution & { force?: boolean } = {},
  ): Promise<Api.Tagged<Api.Standing>> {
    const { author, note, force } = options;
    const call = { ...options, body: writeJson({ version, author, note, force }) };
    return orThrow(await this.#service.tagged<Api.Standing>("POST", `scripts/${step(name)}/publish`, call));
  }

  async unpublishScript(name: string, options: WriteOptions & Api.Attribution = {}): Promise<Api.Tagged<Api.Standing>> {
    const { author, note } = options;
    return this.#service.tagged("POST", `scripts/${step(name)}/unpublish`, {
      ...options,
      body: writeJson({ author, note }),
    });
  }

  deleteScript(name: string, options?: WriteOptions): Promise<void> {
    return this.#service.delete("scripts", name, options);
  }

  listScripts(options: CallOptions & { contract?: string } = {}): AsyncIterable<Api.ScriptSummary> {
    return this.#service.list("scripts", options, { contract: options.contract });
  }

  listVersions(name: string, options?: CallOptions): AsyncIterable<Api.ScriptSummary> {
    return this.#service.list(`scripts/${step(name)}/versions`, options);
  }

  /** Newest first. */
  listEvents(name: string, options?: CallOptions): AsyncIterable<Api.ScriptEvent> {
    return this.#service.list(`scripts/${step(name)}/events`, options);
  }

  /** A module or starter that does not compile is a result. A change that would break a script throws `breaks-scripts`. */
  saveContract(
    name: string,
    contract: Contracts.ContractRequest,
    options: WriteOptions & { force?: boolean } = {},
  ): Promise<Api.Tagged<Contracts.SavedContract & { status: "ok" }> | Api.Failed> {
    return this.#service.save("PUT", `contracts/${step(name)}${query({ force: options.force })}`, contract, options);
  }

  /** What the change would do to every tenant's live scripts, over all pages. It stores nothing. */
  async checkContract(
    name: string,
    contract: Contracts.ContractRequest,
    options?: CallOptions,
  ): Promise<(Contracts.ContractCheck & { status: "ok" }) | Api.Failed> {
    const all: Contracts.ContractCheck = { checked: 0, broken: [], unchecked: [] };
    for (let cursor: string | undefined; ;) {
      const path = `contracts/${step(name)}/check${query({ cursor })}`;
      const page = await this.#service.post<(Contracts.ContractCheck & { next: string | null }) | Api.Failed>(
        path,
        contract,
        options,
      );
      if ("error" in page) return page;
      all.checked += page.checked;
      all.broken.push(...page.broken);
      all.unchecked.push(...page.unchecked);
      if (page.next === null) return { status: "ok", ...all };
      cursor = page.next;
    }
  }

  /** The latest version, unless `version` names one. */
  async getContract(
    name: string,
    options: CallOptions & { version?: number } = {},
  ): Promise<Api.Tagged<Contracts.Contract>> {
    return this.#service.tagged("GET", `contracts/${step(name)}${versionPath(options)}`, options);
  }

  /** Markdown, for whoever writes a script. */
  async getContractGuide(name: string, options?: CallOptions): Promise<string> {
    return this.#service.get(`contracts/${step(name)}/guide`, options);
  }

  listContracts(options?: CallOptions): AsyncIterable<Contracts.ContractSummary> {
    return this.#service.list("contracts", options);
  }

  deleteContract(name: string, options?: WriteOptions): Promise<void> {
    return this.#service.delete("contracts", name, options);
  }

  /** Runs each of the tenant's live scripts of a contract to its end, in the order of their names. */
  runContract<Value = unknown>(
    name: string,
    request: Contracts.ContractRunRequest = {},
    options: RunCallOptions = {},
  ): Promise<Contracts.ContractResult<Value>[]> {
    return runContract(this.#service, name, request, options);
  }

  /** Newest first. */
  listRuns({ script, status, ref }: History.RunFilter = {}, options?: CallOptions): AsyncIterable<History.RunSummary> {
    return this.#service.list("runs", options, { script, status, ref });
  }

  async getRun(id: string, options?: CallOptions): Promise<History.RecordedRun> {
    return this.#service.get(`runs/${step(id)}`, options);
  }

  /** Host calls are answered from the record, and no effect is carried out. */
  async replayRun(id: string, request: History.ReplayRequest = {}, options?: CallOptions): Promise<Api.RunReply> {
    return this.#service.post(`runs/${step(id)}/replay`, request, options);
  }

  async compareScript(
    name: string,
    request: History.CompareRequest,
    options?: CallOptions,
  ): Promise<(History.Comparison & { status: "ok" }) | Api.Failed> {
    return this.#service.attempt<History.Comparison>(`scripts/${step(name)}/compare`, request, options);
  }

  async eraseRuns({ script, ref }: Omit<History.RunFilter, "status">, options: CallOptions = {}): Promise<void> {
    await this.#service.send("DELETE", `runs${query({ script, ref })}`, options);
  }

  async getStats(name: string, { from, to }: History.Days = {}, options?: CallOptions): Promise<History.Stats> {
    return this.#service.get(`scripts/${step(name)}/stats${query({ from, to })}`, options);
  }

  /** The admin key gets every tenant's, unless the client acts for one. */
  listUsage({ from, to }: History.Days = {}, options?: CallOptions): AsyncIterable<History.Usage> {
    return this.#service.list("usage", options, { from, to });
  }

  /** For a page. It acts for this client's tenant. */
  createToken(request: Contracts.TokenRequest, options?: CallOptions): Promise<Contracts.Token> {
    return this.#service.post("tokens", request, options);
  }

  /** What this client's key or token may do. */
  identify(options?: CallOptions): Promise<Contracts.Identity> {
    return this.#service.get("token", options);
  }

  /** `key` is the secret, which is shown only this once. */
  createKey(request: Api.KeyRequest, options?: CallOptions): Promise<Api.Key & { key: string }> {
    return this.#service.post("keys", request, options);
  }

  listKeys(options?: CallOptions): AsyncIterable<Api.Key> {
    return this.#service.list("keys", options);
  }

  revokeKey(id: string, options?: CallOptions): Promise<void> {
    return this.#service.delete("keys", id, options);
  }

  listTenants(options?: CallOptions): AsyncIterable<Api.Tenant> {
    return this.#service.list("tenants", options);
  }

  /** Without `requestsPerSecond`, it has no limit. */
  async saveTenant(
    name: string,
    settings: { requestsPerSecond?: number | null },
    options?: CallOptions,
  ): Promise<Api.Tenant> {
    return this.#service.send("PUT", `tenants/${step(name)}`, { ...options, body: writeJson(settings) });
  }

  /** Erases the tenant's scripts, keys, records and counts. */
  deleteTenant(name: string, options?: CallOptions): Promise<void> {
    return this.#service.delete("tenants", name, options);
  }
}
