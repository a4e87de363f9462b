// Recorded runs, and counts.
import type { FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { isReply } from "../hosting/drafts.ts";
import { findScript, ofVersionsReached, runsReached } from "../hosting/reach.ts";
import { compare, findRecord, replay } from "../hosting/replaying.ts";
import { forbidden } from "../http/problems.ts";
import type { RecordedRun } from "../store/history/history.ts";
import { partsOf, RawJson } from "../text/json-parts.ts";
import * as schemas from "./history-schemas.ts";
import { pageOf, readPage } from "./pages.ts";
import { Failed, passOn, problems, sendAsIs } from "./replies.ts";
import { runReplies } from "./run.ts";
import { ByName } from "./script-schemas.ts";

const USUAL_COMPARED = 200;

const tags = ["History"];
const config = { access: "runs", takesTokens: true } as const;

function shown({ caller }: FastifyRequest, { body, code: _, ...head }: RecordedRun): object {
  const parts = Object.fromEntries(partsOf(body).map(([name, json]) => [name, new RawJson(json)]));
  if (!parts.error || caller.scopes.includes("read")) return { ...head, ...parts };
  // As in a run's own reply, a script's text is only for those who may read it.
  return {
    ...head,
    ...parts,
    error: { ...JSON.parse(parts.error.text), snippet: undefined, related: [], fixes: undefined },
  };
}

/** Every tenant's, which is undefined, only for the admin key when it names none. */
function tenantCounted({ caller, headers }: FastifyRequest, named: string | undefined): string | undefined {
  if (caller.isAdmin && headers["orrery-tenant"] === undefined) return named;
  if (named === undefined || named === caller.tenant) return caller.tenant;
  throw forbidden("Only the admin key can name a tenant in the query, and only without the header Orrery-Tenant.");
}

export const historyRoutes: FastifyPluginAsyncZod = async (app) => {
  const { history } = app.store;
  sendAsIs(app);
  app.addHook("onRequest", (_request, reply, done) => {
    reply.header("cache-control", "no-store");
    done();
  });

  app.get(
    "/v1/runs",
    {
      config,
      schema: {
        operationId: "listRuns",
        tags,
        summary: "List recorded runs",
        querystring: schemas.ListQuery,
        response: { 200: pageOf(schemas.Summary, "Newest first."), ...problems },
      },
    },
    ({ query, caller }) => {
      const filter = runsReached(caller, query);
      return readPage(
        query,
        async (page) => (filter ? history.list(caller.tenant, filter, page) : []),
        ({ id }) => id,
      );
    },
  );

  app.get(
    "/v1/runs/:id",
    {
      config,
      schema: {
        operationId: "getRun",
        tags,
        summary: "Read the record of a run",
        params: schemas.ById,
        response: { 200: schemas.RecordedRun, ...problems },
      },
    },
    async (request) => shown(request, await findRecord(request, request.params.id)) as never,
  );

  app.post(
    "/v1/runs/:id/replay",
    {
      config,
      schema: {
        operationId: "replayRun",
        tags,
        summary: "Run a recorded run again, as it was or with another script",
        description: "Host calls are answered from the record. One that it cannot answer leaves the run `suspended`.",
        params: schemas.ById,
        body: schemas.ReplayBody,
        response: runReplies,
      },
    },
    async (request, reply) => {
      const { source, version, ...options } = request.body;
      passOn(reply, await replay(request, request.params.id, { source, version }, options));
    },
  );

  app.post(
    "/v1/scripts/:name/compare",
    {
      config,
      schema: {
        operationId: "compareScript",
        tags,
        summary: "Show what a change would have done to recent runs",
        params: ByName,
        body: schemas.CompareBody,
        response: { 200: schemas.Comparison, 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const { limit = USUAL_COMPARED, ...candidate } = request.body;
      const comparison = await compare(request, request.params.name, candidate, limit);
      if (isReply(comparison)) passOn(reply, comparison);
      else reply.send(comparison as never);
    },
  );

  app.delete(
    "/v1/runs",
    {
      config: { access: "runs", alsoNeeds: "write" },
      schema: {
        operationId: "eraseRuns",
        tags,
        summary: "Erase the records of a script, or those with a reference",
        description:
          "It covers the runs that any replica has yet to write. With both filters, it erases what has both.",
        querystring: schemas.EraseQuery,
        response: { 204: z.undefined().describe("They are erased."), ...problems },
      },
    },
    async ({ query, caller }, reply) => {
      await history.erase(caller.tenant, query);
      reply.code(204).send();
    },
  );

  app.get(
    "/v1/scripts/:name/stats",
    {
      config: { access: "read", takesTokens: true },
      schema: {
        operationId: "getStats",
        tags,
        summary: "Count a script's live runs by day, and its errors by line",
        params: ByName,
        querystring: schemas.DaysQuery,
        response: { 200: schemas.Stats, ...problems },
      },
    },
    async (request) => {
      const { name } = await findScript(request, request.params.name);
      const { days, errors } = await history.stats(request.caller.tenant, name, request.query);
      return { days, errors: await ofVersionsReached(request, name, errors) };
    },
  );

  app.get(
    "/v1/usage",
    {
      config: { access: "read" },
      schema: {
        operationId: "listUsage",
        tags,
        summary: "Count runs of every kind, by tenant and day",
        description: "The admin key gets every tenant's, unless it names one.",
        querystring: schemas.UsageQuery,
        response: { 200: pageOf(schemas.Usage, "By tenant, then by date."), ...problems },
      },
    },
    (request) => {
      const { query } = request;
      const counted = tenantCounted(request, query.tenant);
      return readPage(
        query,
        (page) => history.usage(counted, query, page),
        ({ tenant, date }) => `${tenant} ${date}`,
      );
    },
  );
};
