// Running scripts: one run, or a batch.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { bindAlone, bindSent, bindStored, type Bound } from "../hosting/binding.ts";
import { invalid, requireScope } from "../hosting/reach.ts";
import { type Asked, runBatch, runBound, runLive } from "../hosting/running.ts";
import type { FoundScript } from "../http/access.ts";
import { MOST_ITEMS } from "../http/body.ts";
import { whenFound } from "../http/fresh-cache.ts";
import { Problem } from "../http/problems.ts";
import { decodeResume } from "../sandbox/resume.ts";
import { Context, runInputs, runOptions, ScriptName, Source, Strict, surroundings, Version } from "./fields.ts";
import { BatchReply, Failed, passOn, problems, RunReply } from "./replies.ts";

const sentWithSource = { ...surroundings, strict: Strict.optional() };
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

function optionsOf(body: Pick<StoredRunBody, keyof typeof runOptions>): Pick<Asked, keyof typeof runOptions> {
  const options: Record<string, unknown> = {};
  for (const name in body) if (Object.hasOwn(runOptions, name)) options[name] = body[name as keyof typeof runOptions];
  return options;
}

function askedBy(body: StoredRunBody): Asked {
  const resume = body.resume === undefined ? undefined : decodeResume(body.resume);
  if (!resume && body.answers?.length) {
    throw new Problem(409, "replay-mismatch", "Answers need the `resume` of the run that asked for them.", {
      pointer: "/resume",
    });
  }
  const answers = body.answers?.map((answer) => ("value" in answer ? { value: answer.value.text } : answer));
  const ref = body.ref ?? resume?.ref;
  const purpose = ref === undefined ? undefined : { ref };
  return { context: body.context, answers, resume, purpose, ...optionsOf(body) };
}

/** It is no promise when it is cached. */
function findStored(request: FastifyRequest, name: string, version?: number): FoundScript | Promise<FoundScript> {
  return whenFound(request.server.scripts.find(request.caller.tenant, name, version), (script) => {
    request.logged.script = name;
    request.logged.version = script?.version;
    if (script) return script;
    const what = version === undefined ? "live version" : `version ${version}`;
    throw new Problem(404, "not-found", `There is no ${what} of a script named "${name}".`);
  });
}

/** Runs the caller's stored script `name`, and sends the reply. */
export async function runStored(
  request: FastifyRequest,
  reply: FastifyReply,
  name: string,
  body: StoredRunBody,
): Promise<void> {
  const asked = askedBy(body);
  // Each needless `await` here would be a hundredth of a short run's request.
  const found = findStored(request, name, body.version ?? asked.resume?.version);
  const script = found instanceof Promise ? await found : found;
  const isAlone = script.head.contract === undefined;
  const bound = isAlone ? bindAlone(request, script) : await bindStored(request, script, asked.resume?.contractVersion);
  if (script.isLive) return passOn(reply, await runLive(request, script, bound, asked));
  if (body.version !== undefined) return passOn(reply, await runBound(request, bound, asked));
  // Its version was live when it began, and the product will act on its answer. What may be kept is as things are now.
  const live = await request.server.scripts.find(request.caller.tenant, name);
  const { record } = live ? await bindStored(request, live) : bound;
  passOn(reply, await runLive(request, script, { ...bound, record }, asked));
}

async function storedBatch(request: FastifyRequest, name: string, body: BatchBody): Promise<Bound> {
  requireScope(request, "run", "A batch with `script`");
  const extra = ["source", ...Object.keys(sentWithSource)].find((field) => field in body);
  if (extra) throw invalid(extra, `The field ${extra} cannot go with \`script\`, which brings its own.`);
  return bindStored(request, await findStored(request, name, body.version));
}

async function sentBatch(request: FastifyRequest, body: BatchBody): Promise<Bound> {
  const { source } = body;
  if (source === undefined) throw invalid("source", "A batch needs `source`, or the name of a stored `script`.");
  requireScope(request, "eval", "A batch with `source`");
  if (body.version !== undefined) throw invalid("version", "The field version goes with `script`, not `source`.");
  return bindSent(request, { ...body, source });
}

export const runRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    "/v1/run",
    {
      config: { access: "eval", takesTokens: true },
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
      const asked = askedBy(request.body);
      const bound = await bindSent(request, request.body, asked.resume?.contractVersion);
      passOn(reply, await runBound(request, bound, asked));
    },
  );

  app.post(
    "/v1/batch",
    {
      config: { access: ["run", "eval"], takesTokens: true },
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
      const bound = await (body.script === undefined
        ? sentBatch(request, body)
        : storedBatch(request, body.script, body));
      const contexts = body.contexts.map(({ text }) => text);
      passOn(reply, await runBatch(request, bound, contexts, optionsOf(body)));
    },
  );
};
