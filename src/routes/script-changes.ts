// Stored scripts: saving, testing, publishing, turning off and deleting them.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { isReply } from "../hosting/drafts.ts";
import { deleteScript, publishScript, saveScript, unpublishScript } from "../hosting/saving.ts";
import { testScript } from "../hosting/testing.ts";
import { etagOf, preconditionOf } from "./preconditions.ts";
import { Failed, passOn, problems, sendAsIs } from "./replies.ts";
import * as schemas from "./script-schemas.ts";
import { standingOf, tags } from "./scripts.ts";
import { storedJson, TestBody, TestReply } from "./test-schemas.ts";

const config = { access: "write", takesTokens: true } as const;

async function save(
  request: FastifyRequest,
  reply: FastifyReply,
  name: string,
  body: z.output<typeof schemas.PatchBody>,
): Promise<void> {
  const { draft, author, note, tests, ...fields } = body;
  const changes = { ...fields, tests: tests && storedJson(tests) };
  const isPatch = request.method === "PATCH";
  const saved = await saveScript(request, name, {
    changes,
    isPatch,
    draft,
    author,
    note,
    precondition: preconditionOf(request),
  });
  if (isReply(saved)) return passOn(reply, saved);
  const { version, contractVersion, imports, diagnostics } = saved;
  request.logged.version = version;
  reply.code(saved.isNewName ? 201 : 200).header("etag", etagOf(saved));
  reply.send({ ...standingOf(name, version, saved), contractVersion, imports, diagnostics });
}

export const scriptChangeRoutes: FastifyPluginAsyncZod = async (app) => {
  const { ByName, Conditional, refused } = schemas;
  const conditional = { tags, params: ByName, headers: Conditional };
  sendAsIs(app);
  app.addHook("preHandler", (request, _reply, done) => {
    request.logged.script = (request.params as z.output<typeof ByName>).name;
    done();
  });

  app.put(
    "/v1/scripts/:name",
    {
      config,
      schema: {
        ...conditional,
        operationId: "saveScript",
        summary: "Check a script and store it as a new version",
        description:
          "Of what it leaves out, only `contract` and `tests` are kept. Unchanged content and imports keep their " +
          "version. A `text/plain` body is the source alone.",
        body: schemas.SaveBody,
        response: { 200: schemas.Saved, 201: schemas.Saved, 422: refused, ...problems },
      },
    },
    (request, reply) => save(request, reply, request.params.name, request.body),
  );

  app.patch(
    "/v1/scripts/:name",
    {
      config,
      schema: {
        ...conditional,
        operationId: "patchScript",
        summary: "Save a change to the latest version",
        description:
          "It keeps whatever it leaves out, and the pinned imports too unless it has `source`. Null clears a field.",
        body: schemas.PatchBody,
        response: { 200: schemas.Saved, 422: refused, ...problems },
      },
    },
    (request, reply) => save(request, reply, request.params.name, request.body),
  );

  app.post(
    "/v1/scripts/:name/test",
    {
      config: { ...config, access: ["read", "write"] },
      schema: {
        operationId: "testScript",
        tags,
        summary: "Run tests on a version, or on source that is not saved",
        params: ByName,
        body: TestBody,
        response: { 200: TestReply, 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const { tests, ...candidate } = request.body;
      const tested = await testScript(request, request.params.name, candidate, tests && storedJson(tests));
      if (isReply(tested)) passOn(reply, tested);
      else reply.send(tested as never);
    },
  );

  app.post(
    "/v1/scripts/:name/publish",
    {
      config,
      schema: {
        ...conditional,
        operationId: "publishScript",
        summary: "Make a version live, to release a draft or roll back",
        description: "It is checked against its contract as that now is, and must pass its tests.",
        body: schemas.PublishBody,
        response: { 200: schemas.Published, 422: refused, ...problems },
      },
    },
    async (request, reply) => {
      const [{ name }, { version }] = [request.params, request.body];
      request.logged.version = version;
      const state = await publishScript(request, name, { ...request.body, precondition: preconditionOf(request) });
      if (isReply(state)) return passOn(reply, state);
      reply.header("etag", etagOf(state));
      reply.send({ ...standingOf(name, version, state), contractVersion: state.contractVersion });
    },
  );

  app.post(
    "/v1/scripts/:name/unpublish",
    {
      config,
      schema: {
        ...conditional,
        operationId: "unpublishScript",
        summary: "Turn a script off, and keep its versions",
        description: "Refused while another script's live version imports it.",
        body: schemas.UnpublishBody,
        response: { 200: schemas.Published, ...problems },
      },
    },
    async (request, reply) => {
      const { name } = request.params;
      const state = await unpublishScript(request, name, { ...request.body, precondition: preconditionOf(request) });
      reply.header("etag", etagOf(state));
      return standingOf(name, state.version, state);
    },
  );

  app.delete(
    "/v1/scripts/:name",
    {
      config,
      schema: {
        ...conditional,
        operationId: "deleteScript",
        summary: "Delete a script with all its versions, events, records and counts",
        description: "Refused while another script's live version imports it. Pinned versions go on serving imports.",
        response: { 204: z.undefined().describe("It is deleted."), ...problems },
      },
    },
    async (request, reply) => {
      await deleteScript(request, request.params.name, { precondition: preconditionOf(request) });
      reply.code(204).send();
    },
  );
};
