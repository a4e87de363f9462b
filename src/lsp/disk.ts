import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { readConfig } from "../project/config.ts";
import { modulesIn, readText, stampOf } from "../project/files.ts";
import { withoutByteOrderMark } from "../text/decode.ts";
import type { Disk } from "./folder.ts";

/** Scripts beyond this many in one folder are modules only while they are open. */
const MOST_SCRIPTS = 2000;

export const disk: Disk = (folderUri, dialect) => {
  let folder;
  try {
    folder = fileURLToPath(folderUri);
  } catch {
    return undefined;
  }
  const { options, problems, files } = readConfig(folder);
  const scripts = [...modulesIn(folder, dialect)].slice(0, MOST_SCRIPTS).map(([name, path]) => ({
    name,
    file: basename(path),
    stamp: stampOf(path),
    // An editor leaves the mark out of its text, and so out of its columns.
    read: () => withoutByteOrderMark(readText(path)),
  }));
  return { config: { options, problems, stamp: files.map(stampOf).join() }, scripts };
};
