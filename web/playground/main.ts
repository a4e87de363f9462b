// The playground: joins the editors, the toolbar and the service.
import type { OrreryEditor } from "../editor/element.ts";
import "../editor/script.ts";
import { byId, copyText, counted, element, fill, messageOf, notify } from "./dom.ts";
import {
  type Draft,
  draftOf,
  type Fields,
  keepDraft,
  keptDraft,
  linkedDraft,
  linkTo,
  optionsOf,
  runRequest,
} from "./draft.ts";
import { JsonField } from "./json-field.ts";
import { stateView } from "./reply-view.ts";
import { Runner } from "./runner.ts";
import { contextSchemaFrom } from "./sample-schema.ts";
import { curlCommand, request } from "./service.ts";
import { StoredScripts, withStoredModules } from "./stored.ts";
import { Tabs } from "./tabs.ts";
import { addThemeSwitch } from "./theme-switch.ts";

/** The scripts in examples/, put here by scripts/build/web.js. */
declare const EXAMPLES: { title: string; request: Fields }[];

const TYPING_PAUSE_MS = 300;

const editor = byId<OrreryEditor>("script");
const context = new JsonField("context", "Context", '{ "name": "Ada" }', changed);
const options = new JsonField("options", "Options", '{ "strict": true, "limits": { "fuel": 100000 } }', changed);
const examples = byId<HTMLSelectElement>("examples");
const draft = (): Draft => ({ source: editor.value, context: context.value, options: options.value });
const runner = new Runner(editor, draft);
const stored = new StoredScripts(draft, load);
let pause = 0;

function load(next: Draft): void {
  editor.value = next.source;
  context.value = next.context;
  options.value = next.options;
  examples.value = "";
  stored.forget();
  runner.clear();
  settled();
}

function changed(): void {
  clearTimeout(pause);
  pause = window.setTimeout(settled, TYPING_PAUSE_MS);
}

function settled(): void {
  clearTimeout(pause);
  keepDraft(draft());
  void runner.refreshAssembly();
  // Half-typed options are underlined where they stand, and the editor keeps the last good ones.
  declareOptions().catch(() => {});
}

async function declareOptions(): Promise<void> {
  const { source, options: text } = draft();
  const { contextSchema = contextSchemaFrom(context.value), resultSchema, functions, modules } = optionsOf(text);
  Object.assign(editor, { contextSchema, resultSchema, functions });
  const imported = await withStoredModules(source, modules as OrreryEditor["modules"]);
  if (source === editor.value && text === options.value) editor.modules = imported;
}

/** Until a key is accepted, the editor knows the standard library alone. */
async function loadPackages(): Promise<void> {
  editor.packages = (await request<OrreryEditor["packages"]>("GET", "packages")).body;
}

async function openLink(): Promise<void> {
  const linked = await linkedDraft(location.hash).catch(() =>
    notify("This link is damaged. It may have been cut short."),
  );
  if (!linked) return;
  load(linked);
  // Otherwise a reload would put the link's script in place of the user's edits.
  history.replaceState(null, "", location.pathname + location.search);
}

function pickExample(index: number): void {
  load(draftOf(EXAMPLES[index].request));
  examples.value = String(index);
}

function showProblemCount(): void {
  const counts = (["error", "warning", "hint"] as const).flatMap((severity) => {
    const { length } = editor.diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    return length > 0 ? [stateView(severity, counted(length, severity))] : [];
  });
  fill("problems", ...(counts.length > 0 ? counts : [stateView("ok", "No problems")]));
}

/** Runs `action` on a click, and tells the user if it fails. */
function onClick(id: string, action: () => Promise<void>): void {
  byId(id).onclick = () => action().catch((error: unknown) => notify(messageOf(error)));
}

function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  const answerForm = (event.target as Element).closest("form");
  if (answerForm) answerForm.requestSubmit();
  else void runner.run();
}

async function start(): Promise<void> {
  addThemeSwitch();
  new Tabs("input-pane");
  examples.append(...EXAMPLES.map(({ title }, index) => element("option", { value: String(index) }, title)));
  examples.onchange = () => pickExample(Number(examples.value));
  editor.addEventListener("input", changed);
  editor.addEventListener("diagnostics", showProblemCount);
  onClick("run", () => runner.run());
  onClick("format", () => editor.format());
  onClick("share", async () =>
    copyText(await linkTo(draft()), "Link copied. It holds the script, context and options."),
  );
  onClick("curl", async () => copyText(curlCommand("run", runRequest(draft())), "Command copied."));
  byId("key").onchange = () => loadPackages().then(settled, (error: unknown) => notify(messageOf(error)));
  addEventListener("keydown", runOnShortcut);
  addEventListener("hashchange", openLink);
  addEventListener("pagehide", () => keepDraft(draft()));

  const kept = keptDraft();
  if (kept) load(kept);
  else pickExample(0);
  await openLink();
  await loadPackages().catch(() => {});
}

void start();
