// Operators and chains, by precedence climbing.
import { atom, comprehensionAfter, functionBody } from "./atoms.ts";
import { binaryLevel, levelOf } from "./levels.ts";
import { Unreadable, type Scanner } from "./scanner.ts";
import { ungrouped, type Node, type Word } from "./tree.ts";

const ASSIGNMENT = /^(?:\*\*|\/\/|&&|\|\||\?\?|<<|>>>?|[-+*/%&|^])?=$/;
const PREFIX_WORDS = ["typeof", "delete", "del", "await", "void"];
const NOT_VALUES = ["in", "of", "if", "else", "for", "and", "or", "is"];

export function expression(text: Scanner): Node {
  return text.nested(() => {
    const target = conditional(text);
    if (text.at("=>")) return arrow(text, target);
    if (!ASSIGNMENT.test(text.token.text)) return target;
    const operator = text.take();
    const value = expression(text);
    return { kind: "assign", ...text.from(target), target, operator, value };
  });
}

function arrow(text: Scanner, head: Node): Node {
  text.take();
  const parameters = head.kind === "tuple" ? head.items : [ungrouped(head)];
  const body = functionBody(text);
  return { kind: "function", ...text.from(head), style: "arrow", name: undefined, parameters, body };
}

/** Without `takesIf`, an `if` after the value is left to start a statement or a filter. */
export function conditional(text: Scanner, takesIf = true): Node {
  const first = binary(text, levelOf("??"));
  if (text.at("?")) {
    const word = text.take();
    const yes = expression(text);
    text.expect(":");
    const no = text.nested(() => conditional(text));
    return { kind: "conditional", ...text.from(first), word, test: first, yes, no };
  }
  if (!takesIf || !text.at("if") || !text.onSameLine) return first;
  const word = text.take();
  const test = binary(text, levelOf("??"));
  text.expect("else");
  const no = text.nested(() => conditional(text));
  return { kind: "conditional", ...text.from(first), word, test, yes: first, no };
}

function binary(text: Scanner, loosest: number): Node {
  let left = prefixed(text);
  for (;;) {
    const second = text.at("not", "is", "NOT") ? text.peek().text : "";
    const pair = `${text.token.text} ${second}`.toLowerCase();
    const isPair = pair === "not in" || pair === "is not";
    const level = isPair ? levelOf(pair) : binaryLevel(text.token.text);
    if (level === undefined || level < loosest || (text.at("is") && !text.onSameLine)) return left;
    const first = text.take();
    if (isPair) text.take();
    const operator: Word = { ...text.from(first), text: isPair ? pair : first.text };
    const right = text.nested(() => binary(text, operator.text === "**" ? levelOf("!") : level + 1));
    left = { kind: "binary", ...text.from(left), left, operator, right };
  }
}

function isPrefixWord(text: Scanner): boolean {
  if (!text.at("not", "NOT", ...PREFIX_WORDS)) return false;
  const next = text.peek();
  return next.type === "sign" ? "([!".includes(next.text) : next.type !== "end" && !NOT_VALUES.includes(next.text);
}

function prefixed(text: Scanner): Node {
  if (!text.at("-", "+", "!", "~", "++", "--") && !isPrefixWord(text)) return postfix(text, atom(text));
  const operator = text.take();
  const operand = text.nested(() => binary(text, levelOf(operator.text.toLowerCase() === "not" ? "not" : "!")));
  const span = text.from(operator);
  const isUpdate = operator.text === "++" || operator.text === "--";
  return isUpdate
    ? { kind: "update", ...span, operator, target: operand }
    : { kind: "prefix", ...span, operator, operand };
}

function postfix(text: Scanner, owner: Node): Node {
  for (;;) {
    if (text.at("++", "--") && !text.token.startsLine && owner.kind !== "group") {
      const operator = text.take();
      return { kind: "update", ...text.from(owner), operator, target: owner };
    }
    // In JavaScript such a line goes on with the one before, but nobody who writes it means that.
    if (text.at("(", "[") && !text.onSameLine) return owner;
    // As in `if (a > b) [a, b] = [b, a];`.
    if (text.at("(", "[") && owner.kind === "group" && text.token.start > owner.end) return owner;
    const optional = text.takeIf("?.") !== undefined;
    if (text.at("(")) {
      const args = callArguments(text);
      owner = { kind: "call", ...text.from(owner), callee: owner, optional, args };
    } else if (text.takeIf("[")) {
      owner = indexOrSlice(text, owner, optional);
    } else if (optional || text.takeIf(".")) {
      const key = text.take();
      if (key.type !== "name" && key.type !== "number") throw new Unreadable();
      owner = { kind: "member", ...text.from(owner), owner, optional, key };
    } else {
      return owner;
    }
  }
}

function indexOrSlice(text: Scanner, owner: Node, optional: boolean): Node {
  const part = (): Node | undefined => (text.at(":", "]") ? undefined : text.nested(() => expression(text), false));
  const parts = [part()];
  while (parts.length < 3 && text.takeIf(":")) parts.push(part());
  text.expect("]");
  const [from, to, step] = parts;
  if (parts.length > 1) return { kind: "slice", ...text.from(owner), owner, from, to, step };
  if (!from) throw new Unreadable();
  return { kind: "index", ...text.from(owner), owner, optional, index: from };
}

export function item(text: Scanner): Node {
  const dots = text.takeIf("...");
  const value = expression(text);
  return dots ? { kind: "spread", ...text.from(dots), value } : value;
}

/** Reads what is separated by commas, and the bracket that closes it. */
export function listUntil(text: Scanner, closer: string, read: (text: Scanner) => Node): Node[] {
  const items: Node[] = [];
  text.nested(() => {
    while (!text.at(closer)) {
      items.push(comprehensionAfter(text, read(text)));
      if (!text.takeIf(",")) break;
    }
  }, false);
  text.expect(closer);
  return items;
}

export function callArguments(text: Scanner): Node[] {
  text.expect("(");
  return listUntil(text, ")", item);
}

/** One of what `read` reads, or a tuple of several with commas between them. */
export function commaRun(text: Scanner, read: (text: Scanner) => Node): Node {
  const items = [read(text)];
  while (text.takeIf(",")) items.push(read(text));
  return items.length === 1 ? items[0] : { kind: "tuple", ...text.from(items[0]), items };
}
