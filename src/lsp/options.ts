// What a client or an orrery.json tells the language server.
import { formatSettings, type FormatOptions } from "../format/options.ts";
import { quoted } from "../runtime/describe.ts";
import type { LibraryDescription } from "../runtime/host/description.ts";
import { isJsonObject, type Json, type JsonSchema } from "../schema/json-schema.ts";
import { nearest } from "../text/nearest.ts";

export const FEATURES = [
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

export interface HostFunction {
  readonly description?: string;
  readonly params?: readonly { readonly name: string; readonly schema?: JsonSchema }[];
  readonly returns?: JsonSchema;
}

/** The `initializationOptions`, and `settings.orrery` in `workspace/didChangeConfiguration`, which replaces them all. */
export interface ServerOptions {
  readonly contextSchema?: JsonSchema;
  readonly resultSchema?: JsonSchema;
  readonly functions?: Readonly<Record<string, HostFunction>>;
  /** Sources by name. */
  readonly modules?: Readonly<Record<string, string>>;
  /** The reply of `GET /v1/packages`. By default, the standard library. */
  readonly packages?: LibraryDescription;
  /** The `self` of a run from the code lens. */
  readonly context?: Json;
  readonly format?: FormatOptions;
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

const isDescription = (json: unknown): boolean =>
  isJsonObject(json) &&
  isJsonObject(json.root) &&
  [json.root.members, json.types, json.strMethods, json.listMethods].every(Array.isArray);

/** For each option, what is wrong with a value of it. */
const FAULTS: Readonly<Record<keyof ServerOptions, (value: unknown) => string | undefined>> = {
  contextSchema: () => undefined,
  resultSchema: () => undefined,
  functions: () => undefined,
  modules: (modules) =>
    isObjectOf(modules, (source) => typeof source === "string")
      ? undefined
      : "It must be an object of sources by name.",
  packages: (packages) => (isDescription(packages) ? undefined : "It must be the reply of GET /v1/packages."),
  context: () => undefined,
  format: formatFault,
  features: featuresFault,
};

export interface ReadOptions {
  readonly options: ServerOptions;
  /** A sentence or two for each option that was left out. */
  readonly problems: readonly string[];
}

/** The options that can be used. A bad one costs only itself, so that the rest of the help goes on working. */
export function readOptions(json: unknown): ReadOptions {
  if (json === undefined || json === null || (Array.isArray(json) && json.length === 0)) {
    // Lua clients write an empty object as [].
    return { options: {}, problems: [] };
  }
  if (!isJsonObject(json)) return { options: {}, problems: ["The options must be a JSON object."] };
  const options: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, value] of Object.entries(json)) {
    if (value === undefined || value === null || name === "$schema") continue;
    if (!Object.hasOwn(FAULTS, name)) {
      problems.push(unknownName("option", name, Object.keys(FAULTS)));
      continue;
    }
    const fault = FAULTS[name as keyof ServerOptions](value);
    if (fault === undefined) options[name] = value;
    else problems.push(`"${name}" cannot be used. ${fault}`);
  }
  return { options, problems };
}
