// Tokens for pages, and who is calling.
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { findContract } from "../hosting/reach.ts";
import { SCOPES, TOKEN_SCOPES } from "../http/access.ts";
import { forbidden } from "../http/problems.ts";
import { problems } from "./replies.ts";
import { CreatedToken, Identity, NewToken } from "./token-schemas.ts";

const USUAL_SCOPES = ["read", "write", "eval"] as const;
const USUAL_SECONDS = 15 * 60;

const tags = ["Keys and tenants"];

export const tokenRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    "/v1/tokens",
    {
      config: { access: TOKEN_SCOPES },
      schema: {
        operationId: "createToken",
        tags,
        summary: "Make a short-lived token for a page",
        description: "It reaches one contract and the tenant's scripts in it, and ends with its key or its tenant.",
        body: NewToken,
        response: { 201: CreatedToken, ...problems },
      },
    },
    async (request, reply) => {
      const { caller } = request;
      const { expiresIn = USUAL_SECONDS, scopes: asked, ...reach } = request.body;
      const scopes = asked ? [...new Set(asked)] : USUAL_SCOPES.filter((scope) => caller.scopes.includes(scope));
      const beyond = scopes.length === 0 ? USUAL_SCOPES[0] : scopes.find((scope) => !caller.scopes.includes(scope));
      if (beyond) throw forbidden(`A token cannot have the scope "${beyond}", which this key lacks.`);
      await findContract(request, reach.contract);

      const end = Math.min(Date.now() + expiresIn * 1000, caller.expiresAt ? Date.parse(caller.expiresAt) : Infinity);
      const expiresAt = new Date(end).toISOString();
      const { tenant, ceilings: limits, requestsPerSecond } = caller;
      const keyId = caller.isAdmin ? undefined : caller.keyId;
      const grant = { ...reach, tenant, scopes, limits, requestsPerSecond, expiresAt, keyId };
      const token = await app.store.tokens.create(grant, app.settings.adminKey);
      reply.code(201).header("cache-control", "no-store").send({ token, expiresAt });
    },
  );

  app.get(
    "/v1/token",
    {
      config: { access: SCOPES, takesTokens: true },
      schema: {
        operationId: "identify",
        tags,
        summary: "Tell what the key or token that is sent may do",
        response: { 200: Identity, ...problems },
      },
    },
    async ({ caller: { tenant, scopes, isAdmin, expiresAt, token } }, reply) => {
      reply.header("cache-control", "no-store");
      const { contract, script, author } = token ?? {};
      return { tenant, scopes, admin: isAdmin, contract, script, author, expiresAt };
    },
  );
};
