// Takes runs to their end, whether one was asked for, a batch or all of a contract's.
import type { Handlers } from "../engine/handlers.ts";
import { bodyOf, type Connection, step } from "./connection.ts";
import type { ContractResult, ContractRunRequest } from "./contract-types.ts";
import { finishRun, type Step } from "./host-calls.ts";
import type { CallOptions } from "./transport.ts";
import type { BatchRequest, Failed, RunRequest, RunResult } from "./types.ts";

export interface RunCallOptions extends CallOptions {
  readonly handlers?: Handlers;
}

function runner<Value>(
  connection: Connection,
  script: string | undefined,
  { signal }: CallOptions,
): (body: string) => Promise<Step<Value>> {
  return (body) =>
    connection.send("POST", script === undefined ? "run" : `scripts/${step(script)}/run`, { body, signal });
}

export async function runOne<Value, Context>(
  connection: Connection,
  { script, ...fields }: RunRequest<Context, Value>,
  options: RunCallOptions,
): Promise<RunResult<Value>> {
  const body = bodyOf(fields);
  const post = runner<Value>(connection, script, options);
  return finishRun(await post(body), body, post, options.handlers);
}

export async function runBatch<Value, Context>(
  connection: Connection,
  request: BatchRequest<Context, Value>,
  options: RunCallOptions,
): Promise<{ status: "ok"; results: RunResult<Value>[] } | Failed> {
  const { script, contexts, ...fields } = request;
  const alone = (context: unknown): string => bodyOf({ ...fields, context });
  const reply = await connection.post<{ results: Step<Value>[] } | Failed>("batch", request, options);
  if ("error" in reply) return reply;
  // Written before any handler runs, since one may change a context.
  const bodies = reply.results.map((item, index) => (item.status === "suspended" ? alone(contexts[index]) : "{}"));
  const post = runner<Value>(connection, script, options);
  const results = [];
  for (const [index, item] of reply.results.entries()) {
    results.push(await finishRun(item, bodies[index], post, options.handlers));
  }
  return { status: "ok", results };
}

export async function runContract<Value>(
  connection: Connection,
  name: string,
  request: ContractRunRequest,
  options: RunCallOptions,
): Promise<ContractResult<Value>[]> {
  // Written before any handler runs, since one may change the context.
  const body = bodyOf(request);
  const path = `contracts/${step(name)}/run`;
  const reply = await connection.send<{ results: (Step<Value> & { script: string })[] }>("POST", path, {
    ...options,
    body,
  });
  const results = [];
  for (const { script, ...first } of reply.results) {
    const post = runner<Value>(connection, script, options);
    results.push({ script, ...(await finishRun(first, body, post, options.handlers)) });
  }
  return results;
}
