// The graph of modules. It is walked with a stack of its own, since a chain of imports can be any length.
import type { Dialect } from "../syntax/dialect.ts";
import type { Token } from "../syntax/token.ts";
import { shown } from "../syntax/wording.ts";
import type { Problem } from "./problem.ts";

const LONGEST_PATH_SHOWN = 12;

export interface Import<Module> {
  readonly name: string;
  readonly module: Module;
}

export interface Cycle<Module> {
  /** The names around it; the first is also the last. */
  readonly path: readonly string[];
  /** The module whose import of the last name closes it. */
  readonly closer: Module;
  /** The import of the root that leads to it. */
  readonly entry: string;
}

export interface ImportOrder<Module> {
  /** Each module after those that it imports, and the root last. */
  readonly order: Module[];
  readonly cycles: Cycle<Module>[];
}

/** Modules in `seen` are passed over, and those visited are added to it. */
export function walkImports<Module>(
  root: Module,
  importsOf: (module: Module) => readonly Import<Module>[],
  seen = new Set<Module>(),
): ImportOrder<Module> {
  const order: Module[] = [];
  const cycles: Cycle<Module>[] = [];
  const stack = [{ name: "", module: root, rest: importsOf(root).values() }];
  const depths = new Map([[root, 0]]);
  seen.add(root);
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const next = top.rest.next().value;
    if (!next) {
      order.push(top.module);
      depths.delete(top.module);
      stack.pop();
    } else if (depths.has(next.module)) {
      const from = depths.get(next.module)! + 1;
      const between = stack.slice(from, from + LONGEST_PATH_SHOWN).map((visit) => visit.name);
      if (from + LONGEST_PATH_SHOWN < stack.length) between.push("…");
      cycles.push({ path: [next.name, ...between, next.name], closer: top.module, entry: (stack[1] ?? next).name });
    } else if (!seen.has(next.module)) {
      seen.add(next.module);
      depths.set(next.module, stack.length);
      stack.push({ ...next, rest: importsOf(next.module).values() });
    }
  }
  return { order, cycles };
}

/** Each mark is looked for in all of these, so there must be few. */
const MOST_NEARBY = 64;

/** `root`, the modules that it imports, and as many of theirs as are worth asking. */
export function nearby<Module>(root: Module, importsOf: (module: Module) => Iterable<Module>): Module[] {
  const found = new Set([root]);
  for (const module of found) if (found.size < MOST_NEARBY) for (const next of importsOf(module)) found.add(next);
  return [...found];
}

export const cycleProblem = (path: readonly string[], at: Token): Problem => ({
  code: "module-cycle",
  at,
  message: `These modules need each other in a circle: ${path.map(shown).join(" → ")}`,
  help: "Move what they share into a module of its own, which imports none of them.",
});

export const dialectProblem = (name: string, at: Token, its: Dialect, own: Dialect): Problem => ({
  code: "dialect-mismatch",
  at,
  message: `The module \`${shown(name)}\` is in the ${its} dialect, and this script in ${own}`,
  help: "A script imports only modules of its own dialect. Write one of the two in the other's.",
});
