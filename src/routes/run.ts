// Running scripts: one run, or a batch.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Limits } from "../engine/limits.ts";
import type { SettledRunOptions } from "../engine/run-options.ts";
import { decodeResume } from "../sandbox/resume.ts";
import type { RunInput, StoredScript } from "../sandbox/types.ts";
import { clientOf, type Scope } from "../http/access.ts";
import { MOST_ITEMS } from "../http/body.ts";
import { limitsFor } from "../http/limits.ts";
import { Problem } from "../http/problems.ts";
import {
  Context,
  declarations,
  Modules,
  runInputs,
  runOptions,
  ScriptName,
  Source,
  Strict,
  Version,
} from "./fields.ts";
import { BatchReply, Failed, passOn, problems, RunReply } from "./replies.ts";

const sentWithSource = { ...declarations, modules: Modules.optional(), strict: Strict.optional() };
export const RunBody = z.strictObject({ source: Source, ...runInputs, ...sentWithSource, ...runOptions });
const LiveVersion = Version.describe("The live version unless given.").optional();
export const StoredRunBody = z.strictObject({ version: LiveVersion, ...runInputs, ...runOptions });
export const BatchBody = z.strictObject({
  source: Source.optional(),
  script: ScriptName.describe("A stored script, in place of `source`.").optional(),
  version: LiveVersion,
  contexts: z.array(Context).max(MOST_ITEMS),
  ...sentWithSource,
  ...runOptions,
});

export const runReplies = { 200: RunReply, 422: Failed, ...problems };

type StoredRunBody = z.output<typeof StoredRunBody>;
type BatchBody = z.output<typeof BatchBody>;

const invalid = (field: string, detail: string): Problem =>
  new Problem(400, "invalid-request", detail, { pointer: `/${field}` });

const OPTION_NAMES = Object.keys(runOptions) as (keyof typeof runOptions)[];

function optionsOf(body: StoredRunBody, limits: Limits, strict: boolean | undefined): SettledRunOptions {
  const options: Record<string, unknown> = {};
  for (const name of OPTION_NAMES) if (body[name] !== undefined) options[name] = body[name];
  return Object.assign(options, { limits, strict });
}

function inputOf(body: StoredRunBody, options: SettledRunOptions): RunInput {
  const context = body.context?.text;
  if (body.resume === undefined) {
    if (!body.answers?.length) return { context, ...options };
    throw new Problem(409, "replay-mismatch", "Answers need the `resume` of the run that asked for them.", {
      pointer: "/resume",
    });
  }
  const answers = body.answers?.map((answer) => ("value" in answer ? { value: answer.value.text } : answer));
  return { context, ...options, answers, resume: decodeResume(body.resume) };
}

async function findStored(request: FastifyRequest, name: string, version?: number): Promise<StoredScript> {
  const script = await request.server.scripts.find(request.caller.tenant, name, version);
  if (script) return script;
  const what = version === undefined ? "live version" : `version ${version}`;
  throw new Problem(404, "not-found", `There is no ${what} of a script named "${name}".`);
}

/** Runs the caller's stored script `name`, and sends the reply. */
export async function runStored(
  request: FastifyRequest,
  reply: FastifyReply,
  name: string,
  body: StoredRunBody,
): Promise<void> {
  const pinned = body.resume === undefined ? undefined : decodeResume(body.resume).version;
  const script = await findStored(request, name, body.version ?? pinned);
  const options = optionsOf(body, limitsFor(request, body.limits, script.limits), script.strict);
  passOn(reply, await request.server.sandbox.run(script, inputOf(body, options), clientOf(request)));
}

function requireScope(request: FastifyRequest, scope: Scope, field: string): void {
  if (request.caller.scopes.includes(scope)) return;
  throw new Problem(403, "forbidden", `A batch with \`${field}\` needs a key with the scope "${scope}".`);
}

async function storedBatch(request: FastifyRequest, name: string, body: BatchBody): Promise<StoredScript> {
  requireScope(request, "run", "script");
  const extra = ["source", ...Object.keys(sentWithSource)].find((field) => field in body);
  if (extra) throw invalid(extra, `The field ${extra} cannot go with \`script\`, which brings its own.`);
  return findStored(request, name, body.version);
}

function sentBatch(request: FastifyRequest, body: BatchBody): BatchBody & { source: string } {
  const { source } = body;
  if (source === undefined) throw invalid("source", "A batch needs `source`, or the name of a stored `script`.");
  requireScope(request, "eval", "source");
  if (body.version !== undefined) throw invalid("version", "The field version goes with `script`, not `source`.");
  return { ...body, source };
}

export const runRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    "/v1/run",
    {
      config: { access: "eval" },
      schema: {
        operationId: "run",
        tags: ["Running"],
        summary: "Run a script",
        description: "A `text/plain` body is taken as the source alone.",
        body: RunBody,
        response: runReplies,
      },
    },
    async (request, reply) => {
      const { body } = request;
      const options = optionsOf(body, limitsFor(request, body.limits), body.strict);
      passOn(reply, await app.sandbox.run(body, inputOf(body, options), clientOf(request)));
    },
  );

  app.post(
    "/v1/batch",
    {
      config: { access: ["run", "eval"] },
      schema: {
        operationId: "batch",
        tags: ["Running"],
        summary: "Run one script on many contexts",
        description: "The limits apply to each context. A suspended item is continued as a single run.",
        body: BatchBody,
        response: { 200: BatchReply, 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const { body } = request;
      const stored = body.script === undefined ? undefined : await storedBatch(request, body.script, body);
      const script = stored ?? sentBatch(request, body);
      const options = optionsOf(body, limitsFor(request, body.limits, stored?.limits), (stored ?? body).strict);
      const contexts = body.contexts.map(({ text }) => text);
      passOn(reply, await app.sandbox.batch(script, contexts, options, clientOf(request)));
    },
  );
};
