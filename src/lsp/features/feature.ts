import type {
  ClientCapabilities,
  Location,
  MarkupContent,
  MarkupKind,
  ServerCapabilities,
  TextDocumentIdentifier,
} from "vscode-languageserver";
import type { Place } from "../../analysis/editor/answers.ts";
import type { ReadGuard } from "../../module/script-module.ts";
import type { Feature } from "../../project/options.ts";
import { printable } from "../../text/printable.ts";
import { type Document, rangeIn } from "../document.ts";
import type { Folder } from "../folder.ts";

/** A request about an open document. */
export interface Question {
  readonly guard: ReadGuard;
  readonly uri: string;
  readonly document: Document;
  readonly folder: Folder;
  readonly client: NonNullable<ClientCapabilities["textDocument"]>;
}

export interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

/** How one request is answered. `answer` may be interrupted and called again, so it changes nothing. */
export interface Handler {
  readonly method: string;
  /** It is served while any of these is on. */
  readonly features: readonly Feature[];
  /** What to tell the client at the start. */
  readonly offers: ServerCapabilities;
  answer(question: Question, params: DocumentParams): unknown;
}

/** The library's request types carry those of their parameters and result here. */
interface RequestType<Params, Result> {
  readonly method: string;
  readonly _?: [Params, Result, ...unknown[]];
}

export function handler<Params extends DocumentParams, Result>(
  { method }: RequestType<Params, Result>,
  feature: Feature | readonly Feature[],
  offers: ServerCapabilities,
  answer: (question: Question, params: Params) => NoInfer<Result>,
): Handler {
  return { method, features: [feature].flat(), offers, answer };
}

/** Markdown if the client prefers it among the `formats` that it reads, and otherwise plain text. */
export function markup(formats: readonly MarkupKind[] | undefined, code: string | undefined, doc = ""): MarkupContent {
  const kind = formats?.[0] === "markdown" ? "markdown" : "plaintext";
  const line = code && printable(code);
  const heading = line && kind === "markdown" ? `\`\`\`adastra\n${line}\n\`\`\`` : line;
  return { kind, value: [heading, doc].filter(Boolean).join("\n\n") };
}

/** A place in a module that the options supply has no location. */
export function locationOf({ guard, uri, document, folder }: Question, { span, module }: Place): Location | undefined {
  const other = module === undefined ? document : folder.modules.get(module);
  if (other === document) return { uri, range: rangeIn(guard, span) };
  return other?.uri === undefined ? undefined : { uri: other.uri, range: other.read((its) => rangeIn(its, span)) };
}
