// Holds a resumed run to the one that was suspended, and writes the `resume` of the next.
import type { Answerer, HostCalls } from "../../engine/host-calls.ts";
import { instantOf } from "../../engine/instant.ts";
import { counted } from "../../runtime/describe.ts";
import { writeJson } from "../../runtime/json-write.ts";
import { RunStop } from "../../runtime/script-error.ts";
import type { RunTask } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import type { Resume } from "../types.ts";
import { contextAt, readInput } from "./inputs.ts";
import type { Helpers } from "./world.ts";

/** Carries a refusal out through the engine, which would take any other exception for a host's failure. */
export class Refused extends RunStop {
  readonly refusal: Refusal;

  constructor(refusal: Refusal) {
    super(refusal.message);
    this.refusal = refusal;
  }
}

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
  readonly #helpers: Helpers;

  constructor(task: RunTask, context: string, helpers: Helpers) {
    this.#task = task;
    this.#context = context;
    this.#helpers = helpers;
  }

  readonly answer: Answerer = (fn, calls) => {
    const { resume, answers = [] } = this.#task;
    const index = calls.asked - 1;
    const answer = answers.at(index);
    if (calls.asked === resume?.answers && this.#digest(calls) !== resume.digest) throw new Refused(differentRun());
    if (answer === undefined || "error" in answer) return answer;
    try {
      const place = {
        pointer: `/answers/${index}/value`,
        name: `The answer to host.${fn.name}`,
        code: "invalid-answer",
      } as const;
      return readInput(answer.value, fn.returns, place);
    } catch (error) {
      throw error instanceof Refusal ? new Refused(error) : error;
    }
  };

  /** The `resume` of a run that has just been suspended. */
  token(calls: HostCalls, now: string, seed: number): string {
    const { version, modules } = this.#task;
    const resume: Resume = { now, seed, version, modules, answers: calls.asked, digest: this.#digest(calls) };
    return this.#helpers.base64(JSON.stringify(resume));
  }

  /** The context is written afresh, so that a caller's own way of spacing and escaping JSON is no difference. */
  #digest(calls: HostCalls): string {
    const context = readInput(this.#context, undefined, contextAt("/context"));
    const { json } = writeJson(context, Infinity) as { json: string };
    return this.#helpers.digest([this.#task.id, json, ...calls.all].join("\n"));
  }
}
