// The parts of a node by name. A part's name is the property that holds it, so a new kind of node needs nothing here.
import type { SyntaxNode } from "./nodes.ts";
import { Token } from "./token.ts";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Each node and token that `owner` names. A step of a chain has no kind, and its parts count as the chain's. */
export function* partsOf(owner: object): Generator<readonly [role: string, part: SyntaxNode | Token], undefined> {
  for (const [role, held] of Object.entries(owner)) {
    if (role === "first" || role === "last") continue;
    for (const part of [held].flat().filter(isObject)) {
      if (part instanceof Token || "kind" in part) yield [role, part as SyntaxNode | Token];
      else yield* partsOf(part);
    }
  }
}
