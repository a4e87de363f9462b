// Runs a script whose host calls need answers, as the service does: a run cannot wait, so it is suspended at the first
// call that has no answer yet, and replayed from the start with one more.
import { answerTo, type Handlers, type HostCall } from "../engine/handlers.ts";
import type { CallAnswer, RunRequest, ScriptRun } from "../engine/run-script.ts";
import { RunStop } from "../runtime/script-error.ts";
import { parseJson } from "../text/wire-json.ts";

type Answer = NonNullable<RunRequest<unknown>["answer"]>;

/** An answer that went to another call than the one that asked for it would be a wrong result. */
class Diverged extends RunStop {}

/** `tryOnce` must start each try from the same context, time and seed. */
export async function answerCalls<T>(
  tryOnce: (answer: Answer) => ScriptRun<T>,
  handlers: Handlers,
): Promise<ScriptRun<T>> {
  const answered: { readonly call: string; readonly answer: CallAnswer }[] = [];
  const answer: Answer = (index, calls) => {
    const known = answered.at(index);
    if (known && known.call !== calls.all.at(-1)) throw new Diverged();
    return known?.answer;
  };
  try {
    for (;;) {
      const run = tryOnce(answer);
      const { outcome, calls } = run;
      if (outcome.status === "stopped") {
        const call = calls!.all.at(-1)!;
        answered.push({ call, answer: await answerTo(parseJson(call) as HostCall, handlers) });
        continue;
      }
      // A limit or a hook may stop a true replay early.
      const isCutShort =
        outcome.status === "error" && (outcome.error.kind === "limit" || outcome.error.code === "interrupted");
      if ((calls?.asked ?? 0) < answered.length && !isCutShort) throw new Diverged();
      return run;
    }
  } catch (error) {
    if (!(error instanceof Diverged)) throw error;
    const advice = "A package's function, or one in the context, must give the same answer each time";
    throw new Error(`The script made other host calls when it was replayed. ${advice}.`, { cause: error });
  }
}
