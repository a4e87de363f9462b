import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import type { Registry } from "prom-client";
import { z } from "zod";
import { Problem } from "../http/problems.ts";
import { problems } from "./replies.ts";

const tags = ["Operations"];
const OK = { status: "ok" } as const;
const Ok = z.object({ status: z.literal("ok") }).describe("It is.");

export const healthRoutes: FastifyPluginAsyncZod<{ registry: Registry }> = async (app, { registry }) => {
  app.get(
    "/healthz",
    {
      config: { access: "public" },
      schema: { operationId: "liveness", tags, summary: "Whether it is alive", response: { 200: Ok, ...problems } },
    },
    async () => OK,
  );

  app.get(
    "/readyz",
    {
      config: { access: "public" },
      schema: { operationId: "readiness", tags, summary: "Whether it takes work", response: { 200: Ok, ...problems } },
    },
    async () => {
      if (app.lifecycle.isDraining) throw new Problem(503, "shutting-down", "The service is stopping.");
      if (!app.sandbox.isReady) throw new Problem(503, "not-ready", "The workers are starting.");
      return OK;
    },
  );

  app.get(
    "/metrics",
    {
      config: { access: "metrics" },
      schema: {
        operationId: "metrics",
        tags,
        summary: "Metrics for Prometheus",
        response: {
          200: { description: "The text format.", content: { "text/plain": { schema: z.string() } } },
          ...problems,
        },
      },
    },
    async (_request, reply) => reply.type(registry.contentType).send(await registry.metrics()),
  );
};
