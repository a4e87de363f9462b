// What an orrery.json, or an editor, says about the scripts that are being worked on.
import type { Contract, HostFunction } from "../analysis/options.ts";
import { formatSettings, type FormatOptions } from "../format/options.ts";
import { quoted } from "../runtime/describe.ts";
import type { LibraryDescription } from "../host/description.ts";
import { isJsonObject, type Json } from "../schema/json-schema.ts";
import { Schema, SchemaError } from "../schema/schema.ts";
import { type Dialect, dialectOfFile, DIALECTS, isDialect, RULES } from "../syntax/dialect.ts";
import { nearest } from "../text/nearest.ts";
import { packagesFault } from "./packages-fault.ts";

export const SCRIPT_EXTENSIONS = DIALECTS.map((dialect) => RULES[dialect].extension);

/** A file's name without the extension of a dialect. */
export function withoutExtension(file: string): string {
  const dialect = dialectOfFile(file);
  return dialect ? file.slice(0, -RULES[dialect].extension.length) : file;
}

const FEATURES = [
  "diagnostics",
  "completion",
  "hover",
  "signatureHelp",
  "typeHints",
  "parameterHints",
  "definition",
  "implementation",
  "references",
  "highlights",
  "rename",
  "linkedEditing",
  "quickFixes",
  "formatting",
  "documentSymbols",
  "semanticTokens",
  "codeLens",
] as const;

export type Feature = (typeof FEATURES)[number];

/** What may differ from one script to the next. */
export interface ScriptOptions extends Omit<Contract, "contextType"> {
  /** The `self` of a run that is given no other. */
  readonly context?: Json;
}

export interface Options extends ScriptOptions {
  /** For a script whose file's name does not say. */
  readonly dialect?: Dialect;
  /** By a script's name, what it has in place of the three above. */
  readonly scripts?: Readonly<Record<string, ScriptOptions>>;
  readonly functions?: Readonly<Record<string, HostFunction>>;
  /** Sources by name. */
  readonly modules?: Readonly<Record<string, string>>;
  /** The reply of `GET /v1/packages`. By default, the standard library. */
  readonly packages?: LibraryDescription;
  readonly format?: FormatOptions;
  /** For `orrery test` and `orrery deploy`, which check it. */
  readonly contract?: object;
  /** Each is on unless it is `false` here. */
  readonly features?: Readonly<Partial<Record<Feature, boolean>>>;
}

function unknownName(what: string, name: string, known: readonly string[]): string {
  const meant = nearest(name, known);
  return `There is no ${what} ${quoted(name)}. ${meant ? `Did you mean "${meant}"?` : `They are: ${known.join(", ")}.`}`;
}

function featuresFault(features: unknown): string | undefined {
  if (!isObjectOf(features, (on) => typeof on === "boolean")) return 'It must be an object such as {"hover": false}.';
  const unknown = Object.keys(features as object).find((name) => !FEATURES.includes(name as Feature));
  return unknown === undefined ? undefined : unknownName("feature", unknown, FEATURES);
}

function formatFault(options: unknown): string | undefined {
  if (!isJsonObject(options)) return 'It must be an object such as {"width": 100}.';
  try {
    formatSettings(options);
    return undefined;
  } catch (error) {
    return (error as RangeError).message;
  }
}

const isObjectOf = (json: unknown, test: (value: unknown) => boolean): boolean =>
  isJsonObject(json) && Object.values(json).every(test);

function schemaFault(schema: unknown, at = ""): string | undefined {
  try {
    if (schema !== undefined) new Schema(schema);
    return undefined;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const place = [at, ...error.path].filter((step) => step !== "").join("/");
    return place === "" ? error.message : `At ${place}: ${error.message}`;
  }
}

function functionFault(name: string, declared: unknown): string | undefined {
  const { description = "", params = [], returns, ...rest } = isJsonObject(declared) ? declared : { params: null };
  const isParam = (param: unknown): boolean => isJsonObject(param) && typeof param.name === "string";
  if (typeof description !== "string" || !Array.isArray(params) || !params.every(isParam)) {
    return `${quoted(name)} must be an object such as {"params": [{"name": "id", "schema": {}}], "returns": {}}.`;
  }
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) return unknownName("field", unknown, ["description", "params", "returns"]);
  const faults = params.map(({ schema }, index) => schemaFault(schema, `${name}/params/${index}/schema`));
  return faults.find(Boolean) ?? schemaFault(returns, `${name}/returns`);
}

/** The first fault among an object's entries. */
function entriesFault(
  json: unknown,
  faultOf: (name: string, value: unknown) => string | undefined,
): string | undefined {
  if (!isJsonObject(json)) return "It must be an object.";
  return Object.entries(json)
    .map(([name, value]) => faultOf(name, value))
    .find(Boolean);
}

type Faults<T> = Readonly<Record<keyof T, (value: unknown) => string | undefined>>;

const SCRIPT_FAULTS: Faults<ScriptOptions> = {
  contextSchema: schemaFault,
  resultSchema: schemaFault,
  context: () => undefined,
};

/** For each option, what is wrong with a value of it. */
const FAULTS: Faults<Options> = {
  ...SCRIPT_FAULTS,
  dialect: (dialect) => (isDialect(dialect) ? undefined : unknownName("dialect", String(dialect), DIALECTS)),
  scripts: (scripts) =>
    entriesFault(scripts, (name, script) => {
      const [problem] = readWith(SCRIPT_FAULTS, script).problems;
      return problem && `In ${quoted(name)}: ${problem}`;
    }),
  functions: (functions) => entriesFault(functions, functionFault),
  modules: (modules) =>
    isObjectOf(modules, (source) => typeof source === "string")
      ? undefined
      : "It must be an object of sources by name.",
  packages: packagesFault,
  format: formatFault,
  features: featuresFault,
  contract: (contract) => (isJsonObject(contract) ? undefined : 'It must be an object such as {"name": "checkout"}.'),
};

export interface ReadOptions {
  readonly options: Options;
  /** A sentence or two for each option that was left out. */
  readonly problems: readonly string[];
}

function readWith(faults: Faults<Record<string, unknown>>, json: unknown): ReadOptions {
  if (!isJsonObject(json)) return { options: {}, problems: ["The options must be a JSON object."] };
  const options: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, value] of Object.entries(json)) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(faults, name)) {
      problems.push(unknownName("option", name, Object.keys(faults)));
      continue;
    }
    const fault = faults[name](value);
    if (fault === undefined) options[name] = value;
    else problems.push(`"${name}" cannot be used. ${fault}`);
  }
  return { options, problems };
}

/** The options that can be used. A bad one costs only itself, so that an editor's other help goes on working. */
export const readOptions = (json: unknown): ReadOptions => readWith(FAULTS, json);

/** As among the other options, null means that there is none. */
export function scriptOptions(options: Options, name: string): ScriptOptions {
  const { scripts } = options;
  const { contextSchema, resultSchema, context } = scripts && Object.hasOwn(scripts, name) ? scripts[name] : options;
  return { contextSchema: contextSchema ?? undefined, resultSchema: resultSchema ?? undefined, context };
}
