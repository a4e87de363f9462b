// V8 compiles a function when it is first called. These runs take the common paths through the engine, both tiers
// and an error's report among them, so that a new worker's first requests do not wait for that.
import { DEFAULT_LIMITS } from "../../engine/limits.ts";
import type { Program, RunTask } from "../protocol.ts";

const source = `
  let price = fn(item) item.price * 2.0;
  let total = 0.0;
  for item in self.items {
    if item.price > 1 { total += price(item); }
  }
  if self.fails { loop { total += 1.0; } }
  return struct { total: total, note: ["Total: ", total] };`;

export function warmUpTasks(): string[][] {
  return [false, true].map((fails) => {
    const options = { limits: { ...DEFAULT_LIMITS, fuel: 1000 }, tier: fails ? "compiled" : "interpreter" } as const;
    const task: RunTask = { op: "run", id: "warm-up", options };
    return [task, { source } satisfies Program, { items: [{ price: 1.5 }], fails }].map((part) => JSON.stringify(part));
  });
}
