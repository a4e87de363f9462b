// The shapes of replies. Workers write most replies themselves, so these describe them, and the tests hold them to it.
import type { FastifyInstance, FastifyReply } from "fastify";
import { z } from "zod";
import type { Reply } from "../sandbox/types.ts";
import { PROBLEM_TYPE } from "../http/problems.ts";
import { stringifyWithRaw } from "../text/json-parts.ts";

const Count = z.int().nonnegative();
const Position = z
  .object({ offset: Count, line: z.int().positive(), column: z.int().positive() })
  .meta({ id: "Position" });

const Span = z
  .object({ start: Position, end: Position, module: z.string().optional() })
  .meta({ id: "Span", description: "Offsets and columns count UTF-16 units. Lines and columns start at 1." });

const Label = z.object({ span: Span, message: z.string() });

export const Diagnostic = z
  .object({
    code: z.string(),
    severity: z.enum(["error", "warning", "hint"]),
    depth: z.int().min(1).max(3).describe("Absent if it was raised while running.").optional(),
    message: z.string(),
    help: z.string().optional(),
    span: Span,
    related: z.array(Label).optional(),
    fixes: z
      .array(z.object({ title: z.string(), edits: z.array(z.object({ span: Span, text: z.string() })) }))
      .optional(),
  })
  .meta({ id: "Diagnostic" });

export const ScriptError = z
  .object({
    kind: z.enum(["compile", "runtime", "limit", "request"]),
    code: z.string(),
    message: z.string(),
    help: z.string().optional(),
    pointer: z.string().describe("For the kind `request`: the field at fault.").optional(),
    span: Span.describe("Empty, at the start, if the script was never run or had to be cut off."),
    related: z.array(Label),
    fixes: Diagnostic.shape.fixes,
    stack: z.array(z.object({ span: Span })).describe("The calls that led there, innermost first."),
    snippet: z.string().describe("The source lines, annotated.").optional(),
  })
  .meta({ id: "ScriptError" });

export const Call = z.object({ name: z.string(), args: z.array(z.unknown()) }).meta({ id: "Call" });

const TraceStep = z.object({ span: Span, values: z.array(z.object({ name: z.string(), text: z.string() })) });

export const Usage = z.object({
  fuel: Count,
  memoryBytes: Count,
  ms: z.number().nonnegative(),
  tier: z.enum(["interpreter", "compiled"]),
});

export const ContractVersion = z.int().positive().describe("The version of the contract.").optional();

const everyRun = {
  logs: z.array(z.string()),
  diagnostics: z.array(Diagnostic),
  usage: Usage,
  version: z.int().positive().describe("The version of the stored script.").optional(),
  contractVersion: ContractVersion,
  runId: z.string().describe("Present when the run is recorded.").optional(),
  now: z.string().describe("Present when the script used it.").optional(),
  seed: z.int().describe("Present when the script used it.").optional(),
  trace: z.array(TraceStep).describe("The statements run, in order.").optional(),
  traceTruncated: z.literal<boolean>(true).describe("Present when the trace was cut short.").optional(),
  profile: z
    .array(z.object({ module: z.string().optional(), line: z.int().positive(), fuel: Count, hits: Count }))
    .optional(),
};

export const Finished = z
  .object({
    status: z.literal("ok"),
    value: z.unknown().describe("Left out if the result has no JSON form.").optional(),
    text: z.string(),
    context: z.unknown().optional(),
    effects: z.array(Call).describe("Present when `functions` are declared.").optional(),
    ...everyRun,
  })
  .meta({ id: "Finished" });

export const Suspended = z
  .object({ status: z.literal("suspended"), call: Call, resume: z.string(), ...everyRun })
  .meta({ id: "Suspended" });

export const Failed = z
  .object({ status: z.literal("error"), error: ScriptError, ...everyRun })
  .meta({ id: "Failed", description: "The script does not compile, failed, or met a limit." });

export const RunReply = z.union([Finished, Suspended]).describe("The run ended well, or waits for an answer.");
export const AnyRun = z.union([Finished, Suspended, Failed]);
export const BatchReply = z
  .object({ results: z.array(AnyRun), version: everyRun.version, contractVersion: ContractVersion })
  .describe("One reply for each context, in order.");

const ProblemReply = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().describe("Stable, for programs."),
    detail: z.string(),
    pointer: z.string().describe("The JSON pointer of the field at fault.").optional(),
  })
  .meta({ id: "Problem" });

const problem = (description: string): object => ({
  description,
  content: { [PROBLEM_TYPE]: { schema: ProblemReply } },
});

/** The `content` of a problem that has more members. */
export const problemWith = (members: z.ZodRawShape): object => ({
  [PROBLEM_TYPE]: { schema: ProblemReply.extend(members) },
});

/** Spread this into every route's `response`. */
export const Unchanged = z.undefined().describe("It still has the `ETag` that `If-None-Match` gave.");

export const problems = {
  "4xx": problem("A fault in the request."),
  503: problem("The service is busy, stopping, or without its database. Try again after `Retry-After`."),
};

/** For a plugin whose replies hold users' JSON. Zod would rebuild each, and drop a key named `__proto__`. */
export function sendAsIs(app: FastifyInstance): void {
  app.setSerializerCompiler(() => stringifyWithRaw);
}

/** An error's code comes before its message, and so before any text of a user's. */
const ERROR_CODE = /"code":"([\w-]+)"/;
const ERROR_CODE_BYTES = 128;
const SMALL_REPLY_BYTES = 4096;

/** Sends what a worker wrote, as it is. */
export function passOn(reply: FastifyReply, { status, body }: Reply): void {
  if (status !== 200) reply.request.logged.code = ERROR_CODE.exec(body.toString("latin1", 0, ERROR_CODE_BYTES))?.[1];
  // Node joins a string to the headers for one plain write, which for a small reply beats the two parts of a buffer.
  const payload = body.length < SMALL_REPLY_BYTES ? body.toString() : body;
  reply.code(status).header("content-type", "application/json; charset=utf-8").send(payload);
}
