// The rule page's smaller dialogs.
import { html, nothing, type TemplateResult } from "lit";
import type { ScriptEvent } from "../../src/client/types.ts";
import "../ui/code-view.ts";
import { Job, take } from "../ui/job.ts";
import { dialog, failure, note } from "../ui/parts.ts";
import { timeText } from "../ui/words.ts";
import { noteField, noteIn } from "./review.ts";
import type { Rule } from "./rule.ts";

export interface Shown {
  view(): TemplateResult;
}

export function conflictDialog(rule: Rule, close: () => void, useTheirs: () => void, keepMine: () => void): Shown {
  const { session, name, terms } = rule;
  const { version, createdAt } = rule.stored.latest!;
  const saved = new Job<ScriptEvent | undefined>(session.redraw);
  void saved.run(async () =>
    (await take(session.client.listEvents(name), 100)).findLast((event) => event.version === version),
  );
  const difference = (): TemplateResult =>
    rule.savedContent.source === rule.content.source
      ? note("plain", "The text is the same in both. Only the tests differ.")
      : html`<section class="card" aria-labelledby="conflict-title">
          <div class="bar"><h3 id="conflict-title">From theirs (−) to yours (+)</h3></div>
          <orrery-code
            label="From their text to yours"
            .dialect=${terms.dialect}
            .value=${rule.content.source}
            .original=${rule.savedContent.source}
          ></orrery-code>
        </section>`;
  return {
    view: () =>
      dialog({
        title: "Someone else changed this rule",
        isWide: true,
        body: html`<p>
            ${saved.value?.author ?? "Someone"} saved version ${version} ${timeText(createdAt)}, after you began. If you
            keep yours, theirs stays under Versions.
          </p>
          ${difference()}`,
        actions: html`<button type="button" @click=${useTheirs}>Use theirs</button
          ><button class="primary">Keep mine</button>`,
        onClose: close,
        onSubmit: keepMine,
      }),
  };
}

export function turnOffDialog(rule: Rule, close: () => void, done: () => void): Shown {
  const job = new Job<unknown>(rule.session.redraw);
  const turnOff = async (fields: FormData): Promise<void> => {
    if (!job.isBusy && (await job.run(() => rule.turnOff(noteIn(fields))))) done();
  };
  return {
    view: () =>
      dialog({
        title: "Turn this rule off?",
        body: html`${job.error === undefined ? nothing : failure(job.error)}
          <p>It stops running at once. Its versions are kept, and you can publish any of them again.</p>
          ${noteField()}`,
        actions: html`<button class="danger">Turn it off</button>`,
        onClose: close,
        onSubmit: (fields) => void turnOff(fields),
      }),
  };
}

export const replaceDialog = (title: string, action: string, close: () => void, replace: () => void): Shown => ({
  view: () =>
    dialog({
      title,
      body: html`<p>Your unsaved changes to the rule and its tests will be lost.</p>`,
      actions: html`<button class="danger">${action}</button>`,
      onClose: close,
      onSubmit: replace,
    }),
});
