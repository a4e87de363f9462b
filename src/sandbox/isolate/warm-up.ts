// V8 compiles a function when it is first called. These runs take the common paths through the engine, in both dialects
// and on both tiers, and an error's report among them, so that a new worker's first requests do not wait for that.
import { DEFAULT_LIMITS } from "../../engine/limits.ts";
import { DIALECTS, type PerDialect } from "../../syntax/dialect.ts";
import type { Program, RunTask } from "../protocol.ts";

const SOURCES: PerDialect<string> = {
  adastra: `
    let cart = struct { total: 0.0, add: fn(price) { self.total += price * 2.0; return *self.total; } };
    let seen = list();
    let sizes = [1, 2, 3];
    for item in self.items {
      if item.price > 1 && item.name != "" { seen.push(cart.add(item.price)); }
    }
    for i in 0..sizes.len {
      match i % 2 { 0 => sizes[i] = sizes[1..3][0] * 2, else => sizes[i] -= 1, }
    }
    loop { if !self.fails { break; } }
    return struct { seen: seen.map(fn(n) n + 1), note: ["Total: ", cart.total] };`,
  plain: `
    let total = 0;
    let add = fn(price) { total += price * 2; total };
    let seen = [];
    let sizes = [1, 2, 3];
    for item in self.items {
      if item.price > 1 && item.name in ["a", "b"] { seen.push({ sum: add(item.price ?? 0) }); }
    }
    for i in 0..sizes.len {
      match i % 2 { 0 => sizes[i] = sizes[1] / 2, else => sizes[i] -= i < 2 ? 1 : 0, }
    }
    while self.fails { total += 1; }
    { seen: seen.map(fn(one) one.sum), note: \`Total: \${total}\` }`,
};

export const warmUpTasks = (): string[][] =>
  DIALECTS.flatMap((dialect) =>
    [false, true].map((fails) => {
      const options = { limits: { ...DEFAULT_LIMITS, fuel: 1000 }, tier: fails ? "compiled" : "interpreter" } as const;
      const task: RunTask = { op: "run", id: `warm-up ${dialect}`, options };
      const program: Program = { source: SOURCES[dialect], dialect };
      return [task, program, { items: [{ name: "a", price: 1.5 }], fails }].map((part) => JSON.stringify(part));
    }),
  );
