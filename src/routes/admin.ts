// Keys and tenants, for the admin key alone.
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { SCOPES } from "../http/access.ts";
import { limitsFor } from "../http/limits.ts";
import { NAME } from "../store/tenants.ts";
import { Limits, TenantName } from "./fields.ts";
import { pagedByName, pageOf, readPage } from "./pages.ts";
import { problems } from "./replies.ts";

const CENTURY_SECONDS = 100 * 365 * 86_400;

const KeyTenant = z
  .string()
  .regex(new RegExp(`^\\*$|${NAME.source}`), "a tenant is 1 to 64 letters, digits, _ or -, or * for all")
  .describe("The tenant that the key acts as. With `*`, the header `Orrery-Tenant` names one in each request.");

const grant = {
  tenant: KeyTenant,
  requestsPerSecond: z.int().positive().describe("On each replica. No limit unless given.").optional(),
  limits: Limits.describe("Ceilings below the service's own.").optional(),
};

export const NewKey = z.strictObject({
  ...grant,
  scopes: z.array(z.enum(SCOPES)).min(1, "a key needs at least one scope"),
  expiresIn: z.int().positive().max(CENTURY_SECONDS).describe("Seconds. It never expires unless given.").optional(),
});

export const Key = z.object({
  id: z.string(),
  ...grant,
  scopes: z.array(z.string()).readonly(),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime().optional(),
});

const CreatedKey = Key.extend({ key: z.string().describe("Shown only this once.") }).describe("The new key.");

export const Tenant = z.object({
  name: TenantName,
  scripts: z.int().nonnegative(),
  bytes: z.int().nonnegative().describe("What it stores, over all versions."),
  createdAt: z.iso.datetime(),
  requestsPerSecond: grant.requestsPerSecond,
});

export const TenantSettings = z.strictObject({ requestsPerSecond: grant.requestsPerSecond.nullable().optional() });

const config = { access: "admin" } as const;
const tags = ["Keys and tenants"];

export const adminRoutes: FastifyPluginAsyncZod = async (app) => {
  const { keys, tenants } = app.store;

  app.post(
    "/v1/keys",
    {
      config,
      schema: {
        operationId: "createKey",
        tags,
        summary: "Make a key",
        body: NewKey,
        response: { 201: CreatedKey, ...problems },
      },
    },
    async (request, reply) => {
      const { expiresIn, scopes, ...rest } = request.body;
      limitsFor(request, rest.limits);
      const expiresAt = expiresIn === undefined ? undefined : new Date(Date.now() + expiresIn * 1000).toISOString();
      const created = await keys.create({ ...rest, scopes: [...new Set(scopes)], expiresAt });
      reply.code(201).header("cache-control", "no-store").send(created);
    },
  );

  app.get(
    "/v1/keys",
    {
      config,
      schema: {
        operationId: "listKeys",
        tags,
        summary: "List keys, without their secrets",
        querystring: z.strictObject({ ...pagedByName, tenant: KeyTenant.describe("Only this tenant's.").optional() }),
        response: { 200: pageOf(Key, "By id, expired ones included."), ...problems },
      },
    },
    ({ query }) =>
      readPage(
        query,
        (page) => keys.list(page, query.tenant),
        ({ id }) => id,
      ),
  );

  app.delete(
    "/v1/keys/:id",
    {
      config,
      schema: {
        operationId: "revokeKey",
        tags,
        summary: "Revoke a key",
        params: z.object({ id: z.string().regex(NAME, "expected the `id` of a key, not the key itself") }),
        response: { 204: z.undefined().describe("It is revoked."), ...problems },
      },
    },
    async ({ params }, reply) => {
      await keys.revoke(params.id);
      reply.code(204).send();
    },
  );

  app.get(
    "/v1/tenants",
    {
      config,
      schema: {
        operationId: "listTenants",
        tags,
        summary: "List the tenants that have had a script or a key",
        querystring: z.strictObject(pagedByName),
        response: { 200: pageOf(Tenant, "By name."), ...problems },
      },
    },
    ({ query }) =>
      readPage(
        query,
        (page) => tenants.list(page),
        ({ name }) => name,
      ),
  );

  app.put(
    "/v1/tenants/:name",
    {
      config,
      schema: {
        operationId: "saveTenant",
        tags,
        summary: "Set a tenant's rate",
        description: "It holds whichever key is used. The tenant's tokens have as much again, apart.",
        params: z.object({ name: TenantName }),
        body: TenantSettings,
        response: { 200: Tenant.describe("The tenant, which is made if need be."), ...problems },
      },
    },
    async ({ params, body }) => {
      const tenant = await tenants.setRate(params.name, body.requestsPerSecond ?? undefined);
      await app.tenantRates.refresh();
      return tenant;
    },
  );

  app.delete(
    "/v1/tenants/:name",
    {
      config,
      schema: {
        operationId: "deleteTenant",
        tags,
        summary: "Erase a tenant's scripts, keys, records and counts",
        params: z.object({ name: TenantName }),
        response: { 204: z.undefined().describe("It is erased."), ...problems },
      },
    },
    async ({ params }, reply) => {
      await tenants.delete(params.name);
      reply.code(204).send();
    },
  );
};
