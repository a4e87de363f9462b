// Documentation comes from users' schemas and comments, and Markdown lets any HTML through.

const HARMLESS_TAG = String.raw`<\/?(?:p|pre|code|em|strong|del|ul|ol|li|br|hr|h[1-6]|blockquote|span)>`;
// The highlighter's generated class names all start with U+037C.
const HIGHLIGHT_TAG = String.raw`<span class="\u037c[\u037c\w ]*">|<code class="language-\w+">`;
const MARKUP = new RegExp(String.raw`(${HARMLESS_TAG}|${HIGHLIGHT_TAG})|(<a href=[^<>]*>|<\/a>)|<`, "g");

/** Keeps the tags of plain prose and code, which carry no attribute that acts. Links lose their target, and every other tag is shown as text. */
export function sanitizeHTML(html: string): string {
  return html.replace(MARKUP, (_match, harmless?: string, link?: string) => harmless ?? (link ? "" : "&lt;"));
}
