// Who may call a route, and who is calling. A route declares `config.access`; an `onRequest` hook enforces it and
// sets `request.caller`.
import type { FastifyRequest } from "fastify";
import type { Limits } from "../engine/limits.ts";
import type { Client, Sandbox, StoredScript } from "../sandbox/types.ts";
import type { Settings } from "./settings.ts";

export const SCOPES = ["run", "eval", "read", "write"] as const;
export type Scope = (typeof SCOPES)[number];

/** A list means any one of its scopes. A route that declares nothing is refused. */
export type Access = "public" | "admin" | "metrics" | Scope | readonly Scope[];

export interface Caller {
  readonly tenant: string;
  readonly scopes: readonly Scope[];
  /** Ceilings below the service's own. */
  readonly ceilings?: Partial<Limits>;
}

export interface ScriptFinder {
  /** The live version, unless one is named. */
  find(tenant: string, name: string, version?: number): Promise<StoredScript | undefined>;
}

declare module "fastify" {
  interface FastifyContextConfig {
    access?: Access;
  }
  interface FastifyRequest {
    caller: Caller;
  }
  interface FastifyInstance {
    settings: Settings;
    sandbox: Sandbox;
    scripts: ScriptFinder;
  }
}

class HangUp {
  readonly #socket: { readonly destroyed: boolean };

  constructor(request: FastifyRequest) {
    this.#socket = request.raw.socket;
  }

  get aborted(): boolean {
    return this.#socket.destroyed;
  }
}

/** The caller as the sandbox sees it. Sent source may import stored scripts only with the `run` scope. */
export function clientOf(request: FastifyRequest, mayImport = request.caller.scopes.includes("run")): Client {
  const { tenant, scopes, ceilings } = request.caller;
  return {
    tenant,
    signal: new HangUp(request),
    findModule: mayImport ? (name, version) => request.server.scripts.find(tenant, name, version) : undefined,
    timeoutMs: ceilings?.timeoutMs,
    hideStoredSource: !scopes.includes("read"),
  };
}
