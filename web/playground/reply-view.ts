// Shows a run's reply: the result or error, the logs, the effects and what the run used.
import type { LocatedSpan } from "../../src/text/span.ts";
import { prose } from "../editor/prose.ts";
import { type Answer, callText } from "../ui/json.ts";
import { messageOf, placeOf } from "../ui/words.ts";
import { type Child, element, emptyNote, fill, notify } from "./dom.ts";
import { jsonView, parseField } from "./json.ts";
import type { HostCall, RunError, RunReply } from "./service.ts";

export interface ReplyActions {
  goTo(span: LocatedSpan): void;
  answer(answer: Answer): void;
}

const STATES = { ok: "Finished", error: "Failed", suspended: "Waiting for an answer" };

export function showReply(reply: RunReply, actions: ReplyActions): void {
  const { error, diagnostics = [] } = reply;
  const others = diagnostics.filter(
    ({ code, span }) => code !== error?.code || span.start.offset !== error.span?.start.offset,
  );
  fill(
    "result",
    reply.status === "ok" &&
      ("value" in reply ? jsonView(reply.value) : element("pre", { className: "value" }, reply.text)),
    error && messageView(error, "error", actions),
    reply.call && answerForm(reply.call, actions),
    ...others.slice(0, 100).map((diagnostic) => messageView(diagnostic, diagnostic.severity, actions)),
    ...("context" in reply ? [element("h3", {}, "The context afterwards"), jsonView(reply.context)] : []),
  );
  showLists(reply);
  fill("usage", stateView(reply.status, STATES[reply.status]), ...usageViews(reply));
}

/** Shows why there is no reply. */
export function showRefusal(error: unknown): void {
  fill("result", refusalView(error));
  showLists({});
  fill("usage", stateView("error", "Not run"));
}

export function clearReply(): void {
  fill("result", emptyNote("Run the script to see what it returns."));
  showLists({});
  fill("usage", "Not run yet");
}

export const refusalView = (error: unknown): HTMLElement =>
  element("div", { className: "message error" }, element("p", { className: "text" }, prose(messageOf(error))));

export const stateView = (tone: string, text: string): HTMLElement =>
  element("span", { className: `state ${tone}` }, text);

function messageView(fault: RunError, tone: string, actions: ReplyActions): HTMLElement {
  const { span } = fault;
  // The snippet's heading and help are shown as prose, which can wrap.
  const sourceLines = fault.snippet?.replace(/^error\[.*\n?|\n *\S+ help: .*/g, "");
  const place =
    span?.module === undefined
      ? span && element("button", { className: "link", onclick: () => actions.goTo(span) }, placeOf(span))
      : placeOf(span);
  return element(
    "div",
    { className: `message ${tone}` },
    element("p", {}, element("code", { className: "code" }, fault.code), place),
    element("p", { className: "text" }, prose(fault.message)),
    fault.help && element("p", {}, prose(fault.help)),
    sourceLines && element("pre", { className: "snippet" }, sourceLines),
  );
}

function answerForm(call: HostCall, actions: ReplyActions): HTMLElement {
  const field = element("textarea", {
    rows: 2,
    required: true,
    spellcheck: false,
    ariaLabel: "Answer",
    placeholder: "What it returns, as JSON",
  });
  const fail = (): void => actions.answer({ error: field.value || "The host function failed." });
  const submit = (event: Event): void => {
    event.preventDefault();
    try {
      actions.answer({ value: parseField("The answer", field.value) ?? null });
    } catch (error) {
      notify(messageOf(error));
    }
  };
  return element(
    "form",
    { className: "message suspended", onsubmit: submit },
    element("p", { className: "text" }, "The script is calling your product. Answer in its place."),
    element("pre", { className: "snippet" }, callText(call)),
    field,
    element(
      "div",
      { className: "actions" },
      element("button", { className: "primary" }, "Answer"),
      element("button", { type: "button", onclick: fail }, "Answer with an error"),
    ),
  );
}

function showLists({ logs = [], effects = [] }: Pick<RunReply, "logs" | "effects">): void {
  showRows("logs", logs, "Whatever the script passes to dbg(…) appears here.");
  showRows("effects", effects.map(callText), "Calls to host functions that return nothing appear here.");
}

function showRows(panel: string, rows: readonly string[], whenEmpty: string): void {
  const items = rows.map((row) => element("li", {}, row));
  fill(panel, rows.length > 0 ? element("ol", { className: "rows" }, ...items) : emptyNote(whenEmpty));
  fill(`${panel}-count`, rows.length > 0 && String(rows.length));
}

function usageViews({ usage }: RunReply): Child[] {
  if (!usage) return [];
  const figure = (amount: number, unit: string): HTMLElement =>
    element("span", {}, element("b", {}, amount.toLocaleString("en", { maximumFractionDigits: 2 })), ` ${unit}`);
  return [
    figure(usage.fuel, "fuel"),
    figure(usage.memoryBytes, "bytes"),
    figure(usage.ms, "ms"),
    element("span", {}, usage.tier),
  ];
}
