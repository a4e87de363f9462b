// Requests against their zod schemas. The first fault becomes a problem that names the field.
import { isDeepStrictEqual } from "node:util";
import type { FastifySchemaCompiler } from "fastify";
import { z } from "zod";
import { pointerTo } from "../sandbox/refusal.ts";
import { RawJson } from "../text/json-parts.ts";
import { nearest } from "../text/nearest.ts";
import { unknownField } from "../http/body.ts";
import { Problem } from "../http/problems.ts";

const PARTS: Record<string, string> = {
  body: "field",
  querystring: "query parameter",
  params: "path parameter",
  headers: "header",
};

/** The keys that `schema` allows at `path`, as far as plain objects lead there. */
function keysAt(schema: z.core.$ZodType, path: readonly PropertyKey[]): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), path);
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(schema.shape) : keysAt(schema.shape[path[0] as string], path.slice(1));
}

function problemOf(issue: z.core.$ZodIssue, schema: z.ZodType, part: string): Problem {
  if (issue.code === "unrecognized_keys") {
    const meant = nearest(issue.keys[0], keysAt(schema, issue.path));
    return unknownField([...issue.path, issue.keys[0]], meant === undefined ? "" : ` Did you mean "${meant}"?`);
  }
  const subject = issue.path.length === 0 ? `The ${part}` : `The ${PARTS[part]} ${issue.path.join(".").slice(0, 200)}`;
  const isMissing = issue.code === "invalid_type" && /received undefined$/.test(issue.message);
  const reason = issue.message.replace(/^Invalid (?:input|option): /, "").replace(/^[A-Z]/, (c) => c.toLowerCase());
  const detail = isMissing ? `${subject} is required.` : `${subject} is not valid: ${reason}.`;
  return new Problem(400, "invalid-request", detail, { pointer: pointerTo(issue.path) });
}

const passesUnchanged = (schema: z.ZodType, data: object): boolean =>
  isDeepStrictEqual(schema.safeParse(data).data, data);

/** The usual body of a stored script's run. No schema looks inside a context, so all such bodies pass or none does. */
function isContextAlone(body: unknown): boolean {
  for (const name in body as object) if (name !== "context") return false;
  return (body as { context?: unknown } | undefined)?.context instanceof RawJson;
}

export const compileValidator: FastifySchemaCompiler<z.ZodType> = ({ schema, httpPart = "body" }) => {
  const takesContextAlone = httpPart === "body" && passesUnchanged(schema, { context: new RawJson("null") });
  return (data: unknown) => {
    if (takesContextAlone && isContextAlone(data)) return true;
    // No body at all is an empty one, so that the reply names the field that it lacks.
    const result = schema.safeParse(data ?? {});
    if (result.success) return { value: result.data };
    // A misspelt field is also a missing one, and the spelling is the better clue.
    const { issues } = result.error;
    return { error: problemOf(issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0], schema, httpPart) };
  };
};
