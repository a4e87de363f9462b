// Who may call a route, and who is calling. A route declares `config.access`; an `onRequest` hook enforces it and
// sets `request.caller`.
import type { FastifyRequest } from "fastify";
import type { Limits } from "../engine/limits.ts";
import type { Client, Sandbox, StoredScript } from "../sandbox/types.ts";
import type { VersionHead } from "../store/script-types.ts";
import type { Token } from "../store/tokens.ts";
import type { Settings } from "./settings.ts";

export const SCOPES = ["run", "eval", "read", "write", "contracts", "runs"] as const;
export const TOKEN_SCOPES = ["read", "write", "eval", "runs"] as const satisfies Scope[];
export type Scope = (typeof SCOPES)[number];

/** A list means any one of its scopes. A route that declares nothing is refused. */
export type Access = "public" | "admin" | "metrics" | Scope | readonly Scope[];

export interface Caller {
  readonly tenant: string;
  readonly scopes: readonly Scope[];
  /** Ceilings below the service's own. */
  readonly ceilings?: Partial<Limits>;
  /** Of the stored key that is used or that made the token, or `admin`. */
  readonly keyId?: string;
  /** Present for the admin key itself. */
  readonly isAdmin?: true;
  readonly requestsPerSecond?: number;
  readonly expiresAt?: string;
  readonly token?: Token;
}

/** What a request's log line says, beyond what every one does. */
export interface Logged {
  script?: string;
  version?: number;
  /** Of a problem, or of a script's error. */
  code?: string;
  fuel?: number;
}

export interface FoundScript extends StoredScript {
  readonly head: VersionHead;
  readonly isLive?: boolean;
}

export interface ScriptFinder {
  /** The live version, unless one is named. It is no promise when it is cached. */
  find(tenant: string, name: string, version?: number): FoundScript | Promise<FoundScript | undefined>;
  /** The live versions that have a contract, by name. */
  inContract(tenant: string, contract: string): Promise<readonly FoundScript[]>;
}

declare module "fastify" {
  interface FastifyContextConfig {
    access?: Access;
    /** A scope that is needed as well. */
    alsoNeeds?: Scope;
    /** Whether a token may call it. The route must then keep the token within its reach. */
    takesTokens?: boolean;
  }
  interface FastifyRequest {
    caller: Caller;
    /** Set only while the request is being traced. */
    onStep: Client["onStep"];
    logged: Logged;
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
    findModule: mayImport ? async (name, version) => request.server.scripts.find(tenant, name, version) : undefined,
    onStep: request.onStep,
    timeoutMs: ceilings?.timeoutMs,
    hideStoredSource: !scopes.includes("read"),
  };
}
