// Stored scripts: reading and running them.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { findScript, ofVersionsReached, reaches } from "../hosting/reach.ts";
import { Problem } from "../http/problems.ts";
import type { Listed, ScriptState } from "../store/script-types.ts";
import { RawJson } from "../text/json-parts.ts";
import { pagedByNumber, pageOf, readPage } from "./pages.ts";
import { answersUnchanged, etagOf } from "./preconditions.ts";
import { problems, sendAsIs, Unchanged } from "./replies.ts";
import { runReplies, runStored, StoredRunBody } from "./run.ts";
import * as schemas from "./script-schemas.ts";

export const tags = ["Stored scripts"];
const config = { access: "read", takesTokens: true } as const;

type Standing = z.output<typeof schemas.Published>;

export function standingOf(name: string, version: number, { liveVersion, latestVersion }: ScriptState): Standing {
  return { name, version, live: version === liveVersion, liveVersion, latestVersion };
}

function summaryOf(found: Listed): z.output<typeof schemas.Summary> {
  const { name, version, createdAt, description, limits, strict, record, dialect, contract } = found;
  return { ...standingOf(name, version, found), createdAt, description, limits, strict, record, dialect, contract };
}

/** Ignoring it would quietly give another version than the one asked for. */
function refuseVersionInQuery({ query }: FastifyRequest, advice: string): void {
  if (!Object.hasOwn(query as object, "version")) return;
  throw new Problem(400, "unknown-field", `There is no query parameter "version". ${advice}`, { pointer: "/version" });
}

async function show(
  request: FastifyRequest,
  reply: FastifyReply,
  { name, version }: { name: string; version?: number },
): Promise<void> {
  refuseVersionInQuery(request, `Ask for /v1/scripts/${name}/versions/{version}.`);
  const { store, contracts } = request.server;
  const found = await findScript(request, name, version);
  if (answersUnchanged(request, reply, etagOf(found))) return;
  const { imports, ...content } = await store.scripts.load(found);
  const tests = await store.scripts.tests(found);
  const contract = found.contract === undefined ? undefined : await contracts.find(found.contract);
  reply.send({
    ...summaryOf(found),
    contractVersion: contract?.version,
    ...content,
    imports: Object.fromEntries(imports.map((pinned) => [pinned.name, pinned.version])),
    tests: tests && new RawJson(tests),
  });
}

export const scriptRoutes: FastifyPluginAsyncZod = async (app) => {
  const { scripts } = app.store;
  const { ByName, ByVersion } = schemas;
  sendAsIs(app);

  app.get(
    "/v1/scripts",
    {
      config,
      schema: {
        operationId: "listScripts",
        tags,
        summary: "List scripts",
        querystring: schemas.ListQuery,
        response: { 200: pageOf(schemas.Summary, "By name, each at its live or else latest version."), ...problems },
      },
    },
    async ({ query, caller: { tenant, token } }) => {
      const filter = { contract: query.contract, onlyContract: token?.contract, name: token?.script };
      return readPage(
        query,
        async (page) => (await scripts.list(tenant, page, filter)).map(summaryOf),
        ({ name }) => name,
      );
    },
  );

  app.get(
    "/v1/scripts/:name",
    {
      config,
      schema: {
        operationId: "getScript",
        tags,
        summary: "Read the live version, or the latest if none is live",
        params: ByName,
        response: { 200: schemas.Script, 304: Unchanged, ...problems },
      },
    },
    (request, reply) => show(request, reply, request.params),
  );

  app.get(
    "/v1/scripts/:name/versions",
    {
      config,
      schema: {
        operationId: "listVersions",
        tags,
        summary: "List a script's versions",
        params: ByName,
        querystring: z.strictObject(pagedByNumber),
        response: { 200: pageOf(schemas.Summary, "Oldest first."), ...problems },
      },
    },
    async (request) => {
      const { caller, query } = request;
      const { name } = await findScript(request, request.params.name);
      const page = await readPage(
        query,
        ({ after = 0, limit }) => scripts.versions(caller.tenant, name, { after: Number(after), limit }),
        ({ version }) => version,
      );
      return { ...page, items: page.items.filter((found) => reaches(caller, found)).map(summaryOf) };
    },
  );

  app.get(
    "/v1/scripts/:name/versions/:version",
    {
      config,
      schema: {
        operationId: "getVersion",
        tags,
        summary: "Read one version",
        params: ByVersion,
        response: { 200: schemas.Script, 304: Unchanged, ...problems },
      },
    },
    (request, reply) => show(request, reply, request.params),
  );

  app.post(
    "/v1/scripts/:name/run",
    {
      config: { access: "run" },
      schema: {
        operationId: "runScript",
        tags,
        summary: "Run a stored script",
        params: ByName,
        body: StoredRunBody,
        response: runReplies,
      },
    },
    (request, reply) => {
      refuseVersionInQuery(request, "Send it in the body.");
      return runStored(request, reply, request.params.name, request.body);
    },
  );

  app.get(
    "/v1/scripts/:name/events",
    {
      config,
      schema: {
        operationId: "listEvents",
        tags,
        summary: "List who saved, published and turned off a script",
        params: ByName,
        querystring: z.strictObject(pagedByNumber),
        response: { 200: pageOf(schemas.Event, "Newest first."), ...problems },
      },
    },
    async (request) => {
      const { name } = await findScript(request, request.params.name);
      const page = await readPage(
        request.query,
        ({ after, limit }) =>
          scripts.events(request.caller.tenant, name, { after: after ? Number(after) : undefined, limit }),
        ({ number }) => number,
      );
      const events = await ofVersionsReached(request, name, page.items);
      return { ...page, items: events.map(({ number: _, ...event }) => event) };
    },
  );
};
