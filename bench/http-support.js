import { once } from "node:events";
import { connect } from "node:net";
import { startService } from "../test/support/service.js";

export const RULE = "let total = 0.0; for item in self.items { total += item.price * item.quantity; } return total;";
export const ORDER = {
  items: [
    { price: 4.5, quantity: 3 },
    { price: 12.25, quantity: 1 },
    { price: 0.75, quantity: 10 },
  ],
};
export const TOTAL = 33.25;
export const RULE_REQUEST = JSON.stringify({ source: RULE, context: ORDER });

/** One kept-alive connection, one request at a time. It costs far less than `fetch`, which would hide the service. */
export class Connection {
  #socket;
  #headers;
  #chunks = [];
  #missing;
  #waiting;

  /** `headers` go with each of its requests. */
  static async to(url, headers = {}) {
    const { hostname, port } = new URL(url);
    const connection = new Connection(connect({ host: hostname, port, noDelay: true }), headers);
    await once(connection.#socket, "connect");
    return connection;
  }

  constructor(socket, headers) {
    this.#headers = Object.entries(headers)
      .map(([name, value]) => `${name}: ${value}\r\n`)
      .join("");
    this.#socket = socket;
    socket.on("data", (chunk) => this.#read(chunk));
    socket.on("error", (error) => this.#waiting?.reject(error));
    socket.on("close", () => this.#waiting?.reject(new Error("The connection closed.")));
  }

  /** The reply's bytes. It throws unless the reply has the status `expected`. */
  post(path, body, expected = 200) {
    return this.send("POST", path, body, expected);
  }

  async send(method, path, body, expected) {
    const head = `${method} ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n`;
    this.#waiting = Promise.withResolvers();
    const headers = `${head}${this.#headers}Content-Length: ${Buffer.byteLength(body)}\r\n\r\n`;
    for (const piece of typeof body === "string" ? [headers + body] : [headers, body]) this.#socket.write(piece);
    const reply = await this.#waiting.promise;
    const bytes = reply.subarray(reply.indexOf("\r\n\r\n") + 4);
    const status = Number(reply.toString("latin1", 9, 12));
    if (status !== expected) throw new Error(`${path} gave ${status}: ${bytes.toString("utf8", 0, 500)}`);
    return bytes;
  }

  close() {
    this.#socket.destroy();
  }

  #read(chunk) {
    if (this.#chunks.length === 0) {
      const end = chunk.indexOf("\r\n\r\n") + 4;
      this.#missing = end + Number(/content-length: (\d+)/i.exec(chunk.toString("latin1", 0, end))[1]);
    }
    this.#chunks.push(chunk);
    if ((this.#missing -= chunk.length) === 0) this.#waiting.resolve(Buffer.concat(this.#chunks.splice(0)));
  }
}

/** Does `work` with a new service, and a function that opens connections to it. */
export async function withService(work, env) {
  const service = await startService(null, { ORRERY_WORKERS: "", ...env }, { keepLogs: false });
  try {
    return await work(service, () => Connection.to(service.url));
  } finally {
    await service.stop("SIGKILL");
  }
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each of `works`, which take turns so that noise falls on all alike. A quarter more rounds warm up. */
export async function medianTimes(rounds, ...works) {
  const times = works.map(() => []);
  for (let round = -Math.ceil(rounds / 4); round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const ms = await timed(work);
      if (round >= 0) times[index].push(ms);
    }
  }
  return times.map(median);
}

export const inMs = (ms) => `${Number(ms.toPrecision(3))} ms`;
export const inMib = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;

/** An order whose JSON is about `bytes` long. */
export function largeOrder(bytes) {
  const item = (index) => ({
    id: 100_000 + index,
    name: `Article number ${index}`,
    price: (index % 4000) / 4 + 0.99,
    quantity: 1 + (index % 7),
    tags: ["new", "sale"],
  });
  const count = Math.round(bytes / (JSON.stringify(item(1001)).length + 1));
  return { items: Array.from({ length: count }, (_, index) => item(index)) };
}
