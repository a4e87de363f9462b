// The language server on standard streams or a TCP port.
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { disk } from "./disk.ts";
import { type OperatorSetup, startSession, type Transport } from "./session.ts";

const PARENT_CHECK_MS = 3000;
/** How every client's first message starts, and no browser's request can. */
const FIRST_HEADER = "content-";

function overStreams(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  lost: (cause: Error) => void,
): Transport {
  const reader = new StreamMessageReader(input);
  // The library would renew this timer for ever after half a message, even once the stream has closed.
  reader.partialMessageTimeout = 0;
  // After a bad header nothing says where the next message starts. Bad JSON costs only its own message, as does a
  // `$/cancelRequest` without parameters, which the library trips over.
  reader.onError((error) => error instanceof SyntaxError || error instanceof TypeError || lost(error));
  return { connect: (logger) => createProtocolConnection(reader, new StreamMessageWriter(output), logger), disk };
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** An editor outside this server's container has an id that means nothing here, so only one that is seen is watched. */
function exitWith(processId: number): void {
  if (!isRunning(processId)) return;
  setInterval(() => isRunning(processId) || process.exit(1), PARENT_CHECK_MS).unref();
}

/** The process ends with 0 after `shutdown`, and with 1 if the client leaves without it. */
export function serveOnStdio(operator: OperatorSetup): void {
  const transport = overStreams(process.stdin, process.stdout, (cause) => {
    console.error(
      `orrery: the input is not the Language Server Protocol. ${JSON.stringify(cause.message.slice(0, 200))}`,
    );
    process.exit(1);
  });
  process.exitCode = 1;
  startSession({
    ...transport,
    ...operator,
    onClientProcess: exitWith,
    onShutdown: () => (process.exitCode = 0),
    onExit: () => process.stdout.write("", () => process.exit()),
  });
}

function serveSocket(socket: Socket, operator: OperatorSetup): void {
  socket.on("error", () => socket.destroy());
  socket.once("data", (first: Buffer) => {
    // Any web page may post to a loopback port, and the library would read that request's body as a message.
    if (!FIRST_HEADER.startsWith(first.toString("latin1", 0, FIRST_HEADER.length).toLowerCase())) {
      socket.destroy();
      return;
    }
    socket.pause().unshift(first);
    const stop = startSession({
      ...overStreams(socket, socket, () => socket.destroy()),
      ...operator,
      onExit: () => socket.end(),
    });
    socket.on("close", stop).resume();
  });
}

/** Listens on loopback, with a session of its own for each connection, and gives the port. */
export async function serveOnTcp(port: number, operator: OperatorSetup): Promise<number> {
  const server = createServer({ noDelay: true }, (socket) => serveSocket(socket, operator)).listen(port, "127.0.0.1");
  await once(server, "listening");
  return (server.address() as AddressInfo).port;
}
