// What a script may take from its context, as plain data, and the questions that are asked of it.
import { isKey } from "../../syntax/token.ts";

/** Keys from the context down. `null` is `[]`: any item of a list, or any value of a struct. */
export type Steps = readonly (string | null)[];

export interface UsedPath {
  readonly steps: Steps;
  /** Whether all that is inside it may be used, as when it is returned, compared or logged. */
  readonly whole: boolean;
  /** Whether its `.len` or a slice is taken. For a struct that fails, with an error that shows what is in it. */
  readonly measured: boolean;
}

/** It may say too much, and never too little. */
export interface ContextUses {
  /** Those that are used whole, are measured or lead no further. Each prefix of one is read too. */
  readonly paths: readonly UsedPath[];
  /** The declared functions that the script or its modules may call. */
  readonly hostFunctions: readonly string[];
}

export function stepText(step: string | null, isFirst: boolean): string {
  if (step === null) return "[]";
  return isKey(step) ? `${isFirst ? "" : "."}${step}` : `[${JSON.stringify(step)}]`;
}

/** Such as `items[].price` or `["first name"]`. The whole context is `*`. */
export const pathText = (steps: Steps): string => steps.map((step, at) => stepText(step, at === 0)).join("") || "*";

const STEP = /(?:^|(?<!^)\.)([^.[\]]+)|\[\]|\[("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]/uy;

/** Reads what `pathText` writes. A key needs its brackets and quotes only if it has a dot or a bracket in it. */
export function parsePath(text: string): Steps | undefined {
  if (text === "*") return [];
  const steps: (string | null)[] = [];
  STEP.lastIndex = 0;
  do {
    const match: readonly (string | undefined)[] | null = STEP.exec(text);
    if (!match) return undefined;
    steps.push(match[1] ?? (match[2] === undefined ? null : (JSON.parse(match[2]) as string)));
  } while (STEP.lastIndex < text.length);
  return steps;
}

function reaches({ steps, whole, measured }: UsedPath, secret: Steps): boolean {
  for (const [index, step] of steps.entries()) {
    if (index === secret.length) return true;
    // A struct that is walked, or a list that is asked for a key, can give away any of its parts, if only in an error.
    if ((step === null) !== (secret[index] === null)) return true;
    if (step !== secret[index]) return false;
  }
  return whole || steps.length === secret.length || (measured && secret[steps.length] !== null);
}

/** Whether the value at `secret`, or anything inside it, may have a bearing on what a run gives, logs or fails with. */
export const maySee = ({ paths }: ContextUses, secret: Steps): boolean => paths.some((path) => reaches(path, secret));
