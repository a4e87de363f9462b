import { BrowserMessageReader, BrowserMessageWriter, createProtocolConnection } from "vscode-languageserver/browser";
import { startSession } from "./session.ts";

export type { Options as ServerOptions } from "../project/options.ts";

/** Serves one client, with messages as objects. In a Web Worker, `port` is `self`. It gives a function that stops it. */
export function serveOnPort(port: MessagePort | Worker): () => void {
  const reader = new BrowserMessageReader(port);
  const writer = new BrowserMessageWriter(port);
  return startSession({ connect: (logger) => createProtocolConnection(reader, writer, logger) });
}
