import { readFileSync } from "node:fs";

/** Each has its source for every engine, a context, and the `value` that it must give. */
export const RULES = readFileSync(new URL("workloads/rules.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
