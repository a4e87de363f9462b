// The loop that answers a run's calls to the host, and then carries out its effects.
import { writeJson } from "./json.ts";
import type { HostCall, RunResult, Suspended } from "./types.ts";

/**
 * Host functions by name. What one returns answers the call. What it throws fails the run at the call, with a message
 * that the script's author will see. The handler of an effect is called after the run has ended well.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each handler states the types that its schemas ensure
export type Handlers = Readonly<Record<string, (...args: any[]) => unknown>>;

export type Step<Value> = RunResult<Value> | Suspended;

/** Each answer is written at once: a replay must see it as it was, whatever becomes of the object. */
async function answerTo({ name, args }: HostCall, handlers: Handlers): Promise<string> {
  if (!Object.hasOwn(handlers, name)) throw new TypeError(`The script called host.${name}, which has no handler.`);
  let value;
  try {
    value = await handlers[name](...args);
  } catch (error) {
    return writeJson({ error: error instanceof Error ? error.message : String(error) });
  }
  return writeJson({ value: value ?? null });
}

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
    answers.push(await answerTo(step.call, handlers));
    step = await post(`${opening}"resume":${writeJson(step.resume)},"answers":[${answers.join(",")}]}`);
  }
  if (step.status === "error") return step;
  for (const { name, args } of step.effects ?? []) {
    if (Object.hasOwn(handlers, name)) await handlers[name](...args);
  }
  return step;
}
