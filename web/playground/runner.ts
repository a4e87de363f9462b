// Runs the draft and keeps the output pane and the editor's marks true to the latest run.
import type { OrreryEditor } from "../editor/element.ts";
import type { Answer } from "../ui/json.ts";
import { Steps } from "../ui/steps.ts";
import { byId, element, emptyNote, fill, notify } from "./dom.ts";
import { type Draft, type Fields, pick, runRequest } from "./draft.ts";
import { clearReply, refusalView, showRefusal, showReply } from "./reply-view.ts";
import { request, type RunReply } from "./service.ts";
import { Tabs } from "./tabs.ts";

const DECLARATIONS = ["dialect", "contract", "contextSchema", "resultSchema", "functions", "modules"] as const;

export class Runner {
  readonly #editor: OrreryEditor;
  readonly #draft: () => Draft;
  readonly #tabs = new Tabs("output-pane");
  readonly #trace = new Steps();
  /** The source that the output describes. Its spans mean nothing in any other. */
  #ranSource: unknown;
  // Replies may come out of order, and only the latest request's counts.
  #running = new AbortController();
  #latestAssembly = 0;

  constructor(editor: OrreryEditor, draft: () => Draft) {
    this.#editor = editor;
    this.#draft = draft;
    this.#trace.addEventListener("step", () => this.#markStep());
    this.#tabs.onSelect = () => {
      this.#markStep();
      void this.refreshAssembly();
    };
  }

  /** A run that the user did not ask for leaves the focus and the open tab alone. */
  async run({ isAsked = true } = {}): Promise<void> {
    const inspect = byId<HTMLInputElement>("inspect").checked && { trace: true, profile: true };
    void this.refreshAssembly();
    await this.#send(() => ({ ...inspect, ...runRequest(this.#draft()) }), isAsked);
  }

  clear(): void {
    this.#running.abort();
    byId("output-pane").ariaBusy = "false";
    clearReply();
    this.#showTrace({}, "");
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
    const body = await request<Pick<RunReply, "error"> & { assembly?: string }>("POST", "disassemble", script);
    return body.error ? refusalView(body.error.message) : element("pre", {}, body.assembly);
  }

  async #send(prepare: () => Fields, isAsked = true): Promise<void> {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    const pane = byId("output-pane");
    pane.ariaBusy = "true";
    try {
      const fields = prepare();
      const body = await request<RunReply>("POST", "run", fields, signal);
      if (signal.aborted) return;
      if (body.error?.code !== "timeout" || !(fields.trace || fields.profile)) return this.#show(fields, body, isAsked);
      // Watching a run slows it, so it might have finished in time.
      notify("This run was too long to trace and profile, so it was run again without.");
      await this.#send(() => ({ ...fields, trace: false, profile: false }), isAsked);
    } catch (error) {
      if (signal.aborted) return;
      this.clear();
      showRefusal(error);
      if (isAsked) this.#tabs.select("result");
    } finally {
      if (!signal.aborted) pane.ariaBusy = "false";
    }
  }

  #show(fields: Fields, reply: RunReply, isAsked: boolean): void {
    this.#ranSource = fields.source;
    const answers = (fields.answers ?? []) as Answer[];
    showReply(reply, {
      goTo: (span) => this.#editor.select(span),
      answer: (answer) => void this.#send(() => ({ ...fields, resume: reply.resume, answers: [...answers, answer] })),
    });
    this.#editor.showRun(this.#isCurrent() ? reply : null);
    this.#showTrace(reply, fields.source as string);
    if (!isAsked) return;
    if (reply.status !== "ok") this.#tabs.select("result");
    byId("result").querySelector("textarea")?.focus();
  }

  #showTrace({ trace, traceTruncated }: Partial<RunReply>, source: string): void {
    this.#trace.trace = { source, steps: trace ?? [], isCut: traceTruncated };
    fill("trace", trace ? this.#trace : emptyNote("Run with “Trace and profile” on to step through the statements."));
  }

  #isCurrent(): boolean {
    return this.#editor.value === this.#ranSource;
  }

  #markStep(): void {
    // Marking scrolls the editor, which must not happen under the user's typing.
    const isStepping = this.#tabs.current === "trace" && this.#isCurrent() && !this.#editor.matches(":focus-within");
    this.#editor.highlight(isStepping ? (this.#trace.span ?? null) : null);
  }
}
