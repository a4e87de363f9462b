// The service that `orrery deploy` speaks to: how its contracts and scripts differ from a folder's, and saving those.
// Bodies are written here and not by the client, so that a test's `1.0` arrives as the float that it is.
import type { Contract, ContractCheck } from "../client/contract-types.ts";
import { type ClientOptions, OrreryError, send } from "../client/transport.ts";
import type { Failed, Saved, Script } from "../client/types.ts";
import { jsonIdentity } from "../engine/script-tests.ts";
import { InputError } from "../project/input-error.ts";
import type { LocalContract } from "../project/rules.ts";
import { ContractBody } from "../routes/contract-schemas.ts";
import { NAME } from "../store/tenants.ts";
import { RawJson, stringifyWithRaw } from "../text/json-parts.ts";
import type { Rule } from "./rule.ts";

export interface RemoteFlags {
  readonly url: string;
  readonly tenant?: string;
  readonly force?: true;
  readonly author?: string;
  readonly note?: string;
}

export interface Change {
  readonly summary: string;
  /** Gives a line that says what was saved. */
  save(): Promise<string>;
}

type Fields = Readonly<Record<string, unknown>>;

function differingFields(names: readonly string[], wanted: Fields, stored: object): string[] {
  const identity = (value: unknown): string => jsonIdentity(stringifyWithRaw(value ?? null));
  return names.filter((name) => identity(wanted[name]) !== identity((stored as Fields)[name]));
}

export class Remote {
  readonly #options: ClientOptions;
  readonly #flags: RemoteFlags;
  /** The live version of each script that was looked at, or null if it is about to change. */
  readonly #versions = new Map<string, number | null>();

  constructor(flags: RemoteFlags, key: string | undefined) {
    if (!/^https?:\/\//i.test(flags.url)) throw new InputError("--url must start with http:// or https://.");
    this.#options = { url: flags.url, tenant: flags.tenant, key };
    this.#flags = flags;
  }

  async contractChange({ name, body }: LocalContract): Promise<Change | undefined> {
    const path = `contracts/${name}`;
    const stored = await this.#find<Contract>(path);
    const changed = stored && differingFields(Object.keys(ContractBody.shape), body, stored.body);
    if (changed?.length === 0) return undefined;
    return {
      summary: changed ? `changes ${changed.join(", ")}` : "new",
      save: async () => {
        const saved = await this.#send<Contract>(
          "PUT",
          this.#flags.force ? `${path}?force=true` : path,
          body,
          stored?.etag,
        );
        return `saved contract ${name}, version ${saved.version}`;
      },
    };
  }

  async check({ name, body }: LocalContract): Promise<Omit<ContractCheck, "checked">> {
    const pages: ContractCheck[] = [];
    for (let cursor: string | null = ""; cursor !== null;) {
      const page: ContractCheck & { next: string | null } = await this.#send(
        "POST",
        `contracts/${name}/check?cursor=${cursor}`,
        body,
      );
      pages.push(page);
      cursor = page.next;
    }
    return { broken: pages.flatMap(({ broken }) => broken), unchecked: pages.flatMap(({ unchecked }) => unchecked) };
  }

  /** Ask about a script after those that it imports. */
  async scriptChange({ path: file, name, script, contract, tests }: Rule): Promise<Change | undefined> {
    if (!NAME.test(name)) throw new InputError(`${file} cannot be saved: a name is 1 to 64 letters, digits, _ or -.`);
    const { dialect, contextSchema, resultSchema, functions } = script.options;
    const own = contract ? {} : { dialect, contextSchema, resultSchema, functions };
    const fields = { source: script.text, contract: contract?.name ?? null, tests: new RawJson(tests), ...own };
    const path = `scripts/${name}`;
    const stored = await this.#find<Script>(path);
    const changed = stored && this.#differences(fields, { tests: [], ...stored.body });
    this.#versions.set(name, changed?.length === 0 ? stored!.body.version : null);
    if (changed?.length === 0) return undefined;

    // A folder has no word on these, so the live version's are kept.
    const { description, limits, strict, record } = stored?.body ?? {};
    const { author, note } = this.#flags;
    const body = { ...fields, description, ...(!contract && { limits, strict, record }), author, note };
    return {
      summary: changed ? `changes ${changed.join(", ")}` : "new",
      save: async () =>
        `saved script ${name}, version ${(await this.#send<Saved>("PUT", path, body, stored?.etag)).version}`,
    };
  }

  #differences(fields: Fields, stored: Script): string[] {
    const isBehind = ([name, version]: [string, number]): boolean =>
      this.#versions.has(name) && this.#versions.get(name) !== version;
    return [
      ...differingFields(Object.keys(fields), fields, stored),
      ...(Object.entries(stored.imports).some(isBehind) ? ["imports"] : []),
      ...(stored.live ? [] : ["live"]),
    ];
  }

  #find<Body>(path: string): Promise<{ body: Body; etag: string } | undefined> {
    return this.#request<Body>("GET", path, {}).catch((error: unknown) => {
      if (error instanceof OrreryError && error.code === "not-found") return undefined;
      throw error;
    });
  }

  async #send<Body extends object>(method: string, path: string, fields: object, ifMatch?: string): Promise<Body> {
    const { body } = await this.#request<Body | Failed>(method, path, { body: stringifyWithRaw(fields), ifMatch });
    if (!("error" in body)) return body;
    const { code, message, span } = body.error;
    throw new OrreryError(
      422,
      code,
      `${path} was refused, at ${span.module ?? "line"} ${span.start.line}: ${message}.`,
    );
  }

  #request<Body>(
    method: string,
    path: string,
    call: Parameters<typeof send>[3],
  ): Promise<{ body: Body; etag: string }> {
    return send<Body>(this.#options, method, path, call).catch((error: Error) => {
      if (error instanceof OrreryError) throw error;
      const reason = (error.cause as Error | undefined)?.message || error.message;
      throw new OrreryError(0, "unreachable", `${this.#flags.url} cannot be reached: ${reason}.`);
    });
  }
}
