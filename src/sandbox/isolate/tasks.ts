// A task, from its parts to its result.
import { utf8Length } from "../../runtime/logs.ts";
import { decodeTask, encodeResult } from "../codec.ts";
import { FIRST_SLICE_FUEL, QUICK_SLICE, type RunRecord, type RunTask, type ToolTask } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import { failureReply } from "../failures.ts";
import { needsUses } from "../purpose.ts";
import { impactOf } from "./impact.ts";
import { checkResume } from "./replay.ts";
import { type RecordedReply, runOnce } from "./run.ts";
import { prepareScript, readProgram, refusalOf, type Runnable } from "./script.ts";
import { ScriptCache } from "./script-cache.ts";
import { examineRefused, runSingle } from "./single-run.ts";
import { SourceHider } from "./source-hider.ts";
import { notCompiled, useTool } from "./tools.ts";
import type { IsolateSetup } from "./setup.ts";

/** What is left of a task once its script is compiled. It gives the result. */
export type PendingRun = () => string;

/** After this long a batch gives up its worker, and the server sends the rest again. */
const BATCH_PART_MS = 100;
const MOST_TRACE_LINES = 12;

function resultOfThrown(error: unknown): string {
  if (error instanceof Refusal) {
    return encodeResult({ kind: "refused", code: error.code, detail: error.message, pointer: error.pointer });
  }
  const { name = "Error", message = "", stack = "" } = Object(error) as Partial<Error>;
  const frames = stack.replace(message, "").split("\n").slice(1, MOST_TRACE_LINES);
  return encodeResult({ kind: "fault", trace: [name, ...frames].join("\n") });
}

function guarded<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    return resultOfThrown(error);
  }
}

export class TaskRunner {
  readonly #setup: IsolateSetup;
  readonly #cache: ScriptCache;

  constructor(setup: IsolateSetup) {
    this.#setup = setup;
    this.#cache = new ScriptCache(setup.cacheBytes);
  }

  /** Gives the result, unless there is a script to run for it. Neither it nor its step throws. */
  prepare(parts: readonly string[]): string | PendingRun {
    return guarded(() => {
      const task = decodeTask(parts[0]);
      if (task.op === "run" || task.op === "batch") return this.#prepareRun(task, parts);
      if (task.op === "impact")
        return encodeResult({ kind: "reply", status: 200 }, JSON.stringify(impactOf(parts.slice(1), this.#setup)));
      const [status, value] = useTool(task as ToolTask, readProgram(parts[1]), this.#setup);
      return encodeResult({ kind: "reply", status }, JSON.stringify(value));
    });
  }

  #prepareRun(task: RunTask, parts: readonly string[]): string | PendingRun {
    checkResume(task);
    let script = this.#cache.get(task.id);
    let compileMs: number | undefined;
    const withUses = needsUses(task.purpose);
    if (!script || (withUses && !script.uses)) {
      if (parts[1] === "") return encodeResult({ kind: "missing" });
      const started = performance.now();
      script = prepareScript(readProgram(parts[1]), this.#setup, withUses);
      this.#cache.set(task.tenant ?? "", task.id, script, parts[1].length, task.isFirstSight);
      compileMs = performance.now() - started;
    }
    const isStored = task.version !== undefined;
    const hider = task.hideStoredSource ? new SourceHider(isStored, script.storedNames) : undefined;
    const { compiled } = script;

    // A stored script's static warnings were judged when it was saved.
    const error = refusalOf(script, task.options.strict === true && !isStored);
    if (error) {
      const reply = notCompiled(error, compiled.diagnostics, hider);
      const runs = [["error", error.code, 0, 0] as const];
      const { findings, after } = examineRefused(script, task, parts[2], this.#setup);
      return encodeResult(
        { kind: "reply", status: 422, runs, compileMs, findings },
        JSON.stringify({ ...reply, version: task.version }) + after,
      );
    }
    // Generating code is compiling too, and so belongs under that deadline.
    const { tier = "auto" } = task.options;
    if (tier === "compiled" || (tier === "auto" && task.hasProvedLong)) compiled.tiers.compiled();

    const sliceFuel = compileMs === undefined ? QUICK_SLICE.fuel : FIRST_SLICE_FUEL;
    return () =>
      guarded(() => {
        if (task.op === "batch") return this.#runBatch(script, task, parts.slice(2), hider, compileMs);
        const done = runSingle(script, task, parts[2], this.#setup, hider, sliceFuel);
        if (!done) return encodeResult({ kind: "long" });
        const status = done.record[0] === "error" ? 422 : 200;
        return encodeResult(
          { kind: "reply", status, runs: [done.record], compileMs, findings: done.findings },
          done.reply + done.after,
        );
      });
  }

  #runBatch(script: Runnable, task: RunTask, contexts: string[], hider?: SourceHider, compileMs?: number): string {
    const deadline = performance.now() + BATCH_PART_MS;
    const runs: RunRecord[] = [];
    const replies: string[] = [];
    let room = task.room!;
    for (const json of contexts) {
      let done: RecordedReply;
      try {
        done = runOnce(script, task, { json, pointer: `/contexts/${task.first! + runs.length}` }, this.#setup, hider)!;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const failure = {
          kind: "request",
          code: "invalid-context",
          message: error.message,
          pointer: error.pointer,
        } as const;
        done = { record: ["error", failure.code, 0, 0], reply: failureReply(failure, task.version) };
      }
      runs.push(done.record);
      const { contractVersion } = task.purpose ?? {};
      replies.push(contractVersion ? `${done.reply.slice(0, -1)},"contractVersion":${contractVersion}}` : done.reply);
      if ((room -= utf8Length(done.reply)) <= 0 || performance.now() > deadline) break;
    }
    return encodeResult({ kind: "reply", status: 200, runs, compileMs }, replies.join());
  }
}
