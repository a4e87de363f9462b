// The shapes that the service's requests and replies take: paths, queries, bodies, tags and pages.
import { withJsonSchemas } from "../schema/standard-schema.ts";
import { writeJson } from "../text/wire-json.ts";
import { type Call, type CallOptions, type ClientOptions, send } from "./transport.ts";
import type { Failed, Tagged } from "./types.ts";

export interface WriteOptions extends CallOptions {
  /** The `etag` of an earlier reply. If the script has changed since, the write throws a 412. */
  readonly ifMatch?: string;
  /** With it, a save throws a 412 unless the name is new. */
  readonly ifNoneMatch?: "*";
}

/** A name as one step of a path. No escape stops a URL from reading dots as a step upwards. */
export function step(name: string): string {
  if (typeof name !== "string" || /^\.{0,2}$/.test(name)) throw new TypeError(`${writeJson(name)} is not a name.`);
  return encodeURIComponent(name);
}

export const versionPath = ({ version }: { version?: number }): string =>
  version === undefined ? "" : `/versions/${step(String(version))}`;

export function query(parameters: Record<string, string | boolean | undefined>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return given.length === 0 ? "" : `?${new URLSearchParams(given as string[][])}`;
}

export const bodyOf = (request: object): string => writeJson(withJsonSchemas(request));

/** Paths start after `/v1/`. */
export class Connection {
  readonly options: ClientOptions;

  constructor(options: ClientOptions) {
    this.options = { ...options };
  }

  async send<Body>(method: string, path: string, call: Call = {}): Promise<Body> {
    return (await send<Body>(this.options, method, path, call)).body;
  }

  get<Body>(path: string, options?: CallOptions): Promise<Body> {
    return this.send("GET", path, options);
  }

  async post<Body>(path: string, request: object, options?: CallOptions): Promise<Body> {
    return this.send("POST", path, { ...options, body: bodyOf(request) });
  }

  /** For a route whose reply has a `status` only if the script does not compile. */
  async attempt<Body extends object>(
    path: string,
    request: object,
    options?: CallOptions,
  ): Promise<(Body & { status: "ok" }) | Failed> {
    const reply = await this.post<Body | Failed>(path, request, options);
    return "error" in reply ? reply : { status: "ok", ...reply };
  }

  async save<Body extends object>(
    method: string,
    path: string,
    request: object,
    options?: WriteOptions,
  ): Promise<Tagged<Body & { status: "ok" }> | Failed> {
    const { body, etag } = await send<Body | Failed>(this.options, method, path, { ...options, body: bodyOf(request) });
    return "error" in body ? body : { ...body, status: "ok", etag };
  }

  async tagged<Body>(method: string, path: string, call: Call): Promise<Tagged<Body>> {
    const { body, etag } = await send<Body>(this.options, method, path, call);
    return { ...body, etag };
  }

  async delete(collection: string, name: string, options?: WriteOptions): Promise<void> {
    await this.send("DELETE", `${collection}/${step(name)}`, options);
  }

  async *list<Item>(
    path: string,
    options?: CallOptions,
    filter: Record<string, string | undefined> = {},
  ): AsyncGenerator<Item> {
    for (let cursor: string | undefined; ;) {
      const page = await this.get<{ items: Item[]; next: string | null }>(path + query({ ...filter, cursor }), options);
      yield* page.items;
      if (page.next === null) return;
      cursor = page.next;
    }
  }
}
