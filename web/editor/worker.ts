// The language server's entry, in a worker or, where a page forbids those, as one of its scripts.
import { serveOnPort } from "../../src/lsp/browser.ts";
import { READY, type ServerScript } from "./server-port.ts";

const script = globalThis.document?.currentScript as ServerScript | undefined;
// A worker's global scope has a Worker's postMessage and onmessage, but the DOM's types know `self` only as a window.
const port = script?.serverPort ?? (self as unknown as Worker);

serveOnPort(port);
port.postMessage(READY);
