// The values that operators work on: literals, brackets, functions and `match`.
import { callArguments, commaRun, conditional, expression, item, listUntil } from "./expressions.ts";
import { Unreadable, type Scanner, type Token } from "./scanner.ts";
import { atStruct, body, braces } from "./statements.ts";
import type { Name, Node, NodeOf } from "./tree.ts";

const REGEX = /\/((?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+)\/([a-z]*)/y;
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
/** Python's `{"a", "b"}`. */
const SET_START = /\{\s*(?:"[^"\r\n]*"|'[^'\r\n]*'|\d+)\s*[,}]/y;
const STATEMENT_WORDS = ["let", "const", "var", "if", "else", "for", "while", "return", "break", "continue", "in"];

/** Signs that a script uses one of plain's words as a variable. */
const asVariable = (word: string): RegExp =>
  new RegExp(`\\b(?:const|let|var|of|for) +${word}\\b|(?<!\\.)\\b${word} *(?:=[^=]|[,)])`);
const MATCH_AS_VARIABLE = asVariable("match");
const FN_AS_VARIABLE = asVariable("fn");

export const atMatch = (text: Scanner): boolean => text.at("match") && !text.has(MATCH_AS_VARIABLE);
export const atFunctionWord = (text: Scanner): boolean =>
  text.at("function") || (text.at("fn") && !text.has(FN_AS_VARIABLE));

export function name(text: Scanner): Name {
  const { type, start, end, text: word } = text.take();
  if (type !== "name" || STATEMENT_WORDS.includes(word)) throw new Unreadable();
  return { kind: "name", start, end, text: word };
}

export function atom(text: Scanner): Node {
  const first = text.token;
  if (first.type === "number") return { kind: "number", ...text.from(text.take()), text: first.text };
  if (first.type === "string") return string(text.take());
  if (text.at("`")) return template(text);
  if (text.at("/", "/=")) {
    const [, pattern, flags] = text.takeMatch(REGEX, first.start);
    return { kind: "regex", ...text.from(first), pattern, flags };
  }
  if (text.takeIf("(")) return parenthesised(text, first);
  if (text.takeIf("[")) return collection(text, first, listUntil(text, "]", itemOrGap), "list");
  if (text.at("struct") && text.peek().text === "{") text.take();
  if (text.match(SET_START, text.token.start) && text.take()) {
    const items = listUntil(text, "}", item);
    return { kind: "tuple", ...text.from(first), items };
  }
  if (text.takeIf("{")) return collection(text, first, listUntil(text, "}", entry), "struct");
  if (atFunctionWord(text)) return functionFrom(text, text.take());
  if (text.at("lambda")) return lambda(text);
  if (atMatch(text)) return match(text);
  if (text.at("new") && text.peek().type === "name" && !text.peek().startsLine) return construction(text);
  return name(text);
}

/** A pattern may skip an item, as in `[, value]`. */
function itemOrGap(text: Scanner): Node {
  const word = text.token;
  return text.at(",") ? { kind: "other", start: word.start, end: word.start, word: { ...word, text: "" } } : item(text);
}

function string({ start, end, text }: Token): Node {
  const [, prefix, quote] = /^([a-z]?)("""|'''|.)/i.exec(text)!;
  const body = text.slice(prefix.length + quote.length, -quote.length);
  return { kind: "string", start, end, prefix: prefix.toLowerCase(), quote, body };
}

function template(text: Scanner): Node {
  const first = text.token;
  const holes: Node[] = [];
  while (text.takeMatch(TEMPLATE_TEXT, text.token.start)[1] !== "`") {
    holes.push(text.nested(() => expression(text), false));
    if (!text.at("}")) throw new Unreadable();
  }
  return { kind: "template", ...text.from(first), holes };
}

function parenthesised(text: Scanner, first: Token): Node {
  const items = listUntil(text, ")", item);
  const span = text.from(first);
  const isGroup = items.length === 1 && !/^\s*,/.test(text.source.slice(items[0].end, span.end));
  return isGroup ? { kind: "group", ...span, inner: items[0] } : { kind: "tuple", ...span, items };
}

function collection(text: Scanner, first: Token, items: Node[], kind: "list" | "struct"): Node {
  const span = text.from(first);
  if (items.length === 1 && items[0].kind === "comprehension") return { ...items[0], ...span };
  return kind === "list" ? { kind, ...span, items } : { kind, ...span, entries: items };
}

function entry(text: Scanner): Node {
  const first = text.token;
  if (text.at("...")) return item(text);
  const next = first.type === "sign" ? "" : text.peek().text;
  if (first.type === "name" && [",", "}", "="].includes(next)) {
    const value = expression(text);
    return { kind: "entry", ...text.from(first), key: first, value };
  }
  if (first.type === "name" && next === "(") {
    const value = functionFrom(text, text.take(), "method");
    return { kind: "entry", ...text.from(first), key: first, value };
  }
  const key = next === ":" ? text.take() : conditional(text);
  text.expect(":");
  const value = expression(text);
  return { kind: "entry", ...text.from(first), key, value };
}

/** `element` itself, unless Python's `for` follows it. */
export function comprehensionAfter(text: Scanner, element: Node): Node {
  const clauses: NodeOf<"clause">[] = [];
  for (let word; (word = text.takeIf("for"));) {
    const target = commaRun(text, atom);
    text.expect("in");
    const iterable = conditional(text, false);
    const tests: Node[] = [];
    while (text.takeIf("if")) tests.push(conditional(text, false));
    clauses.push({ kind: "clause", ...text.from(word), word, iterable, target, tests });
  }
  return clauses.length === 0 ? element : { kind: "comprehension", ...text.from(element), clauses, element };
}

export const functionBody = (text: Scanner): Node =>
  text.at("{") && !atStruct(text) ? braces(text) : expression(text);

/** Reads a function from its name, if it has one. `word` is the token before that. */
export function functionFrom(text: Scanner, word: Token, given?: "method"): NodeOf<"function"> {
  const style = given ?? (word.text === "fn" || word.text === "def" ? word.text : "function");
  const named = text.at("(") ? undefined : name(text);
  const parameters = callArguments(text);
  const inside = style === "def" ? body(text, word) : style === "fn" ? functionBody(text) : braces(text);
  return { kind: "function", ...text.from(word), style, name: named, parameters, body: inside };
}

function lambda(text: Scanner): Node {
  const word = text.take();
  const parameters = listUntil(text, ":", name);
  const inside = expression(text);
  return { kind: "function", ...text.from(word), style: "lambda", name: undefined, parameters, body: inside };
}

function construction(text: Scanner): Node {
  const word = text.take();
  let callee: Node = name(text);
  if (text.takeIf(".")) {
    const key = text.take();
    callee = { kind: "member", ...text.from(callee), owner: callee, optional: false, key };
  }
  const args = text.at("(") ? callArguments(text) : [];
  return { kind: "new", ...text.from(word), callee, args };
}

export function match(text: Scanner, isStatement = false): Node {
  const word = text.take();
  const subject = text.at("{") ? undefined : text.nested(() => conditional(text, false));
  text.expect("{");
  const arms: NodeOf<"arm">[] = [];
  while (!text.takeIf("}")) {
    const first = text.token;
    const patterns: Node[] = [];
    if (!text.takeIf("else")) {
      do patterns.push(text.nested(() => conditional(text)));
      while (text.takeIf(","));
    }
    text.expect("=>");
    const inside = isStatement ? functionBody(text) : expression(text);
    arms.push({ kind: "arm", ...text.from(first), patterns, body: inside });
    text.takeIf(",");
  }
  return { kind: "match", ...text.from(word), subject, arms };
}
