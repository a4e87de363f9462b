// The requests and replies of recorded runs and of counts.
import { z } from "zod";
import { parsePath } from "../analysis/reads/uses.ts";
import { RECORD_DEFAULTS } from "../store/script-types.ts";
import { Limits, Ref, runOptions, ScriptName, Source, TenantName, Version } from "./fields.ts";
import { cursorOf, limitOf } from "./pages.ts";
import { AnyRun, Call, ScriptError, Usage as RunUsage } from "./replies.ts";

const Count = z.int().nonnegative();
const RUN_ID = /^[\w-]{1,64}$/;

/** How other tools write paths. Here these would be keys that no context has, and the secret would be stored. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^(self|\$)[.[]/, "a path starts inside the context, as in customer.email"],
  [/(^|\.)(\*|\d+)($|[.[])/, "the items of a list are written [], as in cards[].number"],
  [/(^|\.)\s|\s($|[.[])/, "a key has a space at one end"],
];

const RedactedPath = z
  .string()
  .max(512)
  .refine((text) => Boolean(parsePath(text)?.length), "expected a path such as cards[].number, or host.<name>")
  .superRefine((text, context) => {
    const unquoted = text.replace(/"(\\.|[^"\\])*"/g, '""');
    const [, why] = LOOKALIKES.find(([pattern]) => pattern.test(unquoted)) ?? [];
    if (why) context.addIssue({ code: "custom", message: `${why}; a key that is meant as written goes in [" and "]` });
  });

export const RecordPolicy = z
  .strictObject({
    runs: z.enum(["none", "failed", "all"]).describe("Which runs to record. `none` unless given.").optional(),
    days: z.number().positive().max(3650).describe(`A record's life. ${RECORD_DEFAULTS.days} unless given.`).optional(),
    keep: z.int().positive().max(1e6).describe(`For each script. ${RECORD_DEFAULTS.keep} unless given.`).optional(),
    redact: z
      .array(RedactedPath)
      .max(100)
      .readonly()
      .describe("Context paths and host functions never to store.")
      .optional(),
  })
  .describe("What is recorded of live runs.");

export const ById = z.object({ id: z.string().regex(RUN_ID, "expected the `runId` of a run") });

const Status = z.enum(["ok", "error"]);

export const ListQuery = z.strictObject({
  cursor: cursorOf(RUN_ID),
  limit: limitOf(100),
  script: ScriptName.optional(),
  status: Status.optional(),
  ref: Ref.optional(),
});

export const EraseQuery = z
  .strictObject({ script: ScriptName.optional(), ref: Ref.optional() })
  .refine(({ script, ref }) => script !== undefined || ref !== undefined, "it needs `script` or `ref`");

const head = {
  id: z.string(),
  at: z.iso.datetime(),
  ref: Ref.optional(),
  script: ScriptName,
  version: Version,
  status: Status,
  usage: RunUsage,
};

export const Summary = z
  .object({ ...head, code: z.string().describe("Of the error.").optional() })
  .meta({ id: "RunSummary" });

export const RecordedRun = z
  .object({
    ...head,
    contractVersion: Version.optional(),
    context: z.unknown().describe("As it was sent, less what is redacted.").optional(),
    calls: z
      .array(Call.extend({ value: z.unknown().optional(), error: z.string().optional() }))
      .describe("Each host call in order, with the `value` or `error` that answered it.")
      .optional(),
    now: z.string().optional(),
    seed: z.int().optional(),
    limits: Limits.optional(),
    value: z.unknown().optional(),
    effects: z.array(Call).optional(),
    error: ScriptError.partial({ message: true, related: true, stack: true }).optional(),
    logs: z.array(z.string()).optional(),
    redacted: z.array(z.string()).describe("What was set never to be stored."),
    replayable: z.boolean(),
  })
  .meta({
    id: "RecordedRun",
    description: "Parts are left out if it is too large, or may have seen what is redacted.",
  });

const candidate = {
  source: Source.describe("Tried as a `PATCH` would save it. It needs the scope `eval`.").optional(),
  version: Version.describe("A stored version, in place of `source`.").optional(),
};

export const ReplayBody = z.strictObject({ ...candidate, trace: runOptions.trace, profile: runOptions.profile });

export const CompareBody = z.strictObject({
  ...candidate,
  limit: z.int().positive().max(1000).describe("How many of the newest records. 200 unless given.").optional(),
});

export const Comparison = z
  .object({
    runs: Count.describe("The records that were looked at: the sum of the next four."),
    same: Count,
    changed: Count.describe("Another value or other effects, or a failure that is now a success."),
    failed: Count.describe("A success that now fails."),
    skipped: Count.describe("Not replayable, makes a call that the record cannot answer, or past a batch's caps."),
    differences: z.array(z.object({ runId: z.string(), before: AnyRun, after: AnyRun })),
  })
  .describe("What the candidate would have done, beside the live version.");

const counts = { date: z.iso.date(), runs: Count, failed: Count, fuel: Count };
const Day = z.iso.date({ error: "expected a date, such as 2026-03-01" });

export const DaysQuery = z.strictObject({
  from: Day.describe("The first day, in UTC.").optional(),
  to: Day.describe("The last day, which is included.").optional(),
});

export const Stats = z
  .object({
    days: z.array(z.object(counts)).describe("Oldest first. A day without runs is left out."),
    errors: z
      .array(z.object({ code: z.string(), version: Version, line: z.int().positive(), count: Count }))
      .describe("The 100 most frequent. For an error in a module, `line` is the script's own that led there."),
  })
  .describe("The runs of the script's live versions.");

export const UsageQuery = DaysQuery.extend({
  cursor: cursorOf(/^[\w-]{1,64} [\d-]{10}$/),
  limit: limitOf(100),
  tenant: TenantName.describe("In place of the header `Orrery-Tenant`, for the admin key.").optional(),
});

export const Usage = z.object({ tenant: z.string(), ...counts });
