// The OpenAPI description, generated from the routes' schemas, and its reference page.
import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { FastifyInstance } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import type { OpenAPIV3_1 } from "openapi-types";
import manifest from "../../package.json" with { type: "json" };

/** Registering a schema describes it both as input and as output. This drops the half that nothing refers to. */
const withoutUnused: typeof jsonSchemaTransformObject = (input) => {
  const document = jsonSchemaTransformObject(input) as OpenAPIV3_1.Document;
  const schemas = Object.entries(document.components?.schemas ?? {});
  const paths = JSON.stringify(document.paths);
  const used = schemas.filter(([name]) => !name.endsWith("Input") || paths.includes(`/${name}"`));
  return { ...document, components: { ...document.components, schemas: Object.fromEntries(used) } };
};

/** Call this before any route is added. */
export async function describeRoutes(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Orrery", version: manifest.version, description: manifest.description },
      components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
      security: [{ key: [] }, {}],
    },
    transform: jsonSchemaTransform,
    transformObject: withoutUnused,
  });
}

export async function docsRoutes(app: FastifyInstance): Promise<void> {
  app.addHook("onRoute", (route) => {
    route.config = { ...route.config, access: "public" };
  });
  app.get("/openapi.yaml", { schema: { hide: true } }, async (_request, reply) =>
    reply.type("application/yaml; charset=utf-8").send(app.swagger({ yaml: true })),
  );
  await app.register(swaggerUi, { routePrefix: "/docs", staticCSP: true, theme: { title: "Orrery API" } });
}
