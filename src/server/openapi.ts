// The OpenAPI description, generated from the routes' schemas, and its reference page.
import { existsSync, readFileSync } from "node:fs";
import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import type { FastifyInstance } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import type { OpenAPIV3_1 } from "openapi-types";
import manifest from "../../package.json" with { type: "json" };
import { addExamples } from "./examples.ts";

/** Adds the examples. Registering a schema describes it both as input and as output, so this also drops the unused half. */
const finishDocument: typeof jsonSchemaTransformObject = (input) => {
  const document = jsonSchemaTransformObject(input) as OpenAPIV3_1.Document;
  const schemas = Object.entries(document.components?.schemas ?? {});
  const paths = JSON.stringify(document.paths);
  const used = schemas.filter(([name]) => !name.endsWith("Input") || paths.includes(`/${name}"`));
  // They come in the order that their modules were loaded, which a build may change.
  used.sort(([a], [b]) => (a < b ? -1 : 1));
  addExamples(document);
  return { ...document, components: { ...document.components, schemas: Object.fromEntries(used) } };
};

/** Call this before any route is added. */
export async function describeRoutes(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Orrery", version: manifest.version, description: manifest.description },
      servers: [
        { url: "/", description: "The service that gave this description." },
        { url: "http://localhost:8080", description: "One started with its defaults." },
      ],
      components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
      security: [{ key: [] }, {}],
    },
    transform: jsonSchemaTransform,
    transformObject: finishDocument,
  });
}

/** The library's own policy upgrades requests to HTTPS, which leaves the page blank where there is none. */
const DOCS_POLICY =
  "default-src 'self'; img-src 'self' data:; base-uri 'none'; object-src 'none'; frame-ancestors 'self'";

/** It is built with the pages, which a service can run without. */
function readIcon(): string {
  const path = new URL("web/icon.svg", import.meta.url);
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

export async function docsRoutes(app: FastifyInstance): Promise<void> {
  app.addHook("onRoute", (route) => {
    route.config = { ...route.config, access: "public" };
  });
  app.get("/openapi.yaml", { schema: { hide: true } }, async (_request, reply) =>
    reply.type("application/yaml; charset=utf-8").send(app.swagger({ yaml: true })),
  );
  // Every address is relative, so that the page and "Try it out" work under a proxy's prefix.
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    indexPrefix: ".",
    transformSpecification: (document) => ({ ...document, servers: [{ url: "../", description: "This service" }] }),
    transformSpecificationClone: false,
    staticCSP: DOCS_POLICY,
    // This layout has no bar with a logo.
    uiConfig: { layout: "BaseLayout" },
    theme: {
      title: "Orrery API",
      favicon: [{ filename: "icon.svg", rel: "icon", type: "image/svg+xml", sizes: "any", content: readIcon() }],
    },
  });
}
