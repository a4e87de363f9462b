// Holds a resumed run to the one that was suspended, and writes the `resume` of the next.
import type { HostCalls } from "../../engine/host-calls.ts";
import { readInput } from "../../engine/input.ts";
import { instantOf } from "../../engine/instant.ts";
import { nowText } from "../../engine/reply.ts";
import type { CallAnswer, ScriptRun } from "../../engine/run-script.ts";
import { answerFrom } from "../../engine/script-tests.ts";
import { writeJson } from "../../runtime/json-write.ts";
import { RunStop } from "../../runtime/script-error.ts";
import { counted } from "../../text/counted.ts";
import type { RunTask } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import type { Resume } from "../types.ts";
import type { WorkerFunctions } from "./setup.ts";

/** Ends a replay whose calls differ from the suspended run's. The engine takes other exceptions for a host's failure. */
export class ReplayDiverged extends RunStop {}

const SAME_REQUEST = "Send the request again unchanged, with `resume` and one more entry in `answers`.";
const mismatch = (why: string, pointer = "/resume"): Refusal =>
  new Refusal("replay-mismatch", `${why} ${SAME_REQUEST}`, pointer);

export const differentRun = (): Refusal =>
  mismatch("The script, the context or the calls differ from those of the suspended run.");

export function checkResume({ resume, answers = [], options: { now, seed } }: RunTask): void {
  if (!resume) return;
  if (answers.length !== resume.answers) {
    throw mismatch(
      `This \`resume\` goes with ${counted(resume.answers, "answer")}, not ${answers.length}.`,
      "/answers",
    );
  }
  if (now !== undefined && instantOf(now) !== instantOf(resume.now)) throw mismatch("The time has changed.", "/now");
  if (seed !== undefined && seed !== resume.seed) throw mismatch("The seed has changed.", "/seed");
}

export class Replay {
  readonly #task: RunTask;
  readonly #context: string;
  readonly #functions: WorkerFunctions;

  constructor(task: RunTask, context: string, functions: WorkerFunctions) {
    this.#task = task;
    this.#context = context;
    this.#functions = functions;
  }

  readonly answer = (index: number, calls: HostCalls): CallAnswer | undefined => {
    const { resume, answers = [] } = this.#task;
    if (calls.asked === resume?.answers && this.#digest(calls) !== resume.digest) throw new ReplayDiverged();
    return answerFrom(answers)(index);
  };

  /** The `resume` of a run that has just been suspended. */
  token(run: ScriptRun): string {
    const { version, modules, purpose: { contractVersion, ref } = {} } = this.#task;
    const calls = run.calls!;
    const now = nowText(run);
    const resume: Resume = {
      now,
      seed: run.chosen.seed,
      version,
      modules,
      contractVersion,
      ref,
      answers: calls.asked,
      digest: this.#digest(calls),
    };
    return this.#functions.base64(JSON.stringify(resume));
  }

  /** The context is written afresh, so that a caller's own way of spacing and escaping JSON is no difference. */
  #digest(calls: HostCalls): string {
    const context = readInput({ json: this.#context }, undefined);
    const { json } = writeJson(context, Infinity) as { json: string };
    return this.#functions.digest([this.#task.id, json, ...calls.all].join("\n"));
  }
}
