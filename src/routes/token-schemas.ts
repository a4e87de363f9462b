// The requests and replies of tokens for pages.
import { z } from "zod";
import { SCOPES, TOKEN_SCOPES } from "../http/access.ts";
import { Author, ContractName, ScriptName } from "./fields.ts";

const DAY_SECONDS = 86_400;

export const NewToken = z.strictObject({
  contract: ContractName,
  script: ScriptName.describe("The one script that it reaches. Without it, all of the contract's.").optional(),
  author: Author.describe("Who is recorded as making its changes."),
  scopes: z
    .array(z.enum(TOKEN_SCOPES))
    .min(1, "a token needs at least one scope")
    .describe("Unless given, those of `read`, `write` and `eval` that the key has.")
    .optional(),
  expiresIn: z.int().positive().max(DAY_SECONDS).describe("Seconds. 900 unless given.").optional(),
});

export const CreatedToken = z
  .object({ token: z.string().describe("Sent like a key."), expiresAt: z.iso.datetime() })
  .describe("The new token.");

export const Identity = z
  .object({
    tenant: z.string(),
    scopes: z.array(z.enum(SCOPES)).readonly(),
    admin: z.literal(true).describe("Present for the admin key.").optional(),
    contract: ContractName.describe("This and the next three are a token's.").optional(),
    script: ScriptName.optional(),
    author: Author.optional(),
    expiresAt: z.iso.datetime().optional(),
  })
  .describe("Who is calling, and what they may do.");
