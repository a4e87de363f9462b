// The loop that answers a run's calls to the host, and then carries out its effects.
import { answerTo, carryOut, type Handlers } from "../engine/handlers.ts";
import { writeJson } from "../text/wire-json.ts";
import type { RunResult, Suspended } from "./types.ts";

export type Step<Value> = RunResult<Value> | Suspended;

/** `request` is the JSON object that led to `first`, and `post` sends such an object. */
export async function finishRun<Value>(
  first: Step<Value>,
  request: string,
  post: (request: string) => Promise<Step<Value>>,
  handlers: Handlers = {},
): Promise<RunResult<Value>> {
  const opening = request === "{}" ? "{" : `${request.slice(0, -1)},`;
  const answers: string[] = [];
  let step = first;
  while (step.status === "suspended") {
    const answer = await answerTo(step.call, handlers);
    answers.push("json" in answer ? `{"value":${answer.json}}` : writeJson({ error: answer.error }));
    step = await post(`${opening}"resume":${writeJson(step.resume)},"answers":[${answers.join(",")}]}`);
  }
  if (step.status === "ok") await carryOut(step.effects, handlers);
  return step;
}
