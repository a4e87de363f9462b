// Statements. A body may be in braces, one bare statement, or indented after a colon, and a line may end with no `;`.
import { atFunctionWord, atMatch, atom, functionFrom, match, name } from "./atoms.ts";
import { commaRun, conditional, expression } from "./expressions.ts";
import { indentAt, Unreadable, type Scanner, type Token } from "./scanner.ts";
import type { Block, Node, NodeOf } from "./tree.ts";

const STRUCT_START = /\{\s*(?:\.\.\.|(?!default\b)(?:\w+|"[^"\r\n]*"|'[^'\r\n]*')\s*:|\w+\s*,)/y;
const REST_OF_IMPORT = /[^;\r\n]*;?/y;
const ELSE_IFS = ["elif", "elseif", "elsif"];

export const atStruct = (text: Scanner): boolean => text.match(STRUCT_START, text.token.start) !== null;

const indentOf = (text: Scanner, token: Token): number => indentAt(text.source, token.start).length;

/** Whether the next token is still within the innermost indented block. */
const staysInside = (text: Scanner): boolean => !text.token.startsLine || indentOf(text, text.token) >= text.indent;

export function statementsWhile(text: Scanner, goesOn: () => boolean): Node[] {
  const statements: Node[] = [];
  while (text.token.type !== "end" && !text.at("}") && goesOn()) {
    statements.push(text.nested(() => statement(text), true));
  }
  return statements;
}

export function braces(text: Scanner): Block {
  const open = text.expect("{");
  const statements = statementsWhile(text, () => true);
  text.expect("}");
  return { kind: "block", ...text.from(open), style: "braces", statements };
}

/** The body of the statement that starts at `head`. */
export function body(text: Scanner, head: Token): Block {
  const first = text.token;
  if (text.at("{")) return braces(text);
  if (!text.takeIf(":")) {
    const statements = [text.nested(() => statement(text), true)];
    return { kind: "block", ...text.from(first), style: "bare", statements };
  }
  const outer = text.indent;
  const isBelow = text.token.startsLine;
  if (isBelow) text.indent = indentOf(text, head) + 1;
  const statements = statementsWhile(text, () => (isBelow ? staysInside(text) : !text.token.startsLine));
  text.indent = outer;
  if (statements.length === 0) throw new Unreadable();
  return { kind: "block", ...text.from(first), style: "indented", statements };
}

/** Takes the end of a statement, and says whether it was a `;`. */
function close(text: Scanner): boolean {
  if (text.takeIf(";")) return true;
  if (!atStatementEnd(text)) throw new Unreadable();
  return false;
}

const atStatementEnd = (text: Scanner): boolean => text.token.startsLine || text.at(";", "}", "else", "");

function statement(text: Scanner): Node {
  const word = text.token;
  if (text.takeIf(";")) return { kind: "other", ...text.from(word), word };
  if (text.at("{") && !atStruct(text)) return braces(text);
  if (atMatch(text)) return match(text, true);
  const next = word.type === "name" ? text.peek() : word;
  const isBeforeName = next.type === "name" && !next.startsLine;
  if ((atFunctionWord(text) || text.at("def")) && isBeforeName) return functionFrom(text, text.take());
  if (text.at("let", "const", "var")) {
    const declared = declaration(text);
    const closed = close(text);
    return { ...declared, ...text.from(word), closed };
  }
  if (text.at("if")) return ifStatement(text);
  if (text.at("for")) return forStatement(text);
  if (text.at("while") || (text.at("loop", "do") && next.text === "{")) return whileStatement(text);
  if (text.at("switch") && next.text === "(") return switchStatement(text);
  if (text.at("try") && "{:".includes(next.text)) return tryStatement(text);
  if (text.at("return", "break", "continue", "throw", "raise")) {
    text.take();
    const startsBelow =
      text.at("return") || word.text !== "return" || indentOf(text, text.token) <= indentOf(text, word);
    const isBare = atStatementEnd(text) && (startsBelow || text.at(";", "}"));
    const value = isBare ? undefined : commaRun(text, expression);
    const closed = close(text);
    return { kind: "jump", ...text.from(word), word, value, closed };
  }
  if ((text.at("use", "import", "from") && isBeforeName) || (text.at("pass") && next.startsLine)) {
    text.takeMatch(REST_OF_IMPORT, word.start);
    return { kind: "other", ...text.from(word), word };
  }
  const value = assignmentOfTuples(text);
  const closed = close(text);
  return { kind: "expression", ...text.from(word), value, closed };
}

/** An expression, or Python's `a, b = b, a`. */
function assignmentOfTuples(text: Scanner): Node {
  const first = expression(text);
  if (!text.takeIf(",")) return first;
  const rest = commaRun(text, conditional);
  const items = [first, ...(rest.kind === "tuple" ? rest.items : [rest])];
  const target: Node = { kind: "tuple", ...text.from(first), items };
  const operator = text.expect("=");
  const value = commaRun(text, expression);
  return { kind: "assign", ...text.from(first), target, operator, value };
}

function declaration(text: Scanner): NodeOf<"declaration"> {
  const word = text.take();
  const declarators: NodeOf<"declarator">[] = [];
  do {
    const target = text.at("{", "[", "(") ? atom(text) : name(text);
    const value = text.takeIf("=") && expression(text);
    declarators.push({ kind: "declarator", ...text.from(target), value, target });
  } while (text.takeIf(","));
  return { kind: "declaration", ...text.from(word), word, declarators, closed: true };
}

/** Only a condition in parentheses shows where it ends and a bare statement starts. */
function condition(text: Scanner): Node {
  let test = text.nested(() => conditional(text, false));
  if (text.at("=")) {
    const operator = text.take();
    const value = conditional(text, false);
    test = { kind: "assign", ...text.from(test), target: test, operator, value };
  }
  if (test.kind !== "group" && !text.at("{", ":", "return", "break", "continue")) throw new Unreadable();
  return test;
}

function ifStatement(text: Scanner): Node {
  const word = text.take();
  const test = condition(text);
  const then = body(text, word);
  let otherwise: Node | undefined;
  if (text.at("else", ...ELSE_IFS) && staysInside(text)) {
    const elseWord = text.takeIf("else");
    otherwise = !elseWord || text.at("if") ? text.nested(() => ifStatement(text)) : body(text, elseWord);
  }
  return { kind: "if", ...text.from(word), word, test, body: then, otherwise };
}

function whileStatement(text: Scanner): Node {
  const word = text.take();
  let test = word.text === "while" ? condition(text) : undefined;
  const inside = body(text, word);
  if (word.text === "do") {
    text.expect("while");
    test = atom(text);
    close(text);
  }
  return { kind: "while", ...text.from(word), word, test, body: inside };
}

const COUNTING_HEAD = /\(\s*(?:(?:let|var|const)\s+)?(?:[\w$]+\s*[=;]|;)/y;
const WRAPPED_HEAD = /\((?![\w\s,]*\)\s*in\b)/y;

function forStatement(text: Scanner): Node {
  const head = text.take();
  if (text.match(COUNTING_HEAD, text.token.start)) return countingLoop(text, head);
  const wrapped = text.match(WRAPPED_HEAD, text.token.start) !== null;
  if (wrapped) text.take();
  text.takeIf("let", "const", "var");
  const targets = [atom(text)];
  while (text.takeIf(",")) targets.push(atom(text));
  const word = text.expect("in", "of");
  const iterable = text.nested(() => conditional(text, false), !wrapped);
  if (wrapped) text.expect(")");
  const inside = body(text, head);
  return { kind: "each", ...text.from(head), iterable, targets, word, wrapped, body: inside };
}

function countingLoop(text: Scanner, head: Token): Node {
  text.take();
  const first = text.at(";") ? undefined : text.at("let", "var", "const") ? declaration(text) : expression(text);
  text.expect(";");
  const test = text.at(";") ? undefined : expression(text);
  text.expect(";");
  const step = text.at(")") ? undefined : commaRun(text, expression);
  text.expect(")");
  const steps = step?.kind === "tuple" ? step.items : step ? [step] : [];
  const inside = body(text, head);
  return { kind: "counting", ...text.from(head), first, test, steps, body: inside };
}

function switchStatement(text: Scanner): Node {
  const head = text.take();
  const subject = atom(text);
  text.expect("{");
  const cases: NodeOf<"case">[] = [];
  while (!text.takeIf("}")) {
    const word = text.expect("case", "default");
    const value = word.text === "case" ? conditional(text) : undefined;
    const colon = text.expect(":");
    const statements = statementsWhile(text, () => !text.at("case", "default"));
    const inside: Block = { kind: "block", start: colon.end, end: text.end, style: "braces", statements };
    cases.push({ kind: "case", ...text.from(word), value, body: inside });
  }
  return { kind: "switch", ...text.from(head), subject, cases };
}

function tryStatement(text: Scanner): Node {
  const head = text.take();
  const blocks = [body(text, head)];
  for (let word; (word = text.takeIf("catch", "except", "finally"));) {
    while (!text.at("{", ":")) text.take();
    blocks.push(body(text, word));
  }
  return { kind: "try", ...text.from(head), blocks };
}
