// Starts the real service, as `npm start` does, and holds each of its replies to openapi.yaml.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "../../scripts/bundle.js";
import { checkReply } from "./openapi.js";

const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(ORRERY_|HOST$)/.test(name)));

/** Most of a start is spent compiling the same dependencies. */
inherited.NODE_COMPILE_CACHE ??= join(ROOT, "node_modules/.cache/compiled");

/** Deadlines that a busy machine would not meet. A test of one sets it for itself. */
const PATIENT = {
  ORRERY_DEFAULT_TIMEOUT_MS: "30000",
  ORRERY_COMPILE_TIMEOUT_MS: "120000",
  ORRERY_BATCH_TIMEOUT_MS: "120000",
};

/** Those that the launcher starts the server with. */
const NODE_FLAGS = readFileSync(join(ROOT, "bin/orrery.js"), "utf8").match(/--[a-z-]+=\d+/g);

class Service {
  /** Such as `http://127.0.0.1:40123`. */
  url;
  /** The log so far, parsed. */
  logs = [];
  stderr = "";

  constructor(env, keepLogs) {
    this.dataDir = mkdtempSync(join(tmpdir(), "orrery-"));
    this.process = spawn(process.execPath, [...NODE_FLAGS, join(ROOT, "dist/cli.js"), "serve"], {
      env: { ...inherited, PORT: "0", ORRERY_WORKERS: "1", ORRERY_DATA_DIR: this.dataDir, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.process.stderr.on("data", (chunk) => (this.stderr += chunk));
    /** Resolves to the exit code, or the signal. */
    this.exited = once(this.process, "close").then(([code, signal]) => {
      rmSync(this.dataDir, { recursive: true, force: true });
      return code ?? signal;
    });
    this.listening = new Promise((resolve, reject) => {
      const lines = createInterface({ input: this.process.stdout });
      lines.on("line", (line) => {
        const entry = JSON.parse(line);
        this.logs.push(entry);
        this.url ??= /listening at (\S+)/.exec(entry.msg)?.[1];
        if (!this.url) return;
        resolve(this);
        if (keepLogs) return;
        lines.close();
        this.process.stdout.resume();
      });
      this.exited.then((code) => reject(new Error(`The service exited with ${code}: ${this.stderr}`)));
    });
  }

  /**
   * Gives `{status, headers, text, body}`, and throws if openapi.yaml does not allow the reply.
   * A string or bytes are sent as they are, and any other body as JSON.
   */
  async request(method, path, { body, key, headers, signal } = {}) {
    const reply = await fetch(this.url + path, {
      method,
      signal,
      headers: {
        ...(body !== undefined && { "content-type": "application/json" }),
        ...(key && { authorization: `Bearer ${key}` }),
        ...headers,
      },
      body: typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const text = await reply.text();
    const type = reply.headers.get("content-type")?.split(";")[0];
    const result = { status: reply.status, headers: reply.headers, text };
    if (text && type?.endsWith("json")) result.body = JSON.parse(text);
    checkReply(method, path, reply.status, type, result.body);
    return result;
  }

  get = (path, options) => this.request("GET", path, options);
  delete = (path, options) => this.request("DELETE", path, options);
  post = (path, body, options) => this.request("POST", path, { body, ...options });
  put = (path, body, options) => this.request("PUT", path, { body, ...options });

  /** The body of the reply to `POST /v1/run`. */
  async run(source, fields, options) {
    return (await this.post("/v1/run", { source, ...fields }, options)).body;
  }

  /** The value of one series, such as `orrery_queue_depth{lane="slow"}`. */
  async metric(series, options) {
    const line = (await this.get("/metrics", options)).text.split("\n").find((text) => text.startsWith(`${series} `));
    return Number(line?.slice(series.length));
  }

  /** The ids of its worker processes. Linux only. */
  workerIds() {
    const { pid } = this.process;
    return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean).map(Number);
  }

  /** The bytes that it and its workers hold (`VmRSS`), or have held at most (`VmHWM`). Linux only. */
  memory(field = "VmRSS") {
    const kibOf = (pid) =>
      new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0;
    return [this.process.pid, ...this.workerIds()].reduce((total, pid) => total + kibOf(pid) * 1024, 0);
  }

  stop(signal = "SIGTERM") {
    this.process.kill(signal);
    return this.exited;
  }
}

/** Starts the built service on a free port, with `env` as its settings. It stops with the test `t`, if one is given. */
export function startService(t, env = {}, { keepLogs = true } = {}) {
  const service = new Service({ ...(t && PATIENT), ...env }, keepLogs);
  t?.teardown(() => service.stop("SIGKILL"));
  return service.listening;
}

/** A process that has ended, but that nobody has waited for, is not alive. Linux only. */
export function isAlive(pid) {
  try {
    return !/^State:\s*Z/m.test(readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}
