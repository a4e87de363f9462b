// Reading scripts and JSON from files, as people save them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { type Dialect, dialectOfFile } from "../syntax/dialect.ts";
import { isKey } from "../syntax/token.ts";
import { DecodeError, decodeText, withoutByteOrderMark } from "../text/decode.ts";
import { describeJsonFault } from "../text/json-fault.ts";
import { JsonFault, scanJson } from "../text/json-scan.ts";
import { InputError } from "./input-error.ts";
import { withoutExtension } from "./options.ts";

const LARGEST_FILE = 256 * 2 ** 20;

/** Why the system refused, in its own few words. */
export function reasonOf(error: unknown): string {
  const { errno = 0, code, message } = error as NodeJS.ErrnoException;
  return code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? message);
}

export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE / 2 ** 20} MiB`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${reasonOf(error)}.`);
  }
}

export function decodeFile(name: string, bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    throw error instanceof DecodeError ? new InputError(`${name} ${error.message}. Save it as UTF-8.`) : error;
  }
}

export const readText = (path: string): string => decodeFile(path, readBytes(path));

/** The text of a JSON file, once it is known to be valid. */
export function checkedJson(name: string, text: string): string {
  const json = withoutByteOrderMark(text);
  try {
    scanJson(json, MOST_JSON_DEPTH);
    return json;
  } catch (fault) {
    throw fault instanceof JsonFault ? new InputError(`${name} ${describeJsonFault(json, fault)}.`) : fault;
  }
}

/** A script's name: that of its file, without the extension. */
export const scriptName = (path: string): string => withoutExtension(basename(path));

/** The paths of the scripts in a folder that can be imported. */
export function scriptsIn(folder: string): string[] {
  let files: string[] = [];
  try {
    files = readdirSync(folder).sort();
  } catch {
    // A script may be opened from a folder that cannot be listed, or is gone.
  }
  return files.filter((file) => dialectOfFile(file) && isKey(scriptName(file))).map((file) => join(folder, file));
}

/** Their paths by name. Of two with one name, it has the one in `dialect`. */
export function modulesIn(folder: string, dialect: Dialect): Map<string, string> {
  const modules = new Map<string, string>();
  for (const path of scriptsIn(folder)) {
    if (dialectOfFile(path) === dialect || !modules.has(scriptName(path))) modules.set(scriptName(path), path);
  }
  return modules;
}

/** A text that changes when the file does. It is empty while there is no such file. */
export function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return "";
  }
}
