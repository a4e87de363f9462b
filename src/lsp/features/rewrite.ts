// Requests whose answers change the text: renaming and formatting.
import {
  DocumentFormattingRequest,
  LinkedEditingRangeRequest,
  LSPErrorCodes,
  PrepareRenameRequest,
  RenameRequest,
  ResponseError,
  type TextEdit,
} from "vscode-languageserver";
import type { RenamedPlace, Renaming } from "../../analysis/editor/answers.ts";
import { FORMAT_OPTIONS } from "../../format/options.ts";
import { editBetween } from "../../text/edits.ts";
import { offsetIn, rangeIn } from "../document.ts";
import { handler, locationOf } from "./feature.ts";

const refusal = (reason: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, reason);

function placesOf(renaming: Renaming): readonly RenamedPlace[] {
  if (!renaming.ok) throw refusal(renaming.reason);
  return renaming.places;
}

const RENAMES = { renameProvider: { prepareProvider: true } };

export const prepareRename = handler(PrepareRenameRequest.type, "rename", RENAMES, ({ guard }, { position }) => {
  const offset = offsetIn(guard, position);
  const symbol = guard.symbolAt(offset);
  if (!symbol) return null;
  placesOf(guard.rename(offset));
  return { range: rangeIn(guard, symbol.span), placeholder: symbol.name };
});

export const rename = handler(RenameRequest.type, "rename", RENAMES, (question, { position, newName }) => {
  const changes: Record<string, TextEdit[]> = {};
  for (const place of placesOf(question.guard.rename(offsetIn(question.guard, position), newName))) {
    const location = locationOf(question, place);
    if (!location) throw refusal(`This name is also in modules.${place.module}, which cannot be changed from here.`);
    const { prefix = "", suffix = "" } = place;
    (changes[location.uri] ??= []).push({ range: location.range, newText: prefix + newName + suffix });
  }
  return { changes };
});

export const linkedEditing = handler(
  LinkedEditingRangeRequest.type,
  "linkedEditing",
  { linkedEditingRangeProvider: true },
  ({ guard }, { position }) => {
    const renaming = guard.rename(offsetIn(guard, position));
    // Typing changes this document alone, and would leave a mention in another one behind. Nor can it spell out
    // a `{ name }`.
    if (
      !renaming.ok ||
      renaming.places.some(({ module, prefix, suffix }) => (module ?? prefix ?? suffix) !== undefined)
    )
      return null;
    return { ranges: renaming.places.map(({ span }) => rangeIn(guard, span)), wordPattern: "[A-Za-z_][A-Za-z0-9_]*" };
  },
);

export const formatting = handler(
  DocumentFormattingRequest.type,
  "formatting",
  { documentFormattingProvider: true },
  ({ guard, folder }, { options }) => {
    const { min, max, default: usual } = FORMAT_OPTIONS.indent;
    const indent = Math.max(min, Math.min(options?.tabSize || usual, max));
    const result = guard.format({ indent, useTabs: options?.insertSpaces === false, ...folder.options.format });
    if (!result.ok) return null;
    if (result.source === guard.text()) return [];
    const { span, text } = editBetween(guard.text(), result.source);
    return [{ range: rangeIn(guard, span), newText: text }];
  },
);
