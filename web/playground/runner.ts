// Runs the draft and keeps the output pane and the editor's marks true to the latest run.
import type { OrreryEditor } from "../editor/element.ts";
import { byId, element, fill, notify } from "./dom.ts";
import { type Draft, type Fields, pick, runRequest } from "./draft.ts";
import { type Answer, clearReply, refusalView, showRefusal, showReply } from "./reply-view.ts";
import { request, type RunReply } from "./service.ts";
import { Tabs } from "./tabs.ts";
import { TraceView } from "./trace-view.ts";

const DECLARATIONS = ["contextSchema", "resultSchema", "functions", "modules"] as const;

export class Runner {
  readonly #editor: OrreryEditor;
  readonly #draft: () => Draft;
  readonly #tabs = new Tabs("output-pane");
  readonly #trace = new TraceView(() => this.#markStep());
  /** The source that the output describes. Its spans mean nothing in any other. */
  #ranSource: unknown;
  // Replies may come out of order, and only the latest request's counts.
  #latestRun = 0;
  #latestAssembly = 0;

  constructor(editor: OrreryEditor, draft: () => Draft) {
    this.#editor = editor;
    this.#draft = draft;
    this.#tabs.onSelect = () => {
      this.#markStep();
      void this.refreshAssembly();
    };
  }

  run(): Promise<void> {
    const inspect = byId<HTMLInputElement>("inspect").checked && { trace: true, profile: true };
    void this.refreshAssembly();
    return this.#send(() => ({ ...inspect, ...runRequest(this.#draft()) }));
  }

  clear(): void {
    this.#latestRun++;
    byId("output-pane").ariaBusy = "false";
    clearReply();
    this.#trace.clear();
    this.#editor.showRun(null);
  }

  async refreshAssembly(): Promise<void> {
    if (this.#tabs.current !== "assembly") return;
    const turn = ++this.#latestAssembly;
    const view = await this.#assemblyView().catch(refusalView);
    if (turn === this.#latestAssembly) fill("assembly", view);
  }

  async #assemblyView(): Promise<HTMLElement> {
    const script = pick(runRequest({ ...this.#draft(), context: "" }), ["source", ...DECLARATIONS]);
    const { body } = await request<Pick<RunReply, "error"> & { assembly?: string }>("POST", "disassemble", script);
    return body.error ? refusalView(body.error.message) : element("pre", {}, body.assembly);
  }

  async #send(prepare: () => Fields): Promise<void> {
    const turn = ++this.#latestRun;
    const pane = byId("output-pane");
    pane.ariaBusy = "true";
    try {
      const fields = prepare();
      const { body } = await request<RunReply>("POST", "run", fields);
      if (turn !== this.#latestRun) return;
      if (body.error?.code !== "timeout" || !(fields.trace || fields.profile)) return this.#show(fields, body);
      // Watching a run slows it, so it might have finished in time.
      notify("This run was too long to trace and profile, so it was run again without.");
      await this.#send(() => ({ ...fields, trace: false, profile: false }));
    } catch (error) {
      if (turn !== this.#latestRun) return;
      this.clear();
      showRefusal(error);
      this.#tabs.select("result");
    } finally {
      if (turn === this.#latestRun) pane.ariaBusy = "false";
    }
  }

  #show(fields: Fields, reply: RunReply): void {
    this.#ranSource = fields.source;
    const answers = (fields.answers ?? []) as Answer[];
    showReply(reply, {
      goTo: (span) => this.#editor.select(span),
      answer: (answer) => void this.#send(() => ({ ...fields, resume: reply.resume, answers: [...answers, answer] })),
    });
    this.#editor.showRun(this.#isCurrent() ? reply : null);
    this.#trace.show(reply, fields.source as string);
    if (reply.status !== "ok") this.#tabs.select("result");
    byId("result").querySelector("textarea")?.focus();
  }

  #isCurrent(): boolean {
    return this.#editor.value === this.#ranSource;
  }

  #markStep(): void {
    const isStepping = this.#tabs.current === "trace" && this.#isCurrent();
    this.#editor.highlight(isStepping ? (this.#trace.span ?? null) : null);
  }
}
