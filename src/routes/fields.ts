// The fields that requests share.
import { z } from "zod";
import type { HostFunction } from "../analysis/options.ts";
import { isJsonObject, type JsonSchema } from "../schema/json-schema.ts";
import { MOST_ITEMS } from "../http/body.ts";
import { NAME as STORED_NAME } from "../store/tenants.ts";
import { DIALECTS } from "../syntax/dialect.ts";
import { RawJson } from "../text/json-parts.ts";

const NAME = /^[A-Za-z_]\w*$/;
const NAME_RULE = "a name is ASCII letters, digits and _, and does not start with a digit";

/** An object with names for keys. Unlike `z.record`, it keeps a key called `__proto__`. */
function byName<T>(member: z.ZodType<T>, description: string): z.ZodType<Record<string, T>> {
  const { $schema: _, ...additionalProperties } = z.toJSONSchema(member, { unrepresentable: "any" });
  return z
    .custom<Record<string, T>>(isJsonObject, "expected an object")
    .superRefine((record, context) => {
      for (const [name, value] of Object.entries(record)) {
        const issue = NAME.test(name) ? member.safeParse(value).error?.issues[0] : { message: NAME_RULE, path: [] };
        if (issue) return context.addIssue({ code: "custom", ...issue, path: [name, ...issue.path] });
      }
    })
    .meta({ type: "object", propertyNames: { pattern: NAME.source }, additionalProperties, description });
}

export const anyJson = (description: string): z.ZodType<RawJson> =>
  z.custom<RawJson>((value) => value instanceof RawJson).meta({ description });

const jsonSchema = (description: string): z.ZodType<JsonSchema> =>
  z
    .custom<JsonSchema>((value) => isJsonObject(value) || typeof value === "boolean", "expected a JSON Schema object")
    .meta({ type: ["object", "boolean"], additionalProperties: true, description });

const StoredName = z.string().regex(STORED_NAME, "a name is 1 to 64 letters, digits, _ or -");

export const ScriptName = StoredName.describe("The name of a stored script.");
export const ContractName = StoredName.describe("The name of a contract.");
export const TenantName = StoredName;

export const Version = z.int().positive().describe("A version of a stored script, from 1.");

export const Description = z.string().max(10_000);
export const Author = z.string().min(1).max(200);
export const Ref = z
  .string()
  .min(1)
  .refine(
    (text) => text.length <= 128 || (text.length <= 256 && [...text].length <= 128),
    "expected at most 128 characters",
  )
  .meta({
    maxLength: 128,
    description: "Your own name for the run, such as an order's id, to find or erase its record by.",
  });

export const Dialect = z.enum(DIALECTS).describe("`adastra` unless given.");
export const Source = z.string().describe("The script.");
export const Strict = z.boolean().describe("A warning fails the run, with that warning's code.");
export const Modules = byName(z.string(), "Scripts by name: `modules.name` is what that script returns.");
export const Context = anyJson("Any JSON: the script's `self`.");

const limit = (description: string): z.ZodOptional<z.ZodInt> => z.int().positive().describe(description).optional();

export const Limits = z
  .strictObject({
    fuel: z.int().nonnegative().describe("Instructions, with built-ins charged by the size of their work.").optional(),
    timeoutMs: limit("Running only, without queueing or compiling."),
    memoryBytes: z.int().nonnegative().describe("All that the run allocates.").optional(),
    callDepth: limit("Calls in progress at once."),
    outputBytes: limit("The result, returned context and host-call arguments together, as JSON."),
  })
  .describe("What a run may use. A limit above its ceiling is refused.");

const FunctionDeclaration: z.ZodType<HostFunction> = z.strictObject({
  description: z.string().optional(),
  params: z.array(z.strictObject({ name: z.string(), schema: jsonSchema("The argument.").optional() })).optional(),
  returns: jsonSchema("The answer. With it a call suspends the run; without it a call is an effect.").optional(),
});

/** What a script is written against. Spread it into a body's shape. */
export const declarations = {
  dialect: Dialect.optional(),
  contextSchema: jsonSchema("JSON Schema of the context. It types `self`, and each context must fit it.").optional(),
  resultSchema: jsonSchema("JSON Schema of the result, which must fit it.").optional(),
  functions: byName(FunctionDeclaration, "The functions that the script may call as `host.name(…)`.").optional(),
};

/** What may come with source that is not stored. */
export const surroundings = {
  ...declarations,
  modules: Modules.optional(),
  contract: ContractName.describe(
    "Takes the dialect, schemas, functions, modules, limits and `strict` from it.",
  ).optional(),
};

const ToTheMinute = z.iso.datetime({ offset: true, precision: z.TimePrecision.Minute });
export const Instant = z.union([z.iso.datetime({ offset: true, local: true }), ToTheMinute, z.iso.date()], {
  error: "expected an ISO time, such as 2026-03-01T09:30:00Z",
});

/** How to run, whatever is run. */
export const runOptions = {
  returnContext: z.boolean().describe("Also return `self` as the run left it.").optional(),
  limits: Limits.optional(),
  tier: z.enum(["auto", "interpreter", "compiled"]).describe("`auto` unless given.").optional(),
  now: Instant.describe("What `time.now()` gives; UTC if it has no offset. Chosen if absent.").optional(),
  seed: z.int().describe("The seed of `math.random()`. Chosen if absent.").optional(),
  trace: z.boolean().describe("Also return the statements run, with the values they set.").optional(),
  profile: z.boolean().describe("Also return the fuel used on each line.").optional(),
};

export const Answer = z.union(
  [
    z.strictObject({ value: anyJson("What the call gives.") }),
    z.strictObject({ error: z.string().describe("Fails the run at the call, as a `host-error`.") }),
  ],
  { error: 'expected {"value": …} or {"error": "…"}' },
);

/** What a single run adds to `runOptions`. */
export const runInputs = {
  context: Context.optional(),
  answers: z
    .array(Answer)
    .max(MOST_ITEMS)
    .describe("One for each call that has suspended the run, in order.")
    .optional(),
  ref: Ref.optional(),
  resume: z.string().describe("From the reply that suspended the run.").optional(),
};
