// The formatter. It first removes needless tokens (simplify.ts), and then lays out those that are left (printer.ts).
import { printer } from "prettier/doc";
import { DEFAULT_DIALECT, type Dialect } from "../syntax/dialect.ts";
import { parse } from "../syntax/parse.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import type { Diagnostic } from "../text/diagnostic.ts";
import { commentsMayMove } from "./comments.ts";
import { type FormatOptions, type FormatSettings, formatSettings } from "./options.ts";
import { layOut } from "./printer.ts";
import { simplify } from "./simplify.ts";

export type FormatResult =
  { readonly ok: true; readonly source: string } | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

const BYTE_ORDER_MARK = "\ufeff";
const MAX_ROUNDS = 8;

function formatOnce(tree: SyntaxTree, settings: FormatSettings): string {
  const { width, indent, useTabs } = settings;
  const doc = layOut(simplify(tree, settings), settings);
  return printer.printDocToString(doc, { printWidth: width, tabWidth: indent, useTabs }).formatted;
}

/**
 * Gives the syntax errors, if there are any, in place of a text. The first line's ending is used throughout, and a
 * byte-order mark stays. Throws a `RangeError` for a bad option.
 */
export function format(source: string, options?: FormatOptions, dialect: Dialect = DEFAULT_DIALECT): FormatResult {
  const settings = formatSettings(options);
  const tree = parse(source, { dialect });
  const diagnostics = tree.diagnostics();
  if (diagnostics.length > 0) return { ok: false, diagnostics };

  let text = formatOnce(tree, settings);
  // A comment that has moved to the end of its line bears on the layout from there, so the text may need to settle.
  const mayMove = commentsMayMove(tree);
  for (let round = 1, before = source; mayMove && text !== before && round < MAX_ROUNDS; round++) {
    before = text;
    text = formatOnce(parse(text, { dialect }), settings);
  }

  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  return { ok: true, source: mark + (lineEnd === "\n" ? text : text.replaceAll("\n", lineEnd)) };
}
