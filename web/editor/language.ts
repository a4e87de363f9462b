// Colours and indentation, from the engine's own lexer, a line at a time.
import { indentUnit, StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type DialectRules, perDialect } from "../../src/syntax/dialect.ts";
import { Lexer } from "../../src/syntax/lexer.ts";
import { isKeyword, isTemplatePiece, PUNCTUATION, type Token } from "../../src/syntax/token.ts";
import { FORMAT_OPTIONS } from "../../src/format/options.ts";

/** An open bracket, with the indentation of its line. */
interface Bracket {
  readonly indentation: number;
  /** Whether it is the `${` of a template. */
  readonly isHole: boolean;
  readonly outer: Bracket | undefined;
}

interface State {
  afterDot: boolean;
  commentDepth: number;
  /** Whether a template's text goes on from the line before. */
  inTemplate: boolean;
  bracket: Bracket | undefined;
}

const UNSTYLED: ReadonlySet<string> = new Set(PUNCTUATION);

/** The lexer reads a block comment whole, but here it may go on from one line to the next. */
function blockComment(stream: StringStream, state: State): string {
  do {
    if (stream.match("/*")) state.commentDepth++;
    else if (stream.match("*/")) state.commentDepth--;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return "comment";
}

function styleOf(token: Token, afterDot: boolean, stream: StringStream): string | null {
  const { kind } = token;
  if (isTemplatePiece(token)) return "string";
  const isWord = kind === "name" || kind === "number" || isKeyword(kind);
  const isCalled = stream.peek() === "(";
  if (isWord && (afterDot || stream.peek() === ":")) return isCalled ? "propertyName.function" : "propertyName";
  if (kind === "name") return isCalled ? "variableName.function" : "variableName";
  if (kind === "number" || kind === "string" || kind === "comment") return kind;
  if (kind === "true" || kind === "false" || kind === "null") return "bool";
  if (kind === "max") return "number";
  if (kind === "self" || kind === "crate") return "self";
  if (isWord) return "keyword";
  return UNSTYLED.has(kind) || kind === "stray" || kind === "end" ? null : "operator";
}

function nextToken(stream: StringStream, state: State, { name }: DialectRules): Token {
  // The rest of a template is read as if a `}` stood before it.
  const lead = state.inTemplate ? "}" : "";
  const lexer = new Lexer(lead + stream.string, 0, name);
  Object.assign(lexer, { position: stream.pos, afterDot: state.afterDot });
  let token = lexer.next();
  const closes = !lead && /^[)\]}]$/.test(token.kind);
  if (lead || (token.kind === "}" && state.bracket?.isHole)) token = lexer.continueTemplate(token);
  stream.pos = lexer.position - lead.length;
  state.afterDot = lexer.afterDot;
  state.inTemplate = isTemplatePiece(token) && token.flaw === "unclosed";
  if (closes) state.bracket = state.bracket?.outer;
  const isHole = token.kind === "template-head" || token.kind === "template-middle";
  if (isHole || /^[([{]$/.test(token.kind))
    state.bracket = { indentation: stream.indentation(), isHole, outer: state.bracket };
  return token;
}

const languageOf = (rules: DialectRules): Extension =>
  StreamLanguage.define<State>({
    name: rules.name,
    startState: () => ({ afterDot: false, commentDepth: 0, inTemplate: false, bracket: undefined }),
    token(stream, state) {
      if (!state.inTemplate) {
        if (state.commentDepth > 0 || stream.match("/*", false)) return blockComment(stream, state);
        if (stream.eatSpace()) return null;
      }
      const { afterDot } = state;
      return styleOf(nextToken(stream, state, rules), afterDot, stream);
    },
    indent({ bracket, commentDepth, inTemplate }, textAfter, { unit }) {
      if (inTemplate) return 0;
      if (commentDepth > 0) return null;
      return bracket ? bracket.indentation + (/^[)\]}]/.test(textAfter) ? 0 : unit) : 0;
    },
    languageData: {
      commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
      closeBrackets: { brackets: ["(", "[", "{", '"', ...(rules.hasTemplates ? ["'", "`"] : [])] },
      indentOnInput: /^\s*[)\]}]$/,
    },
  });

export const LANGUAGES = perDialect((rules): Extension => [
  languageOf(rules),
  indentUnit.of(" ".repeat(FORMAT_OPTIONS.indent.default)),
]);
