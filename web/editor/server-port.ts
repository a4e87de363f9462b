// Starts the language server wherever the page's policy lets it run.
import type { Transport } from "@codemirror/lsp-client";

/** The worker's script says this once it listens. */
export const READY = "ready";

/** Run as a page's script, the worker's file serves on the port that its element carries. */
export type ServerScript = HTMLScriptElement & { serverPort: MessagePort };

export interface ServerConnection extends Transport {
  close(): void;
}

const PATIENCE_MS = 30_000;

// A page that allows scripts by nonce allows this one's.
const nonce = globalThis.document?.currentScript?.nonce;

function whenReady<Port extends Worker | MessagePort>(port: Port, loader: Worker | HTMLScriptElement): Promise<Port> {
  return new Promise((resolve, reject) => {
    port.onmessage = ({ data }: MessageEvent) => data === READY && resolve(port);
    loader.addEventListener("error", reject, { once: true });
    // A file that is not the server, such as a proxy's empty reply, loads with no error and never answers.
    setTimeout(() => reject(new Error("It did not answer.")), PATIENCE_MS);
  });
}

/** So that fetching and starting the analyzer never delays what the user sees first. A hidden tab paints nothing. */
function afterPaint(): Promise<void> {
  return new Promise((resolve) => (document.hidden ? resolve() : requestAnimationFrame(() => setTimeout(resolve))));
}

async function inWorker(url: URL): Promise<Worker> {
  // A worker must start from the page's own origin, though it may then load a script from any.
  const isOwn = url.origin === location.origin;
  const starter = new Blob([`importScripts(${JSON.stringify(url)})`], { type: "text/javascript" });
  const address = isOwn ? url.href : URL.createObjectURL(starter);
  let worker;
  try {
    worker = new Worker(address, { name: "orrery" });
    return await whenReady(worker, worker);
  } catch (error) {
    worker?.terminate();
    throw error;
  } finally {
    if (!isOwn) URL.revokeObjectURL(address);
  }
}

async function inPage(url: URL): Promise<MessagePort> {
  const { port1, port2 } = new MessageChannel();
  const script: ServerScript = Object.assign(document.createElement("script"), { src: url.href, serverPort: port2 });
  if (nonce) script.nonce = nonce;
  document.head.append(script);
  try {
    return await whenReady(port1, script);
  } finally {
    script.remove();
  }
}

/** Prefers a worker, and runs the server in the page where workers are forbidden. Rejects if `url` cannot be loaded. */
export async function startServer(url: URL): Promise<ServerConnection> {
  await afterPaint();
  const port = await inWorker(url).catch(() => inPage(url));
  return {
    send: (message) => port.postMessage(JSON.parse(message)),
    subscribe: (handler) => (port.onmessage = ({ data }: MessageEvent) => handler(JSON.stringify(data))),
    unsubscribe: () => (port.onmessage = null),
    close: () => (port instanceof Worker ? port.terminate() : port.close()),
  };
}
