// What an editor needs: check, format, disassemble, and the list of packages.
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { FORMAT_OPTIONS } from "../format/options.ts";
import { bindSent } from "../hosting/binding.ts";
import { findContract } from "../hosting/reach.ts";
import { namingContract } from "../hosting/running.ts";
import { clientOf } from "../http/access.ts";
import { Source, surroundings, Dialect } from "./fields.ts";
import { ContractVersion, Diagnostic, Failed, passOn, problems } from "./replies.ts";

const script = { source: Source, ...surroundings };
const Depth = z.int().min(1).max(3).describe("1 is syntax, 2 adds names, and 3, the default, adds types.");

export const CheckBody = z.strictObject({ ...script, depth: Depth.optional() });

export const CheckReply = z
  .object({
    ok: z.boolean().describe("Whether there is no error."),
    diagnostics: z.array(Diagnostic),
    report: z.string().describe("The diagnostics, annotated on the source."),
    reads: z.array(z.string()).describe("The context paths that the script uses, such as `items[].price`."),
    contractVersion: ContractVersion,
  })
  .describe("What the analyzer found.");

const FormatOptions = z.strictObject(
  Object.fromEntries(
    Object.entries(FORMAT_OPTIONS).map(([name, rule]) => {
      const option = "min" in rule ? z.int().min(rule.min).max(rule.max) : z.boolean();
      return [name, option.meta({ description: rule.about, default: rule.default }).optional()];
    }),
  ),
);

const PackagesReply = z.looseObject({}).describe("Every package, type and member.");

const config = { access: "eval", takesTokens: true } as const;
const tags = ["Tools"];

export const toolRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    "/v1/check",
    {
      config,
      schema: {
        operationId: "check",
        tags,
        summary: "Find mistakes without running",
        body: CheckBody,
        response: { 200: CheckReply, 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const bound = await bindSent(request, request.body);
      passOn(
        reply,
        namingContract(await app.sandbox.check(bound.script, request.body.depth ?? 3, bound.client), bound),
      );
    },
  );

  app.post(
    "/v1/format",
    {
      config,
      schema: {
        operationId: "format",
        tags,
        summary: "Lay a script out",
        body: z.strictObject({ source: Source, dialect: Dialect.optional(), options: FormatOptions.optional() }),
        response: { 200: z.object({ source: z.string() }).describe("The formatted script."), 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const { body, caller } = request;
      const dialect = body.dialect ?? (caller.token && (await findContract(request, caller.token.contract)).dialect);
      passOn(reply, await app.sandbox.format({ ...body, dialect }, body.options, clientOf(request)));
    },
  );

  app.post(
    "/v1/disassemble",
    {
      config,
      schema: {
        operationId: "disassemble",
        tags,
        summary: "Show a script's instructions",
        description: "Importing a stored script here needs the `read` scope, as its instructions show its source.",
        body: z.strictObject(script),
        response: {
          200: z.object({ assembly: z.string() }).describe("The instructions, among their source lines."),
          422: Failed,
          ...problems,
        },
      },
    },
    async (request, reply) => {
      const { script, client } = await bindSent(request, request.body);
      const findModule = request.caller.scopes.includes("read") ? client.findModule : undefined;
      passOn(reply, await app.sandbox.disassemble(script, { ...client, findModule }));
    },
  );

  app.get(
    "/v1/packages",
    {
      config,
      schema: {
        operationId: "listPackages",
        tags,
        summary: "List what scripts can call",
        response: { 200: PackagesReply, ...problems },
      },
    },
    async (request, reply) => {
      passOn(reply, await app.sandbox.packages(clientOf(request)));
    },
  );
};
