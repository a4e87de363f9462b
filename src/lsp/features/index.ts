import { completion } from "./completion.ts";
import { quickFixes } from "./diagnostics.ts";
import { hover, inlayHints, signatureHelp } from "./explain.ts";
import type { Handler } from "./feature.ts";
import { definition, documentSymbols, highlights, implementation, references } from "./navigate.ts";
import { formatting, linkedEditing, prepareRename, rename } from "./rewrite.ts";
import { codeLens } from "./run.ts";
import { allTokens, tokensInRange } from "./semantic-tokens.ts";

export const HANDLERS: readonly Handler[] = [
  ...[completion, quickFixes, hover, signatureHelp, inlayHints],
  ...[definition, implementation, references, highlights, documentSymbols],
  ...[prepareRename, rename, linkedEditing, formatting, allTokens, tokensInRange, codeLens],
];
