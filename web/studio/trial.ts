// Tries the text being edited on one input, and answers the rule's calls to its host from what is known.
import type { RecordedRun } from "../../src/client/history-types.ts";
import { OrreryError } from "../../src/client/transport.ts";
import type { Finished, HostCall, RunReply, Sample, ScriptTest } from "../../src/client/types.ts";
import { Job } from "../ui/job.ts";
import { type Answer, callText } from "../ui/json.ts";
import { blankOf, shapeOf } from "../ui/schema.ts";
import type { Rule } from "./rule.ts";

/** A sample or a test, whose `answers` go by order, or a recorded run, whose `calls` go by name and arguments. */
export interface Input extends Sample, Pick<ScriptTest, "now" | "seed">, Pick<RecordedRun, "calls" | "redacted"> {
  /** Its value in the list of inputs. */
  readonly id: string;
}

export interface Exchange {
  readonly call: HostCall;
  readonly answer: Answer;
}

export interface Outcome {
  readonly source: string;
  readonly context: unknown;
  readonly reply: RunReply;
  readonly exchanges: readonly Exchange[];
  /** Why the last of the answers was not taken. */
  readonly refusal?: string;
}

export const runName = ({ ref, at }: Pick<RecordedRun, "ref" | "at">): string =>
  ref ?? `Run of ${new Date(at).toLocaleString("en")}`;

export const sampleInput = (kind: "sample" | "test", sample: Sample): Input => ({
  ...sample,
  id: `${kind} ${sample.name}`,
  redacted: [],
});

export function recordInput(record: RecordedRun): Input {
  const { id, context, calls = [], now, seed, redacted } = record;
  return { id: `run ${id}`, name: runName(record), context, calls, now, seed, redacted };
}

/** What a test must expect to pass with this reply, if a test can. */
export function expectationOf(reply: RunReply): ScriptTest["expect"] | undefined {
  if (reply.status === "error") return reply.error.kind === "runtime" ? { error: reply.error.code } : undefined;
  if (reply.status !== "ok" || (reply.value === undefined && !reply.effects)) return undefined;
  const { value, effects }: Finished = reply;
  return { ...(value !== undefined && { value }), ...(effects && { effects }) };
}

export class Trial {
  readonly job: Job<Outcome>;
  input: Input;
  context: unknown;
  isEdited = false;
  readonly #rule: Rule;
  /** What the user answered, by the call's text, and by its function's name for when the arguments change. */
  readonly #given = new Map<string, Answer>();

  constructor(rule: Rule) {
    this.#rule = rule;
    this.job = new Job(rule.session.redraw);
    const { samples = [], contextSchema } = rule.terms;
    const blank = { name: "Your own input", context: blankOf(shapeOf(contextSchema)) ?? {} };
    const [test] = rule.content.tests;
    this.input = samples.length === 0 && test ? sampleInput("test", test) : sampleInput("sample", samples[0] ?? blank);
    this.context = this.input.context;
  }

  choose(input: Input): void {
    this.input = input;
    this.context = input.context;
    this.isEdited = false;
    this.#given.clear();
    this.job.clear();
    void this.run();
  }

  edit(context: unknown): void {
    this.context = context;
    this.isEdited = true;
  }

  answer(call: HostCall, answer: Answer): void {
    // The other calls keep the answers that they have.
    for (const other of this.job.value?.exchanges ?? [])
      this.#given.set(callText(other.call), this.givenFor(other.call) ?? other.answer);
    this.#given.set(callText(call), answer).set(call.name, answer);
    this.isEdited = true;
  }

  /** What the user last gave for this very call, which may be newer than any run. */
  givenFor(call: HostCall): Answer | undefined {
    return this.#given.get(callText(call));
  }

  run(): Promise<unknown> {
    return this.job.run((signal) => this.#run(signal));
  }

  /** The latest outcome as a test, if it can be one. Its name is not among `taken`. */
  asTest(taken: readonly string[]): ScriptTest | undefined {
    if (!this.job.value || this.job.value.source !== this.#rule.content.source) return undefined;
    const { context, reply, exchanges } = this.job.value;
    const expect = expectationOf(reply);
    const stem = this.input.name.slice(0, 180) + (this.isEdited ? ", edited" : "");
    let name = stem;
    for (let count = 2; taken.includes(name); count++) name = `${stem} (${count})`;
    const answers = exchanges.map(({ answer }) => answer);
    const { now, seed } = reply;
    return (
      expect && {
        name,
        context,
        ...(answers.length > 0 && { answers }),
        ...(now && { now }),
        ...(seed !== undefined && { seed }),
        expect,
      }
    );
  }

  #answerTo(call: HostCall, index: number): Answer | undefined {
    const recorded = this.input.calls?.find((other) => callText(other) === callText(call));
    const known =
      recorded &&
      (recorded.error === undefined ? "value" in recorded && { value: recorded.value } : { error: recorded.error });
    return this.givenFor(call) ?? (known || this.#given.get(call.name)) ?? this.input.answers?.[index];
  }

  async #run(signal: AbortSignal): Promise<Outcome> {
    const { session, terms, content } = this.#rule;
    const { source } = content;
    const { context } = this;
    const { now, seed } = this.input;
    const own = terms.contract ? {} : { strict: terms.strict, limits: terms.limits };
    const request = { source, ...terms.sent, ...own, context, now, seed, trace: true };
    const exchanges: Exchange[] = [];
    let reply = await session.call<RunReply>("POST", "run", request, signal);
    while (reply.status === "suspended") {
      const answer = this.#answerTo(reply.call, exchanges.length);
      if (!answer) break;
      exchanges.push({ call: reply.call, answer });
      const answers = exchanges.map((exchange) => exchange.answer);
      try {
        reply = await session.call<RunReply>("POST", "run", { ...request, answers, resume: reply.resume }, signal);
      } catch (error) {
        if (!(error instanceof OrreryError && error.code === "invalid-answer")) throw error;
        return { source, context, reply, exchanges, refusal: error.message };
      }
    }
    return { source, context, reply, exchanges };
  }
}
