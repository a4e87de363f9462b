import { type OptionNames, optionsFault } from "../text/option-names.ts";
import type { Handlers } from "../engine/handlers.ts";
import { withJsonSchemas } from "../schema/standard-schema.ts";
import { finishRun, type Step } from "./host-calls.ts";
import { writeJson } from "../text/wire-json.ts";
import { type Call, type CallOptions, type ClientOptions, send } from "./transport.ts";
import type * as Api from "./types.ts";

export interface RunCallOptions extends CallOptions {
  readonly handlers?: Handlers;
}

export interface WriteOptions extends CallOptions {
  /** The `etag` of an earlier reply. If the script has changed since, the write throws a 412. */
  readonly ifMatch?: string;
}

const CLIENT_OPTIONS: OptionNames<ClientOptions> = { url: true, key: true, tenant: true, retries: true, fetch: true };

/** A name as one step of a path. No escape stops a URL from reading dots as a step upwards. */
function step(name: string): string {
  if (typeof name !== "string" || /^\.{0,2}$/.test(name)) throw new TypeError(`${writeJson(name)} is not a name.`);
  return encodeURIComponent(name);
}

const bodyOf = (request: object): string => writeJson(withJsonSchemas(request));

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
    request: { source: string; options?: object },
    options?: CallOptions,
  ): Promise<{ status: "ok"; source: string } | Api.Failed> {
    const reply = await this.#post<{ source: string } | Api.Failed>("format", request, options);
    return "error" in reply ? reply : { status: "ok", ...reply };
  }

  async saveScript(
    name: string,
    script: Api.SaveRequest,
    options?: WriteOptions,
  ): Promise<Api.Tagged<Api.Saved> | Api.Failed> {
    const call = { ...options, body: bodyOf(script) };
    const { body, etag } = await send<Api.Saved | Api.Failed>(this.#options, "PUT", `scripts/${step(name)}`, call);
    return "error" in body ? body : { ...body, status: "ok", etag };
  }

  /** The live version, or the latest if none is live, unless `version` names one. */
  async getScript(name: string, options: CallOptions & { version?: number } = {}): Promise<Api.Tagged<Api.Script>> {
    const version = options.version === undefined ? "" : `/versions/${step(String(options.version))}`;
    return this.#tagged("GET", `scripts/${step(name)}${version}`, options);
  }

  async publishScript(name: string, version: number, options?: WriteOptions): Promise<Api.Tagged<Api.Standing>> {
    return this.#tagged("POST", `scripts/${step(name)}/publish`, { ...options, body: writeJson({ version }) });
  }

  deleteScript(name: string, options?: WriteOptions): Promise<void> {
    return this.#delete("scripts", name, options);
  }

  listScripts(options?: CallOptions): AsyncIterable<Api.ScriptSummary> {
    return this.#list("scripts", options);
  }

  listVersions(name: string, options?: CallOptions): AsyncIterable<Api.ScriptSummary> {
    return this.#list(`scripts/${step(name)}/versions`, options);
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

  /** Erases the tenant's scripts and keys. */
  deleteTenant(name: string, options?: CallOptions): Promise<void> {
    return this.#delete("tenants", name, options);
  }

  #runner<Value>(script: string | undefined, { signal }: CallOptions): (body: string) => Promise<Step<Value>> {
    return async (body) => (await send<Step<Value>>(this.#options, "POST", runPath(script), { body, signal })).body;
  }

  async #post<Body>(path: string, request: object, options: CallOptions | undefined): Promise<Body> {
    return (await send<Body>(this.#options, "POST", path, { ...options, body: bodyOf(request) })).body;
  }

  async #tagged<Body>(method: string, path: string, call: Call): Promise<Api.Tagged<Body>> {
    const { body, etag } = await send<Body>(this.#options, method, path, call);
    return { ...body, etag };
  }

  async #delete(collection: string, name: string, options: WriteOptions = {}): Promise<void> {
    await send(this.#options, "DELETE", `${collection}/${step(name)}`, options);
  }

  async *#list<Item>(path: string, options: CallOptions = {}): AsyncGenerator<Item> {
    for (let query = ""; ;) {
      const { body } = await send<{ items: Item[]; next: string | null }>(this.#options, "GET", path + query, options);
      yield* body.items;
      if (body.next === null) return;
      query = `?cursor=${encodeURIComponent(body.next)}`;
    }
  }
}
