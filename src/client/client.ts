import { type OptionNames, optionsFault } from "../text/option-names.ts";
import type { Handlers } from "../engine/handlers.ts";
import { withJsonSchemas } from "../schema/standard-schema.ts";
import { finishRun, type Step } from "./host-calls.ts";
import { writeJson } from "../text/wire-json.ts";
import { type Call, type CallOptions, type ClientOptions, OrreryError, send } from "./transport.ts";
import type * as Contracts from "./contract-types.ts";
import type * as History from "./history-types.ts";
import type * as Api from "./types.ts";

export interface RunCallOptions extends CallOptions {
  readonly handlers?: Handlers;
}

export interface WriteOptions extends CallOptions {
  /** The `etag` of an earlier reply. If the script has changed since, the write throws a 412. */
  readonly ifMatch?: string;
  /** With it, a save throws a 412 unless the name is new. */
  readonly ifNoneMatch?: "*";
}

const CLIENT_OPTIONS: OptionNames<ClientOptions> = { url: true, key: true, tenant: true, retries: true, fetch: true };

/** A name as one step of a path. No escape stops a URL from reading dots as a step upwards. */
function step(name: string): string {
  if (typeof name !== "string" || /^\.{0,2}$/.test(name)) throw new TypeError(`${writeJson(name)} is not a name.`);
  return encodeURIComponent(name);
}

const bodyOf = (request: object): string => writeJson(withJsonSchemas(request));

function query(parameters: Record<string, string | boolean | undefined>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return given.length === 0 ? "" : `?${new URLSearchParams(given as string[][])}`;
}

/** For a method that has no result for a script that does not compile. */
function orThrow<Body extends object>(body: Body | Api.Failed): Body {
  if (!("error" in body)) return body;
  throw new OrreryError(422, body.error.code, body.error.snippet || body.error.message);
}

const versionPath = ({ version }: { version?: number }): string =>
  version === undefined ? "" : `/versions/${step(String(version))}`;

const runPath = (script: string | undefined): string => (script === undefined ? "run" : `scripts/${step(script)}/run`);

/** A script that does not compile or fails is a result with `status: "error"`. A refused request throws `OrreryError`. */
export class OrreryClient {
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    const fault = optionsFault(options, CLIENT_OPTIONS);
    if (fault) throw new TypeError(`Cannot make a client: ${fault}`);
    if (!/^https?:\/\//i.test(String(options.url)))
      throw new TypeError("The option url must start with http:// or https://.");
    this.#options = { ...options };
  }

