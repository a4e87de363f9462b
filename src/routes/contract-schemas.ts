// The requests and replies of contracts.
import { z } from "zod";
import * as fields from "./fields.ts";
import { RecordPolicy } from "./history-schemas.ts";
import { cursorOf, limitOf } from "./pages.ts";
import { Diagnostic, Failed, Finished, problemWith, Suspended } from "./replies.ts";
import { Samples } from "./test-schemas.ts";

const { ContractName, ScriptName, Version } = fields;

export const ByName = z.object({ name: ContractName });
export const ByVersion = ByName.extend({ version: z.coerce.number().int().positive() });

export const ContractBody = z.strictObject({
  description: fields.Description.optional(),
  strict: z.boolean().describe("True unless given: a warning refuses a save, or fails a run.").optional(),
  ...fields.declarations,
  dialect: fields.Dialect.describe("`plain` unless given. It cannot change while a script uses it.").optional(),
  limits: fields.Limits.describe("What each run gets, unless it asks for less.").optional(),
  modules: fields.Modules.describe("Your own helpers, by name. Its scripts import nothing else.").optional(),
  starter: z.string().describe("The source that a new script begins with.").optional(),
  samples: Samples.optional(),
  record: RecordPolicy.optional(),
});

export const SaveQuery = z.strictObject({
  force: z.enum(["true", "false"]).describe("Store it even if it breaks scripts.").optional(),
});

export const CheckQuery = z.strictObject({ cursor: cursorOf(/^[\w-]{1,64} [\w-]{1,64}$/), limit: limitOf(1000) });

export const Saved = z.object({ name: ContractName, version: Version }).describe("It is stored: 201 for a new name.");

export const Summary = Saved.extend({
  createdAt: z.iso.datetime().describe("When this version was saved."),
  description: fields.Description.optional(),
  dialect: fields.Dialect,
  strict: z.boolean(),
}).meta({ id: "ContractSummary" });

export const Contract = z
  .object({ ...ContractBody.shape, ...Summary.shape })
  .meta({ id: "Contract", description: "One version of a contract. `ETag` stands for that version." });

const LiveScript = z.object({ tenant: z.string(), script: ScriptName, version: Version });

const Broken = z.array(
  LiveScript.extend({
    diagnostics: z.array(Diagnostic).describe("The errors and warnings that it would gain."),
    tests: z.array(z.string()).describe("The names of the tests that would newly fail."),
  }).meta({ id: "BrokenScript" }),
);

export const CheckReply = z
  .object({
    checked: z.int().nonnegative().describe("How many scripts were checked in full."),
    broken: Broken,
    unchecked: z.array(LiveScript).describe("Those that took too long to check or test."),
    next: z.string().nullable().describe("The next `cursor`, or null at the end."),
  })
  .describe("What the change would do to one page of all tenants' live scripts.");

export const conflict = {
  description: "`breaks-scripts`, which has `broken`; `check-incomplete`; or `contract-in-use`.",
  content: problemWith({ broken: Broken.optional() }),
};

export const RunBody = z.strictObject({
  context: fields.Context.optional(),
  now: fields.runOptions.now,
  seed: fields.runOptions.seed,
  ref: fields.Ref.optional(),
});

const named = { script: ScriptName };

export const RunReply = z
  .object({
    results: z.array(z.union([Finished.extend(named), Suspended.extend(named), Failed.extend(named)])),
    contractVersion: Version,
  })
  .describe("One reply for each of the tenant's live scripts, by name.");
