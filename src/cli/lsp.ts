import { serveOnStdio, serveOnTcp } from "../lsp/node.ts";
import { reasonOf } from "../project/files.ts";
import { EXIT } from "./exit.ts";
import { say } from "./terminal.ts";

export async function serveEditors(port: number | undefined): Promise<void> {
  if (port === undefined) return serveOnStdio();
  try {
    say(`The language server is listening on 127.0.0.1:${await serveOnTcp(port)}`);
  } catch (error) {
    say(`orrery: cannot listen on port ${port}: ${reasonOf(error)}.`);
    process.exitCode = EXIT.failed;
  }
}
