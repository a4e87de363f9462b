// Callbacks of `map` and its kin nest on V8's stack, so a worker is given most of what its main thread has. It runs
// scripts on no other: macOS gives those only 512 KiB.
import { readFileSync } from "node:fs";

/** What Linux and macOS give a main thread by default. */
const USUAL_KIB = 8176;
/** For native code, which V8 does not check. */
const MARGIN_KIB = 512;
const LEAST_KIB = 256;

/** `limits` is the text of Linux's /proc/self/limits. On Windows V8's own size, about 1 MiB, is kept. */
export function stackFlags(platform: string, limits: string): string[] {
  if (platform === "win32") return [];
  const bytes = Number(/^Max stack size\s+(\d+)/m.exec(limits)?.[1] ?? Infinity);
  return [`--stack-size=${Math.max(Math.min(Math.floor(bytes / 1024), USUAL_KIB) - MARGIN_KIB, LEAST_KIB)}`];
}

function ownLimits(): string {
  try {
    return readFileSync("/proc/self/limits", "utf8");
  } catch {
    return "";
  }
}

export const STACK_FLAGS = stackFlags(process.platform, ownLimits());
