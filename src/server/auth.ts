// Enforces each route's `config.access`, and sets `request.caller`. This runs for every request, before the body is
// read; for a cached key with no rate limit it costs one hash and waits for nothing.
import rateLimit, { type RateLimitOptions } from "@fastify/rate-limit";
import type { FastifyInstance, FastifyReply, FastifyRequest, onRequestHookHandler } from "fastify";
import { hashOfKey, type Key, KEY_PREFIX } from "../store/keys.ts";
import { ANY_TENANT, NAME } from "../store/tenants.ts";
import { type Access, type Caller, type Scope, SCOPES } from "../http/access.ts";
import { Problem } from "../http/problems.ts";
import { describeTenantHeader } from "./tenant-header.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Set only for a key that has a rate limit. */
    limitedKey: Key;
  }
}

type Guarded = Exclude<Access, "public">;

const DEFAULT_TENANT = "default";
const OPEN_CALLER: Caller = { tenant: DEFAULT_TENANT, scopes: SCOPES };
const MOST_LIMITED_KEYS = 100_000;

const forbidden = (detail: string): Problem => new Problem(403, "forbidden", detail);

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

function callerOfKey(request: FastifyRequest, reply: FastifyReply, access: Guarded, key: Key | undefined): Caller {
  if (!key) throw unauthorized(reply, "This key is not known. It may have been revoked.");
  if (key.expiresAt && Date.parse(key.expiresAt) <= Date.now()) throw unauthorized(reply, "This key has expired.");
  if (access === "admin") throw forbidden("This route needs the admin key.");
  if (access === "metrics") throw forbidden("This route needs the admin key or the metrics key.");
  const scopes = key.scopes as readonly Scope[];
  const needed = typeof access === "string" ? [access] : access;
  // An unknown route needs no scope in particular.
  if (!request.is404 && !needed.some((scope) => scopes.includes(scope))) {
    throw forbidden(`This route needs a key with the scope "${needed.join('" or "')}".`);
  }
  return { tenant: tenantOf(request, key.tenant), scopes, ceilings: key.limits };
}

async function rateLimiter(app: FastifyInstance): Promise<(request: FastifyRequest, key: Key) => Promise<void>> {
  app.decorateRequest("limitedKey");
  await app.register(rateLimit, { global: false });
  const options: RateLimitOptions = {
    keyGenerator: (request) => request.limitedKey.id,
    max: (request) => request.limitedKey.requestsPerSecond!,
    timeWindow: 1000,
    cache: MOST_LIMITED_KEYS,
  };
  const count = app.createRateLimit(options);
  return async (request, key) => {
    request.limitedKey = key;
    const counted = await count(request);
    if (counted.isAllowed || !counted.isExceeded) return;
    const detail = `This key's limit of requests a second is ${key.requestsPerSecond}.`;
    throw new Problem(429, "rate-limited", detail, { retryAfter: 1 });
  };
}

/** Throws a `Problem` or sets the caller. It gives a promise only if it has to wait. */
type Admit = (request: FastifyRequest, reply: FastifyReply, access: Guarded) => void | Promise<void>;

async function admitByKey(app: FastifyInstance): Promise<Admit> {
  // Comparing hashes takes no time that depends on how much of a key is right.
  const [adminHash, metricsHash] = [app.settings.adminKey, app.settings.metricsKey].map((key) => key && hashOfKey(key));
  const limitRate = await rateLimiter(app);
  return (request, reply, access) => {
    const secret = bearerOf(request, reply);
    const keyHash = hashOfKey(secret);
    if (keyHash === adminHash) {
      request.caller = { tenant: tenantOf(request, ANY_TENANT), scopes: SCOPES };
      return;
    }
    if (keyHash === metricsHash) {
      if (access === "metrics") return;
      throw forbidden("The metrics key opens /metrics and nothing else.");
    }
    const admit = (key: Key | undefined): void | Promise<void> => {
      request.caller = callerOfKey(request, reply, access, key);
      if (key?.requestsPerSecond) return limitRate(request, key);
    };
    const found = secret.startsWith(KEY_PREFIX) ? app.findKey(keyHash) : undefined;
    return found instanceof Promise ? found.then(admit) : admit(found);
  };
}

function admitAnyone(byKey: Admit): Admit {
  return (request, reply, access) => {
    if (access === "admin") throw forbidden("Keys and tenants are off until ORRERY_ADMIN_KEY is set.");
    if (access === "metrics" && request.server.settings.metricsKey) return byKey(request, reply, access);
    tenantOf(request, DEFAULT_TENANT);
    request.caller = OPEN_CALLER;
  };
}

function accessOf(request: FastifyRequest): Access {
  const { access } = request.routeOptions.config;
  if (access) return access;
  if (request.is404) return request.url.startsWith("/v1/") ? SCOPES : "public";
  throw forbidden("This route does not say who may call it.");
}

export async function guardRoutes(app: FastifyInstance): Promise<void> {
  const byKey = await admitByKey(app);
  const admit = app.settings.adminKey ? byKey : admitAnyone(byKey);
  const guard: onRequestHookHandler = (request, reply, done) => {
    let waiting;
    try {
      const access = accessOf(request);
      if (access !== "public") waiting = admit(request, reply, access);
    } catch (error) {
      return done(error as Error);
    }
    if (waiting) waiting.then(() => done(), done);
    else done();
  };
  app.addHook("onRequest", guard);
  describeTenantHeader(app);
}
