// The requests and replies of stored scripts.
import { z } from "zod";
import { ACTIONS } from "../store/events.ts";
import {
  Author,
  ContractName,
  declarations,
  Description,
  Dialect,
  Limits,
  ScriptName,
  Source,
  Version,
} from "./fields.ts";
import { RecordPolicy } from "./history-schemas.ts";
import { pagedByName } from "./pages.ts";
import { ContractVersion, Diagnostic, Failed } from "./replies.ts";
import { Tests, testsFailed } from "./test-schemas.ts";

export const ByName = z.object({ name: ScriptName });
export const ByVersion = ByName.extend({ version: z.coerce.number().int().positive() });

export const Conditional = z.looseObject({
  "if-match": z.string().describe("Go ahead only if the script still has this `ETag`.").optional(),
  "if-none-match": z.string().describe("`*`: go ahead only if there is no such script.").optional(),
  "orrery-retry": z
    .string()
    .describe("`true`: an earlier try may have been carried out, so succeed if there is nothing left to change.")
    .optional(),
});

const settings = {
  description: Description.optional(),
  limits: Limits.describe("What each run gets, unless it asks for less.").optional(),
  strict: z.boolean().describe("A static warning refuses the save, and one at run time fails the run.").optional(),
  record: RecordPolicy.optional(),
};

const attribution = {
  author: Author.describe("Who makes the change. A token's own outranks it.").optional(),
  note: z.string().max(2000).describe("Why.").optional(),
};

const howToSave = {
  draft: z.boolean().describe("Store the version without making it live.").optional(),
  ...attribution,
};
const clearable = { ...declarations, ...settings, tests: Tests.optional() };
const Contract = ContractName.describe("Gives all but `source`, `description` and `tests`. Null clears it.").nullable();

export const SaveBody = z.strictObject({ source: Source, ...clearable, contract: Contract.optional(), ...howToSave });

function orNull<Shape extends Record<string, z.ZodOptional>>(
  shape: Shape,
): { [Key in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Key]>> } {
  return Object.fromEntries(Object.entries(shape).map(([name, field]) => [name, field.nullable().optional()])) as never;
}

export const PatchBody = SaveBody.partial({ source: true }).extend(orNull(clearable));

export const UnpublishBody = z.strictObject(attribution);
export const PublishBody = UnpublishBody.extend({
  version: Version,
  force: z.boolean().describe("Publish it even if its tests fail.").optional(),
});

export const ListQuery = z.strictObject({
  ...pagedByName,
  contract: ContractName.describe("Only scripts whose live or latest version has this contract.").optional(),
});

/** The 422 of whatever may make a version live. */
export const refused = {
  description: "The script does not compile. Or, as a problem with the code `tests-failed`, it fails its tests.",
  content: { "application/json": { schema: Failed }, ...testsFailed },
};

export const Event = z.object({
  at: z.iso.datetime(),
  action: z.enum(ACTIONS),
  version: Version,
  ...attribution,
  keyId: z.string().describe("The key that was used, or that made the token; `admin` for the admin key.").optional(),
});

const standing = {
  name: ScriptName,
  version: Version,
  live: z.boolean().describe("Whether this version is the live one."),
  liveVersion: Version.describe("Null while the script has only drafts, or is turned off.").nullable(),
  latestVersion: Version,
};

const imports = z.record(z.string(), Version).describe("The versions of the scripts that it imports, by name.");
const summary = {
  ...standing,
  createdAt: z.iso.datetime().describe("When this version was saved."),
  ...settings,
  dialect: Dialect,
  contract: ContractName.optional(),
};

export const Published = z
  .object({ ...standing, contractVersion: ContractVersion })
  .describe("Where the script now stands.");
export const Summary = z.object(summary).meta({ id: "ScriptSummary" });
export const Script = z
  .object({
    ...declarations,
    ...summary,
    contractVersion: ContractVersion,
    source: Source,
    imports,
    tests: Tests.optional(),
  })
  .meta({ id: "Script", description: "One version of a script. `ETag` stands for the script as a whole." });
export const Saved = z
  .object({ ...standing, contractVersion: ContractVersion, imports, diagnostics: z.array(Diagnostic) })
  .meta({ id: "Saved", description: "The version is stored: 201 for a new name. `ETag` stands for the script." });
