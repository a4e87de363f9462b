// Works out what a script may take from its context.
//
// Every expression, variable and field gets a set of the sources that it may ever hold: parts of the context, and the
// lists, structs and functions that the script makes. The walk only says how one set feeds others (a field read steps
// each part down by its key, a call feeds the arguments to the parameters of each function that the callee may be), and
// the sets then grow until nothing changes. It pays no heed to order or to conditions, so it may find too much.
//
// It never finds too little, because what cannot be followed is "used whole": a part that is added, compared, returned,
// put in a struct or handed to a host is listed with all that is inside it. If the work runs out, so is the context.
import { RULES } from "../../syntax/dialect.ts";
import { visit } from "../../syntax/visit.ts";
import { indexLibrary } from "../library-index.ts";
import { hostFunctionNames, type Environment } from "../options.ts";
import type { AnalyzedScript } from "../resolution.ts";
import type { Type } from "../types/type.ts";
import { isRange } from "./chains.ts";
import { ContextPart } from "./sources.ts";
import { Tracer } from "./tracer.ts";
import { pathText, type ContextUses } from "./uses.ts";
import { Walk } from "./walk.ts";

/** Whether it makes a range that is not used on the spot, by a `for`, an index, a pattern or `in`. */
function keepsRange({ tree }: AnalyzedScript): boolean {
  let found = false;
  visit(tree.statements, {
    enter(node, ancestors) {
      if (!isRange(node)) return;
      const parent = ancestors.findLast(({ kind }) => kind !== "group")!;
      const isOnTheSpot =
        parent.kind === "arm"
          ? node.first.start < parent.arrow.start
          : parent.kind === "binary"
            ? parent.steps[0].operator.kind === "in"
            : parent.kind === "for" || parent.kind === "index";
      found ||= !isOnTheSpot;
    },
  });
  return found;
}

export interface Subject {
  readonly script: AnalyzedScript;
  readonly modules: readonly AnalyzedScript[];
  readonly environment: Environment;
  /** The context's, by its schema. */
  readonly type: Type;
}

interface Traced {
  readonly context: ContextPart;
  readonly hostFunctions: string[];
  /** False if the work ran out. */
  readonly isSettled: boolean;
}

function trace({ script, modules, environment, type }: Subject, follows: boolean): Traced {
  const declared = hostFunctionNames(environment);
  const tracer = new Tracer(indexLibrary(environment.packages, script.tree.dialect), declared);
  const context = new ContextPart(type);
  context.isRead = true;
  const options = { follows, makesRanges: [script, ...modules].some(keepsRange) };
  for (const module of modules) new Walk(tracer, module, tracer.other, options).statements(module.tree.statements);
  new Walk(tracer, script, tracer.holding(context), options).statements(script.tree.statements);
  tracer.use(tracer.resultOf(script));
  const isSettled = tracer.settle();
  context.whole ||= !isSettled;
  return { context, hostFunctions: declared.filter((name) => !isSettled || tracer.hostFunctions.has(name)), isSettled };
}

export function findUses(subject: Subject): ContextUses {
  const { context, hostFunctions } = trace(subject, true);
  return { paths: context.paths(true), hostFunctions };
}

/** Ad Astra's list stops at a value that is handed to one of the script's functions, as callers rely on that. */
export function findReads(subject: Subject): string[] {
  const { context, isSettled } = trace(subject, !RULES[subject.script.tree.dialect].sharesCells);
  if (!isSettled) return [pathText([])];
  return context
    .paths(false)
    .map(({ steps }) => pathText(steps))
    .sort();
}
