// Keeps web pages out. Any page can make its visitor's browser call a service on their machine or network, directly or
// by pointing its own host name there.
import { BlockList, isIP } from "node:net";
import cors from "@fastify/cors";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { Problem } from "../http/problems.ts";
import { SettingError } from "../http/settings.ts";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

const HOW_TO_OPEN = "Set ORRERY_ADMIN_KEY, or ORRERY_OPEN=true to let in anyone who can reach it.";

function isLoopback(name: string): boolean {
  const family = isIP(name);
  return family === 0 ? /^localhost\.?$/i.test(name) : LOOPBACK.check(name, family === 4 ? "ipv4" : "ipv6");
}

function refuseOtherHosts(app: FastifyInstance): void {
  if (!isLoopback(app.settings.host)) {
    throw new SettingError(`HOST must be a loopback address while there is no admin key. ${HOW_TO_OPEN}`);
  }
  let lastAccepted: string | undefined;
  app.addHook("onRequest", (request, _reply, done) => {
    // Only HTTP/1.0 may leave the header out, and no browser does.
    const { host = "localhost" } = request.headers;
    if (host !== lastAccepted && !isLoopback(host.replace(/:\d*$/, "").replace(/^\[(.*)\]$/, "$1"))) {
      const detail = `Without an admin key, the service answers only to localhost and its addresses. ${HOW_TO_OPEN}`;
      return done(new Problem(403, "forbidden-host", detail));
    }
    lastAccepted = host;
    done();
  });
}

function isFromAnotherSite({ headers }: FastifyRequest): boolean {
  const { origin, host, "sec-fetch-site": site } = headers;
  // A browser's own word holds even behind a proxy that rewrites Host, and covers requests that have no Origin.
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  return origin !== undefined && URL.parse(origin)?.host !== host?.toLowerCase();
}

/** Add this before the check of keys, so that a listed page can read a 401. */
export async function guardSites(app: FastifyInstance): Promise<void> {
  const { adminKey, open, corsOrigins } = app.settings;
  if (!adminKey && !open) refuseOtherHosts(app);

  app.addHook("onRequest", (request, _reply, done) => {
    if (!isFromAnotherSite(request) || request.routeOptions.config.access === "public") return done();
    if (corsOrigins.includes(request.headers.origin ?? "")) return done();
    done(
      new Problem(
        403,
        "forbidden-origin",
        "Another site's page may call the API only if ORRERY_CORS_ORIGINS lists it.",
      ),
    );
  });

  if (corsOrigins.length === 0) return;
  await app.register(cors, {
    origin: corsOrigins,
    methods: ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"],
    exposedHeaders: ["ETag", "Retry-After", "Orrery-Engine", "Orrery-Tzdata", "X-Request-Id"],
    maxAge: 600,
    // Its own refusal of a malformed preflight is not a problem reply.
    strictPreflight: false,
  });
}
