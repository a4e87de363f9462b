// Stored scripts: saving, reading, running, publishing and deleting.
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { clientOf } from "../http/access.ts";
import { limitsFor } from "../http/limits.ts";
import { Problem } from "../http/problems.ts";
import { findRunnable } from "../http/storage.ts";
import { noSuchScript, noSuchVersion } from "../store/errors.ts";
import type { Listed, ScriptState } from "../store/script-types.ts";
import { checkPrecondition } from "../store/scripts.ts";
import { Version } from "./fields.ts";
import { pagedByName, pagedByNumber, pageOf, readPage } from "./pages.ts";
import { etagOf, preconditionOf } from "./preconditions.ts";
import { Failed, passOn, problems } from "./replies.ts";
import { runReplies, runStored, StoredRunBody } from "./run.ts";
import * as schemas from "./script-schemas.ts";

const tags = ["Stored scripts"];

type Standing = z.output<typeof schemas.Published>;

function standingOf(name: string, version: number, { liveVersion, latestVersion }: ScriptState): Standing {
  return { name, version, live: version === liveVersion, liveVersion, latestVersion };
}

function summaryOf(found: Listed): z.output<typeof schemas.Summary> {
  const { name, version, createdAt, description, limits, strict } = found;
  return { ...standingOf(name, version, found), createdAt, description, limits, strict };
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
): Promise<z.output<typeof schemas.Script>> {
  refuseVersionInQuery(request, `Ask for /v1/scripts/${name}/versions/{version}.`);
  const { scripts } = request.server.store;
  const found = await scripts.find(request.caller.tenant, name, version);
  if (!found) throw version === undefined ? noSuchScript(name) : noSuchVersion(name, version);
  const { imports, ...content } = await scripts.load(found);
  // The same address and tag may be another script for another key.
  reply.header("etag", etagOf(found)).header("cache-control", "no-store");
  const pins = Object.fromEntries(imports.map((pinned) => [pinned.name, pinned.version]));
  return { ...summaryOf(found), ...content, imports: pins };
}

async function save(
  request: FastifyRequest,
  reply: FastifyReply,
  name: string,
  body: z.output<typeof schemas.SaveBody>,
): Promise<void> {
  const { store, sandbox, settings } = request.server;
  const { tenant } = request.caller;
  limitsFor(request, body.limits);
  const precondition = preconditionOf(request);
  // Someone editing a stale copy should hear that before any of its mistakes.
  if (precondition) checkPrecondition(name, await store.scripts.find(tenant, name), precondition);

  // A pin lasts for ever, so it is never taken from a cache.
  const client = { ...clientOf(request), findModule: findRunnable.bind(null, store, tenant) };
  const verdict = await sandbox.vet(body, body.strict ?? false, client);
  if (!verdict.ok) return passOn(reply, verdict.reply);

  const version = { ...body, imports: Array.from(verdict.imports.values(), ({ id }) => id) };
  const saved = await store.scripts.save(tenant, name, version, { mostBytes: settings.tenantBytes, precondition });
  reply.code(saved.isNewName ? 201 : 200).header("etag", etagOf(saved));
  reply.send({
    ...standingOf(name, saved.version, saved),
    imports: Object.fromEntries(Array.from(verdict.imports, ([module, pinned]) => [module, pinned.version])),
    diagnostics: verdict.diagnostics,
  });
}

/** Zod would rebuild each reply, and drop a function or import named `__proto__`. */
function sendAsIs(app: FastifyInstance): void {
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
}

export const scriptRoutes: FastifyPluginAsyncZod = async (app) => {
  const { scripts } = app.store;
  const { ByName, ByVersion, Conditional } = schemas;
  sendAsIs(app);

  app.put(
    "/v1/scripts/:name",
    {
      config: { access: "write" },
      schema: {
        operationId: "saveScript",
        tags,
        summary: "Check a script and store it as a new version",
        description: "Unchanged content and imports keep their version. A `text/plain` body is the source alone.",
        params: ByName,
        headers: Conditional,
        body: schemas.SaveBody,
        response: { 200: schemas.Saved, 201: schemas.Saved, 422: Failed, ...problems },
      },
    },
    (request, reply) => save(request, reply, request.params.name, request.body),
  );

  app.get(
    "/v1/scripts",
    {
      config: { access: "read" },
      schema: {
        operationId: "listScripts",
        tags,
        summary: "List scripts",
        querystring: z.strictObject(pagedByName),
        response: { 200: pageOf(schemas.Summary, "By name, each at its live or else latest version."), ...problems },
      },
    },
    async ({ query, caller }) =>
      readPage(
        query,
        async (page) => (await scripts.list(caller.tenant, page)).map(summaryOf),
        ({ name }) => name,
      ),
  );

  app.get(
    "/v1/scripts/:name",
    {
      config: { access: "read" },
      schema: {
        operationId: "getScript",
        tags,
        summary: "Read the live version, or the latest if none is live",
        params: ByName,
        response: { 200: schemas.Script, ...problems },
      },
    },
    (request, reply) => show(request, reply, request.params),
  );

  app.get(
    "/v1/scripts/:name/versions",
    {
      config: { access: "read" },
      schema: {
        operationId: "listVersions",
        tags,
        summary: "List a script's versions",
        params: ByName,
        querystring: z.strictObject(pagedByNumber),
        response: { 200: pageOf(schemas.Summary, "Oldest first."), ...problems },
      },
    },
    async ({ params: { name }, query, caller: { tenant } }) => {
      if (!(await scripts.find(tenant, name))) throw noSuchScript(name);
      return readPage(
        query,
        async ({ after = 0, limit }) =>
          (await scripts.versions(tenant, name, { after: Number(after), limit })).map(summaryOf),
        ({ version }) => version,
      );
    },
  );

  app.get(
    "/v1/scripts/:name/versions/:version",
    {
      config: { access: "read" },
      schema: {
        operationId: "getVersion",
        tags,
        summary: "Read one version",
        params: ByVersion,
        response: { 200: schemas.Script, ...problems },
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

  app.post(
    "/v1/scripts/:name/publish",
    {
      config: { access: "write" },
      schema: {
        operationId: "publishScript",
        tags,
        summary: "Make a version live, to release a draft or roll back",
        params: ByName,
        headers: Conditional,
        body: z.strictObject({ version: Version }),
        response: { 200: schemas.Published, ...problems },
      },
    },
    async (request, reply) => {
      const [{ name }, { version }] = [request.params, request.body];
      const state = await scripts.publish(request.caller.tenant, name, version, preconditionOf(request));
      reply.header("etag", etagOf(state));
      return standingOf(name, version, state);
    },
  );

  app.delete(
    "/v1/scripts/:name",
    {
      config: { access: "write" },
      schema: {
        operationId: "deleteScript",
        tags,
        summary: "Delete a script with all its versions",
        description: "Refused while another script's live version imports it. Pinned versions go on serving imports.",
        params: ByName,
        headers: Conditional,
        response: { 204: z.undefined().describe("It is deleted."), ...problems },
      },
    },
    async (request, reply) => {
      await scripts.delete(request.caller.tenant, request.params.name, preconditionOf(request));
      reply.code(204).send();
    },
  );
};
