// A script's tests and a contract's samples. Their contexts and values stay JSON text, as a run's do.
import { z } from "zod";
import { MOST_EXAMPLE_ANSWERS } from "../http/body.ts";
import { compactJson, stringifyWithRaw } from "../text/json-parts.ts";
import { Answer, anyJson, Context, ContractName, Instant, Source, Version } from "./fields.ts";
import { AnyRun, ContractVersion, problemWith } from "./replies.ts";

const MOST = 100;

const sample = {
  name: z.string().min(1).max(200),
  context: Context.optional(),
  answers: z.array(Answer).max(MOST_EXAMPLE_ANSWERS).describe("For the host calls that need one, in order.").optional(),
};

export const Samples = z.array(z.strictObject(sample)).max(MOST).describe("Inputs to try scripts on.");

const Expectation = z
  .strictObject({
    value: anyJson("The result. The order of keys makes no difference.").optional(),
    effects: anyJson("Every effect, in order, as `{name, args}`.")
      .refine(({ text }) => text.startsWith("["), "expected a list of {name, args}")
      .optional(),
    error: z.string().min(1).max(100).describe("The code of the error.").optional(),
  })
  .refine(
    ({ value, effects, error }) => (error === undefined) === (value !== undefined || effects !== undefined),
    "expected `value`, `effects` or both, or else `error`",
  );

const Test = z.strictObject({ ...sample, now: Instant.optional(), seed: z.int().optional(), expect: Expectation });

export const Tests = z.array(Test).max(MOST).describe("A version goes live only if these pass.");

export const TestBody = z.strictObject({
  version: Version.describe("The latest version, unless this or `source` is given.").optional(),
  source: Source.describe("Tried as a `PATCH` would save it. It needs the scope `eval`.").optional(),
  contract: ContractName.describe("With `source`, for a script that is not saved yet.").optional(),
  tests: Tests.describe("In place of the version's own.").optional(),
});

const TestResults = z.array(z.object({ name: z.string(), ok: z.boolean(), reply: AnyRun }).meta({ id: "TestResult" }));

export const TestReply = z
  .object({
    ok: z.boolean().describe("Whether every test passed."),
    tests: TestResults,
    uncovered: z.array(z.int().positive()).describe("The lines that no test reached."),
    contractVersion: ContractVersion,
  })
  .describe("How each test went.");

/** The `content` of a 422 that is a problem. */
export const testsFailed = problemWith({ tests: TestResults });

/** Tests or samples as they are stored, where their spacing makes no difference. */
export const storedJson = (items: readonly object[]): string => compactJson(stringifyWithRaw(items));
