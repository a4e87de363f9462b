// The playground: joins the editors, the toolbar and the service.
import type { Dialect } from "../../src/syntax/dialect.ts";
import type { OrreryEditor } from "../editor/element.ts";
import "../editor/script.ts";
import type { JsonField } from "../ui/json-field.ts";
import "../ui/json-field.ts";
import { type Entry, fieldGroups, referenceGroups, type Vocabulary } from "../ui/reference-entries.ts";
import type { Reference } from "../ui/reference.ts";
import "../ui/reference.ts";
import { withStoredModules } from "../ui/stored-modules.ts";
import { addThemeSwitch } from "../ui/theme-switch.ts";
import { counted, messageOf } from "../ui/words.ts";
import { byId, copyText, element, fill, notify } from "./dom.ts";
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
import { stateView } from "./reply-view.ts";
import { Runner } from "./runner.ts";
import { contextSchemaFrom } from "./sample-schema.ts";
import { curlCommand, request } from "./service.ts";
import { Tabs } from "./tabs.ts";

/** The scripts in examples/, put here by scripts/build/web.js. */
declare const EXAMPLES: { title: string; request: Fields }[];

const TYPING_PAUSE_MS = 300;

const editor = byId<OrreryEditor>("script");
const context = byId<JsonField>("context");
const options = byId<JsonField>("options");
const reference = byId<Reference>("reference");
const dialect = byId<HTMLSelectElement>("dialect");
const examples = byId<HTMLSelectElement>("examples");
const draft = (): Draft => ({
  dialect: dialect.value as Dialect,
  source: editor.value,
  context: context.value,
  options: options.value,
});
const runner = new Runner(editor, draft);
let pause = 0;

function load(next: Draft): void {
  editor.dialect = dialect.value = next.dialect;
  // Whatever the user had written can be brought back by undo.
  if (editor.value === "") editor.value = next.source;
  else editor.replaceText(next.source);
  context.value = next.context;
  options.value = next.options;
  examples.value = "";
  runner.clear();
  settled();
}

function changed(): void {
  clearTimeout(pause);
  pause = window.setTimeout(() => {
    settled();
    runIfLive();
  }, TYPING_PAUSE_MS);
}

function runIfLive(): void {
  if (byId<HTMLInputElement>("live").checked && editor.value.trim() !== "") void runner.run({ isAsked: false });
}

function run(): Promise<void> {
  settled();
  return runner.run();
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
  const {
    contextSchema = contextSchemaFrom(context.value),
    resultSchema,
    functions,
    modules,
    strict,
  } = optionsOf(text);
  Object.assign(editor, { dialect: dialect.value, contextSchema, resultSchema, functions, strict });
  showReference();
  const imported = await withStoredModules(source, (modules ?? {}) as Record<string, string>, (name) =>
    request("GET", `scripts/${name}`),
  );
  if (source === editor.value && text === options.value) editor.modules = imported;
  showReference();
}

function showReference(): void {
  const vocabulary = editor as Vocabulary;
  reference.groups = [...fieldGroups(vocabulary), ...referenceGroups(vocabulary)];
}

/** Until a key is accepted, the editor knows the standard library alone. */
async function loadPackages(): Promise<void> {
  editor.packages = await request<OrreryEditor["packages"]>("GET", "packages");
  showReference();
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
  runIfLive();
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
  else void run();
}

async function start(): Promise<void> {
  addThemeSwitch();
  new Tabs("input-pane");
  examples.append(...EXAMPLES.map(({ title }, index) => element("option", { value: String(index) }, title)));
  examples.onchange = () => pickExample(Number(examples.value));
  for (const field of [editor, context, options, dialect, byId("live")])
    (field as HTMLElement).addEventListener("input", changed);
  reference.addEventListener("pick", (event) => {
    const { text, select } = (event as CustomEvent<Entry>).detail.insertion(editor.value);
    editor.insertText(text, select);
  });
  editor.addEventListener("diagnostics", showProblemCount);
  onClick("run", run);
  onClick("format", () => editor.format());
  onClick("share", async () =>
    copyText(await linkTo(draft()), "Link copied. It holds the script, context and options."),
  );
  onClick("curl", async () => copyText(curlCommand("run", runRequest(draft())), "Command copied."));
  byId("key").onchange = () => loadPackages().then(changed, (error: unknown) => notify(messageOf(error)));
  addEventListener("keydown", runOnShortcut);
  addEventListener("hashchange", openLink);
  addEventListener("pagehide", () => keepDraft(draft()));

  const kept = keptDraft();
  if (kept) load(kept);
  else if (!location.hash) pickExample(0);
  await openLink();
  await loadPackages().catch(() => {});
}

void start();
