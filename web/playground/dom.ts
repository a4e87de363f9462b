// The page is built from elements and text nodes alone, so nothing that a script or a reply holds can become markup.

export type Child = Node | string | false | undefined;

type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">
>;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<Tag>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Replaces the content of the element `id`. */
export function fill(id: string, ...children: Child[]): void {
  byId(id).replaceChildren(...present(children));
}

export const emptyNote = (text: string): HTMLElement => element("p", { className: "empty" }, text);

let noticeTimer = 0;

/** Shows a line at the foot of the window for long enough to read it. */
export function notify(text: string): void {
  fill("notice", text);
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => fill("notice"), 2000 + text.length * 50);
}

/** Browsers give the clipboard only to secure pages, so elsewhere the text is shown for copying by hand. */
export async function copyText(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(done);
  } catch {
    const field = byId<HTMLTextAreaElement>("copy-text");
    field.value = text;
    byId<HTMLDialogElement>("copy").showModal();
    field.focus();
    field.select();
  }
}
