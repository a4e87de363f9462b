// Limits on requests a second, counted on each replica: a key's, and a tenant's. Tokens are counted apart under both,
// so that editing cannot starve the product.
import rateLimit from "@fastify/rate-limit";
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { Caller } from "../http/access.ts";
import { Problem } from "../http/problems.ts";

interface Allowance {
  readonly holder: "key" | "tenant";
  readonly name: string;
  readonly most: number;
}

declare module "fastify" {
  interface FastifyRequest {
    /** The one that is being counted. */
    allowance: Allowance;
  }
}

const MOST_ALLOWANCES = 100_000;

/** Rejects with a 429 if the caller is over a limit. For one that has none it gives nothing, and so costs no wait. */
export type LimitRate = (request: FastifyRequest, caller: Caller, actsForTenant: boolean) => void | Promise<void>;

export async function rateLimiter(app: FastifyInstance): Promise<LimitRate> {
  app.decorateRequest("allowance");
  await app.register(rateLimit, { global: false });
  const count = app.createRateLimit({
    keyGenerator: ({ allowance, caller }) => `${allowance.holder} ${allowance.name} ${Boolean(caller.token)}`,
    max: ({ allowance }) => allowance.most,
    timeWindow: 1000,
    ...{ cache: MOST_ALLOWANCES },
  });
  const spend = async (
    request: FastifyRequest,
    holder: Allowance["holder"],
    name: string,
    most?: number,
  ): Promise<void> => {
    if (!most) return;
    request.allowance = { holder, name, most };
    const counted = await count(request);
    if (counted.isAllowed || !counted.isExceeded) return;
    throw new Problem(429, "rate-limited", `This ${holder}'s limit of requests a second is ${most}.`, {
      retryAfter: 1,
    });
  };
  return (request, { tenant, keyId, requestsPerSecond }, actsForTenant) => {
    const tenantRate = actsForTenant ? app.tenantRates.of(tenant) : undefined;
    if (!requestsPerSecond && !tenantRate) return;
    // The tenant comes first, so that one which is over its limit does not use up a key that others share.
    return spend(request, "tenant", tenant, tenantRate).then(() => spend(request, "key", keyId!, requestsPerSecond));
  };
}
