// The sandbox as the service sees it: turns each request into a task and a program, and hands them to the pool.
import { LRUCache } from "lru-cache";
import type { Registry } from "prom-client";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import { type BatchBounds, runBatch } from "./batch.ts";
import { SandboxMetrics } from "./metrics.ts";
import { type TaskResult, type Log, Pool, type PoolOptions } from "./pool/pool.ts";
import { type Imports, type ProgramHandle, sentProgram, storedProgram } from "./programs.ts";
import { PART, type Provenance, type RunTask, type ToolTask } from "./protocol.ts";
import { Refusal } from "./refusal.ts";
import type * as Types from "./types.ts";
import type { Client, Reply, Resume, RunInput, RunReply, SentScript, StoredScript } from "./types.ts";
import { CUTOFFS, failureReply } from "./failures.ts";

export interface SandboxOptions extends BatchBounds {
  readonly pool: PoolOptions;
}

interface Linked extends Provenance {
  readonly program: ProgramHandle;
  readonly imports?: Imports;
}

type ToolRequest<Task = ToolTask> = Task extends unknown ? Omit<Task, "id"> : never;

const MOST_IMPORTS = 256;

function replyOf(done: TaskResult, version?: number): Reply {
  if ("result" in done) return { status: done.result.status, body: done.body };
  return { status: 422, body: Buffer.from(failureReply(CUTOFFS[done.cutoff], version)) };
}

function runReplyOf(done: TaskResult, version?: number): RunReply {
  if ("cutoff" in done)
    return { ...replyOf(done, version), runs: [["error", CUTOFFS[done.cutoff].code, 0, 0]], wasCutOff: true };
  const { status, runs = [], findings } = done.result;
  const usage = findings?.recordedUsage;
  if (usage === undefined) return { status, body: done.body, runs, findings, wasCutOff: false };
  const end = done.body.indexOf(PART);
  const record = { usage, body: done.body.toString("utf8", end + 1) };
  return { status, body: done.body.subarray(0, end), runs, findings, record, wasCutOff: false };
}

const mentionsModules = (source: string): boolean => source.includes("modules");

export class WorkerSandbox implements Types.Sandbox {
  readonly #pool: Pool;
  readonly #metrics: SandboxMetrics;
  readonly #bounds: BatchBounds;
  /** By program, the modules that sent source refers to and does not bring. */
  readonly #wanted = new LRUCache<string, string[]>({ maxSize: 50_000, sizeCalculation: (names) => names.length + 1 });
  #packages: Reply | undefined;

  /** Starts the workers. Jobs wait for them; `started` tells whether they came up. */
  constructor({ pool, ...bounds }: SandboxOptions, registry: Registry, log: Log) {
    this.#bounds = bounds;
    this.#metrics = new SandboxMetrics(registry);
    this.#pool = new Pool(pool, this.#metrics, log);
  }

  started(): Promise<void> {
    return this.#pool.started();
  }

  get isReady(): boolean {
    return this.#pool.isReady;
  }

