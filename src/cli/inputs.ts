// The files that a command names. `-` is standard input.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { checkedJson, decodeFile, readBytes, reasonOf } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { SCRIPT_EXTENSIONS } from "../project/options.ts";
import type { JsonInput } from "../project/run.ts";
import { dialectOfFile } from "../syntax/dialect.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { reportingInput } from "./terminal.ts";

export const STANDARD_INPUT = "-";

export interface Input {
  readonly name: string;
  readonly bytes: Buffer;
  readonly text: string;
}

export async function readInput(path: string): Promise<Input> {
  const [name, bytes] = path === STANDARD_INPUT ? ["<stdin>", await buffer(process.stdin)] : [path, readBytes(path)];
  return { name, bytes, text: decodeFile(name, bytes) };
}

export async function readJsonInput(path: string): Promise<JsonInput> {
  const { name, text } = await readInput(path);
  return { name, json: checkedJson(name, text) };
}

/** Hidden files and folders, node_modules, and links to folders are left out. */
function filesUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^\.|^node_modules$/.test(name));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}

function expand(path: string, isAlsoWanted?: (path: string) => boolean): string[] {
  let scripts;
  try {
    if (path === STANDARD_INPUT || !statSync(path).isDirectory()) return [path];
    scripts = filesUnder(path)
      .filter((file) => dialectOfFile(file) || isAlsoWanted?.(file))
      .sort();
  } catch (error) {
    throw new InputError(`${(error as NodeJS.ErrnoException).path ?? path} cannot be read: ${reasonOf(error)}.`);
  }
  if (scripts.length === 0) throw new InputError(`There are no ${SCRIPT_EXTENSIONS.join(" or ")} files in ${path}.`);
  return scripts;
}

/** Does `work` for each file, and each script under each folder, going on past any that fail. It gives the worst code. */
export async function forEachScript(
  paths: readonly string[],
  work: (path: string) => Promise<ExitCode>,
  isAlsoWanted?: (path: string) => boolean,
): Promise<ExitCode> {
  const scripts: string[][] = [];
  let worst: ExitCode = EXIT.ok;
  const attempt = async (step: () => ExitCode | Promise<ExitCode>): Promise<void> => {
    worst = Math.max(worst, await reportingInput(step)) as ExitCode;
  };
  for (const path of paths) {
    await attempt(() => {
      scripts.push(expand(path, isAlsoWanted));
      return EXIT.ok;
    });
  }
  for (const script of new Set(scripts.flat())) await attempt(() => work(script));
  return worst;
}
