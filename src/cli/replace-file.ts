import { once } from "node:events";
import { accessSync, constants, createWriteStream, existsSync, realpathSync, statSync } from "node:fs";
import { chmod, rename, rm } from "node:fs/promises";
import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { reasonOf } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { evidentEncoding } from "../text/decode.ts";

async function writeTo<T>(path: string, write: (output: Writable) => T | Promise<T>, flush: boolean): Promise<T> {
  const output = createWriteStream(path, { mode: 0o600, flush });
  try {
    await once(output, "open");
    const result = await write(output);
    await finished(output.end());
    return result;
  } finally {
    output.destroy();
  }
}

/**
 * Writes a file in one step, so that a failure leaves what was there. A link stays a link and a file keeps its
 * permissions. A new file is its owner's alone.
 */
export async function replaceFile<T>(path: string, write: (output: Writable) => T | Promise<T>): Promise<T> {
  let draft: string | undefined;
  try {
    const old = existsSync(path) ? statSync(path) : undefined;
    // A pipe or a device is written to, not replaced.
    if (old && !old.isFile()) return await writeTo(path, write, false);
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : path;
    draft = `${target}.${process.pid}.draft`;
    const result = await writeTo(draft, write, true);
    if (old) await chmod(draft, old.mode);
    await rename(draft, target);
    return result;
  } catch (error) {
    if (draft !== undefined) await rm(draft, { force: true }).catch(() => {});
    throw "errno" in (error as Error) ? new InputError(`${path} cannot be written: ${reasonOf(error)}.`) : error;
  }
}

/** `text` in the encoding that `original` is in. */
function encodeLike(original: Buffer, text: string): Buffer {
  const encoding = evidentEncoding(original);
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.from(text, encoding === "utf-16le" ? "utf16le" : "utf8");
}

/** Saves `text` in the place of `original`, in the same encoding. */
export async function replaceText(path: string, original: Buffer, text: string): Promise<void> {
  await replaceFile(path, (output) => output.write(encodeLike(original, text)));
}
