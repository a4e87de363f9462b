// Enforces each route's `config.access`, and sets `request.caller`. This runs for every request, before the body is
// read; for a cached key with no rate limit it costs one hash and waits for nothing.
import type { FastifyInstance, FastifyReply, FastifyRequest, onRequestHookHandler } from "fastify";
import { type Grant, hashOfKey, KEY_PREFIX } from "../store/keys.ts";
import { ANY_TENANT, NAME } from "../store/tenants.ts";
import { sealOf, TOKEN_PREFIX } from "../store/tokens.ts";
import { type Access, type Caller, type Scope, SCOPES } from "../http/access.ts";
import { whenFound } from "../http/fresh-cache.ts";
import { forbidden, Problem } from "../http/problems.ts";
import { rateLimiter } from "./rate-limits.ts";
import { describeTenantHeader } from "./tenant-header.ts";

type Guarded = Exclude<Access, "public">;

const DEFAULT_TENANT = "default";
const OPEN_CALLER: Caller = { tenant: DEFAULT_TENANT, scopes: SCOPES };
const ADMIN_KEY_ID = "admin";

function unauthorized(reply: FastifyReply, detail: string): Problem {
  reply.header("www-authenticate", "Bearer");
  return new Problem(401, "unauthorized", detail);
}

function bearerOf(request: FastifyRequest, reply: FastifyReply): string {
  const secret = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
  if (secret === undefined) throw unauthorized(reply, "Send a key, in the header `Authorization: Bearer <key>`.");
  return secret;
}

/** The tenant that a key made for `own` acts as. A refusal says nothing of which tenants exist. */
function tenantOf(request: FastifyRequest, own: string): string {
  const named = request.headers["orrery-tenant"] as string | undefined;
  if (named === undefined) return own === ANY_TENANT ? DEFAULT_TENANT : own;
  // An empty header is a customer's id gone missing, and must not fall through to the default tenant.
  if (!NAME.test(named)) {
    throw new Problem(400, "invalid-request", "The header Orrery-Tenant must be 1 to 64 letters, digits, _ or -.");
  }
  if (own === ANY_TENANT || own === named) return named;
  throw forbidden(
    request.server.settings.adminKey
      ? "This key acts for one tenant only. Leave the header Orrery-Tenant out."
      : "There is only one tenant until ORRERY_ADMIN_KEY is set. Leave the header Orrery-Tenant out.",
  );
}

/** Whether the route's work is a tenant's, and so counts towards its rate. */
const actsForTenant = (access: Guarded): boolean =>
  access !== "admin" && access !== "metrics" && access !== "contracts";

/** `kind` is what the caller sent. */
function callerOfGrant(
  request: FastifyRequest,
  reply: FastifyReply,
  access: Guarded,
  kind: "key" | "token",
  grant: Grant | undefined,
): Caller {
  if (!grant) throw unauthorized(reply, `This ${kind} is not known. It may have been revoked.`);
  const { expiresAt, requestsPerSecond, limits: ceilings } = grant;
  if (expiresAt && Date.parse(expiresAt) <= Date.now()) throw unauthorized(reply, `This ${kind} has expired.`);
  if (access === "admin") throw forbidden("This route needs the admin key.");
  if (access === "metrics") throw forbidden("This route needs the admin key or the metrics key.");
  const scopes = grant.scopes as readonly Scope[];
  const { takesTokens, alsoNeeds } = request.routeOptions.config;
  // An unknown route needs no scope in particular.
  if (!request.is404) {
    if (kind === "token" && !takesTokens) throw forbidden("This route needs a key. A token cannot call it.");
    for (const needed of [[access].flat(), alsoNeeds ? [alsoNeeds] : scopes]) {
      if (needed.some((scope) => scopes.includes(scope))) continue;
      throw forbidden(`This route needs a ${kind} with the scope "${needed.join('" or "')}".`);
    }
  }
  if (access === "contracts" && grant.tenant !== ANY_TENANT) {
    throw forbidden("Contracts are shared by all tenants, so changing one needs a key for `*`.");
  }
  return { tenant: tenantOf(request, grant.tenant), scopes, ceilings, requestsPerSecond, expiresAt };
}

/** Throws a `Problem` or gives the caller, unless it is the metrics key. It gives a promise only if it has to wait. */
type Admit = (request: FastifyRequest, reply: FastifyReply, access: Guarded) => Caller | undefined | Promise<Caller>;

function admitByToken(
  request: FastifyRequest,
  reply: FastifyReply,
  access: Guarded,
  secret: string,
): Caller | Promise<Caller> {
  const { adminKey } = request.server.settings;
  return whenFound(request.server.findToken(hashOfKey(secret)), (found) => {
    const token = found?.keyId || found?.seal === sealOf(secret, adminKey) ? found : undefined;
    const keyId = token?.keyId ?? (adminKey && ADMIN_KEY_ID);
    return { ...callerOfGrant(request, reply, access, "token", token), keyId, token };
  });
}

function admitByKey({ settings }: FastifyInstance): Admit {
  // Comparing hashes takes no time that depends on how much of a key is right.
  const [adminHash, metricsHash] = [settings.adminKey, settings.metricsKey].map((key) => key && hashOfKey(key));
  return (request, reply, access) => {
    const secret = bearerOf(request, reply);
    const keyHash = hashOfKey(secret);
    if (keyHash === adminHash) {
      return { tenant: tenantOf(request, ANY_TENANT), scopes: SCOPES, keyId: ADMIN_KEY_ID, isAdmin: true };
    }
    if (keyHash === metricsHash) {
      if (access === "metrics") return undefined;
      throw forbidden("The metrics key opens /metrics and nothing else.");
    }
    if (secret.startsWith(TOKEN_PREFIX)) return admitByToken(request, reply, access, secret);
    const found = secret.startsWith(KEY_PREFIX) ? request.server.findKey(keyHash) : undefined;
    return whenFound(found, (key) =>
      Object.assign(callerOfGrant(request, reply, access, "key", key), { keyId: key!.id }),
    );
  };
}

/** A token keeps its bounds even here, so that a page behaves as it will once there are keys. */
function admitAnyone(byKey: Admit): Admit {
  return (request, reply, access) => {
    if (access === "admin") throw forbidden("Keys and tenants are off until ORRERY_ADMIN_KEY is set.");
    if (access === "metrics" && request.server.settings.metricsKey) return byKey(request, reply, access);
    if (request.headers.authorization?.includes(` ${TOKEN_PREFIX}`)) return byKey(request, reply, access);
    tenantOf(request, DEFAULT_TENANT);
    return OPEN_CALLER;
  };
}

function accessOf(request: FastifyRequest): Access {
  const { access } = request.routeOptions.config;
  if (access) return access;
  if (request.is404) return request.url.startsWith("/v1/") ? SCOPES : "public";
  throw forbidden("This route does not say who may call it.");
}

export async function guardRoutes(app: FastifyInstance): Promise<void> {
  const byKey = admitByKey(app);
  const limitRate = await rateLimiter(app);
  const admit = app.settings.adminKey ? byKey : admitAnyone(byKey);
  const guard: onRequestHookHandler = (request, reply, done) => {
    let waiting;
    try {
      const access = accessOf(request);
      if (access !== "public") {
        waiting = whenFound(
          admit(request, reply, access),
          (caller) => caller && limitRate(request, (request.caller = caller), actsForTenant(access)),
        );
      }
    } catch (error) {
      return done(error as Error);
    }
    if (waiting) waiting.then(() => done(), done);
    else done();
  };
  app.addHook("onRequest", guard);
  describeTenantHeader(app);
}