  get isBusy(): boolean {
    return this.#pool.isBusy;
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async run(script: SentScript | StoredScript, input: RunInput, client: Client): Promise<RunReply> {
    const { context, answers, resume, purpose, ...options } = input;
    const linked = this.#link(script, client, resume);
    const { program, version, modules } = linked instanceof Promise ? await linked : linked;
    const { hideStoredSource } = client;
    const task: RunTask = {
      op: "run",
      id: program.id,
      options,
      answers,
      resume,
      purpose,
      version,
      modules,
      hideStoredSource,
      outline: context?.outline,
    };
    const done = await this.#pool.perform(task, program, [context?.text ?? "null"], client);
    const reply = runReplyOf(done, version);
    if (!purpose?.isOnlyCheck) this.#metrics.ran(reply.runs[0]);
    return reply;
  }

  async batch(
    script: SentScript | StoredScript,
    contexts: string[],
    { purpose, ...given }: Omit<RunInput, "context">,
    client: Client,
  ): Promise<Reply> {
    const { program, version, modules } = await this.#link(script, client);
    const options = { ...given, now: given.now ?? new Date().toISOString() };
    const { hideStoredSource } = client;
    const task: RunTask = { op: "batch", id: program.id, options, purpose, version, modules, hideStoredSource };
    return runBatch({ task, program, contexts, client }, this.#bounds, this.#pool, this.#metrics);
  }

  async check(script: SentScript | StoredScript, depth: number, client: Client): Promise<Reply> {
    return this.#use({ op: "check", depth }, (await this.#link(script, client)).program, client);
  }

  async vet(script: SentScript | StoredScript, strict: boolean, client: Client): Promise<Types.Verdict> {
    const { program, version, imports = new Map() } = await this.#link(script, client);
    const reply = await this.#use({ op: "vet", strict, version }, program, client);
    if (reply.status !== 200) return { ok: false, reply };
    return { ok: true, diagnostics: JSON.parse(reply.body.toString()) as LocatedDiagnostic[], imports };
  }

  async impact(
    before: SentScript,
    after: SentScript,
    scripts: string[],
    client: Client,
  ): Promise<LocatedDiagnostic[][] | undefined> {
    const program = sentProgram(after, client.tenant);
    const parts = [await sentProgram(before, client.tenant).load(), ...scripts];
    const done = await this.#pool.perform({ op: "impact", id: program.id }, program, parts, client);
    return "result" in done ? JSON.parse(done.body.toString()) : undefined;
  }

  format({ source, dialect }: Types.ScriptContent, options: object | undefined, client: Client): Promise<Reply> {
    return this.#use({ op: "format", options }, sentProgram({ source, dialect }, client.tenant), client);
  }

  async disassemble(script: SentScript | StoredScript, client: Client): Promise<Reply> {
    return this.#use({ op: "disassemble" }, (await this.#link(script, client)).program, client);
  }

  async packages(client: Client): Promise<Reply> {
    const reply = this.#packages ?? (await this.#use({ op: "packages" }, sentProgram({ source: "" }, ""), client));
    if (reply.status !== 200) throw new Refusal("overloaded", "No worker could list the packages. Try again shortly.");
    return (this.#packages = reply);
  }

  async #use(tool: ToolRequest, program: ProgramHandle, client: Client): Promise<Reply> {
    const task = { ...tool, id: program.id, hideStoredSource: client.hideStoredSource };
    return replyOf(await this.#pool.perform(task, program, [], client));
  }

  #link(script: SentScript | StoredScript, client: Client, resume?: Resume): Linked | Promise<Linked> {
    if ("load" in script) return { program: storedProgram(script, client.tenant), version: script.version };
    const program = sentProgram(script, client.tenant);
    const mayImport = mentionsModules(script.source) || Object.values(script.modules ?? {}).some(mentionsModules);
    return client.findModule && mayImport ? this.#linkStored(script, program, client, resume) : { program };
  }

  async #linkStored(script: SentScript, alone: ProgramHandle, client: Client, resume?: Resume): Promise<Linked> {
    const pinned = new Map(resume?.modules);
    const imports = new Map<string, StoredScript>();
    for (const name of await this.#namesWanted(alone, client)) {
      const module = await client.findModule!(name, pinned.get(name));
      if (module) imports.set(name, module);
      else if (pinned.has(name)) {
        throw new Refusal("replay-mismatch", `The module "${name}" was deleted after the run began.`, "/resume");
      }
    }
    const modules = Array.from(imports, ([name, { version }]) => [name, version] as const);
    return { program: sentProgram(script, client.tenant, imports), imports, modules };
  }

  /** Finding them means parsing, which is a worker's job. If that fails, compiling will fail too, and say why. */
  async #namesWanted(program: ProgramHandle, client: Client): Promise<string[]> {
    let names = this.#wanted.get(program.id);
    if (names) return names;
    const { status, body } = await this.#use({ op: "imports" }, program, client);
    if (status !== 200) return [];
    names = JSON.parse(body.toString()) as string[];
    if (names.length > MOST_IMPORTS) {
      const detail = `A script may import at most ${MOST_IMPORTS} stored scripts. Write each as modules.name.`;
      throw new Refusal("invalid-request", detail, "/source");
    }
    this.#wanted.set(program.id, names);
    return names;
  }
}
