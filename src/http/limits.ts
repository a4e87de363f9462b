import type { FastifyRequest } from "fastify";
import { LIMIT_NAMES, type Limits } from "../engine/limits.ts";
import { Problem } from "./problems.ts";

/**
 * The limits of a run. A limit asked for above the service's ceiling, the key's, or the script's `stored` one is
 * a 400. One not asked for is the stored one or else the default, lowered to the ceiling.
 */
export function limitsFor(request: FastifyRequest, asked?: Partial<Limits>, stored?: Partial<Limits>): Limits {
  const { defaults, ceilings } = request.server.settings;
  const lowered = request.caller.ceilings;
  if (!asked && !stored && !lowered) return defaults;
  const limits = { ...defaults };
  for (const name of LIMIT_NAMES) {
    const ceiling = Math.min(ceilings[name], lowered?.[name] ?? Infinity, stored?.[name] ?? Infinity);
    limits[name] = asked?.[name] ?? Math.min(stored?.[name] ?? defaults[name], ceiling);
    if (limits[name] <= ceiling) continue;
    const whose = ceiling === ceilings[name] ? "" : ceiling === lowered?.[name] ? " for this key" : " for this script";
    const detail = `The limit ${name} is above its ceiling of ${ceiling}${whose}.`;
    throw new Problem(400, "limit-too-high", detail, { pointer: `/limits/${name}` });
  }
  return limits;
}