  /** The same client, acting as one customer. It needs the admin key or a key for `*`. */
  forTenant(tenant: string): OrreryClient {
    // Otherwise a customer's id gone missing would quietly mean the default tenant.
    if (typeof tenant !== "string") throw new TypeError("A tenant's name must be a string.");
    return new OrreryClient({ ...this.#options, tenant });
  }

  /** Runs sent `source` or a stored `script` to its end, answering its host calls with `handlers`. */
  async run<Value = unknown, Context = unknown>(
    request: Api.RunRequest<Context, Value>,
    options: RunCallOptions = {},
  ): Promise<Api.RunResult<Value>> {
    const { script, ...fields } = request;
    const body = bodyOf(fields);
    const post = this.#runner<Value>(script, options);
    return finishRun(await post(body), body, post, options.handlers);
  }

  /** One result for each context, in order. Items that call the host are continued one after another. */
  async batch<Value = unknown, Context = unknown>(
    request: Api.BatchRequest<Context, Value>,
    options: RunCallOptions = {},
  ): Promise<{ status: "ok"; results: Api.RunResult<Value>[] } | Api.Failed> {
    const { script, contexts, ...fields } = request;
    const alone = (context: unknown): string => bodyOf({ ...fields, context });
    const reply = await this.#post<{ results: Step<Value>[] } | Api.Failed>("batch", request, options);
    if ("error" in reply) return reply;
    // Written before any handler runs, since one may change a context.
    const bodies = reply.results.map((item, index) => (item.status === "suspended" ? alone(contexts[index]) : "{}"));
    const post = this.#runner<Value>(script, options);
    const results = [];
    for (const [index, item] of reply.results.entries()) {
      results.push(await finishRun(item, bodies[index], post, options.handlers));
    }
    return { status: "ok", results };
  }

  async check(request: Api.SentScript & { depth?: 1 | 2 | 3 }, options?: CallOptions): Promise<Api.CheckResult> {
    const reply = await this.#post<Api.CheckResult | Api.Failed>("check", request, options);
    // Checking was cut off, as when it takes too long.
    return "error" in reply ? { ok: false, diagnostics: [], report: reply.error.message, reads: [] } : reply;
  }

  async format(
    request: { source: string; dialect?: Api.Dialect; options?: object },
    options?: CallOptions,
  ): Promise<{ status: "ok"; source: string } | Api.Failed> {
    const reply = await this.#post<{ source: string } | Api.Failed>("format", request, options);
    return "error" in reply ? reply : { status: "ok", ...reply };
  }

  /** A version whose tests fail throws `tests-failed`, unless it is a draft. */
  saveScript(
    name: string,
    script: Api.SaveRequest,
    options?: WriteOptions,
  ): Promise<Api.Tagged<Api.Saved> | Api.Failed> {
    return this.#save("PUT", `scripts/${step(name)}`, script, options);
  }

  /** A save that keeps whatever it leaves out. */
  patchScript(
    name: string,
    changes: Api.PatchRequest,
    options?: WriteOptions,
  ): Promise<Api.Tagged<Api.Saved> | Api.Failed> {
    return this.#save("PATCH", `scripts/${step(name)}`, changes, options);
  }

  /** Runs the latest version's own tests, unless the request says otherwise. */
  async testScript(
    name: string,
    request: Api.TestRequest = {},
    options?: CallOptions,
  ): Promise<(Api.TestReport & { status: "ok" }) | Api.Failed> {
    const reply = await this.#post<Api.TestReport | Api.Failed>(`scripts/${step(name)}/test`, request, options);
    return "error" in reply ? reply : { status: "ok", ...reply };
  }

  /** The live version, or the latest if none is live, unless `version` names one. */
  async getScript(name: string, options: CallOptions & { version?: number } = {}): Promise<Api.Tagged<Api.Script>> {
    return this.#tagged("GET", `scripts/${step(name)}${versionPath(options)}`, options);
  }

  /** It throws if the version's contract now refuses it, or if its tests fail and there is no `force`. */
  async publishScript(
    name: string,
    version: number,
    options: WriteOptions & Api.Attribution & { force?: boolean } = {},
  ): Promise<Api.Tagged<Api.Standing>> {
    const { author, note, force } = options;
    const call = { ...options, body: writeJson({ version, author, note, force }) };
    return orThrow(await this.#tagged<Api.Standing>("POST", `scripts/${step(name)}/publish`, call));
  }

  async unpublishScript(name: string, options: WriteOptions & Api.Attribution = {}): Promise<Api.Tagged<Api.Standing>> {
    const { author, note } = options;
    return this.#tagged("POST", `scripts/${step(name)}/unpublish`, { ...options, body: writeJson({ author, note }) });
  }

  deleteScript(name: string, options?: WriteOptions): Promise<void> {
    return this.#delete("scripts", name, options);
  }

  listScripts(options: CallOptions & { contract?: string } = {}): AsyncIterable<Api.ScriptSummary> {
    return this.#list("scripts", options, { contract: options.contract });
  }

  listVersions(name: string, options?: CallOptions): AsyncIterable<Api.ScriptSummary> {
    return this.#list(`scripts/${step(name)}/versions`, options);
  }

  /** Newest first. */
  listEvents(name: string, options?: CallOptions): AsyncIterable<Api.ScriptEvent> {
    return this.#list(`scripts/${step(name)}/events`, options);
  }

  /** A module or starter that does not compile is a result. A change that would break a script throws `breaks-scripts`. */
  saveContract(
    name: string,
    contract: Contracts.ContractRequest,
    options: WriteOptions & { force?: boolean } = {},
  ): Promise<Api.Tagged<Contracts.SavedContract & { status: "ok" }> | Api.Failed> {
    return this.#save("PUT", `contracts/${step(name)}${query({ force: options.force })}`, contract, options);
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
      const page = await this.#post<(Contracts.ContractCheck & { next: string | null }) | Api.Failed>(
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
    return this.#tagged("GET", `contracts/${step(name)}${versionPath(options)}`, options);
  }

  /** Markdown, for whoever writes a script. */
  async getContractGuide(name: string, options?: CallOptions): Promise<string> {
    return this.#get(`contracts/${step(name)}/guide`, options);
  }

  listContracts(options?: CallOptions): AsyncIterable<Contracts.ContractSummary> {
    return this.#list("contracts", options);
  }

  deleteContract(name: string, options?: WriteOptions): Promise<void> {
    return this.#delete("contracts", name, options);
  }

  /** Runs each of the tenant's live scripts of a contract to its end, in the order of their names. */
  async runContract<Value = unknown>(
    name: string,
    request: Contracts.ContractRunRequest = {},
    options: RunCallOptions = {},
  ): Promise<Contracts.ContractResult<Value>[]> {
    // Written before any handler runs, since one may change the context.
    const body = bodyOf(request);
    const reply = await this.#post<{ results: (Step<Value> & { script: string })[] }>(
      `contracts/${step(name)}/run`,
      request,
      options,
    );
    const results = [];
    for (const { script, ...first } of reply.results) {
      results.push({
        script,
        ...(await finishRun(first, body, this.#runner<Value>(script, options), options.handlers)),
      });
    }
    return results;
  }

  /** Newest first. */
  listRuns({ script, status, ref }: History.RunFilter = {}, options?: CallOptions): AsyncIterable<History.RunSummary> {
    return this.#list("runs", options, { script, status, ref });
  }

  async getRun(id: string, options?: CallOptions): Promise<History.RecordedRun> {
    return this.#get(`runs/${step(id)}`, options);
  }

  /** Host calls are answered from the record, and no effect is carried out. */
  async replayRun(id: string, request: History.ReplayRequest = {}, options?: CallOptions): Promise<Api.RunReply> {
    return this.#post(`runs/${step(id)}/replay`, request, options);
  }

  async compareScript(
    name: string,
    request: History.CompareRequest,
    options?: CallOptions,
  ): Promise<(History.Comparison & { status: "ok" }) | Api.Failed> {
    const reply = await this.#post<History.Comparison | Api.Failed>(`scripts/${step(name)}/compare`, request, options);
    return "error" in reply ? reply : { status: "ok", ...reply };
  }

  async eraseRuns({ script, ref }: Omit<History.RunFilter, "status">, options: CallOptions = {}): Promise<void> {
    await send(this.#options, "DELETE", `runs${query({ script, ref })}`, options);
  }

  async getStats(name: string, { from, to }: History.Days = {}, options?: CallOptions): Promise<History.Stats> {
    return this.#get(`scripts/${step(name)}/stats${query({ from, to })}`, options);
  }

  /** The admin key gets every tenant's, unless the client acts for one. */
  listUsage({ from, to }: History.Days = {}, options?: CallOptions): AsyncIterable<History.Usage> {
    return this.#list("usage", options, { from, to });
  }

  /** For a page. It acts for this client's tenant. */
  createToken(request: Contracts.TokenRequest, options?: CallOptions): Promise<Contracts.Token> {
    return this.#post("tokens", request, options);
  }

  /** What this client's key or token may do. */
  identify(options?: CallOptions): Promise<Contracts.Identity> {
    return this.#get("token", options);
  }

  /** `key` is the secret, which is shown only this once. */
  createKey(request: Api.KeyRequest, options?: CallOptions): Promise<Api.Key & { key: string }> {
    return this.#post("keys", request, options);
  }

  listKeys(options?: CallOptions): AsyncIterable<Api.Key> {
    return this.#list("keys", options);
  }

  revokeKey(id: string, options?: CallOptions): Promise<void> {
    return this.#delete("keys", id, options);
  }

  listTenants(options?: CallOptions): AsyncIterable<Api.Tenant> {
    return this.#list("tenants", options);
  }

  /** Without `requestsPerSecond`, it has no limit. */
  async saveTenant(
    name: string,
    settings: { requestsPerSecond?: number | null },
    options?: CallOptions,
  ): Promise<Api.Tenant> {
    const call = { ...options, body: writeJson(settings) };
    return (await send<Api.Tenant>(this.#options, "PUT", `tenants/${step(name)}`, call)).body;
  }

  /** Erases the tenant's scripts, keys, records and counts. */
  deleteTenant(name: string, options?: CallOptions): Promise<void> {
    return this.#delete("tenants", name, options);
  }

  #runner<Value>(script: string | undefined, { signal }: CallOptions): (body: string) => Promise<Step<Value>> {
    return async (body) => (await send<Step<Value>>(this.#options, "POST", runPath(script), { body, signal })).body;
  }

  async #post<Body>(path: string, request: object, options: CallOptions | undefined): Promise<Body> {
    return (await send<Body>(this.#options, "POST", path, { ...options, body: bodyOf(request) })).body;
  }

  async #get<Body>(path: string, options: CallOptions = {}): Promise<Body> {
    return (await send<Body>(this.#options, "GET", path, options)).body;
  }

  async #save<Body extends object>(
    method: string,
    path: string,
    request: object,
    options: WriteOptions | undefined,
  ): Promise<Api.Tagged<Body & { status: "ok" }> | Api.Failed> {
    const { body, etag } = await send<Body | Api.Failed>(this.#options, method, path, {
      ...options,
      body: bodyOf(request),
    });
    return "error" in body ? body : { ...body, status: "ok", etag };
  }

  async #tagged<Body>(method: string, path: string, call: Call): Promise<Api.Tagged<Body>> {
    const { body, etag } = await send<Body>(this.#options, method, path, call);
    return { ...body, etag };
  }

  async #delete(collection: string, name: string, options: WriteOptions = {}): Promise<void> {
    await send(this.#options, "DELETE", `${collection}/${step(name)}`, options);
  }

  async *#list<Item>(
    path: string,
    options?: CallOptions,
    filter: Record<string, string | undefined> = {},
  ): AsyncGenerator<Item> {
    for (let cursor: string | undefined; ;) {
      const page = await this.#get<{ items: Item[]; next: string | null }>(
        path + query({ ...filter, cursor }),
        options,
      );
      yield* page.items;
      if (page.next === null) return;
      cursor = page.next;
    }
  }
}
