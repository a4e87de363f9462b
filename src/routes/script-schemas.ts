// The requests and replies of stored scripts.
import { z } from "zod";
import { declarations, Limits, ScriptName, Source, Version } from "./fields.ts";
import { Diagnostic } from "./replies.ts";

export const ByName = z.object({ name: ScriptName });
export const ByVersion = ByName.extend({ version: z.coerce.number().int().positive() });

export const Conditional = z.looseObject({
  "if-match": z.string().describe("Go ahead only if the script still has this `ETag`.").optional(),
  "if-none-match": z.string().describe("`*`: go ahead only if there is no such script.").optional(),
});

const settings = {
  description: z.string().max(10_000).optional(),
  limits: Limits.describe("What each run gets, unless it asks for less.").optional(),
  strict: z.boolean().describe("A static warning refuses the save, and one at run time fails the run.").optional(),
};

export const SaveBody = z.strictObject({
  source: Source,
  ...declarations,
  ...settings,
  draft: z.boolean().describe("Store the version without making it live.").optional(),
});

const standing = {
  name: ScriptName,
  version: Version,
  live: z.boolean().describe("Whether this version is the live one."),
  liveVersion: Version.describe("Null while the script has only drafts.").nullable(),
  latestVersion: Version,
};

const imports = z.record(z.string(), Version).describe("The versions of the scripts that it imports, by name.");
const summary = { ...standing, createdAt: z.iso.datetime().describe("When this version was saved."), ...settings };

export const Published = z.object(standing).describe("The version is live.");
export const Summary = z.object(summary).meta({ id: "ScriptSummary" });
export const Script = z
  .object({ ...summary, source: Source, ...declarations, imports })
  .meta({ id: "Script", description: "One version of a script. `ETag` stands for the script as a whole." });
export const Saved = z
  .object({ ...standing, imports, diagnostics: z.array(Diagnostic) })
  .meta({ id: "Saved", description: "The version is stored: 201 for a new name. `ETag` stands for the script." });
