// orrery.json, which speaks for the scripts in its folder and those below.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { parseExactly } from "../text/exact-json.ts";
import { isJsonObject } from "../schema/json-schema.ts";
import { checkedJson, readText } from "./files.ts";
import { InputError } from "./input-error.ts";
import { type Options, readOptions } from "./options.ts";

const CONFIG_NAME = "orrery.json";
/** A string for one of these is the path of a JSON file that holds it. */
const MAY_BE_FILES = ["contextSchema", "resultSchema", "context", "functions", "packages"];

export interface Config {
  readonly options: Options;
  /** Of the orrery.json, if there is one. */
  readonly path?: string;
  /** Each names the file at fault. */
  readonly problems: readonly string[];
  /** The files that it was read from, or would have been had they existed. */
  readonly files: readonly string[];
}

/** The nearest orrery.json at or above `folder`. */
export function readConfig(folder: string): Config {
  const files: string[] = [];
  const problems: string[] = [];
  const readJson = (path: string): unknown => {
    files.push(path);
    try {
      return parseExactly(checkedJson(path, readText(path)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return undefined;
    }
  };

  let home = resolve(folder);
  while (!existsSync(join(home, CONFIG_NAME))) {
    files.push(join(home, CONFIG_NAME));
    if (dirname(home) === home) return { options: {}, problems, files };
    home = dirname(home);
  }
  const path = join(home, CONFIG_NAME);
  const json = readJson(path) ?? {};
  const scripts = isJsonObject(json) && isJsonObject(json.scripts) ? Object.values(json.scripts) : [];
  for (const holder of [json, ...scripts].filter(isJsonObject) as Record<string, unknown>[]) {
    for (const name of MAY_BE_FILES) {
      const file = holder[name];
      if (typeof file === "string") holder[name] = readJson(isAbsolute(file) ? file : join(home, file));
    }
  }
  const read = readOptions(json);
  return {
    options: read.options,
    path,
    problems: [...problems, ...read.problems.map((each) => `${path}: ${each}`)],
    files,
  };
}
