// What a caller does about a run's host calls. The client and the library share it, so a rule behaves alike in both.
import { writeJson } from "../text/wire-json.ts";

/**
 * Host functions by name. What one returns answers the call. What it throws fails the run at the call, with a message
 * that the script's author will see. The handler of an effect is called after the run has ended well.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each handler states the types that its schemas ensure
export type Handlers = Readonly<Record<string, (...args: any[]) => unknown>>;

export interface HostCall {
  name: string;
  args: unknown[];
}

/** @internal The answer is written at once: a replay must see it as it was, whatever becomes of the object. */
export async function answerTo(
  { name, args }: HostCall,
  handlers: Handlers,
): Promise<{ readonly json: string } | { readonly error: string; readonly cause: unknown }> {
  if (!Object.hasOwn(handlers, name)) throw new TypeError(`The script called host.${name}, which has no handler.`);
  let value;
  try {
    value = await handlers[name](...args);
  } catch (cause) {
    return { error: cause instanceof Error ? cause.message : String(cause), cause };
  }
  return { json: writeJson(value ?? null) };
}

/** @internal One after another. An effect that has no handler is left to whoever reads the result's `effects`. */
export async function carryOut(effects: readonly HostCall[] | undefined, handlers: Handlers): Promise<void> {
  for (const { name, args } of effects ?? []) {
    if (Object.hasOwn(handlers, name)) await handlers[name](...args);
  }
}
