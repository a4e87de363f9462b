// What is shown about the code: hovers, signatures and hints.
import { HoverRequest, InlayHintKind, InlayHintRequest, SignatureHelpRequest } from "vscode-languageserver";
import { offsetIn, rangeIn, spanIn, toPosition } from "../document.ts";
import { handler, markup } from "./feature.ts";

export const hover = handler(HoverRequest.type, "hover", { hoverProvider: true }, ({ guard, client }, { position }) => {
  const symbol = guard.symbolAt(offsetIn(guard, position));
  if (!symbol || (symbol.detail === symbol.name && !symbol.doc)) return null;
  return {
    contents: markup(client.hover?.contentFormat, symbol.detail, symbol.doc),
    range: rangeIn(guard, symbol.span),
  };
});

export const signatureHelp = handler(
  SignatureHelpRequest.type,
  "signatureHelp",
  { signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [")"] } },
  ({ guard, client }, { position }) => {
    const help = guard.signature(offsetIn(guard, position));
    if (!help) return null;
    const { documentationFormat, parameterInformation } = client.signatureHelp?.signatureInformation ?? {};
    const { label, doc, active } = help;
    const parameters = help.parameters.map(({ start, end }): { label: string | [number, number] } => ({
      label: parameterInformation?.labelOffsetSupport ? [start, end] : label.slice(start, end),
    }));
    const documentation = doc ? markup(documentationFormat, undefined, doc) : undefined;
    return { signatures: [{ label, parameters, documentation }], activeSignature: 0, activeParameter: active };
  },
);

export const inlayHints = handler(
  InlayHintRequest.type,
  ["typeHints", "parameterHints"],
  { inlayHintProvider: true },
  ({ guard, folder }, { range }) =>
    guard
      .inlayHints(spanIn(guard, range))
      .filter(({ kind }) => folder.options.features?.[`${kind}Hints`] !== false)
      .map(({ kind, offset, label }) => ({
        position: toPosition(guard.positionAt(offset)),
        label,
        kind: kind === "type" ? InlayHintKind.Type : InlayHintKind.Parameter,
        paddingRight: kind === "parameter",
      })),
);
