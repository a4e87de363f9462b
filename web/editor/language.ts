// Colours and indentation, from the engine's own lexer, a line at a time.
import { indentUnit, StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Lexer } from "../../src/syntax/lexer.ts";
import { isKeyword, PUNCTUATION, type Token } from "../../src/syntax/token.ts";
import { FORMAT_OPTIONS } from "../../src/format/options.ts";

/** An open bracket, with the indentation of its line. */
interface Bracket {
  readonly indentation: number;
  readonly outer: Bracket | undefined;
}

interface State {
  afterDot: boolean;
  commentDepth: number;
  bracket: Bracket | undefined;
}

const PLAIN: ReadonlySet<string> = new Set(PUNCTUATION);

/** The lexer reads a block comment whole, but here it may go on from one line to the next. */
function blockComment(stream: StringStream, state: State): string {
  do {
    if (stream.match("/*")) state.commentDepth++;
    else if (stream.match("*/")) state.commentDepth--;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return "comment";
}

function styleOf({ kind }: Token, afterDot: boolean, stream: StringStream): string | null {
  const isWord = kind === "name" || kind === "number" || isKeyword(kind);
  const isCalled = stream.peek() === "(";
  if (isWord && (afterDot || stream.peek() === ":")) return isCalled ? "propertyName.function" : "propertyName";
  if (kind === "name") return isCalled ? "variableName.function" : "variableName";
  if (kind === "number" || kind === "string" || kind === "comment") return kind;
  if (kind === "true" || kind === "false") return "bool";
  if (kind === "max") return "number";
  if (kind === "self" || kind === "crate") return "self";
  if (isWord) return "keyword";
  return PLAIN.has(kind) || kind === "stray" || kind === "end" ? null : "operator";
}

const language = StreamLanguage.define<State>({
  name: "adastra",
  startState: () => ({ afterDot: false, commentDepth: 0, bracket: undefined }),
  token(stream, state) {
    if (state.commentDepth > 0 || stream.match("/*", false)) return blockComment(stream, state);
    if (stream.eatSpace()) return null;
    const { afterDot } = state;
    const lexer = Object.assign(new Lexer(stream.string, 0), { position: stream.pos, afterDot });
    const token = lexer.next();
    stream.pos = lexer.position;
    state.afterDot = lexer.afterDot;
    if (/^[([{]$/.test(token.kind)) state.bracket = { indentation: stream.indentation(), outer: state.bracket };
    else if (/^[)\]}]$/.test(token.kind)) state.bracket = state.bracket?.outer;
    return styleOf(token, afterDot, stream);
  },
  indent({ bracket, commentDepth }, textAfter, { unit }) {
    if (commentDepth > 0) return null;
    return bracket ? bracket.indentation + (/^[)\]}]/.test(textAfter) ? 0 : unit) : 0;
  },
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
    indentOnInput: /^\s*[)\]}]$/,
  },
});

export const adAstra: Extension = [language, indentUnit.of(" ".repeat(FORMAT_OPTIONS.indent.default))];
