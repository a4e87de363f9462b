import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { isJsonObject } from "./json-schema.ts";

/** A text that two pieces of JSON share exactly when they are equal. What is not JSON, or is too deep, has none. */
export function identityOf(json: unknown, depth = 0): string | undefined {
  if (typeof json === "string") return `${json.length}"${json}`;
  if (typeof json === "number" && Math.abs(json) > Number.MAX_SAFE_INTEGER) {
    return Number.isFinite(json) ? String(BigInt(json)) : undefined;
  }
  if (json === null || ["number", "bigint", "boolean"].includes(typeof json)) return String(json);
  if (typeof json !== "object" || depth >= MOST_JSON_DEPTH) return undefined;
  const keys = isJsonObject(json) ? Object.keys(json).sort() : undefined;
  const children = keys?.flatMap((key) => [key, (json as Record<string, unknown>)[key]]) ?? (json as unknown[]);
  let identity = keys ? "{" : "[";
  for (const child of children) {
    const part = identityOf(child, depth + 1);
    if (part === undefined) return undefined;
    identity += `${part},`;
  }
  return `${identity}]`;
}
