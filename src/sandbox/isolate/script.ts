// A program, from its JSON to something that can be checked or run.
import { analyze, type AnalyzeOptions } from "../../analysis/analyze.ts";
import type { ContextUses } from "../../analysis/reads/uses.ts";
import type { ModuleSource } from "../../analysis/resolution.ts";
import { CompiledScript } from "../../engine/compile.ts";
import { compileDeclarations, type Declarations } from "../../engine/declarations.ts";
import type { ErrorReport } from "../../engine/outcome.ts";
import { Schema, SchemaError } from "../../schema/schema.ts";
import { parseExactly } from "../../text/exact-json.ts";
import type { Pins, Program } from "../protocol.ts";
import { pointerTo, Refusal } from "../refusal.ts";
import type { IsolateSetup } from "./setup.ts";

export const readProgram = (json: string): Program => parseExactly(json) as Program;

/** It refuses a schema that is not sound. */
export const declarationsOf = (program: Program): Declarations =>
  compileDeclarations(program, (json, path) => {
    try {
      return new Schema(json);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      throw new Refusal("invalid-schema", error.message, pointerTo([...path, ...error.path]));
    }
  });

/** What the script and the modules sent with it can import. A stored module sees only what it pinned. */
function modulesOf({ modules = {}, imports = [], pinned = [] }: Program): Map<string, ModuleSource> {
  const stored = new Map(
    pinned.map(({ id, source, dialect }) => [id, { source, dialect, imports: new Map<string, ModuleSource>() }]),
  );
  const link = (pins: Pins, into: Map<string, ModuleSource>): Map<string, ModuleSource> => {
    for (const [name, id] of pins) into.set(name, stored.get(id)!);
    return into;
  };
  for (const module of pinned) link(module.imports, stored.get(module.id)!.imports);
  return link(imports, new Map(Object.entries(modules).map(([name, source]) => [name, { source }])));
}

/** Every name that a stored module goes by in a span. */
export function storedNamesOf({ imports = [], pinned = [] }: Program): Set<string> {
  return new Set([imports, ...pinned.map((module) => module.imports)].flat().map(([name]) => name));
}

export function analyzeOptions(program: Program, { library }: IsolateSetup): AnalyzeOptions {
  const { dialect, contextSchema, resultSchema, functions } = program;
  return {
    packages: library.description,
    dialect,
    contextSchema,
    resultSchema,
    functions,
    modules: modulesOf(program),
  };
}

export interface Runnable {
  readonly compiled: CompiledScript;
  readonly declared: Declarations;
  readonly storedNames: ReadonlySet<string>;
  /** Better advice than the analyzer's, if it does not compile. */
  readonly help: string | undefined;
  /** Present only if it was asked for, as working it out takes time. */
  readonly uses?: ContextUses;
}

const LOOKS_LIKE_A_REQUEST = /^\s*\{\s*"\w+"\s*:/;
const SEND_AS_JSON = "This looks like JSON, not a script. If it is the request, send it as application/json.";

/** Advice for a source that is really a request. No such text compiles. */
export const helpForJson = (source: string): string | undefined =>
  LOOKS_LIKE_A_REQUEST.test(source) ? SEND_AS_JSON : undefined;

/** Why it may not run, if there is a reason, with the best advice. */
export function refusalOf({ compiled, help }: Runnable, strict: boolean): ErrorReport | undefined {
  const error = compiled.refusal(strict);
  return error && help ? { ...error, help } : error;
}

export function prepareScript(program: Program, setup: IsolateSetup, withUses = false): Runnable {
  // The analyzer relies on the schemas being sound.
  const declared = declarationsOf(program);
  const analysis = analyze(program.source, { ...analyzeOptions(program, setup), uses: withUses });
  const compiled = new CompiledScript(analysis, setup.library);
  return {
    compiled,
    declared,
    storedNames: storedNamesOf(program),
    help: helpForJson(program.source),
    uses: withUses ? analysis.uses : undefined,
  };
}
