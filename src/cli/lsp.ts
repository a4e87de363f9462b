import { serveOnStdio, serveOnTcp } from "../lsp/node.ts";
import type { OperatorSetup } from "../lsp/session.ts";
import { reasonOf } from "../project/files.ts";
import { InputError } from "../project/input-error.ts";
import { EXIT } from "./exit.ts";
import { loadPackages } from "./library.ts";
import { say } from "./terminal.ts";

/** An editor's other help goes on working when the packages cannot be loaded. */
async function operatorSetup(): Promise<OperatorSetup> {
  try {
    return { packages: await loadPackages() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { packagesProblem: error.message };
  }
}

export async function serveEditors(port: number | undefined): Promise<void> {
  const operator = await operatorSetup();
  if (port === undefined) return serveOnStdio(operator);
  try {
    say(`The language server is listening on 127.0.0.1:${await serveOnTcp(port, operator)}`);
  } catch (error) {
    say(`orrery: cannot listen on port ${port}: ${reasonOf(error)}.`);
    process.exitCode = EXIT.failed;
  }
}
