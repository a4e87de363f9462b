import { once } from "node:events";
import { createReadStream } from "node:fs";
import { reasonOf } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { readSettings } from "../http/settings.ts";
import { type Counts, exportStore, importStore } from "../store/transfer.ts";
import { counted } from "../text/counted.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { STANDARD_INPUT } from "./inputs.ts";
import { replaceFile } from "./replace-file.ts";
import { say } from "./terminal.ts";

async function transfer(verb: string, work: () => Promise<Counts>): Promise<ExitCode> {
  try {
    const { tenants, scripts, versions, keys } = await work();
    const parts = [counted(tenants, "tenant"), counted(scripts, "script"), counted(versions, "version")];
    say(`${verb} ${parts.join(", ")} and ${counted(keys, "key")}.`);
    return EXIT.ok;
  } catch (error) {
    say(`orrery: ${(error as Error).message}`);
    return error instanceof InputError ? EXIT.usage : EXIT.failed;
  }
}

export function exportTo(path = "-"): Promise<ExitCode> {
  return transfer("Exported", () => {
    const settings = readSettings(process.env);
    if (path === "-") return exportStore(settings, process.stdout);
    return replaceFile(path, (output) => exportStore(settings, output));
  });
}

export function importFrom(path = STANDARD_INPUT): Promise<ExitCode> {
  return transfer("Imported", async () => {
    const settings = readSettings(process.env);
    if (path === STANDARD_INPUT) return importStore(settings, process.stdin);
    const input = createReadStream(path);
    await once(input, "open").catch((error) => {
      throw new InputError(`${path} cannot be read: ${reasonOf(error)}.`);
    });
    return importStore(settings, input);
  });
}
