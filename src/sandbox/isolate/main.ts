// The isolate's entry points. The build makes this one script, whose exports are the global `orrery`.
import * as library from "../../stdlib/package-api.ts";
import { createLibrary } from "../../stdlib/index.ts";
import { NO_PACKAGES, withExports } from "../../stdlib/operator-exports.ts";
import { RECORD, type WorkerSetup } from "../protocol.ts";
import { type PendingRun, TaskRunner } from "./tasks.ts";
import { warmUpTasks } from "./warm-up.ts";
import type { WorkerFunctions } from "./setup.ts";

/** What `import … from "orrery"` means in an operator's package. */
export { library };

/** After this long the rest of a message goes back to the queue, where other tenants may have come. */
const MESSAGE_MS = 10;

let added = NO_PACKAGES;
let runner: TaskRunner;
let prepared: PendingRun | undefined;

export function addPackages(exported: object | undefined): void {
  added = withExports(added, exported);
}

function perform(parts: readonly string[]): string {
  const step = runner.prepare(parts);
  return typeof step === "string" ? step : step();
}

export function start(setup: Omit<WorkerSetup, "packages">, functions: WorkerFunctions): void {
  runner = new TaskRunner({ ...setup, ...functions, library: createLibrary(added.packages, added) });
  for (const parts of warmUpTasks()) perform(parts);
}

/** The quick lane's way in: many tasks, and the results of as many as there was time for. */
export function performAll(records: readonly string[][]): string {
  let started = performance.now();
  const deadline = started + MESSAGE_MS;
  const results: string[] = [];
  for (const parts of records) {
    const result = perform(parts);
    const ended = performance.now();
    results.push(Math.round((ended - started) * 1000) + result);
    if (ended > deadline) break;
    started = ended;
  }
  return results.join(RECORD);
}

/** The slow lane's way in, under the deadline for compiling. If it gives no result, `finish` will. */
export function prepare([parts]: readonly string[][]): string | undefined {
  const step = runner.prepare(parts);
  if (typeof step === "string") return step;
  prepared = step;
  return undefined;
}

export function finish(): string {
  const step = prepared!;
  prepared = undefined;
  return step();
}
