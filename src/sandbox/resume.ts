// The `resume` of a suspended run. It is not signed: it grants nothing that its holder could not ask for outright.
import { z } from "zod";
import { Refusal } from "./refusal.ts";
import type { Resume } from "./types.ts";

const Version = z.int().positive();
const Token: z.ZodType<Resume> = z.object({
  now: z.string().refine((text) => Number.isFinite(Date.parse(text))),
  seed: z.int(),
  version: Version.optional(),
  contractVersion: Version.optional(),
  ref: z.string().max(256).optional(),
  modules: z.array(z.tuple([z.string().regex(/^\w{1,64}$/), Version])).optional(),
  answers: z.int().positive(),
  digest: z.string(),
});

/** A token is its JSON in base64url, as the isolate wrote it. */
export function decodeResume(token: string): Resume {
  try {
    return Token.parse(JSON.parse(Buffer.from(token, "base64url").toString()));
  } catch {
    throw new Refusal("replay-mismatch", "This is not the `resume` of a suspended run. Send it unchanged.", "/resume");
  }
}
