// Reads a script as its author meant it: as plain, JavaScript, Python or any mixture. Unlike the parser it does not
// recover, since a fix must not rest on a guess.
import type { Offset, Span } from "../../text/span.ts";
import { expression } from "./expressions.ts";
import { Scanner, Unreadable } from "./scanner.ts";
import { statementsWhile } from "./statements.ts";
import type { Block, Node } from "./tree.ts";

export interface Reading {
  readonly root: Block;
  readonly hashComments: ReadonlySet<Offset>;
}

function whole<T>(text: Scanner, read: () => T): T | undefined {
  try {
    const result = read();
    return text.token.type === "end" ? result : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function readScript(source: string, mayDivide: boolean): Reading | undefined {
  const text = new Scanner(source, 0, mayDivide);
  const statements = whole(text, () => statementsWhile(text, () => true));
  if (!statements) return undefined;
  const root: Block = { kind: "block", start: 0, end: source.length, style: "script", statements };
  return { root, hashComments: text.hashComments };
}

/** The token at which a text that cannot be read stops making sense. */
export function obstacleIn(source: string): Span {
  const text = new Scanner(source, 0, true);
  whole(text, () => statementsWhile(text, () => true));
  return { start: text.token.start, end: text.token.end };
}

export function readExpression(source: string): Node | undefined {
  const text = new Scanner(source, 0, false);
  return whole(text, () => expression(text));
}
