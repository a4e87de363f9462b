import type { FastifyInstance } from "fastify";
import { jsonSchemaTransform } from "fastify-type-provider-zod";
import { z } from "zod";
import { SCOPES } from "../http/access.ts";

const TenantHeader = z.object({
  "orrery-tenant": z.string().describe("With the admin key or a key for `*`: the tenant to act as.").optional(),
});

const withTenantHeader: typeof jsonSchemaTransform = (route) => {
  const own = route.schema.headers as z.ZodObject | undefined;
  const headers = TenantHeader.extend(own?.shape ?? {});
  return jsonSchemaTransform({ ...route, schema: { ...route.schema, headers } });
};

/** Shows the header in the OpenAPI description of each route that acts for a tenant, at no cost to its requests. */
export function describeTenantHeader(app: FastifyInstance): void {
  app.addHook("onRoute", (route) => {
    const access = [route.config?.access].flat();
    if (access.includes("contracts") && access.length === 1) return;
    if (!SCOPES.some((scope) => access.includes(scope))) return;
    route.config = { ...route.config, swaggerTransform: withTenantHeader };
  });
}
