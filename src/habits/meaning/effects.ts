import { descendants, isNamed, isWithin, methodCall, ownerOf, type Node } from "../reader/tree.ts";
import type { Variables } from "./variables.ts";

// prettier-ignore
export const CHANGING_METHODS = [
  "push", "pop", "shift", "unshift", "splice", "sort", "reverse", "insert", "remove", "append", "extend", "add", "set",
  "delete", "clear", "update", "setdefault", "assign", "discard",
];

/** The value that a chain such as `a.b[0].c()` starts from. */
export function rootOf(node: Node): Node {
  for (let owner; (owner = ownerOf(node));) node = owner;
  return node;
}

/** Whether working out `node` twice, or at another moment, could be told from working it out once. */
export function hasEffects(node: Node, variables: Variables): boolean {
  if (node.kind === "function") return false;
  const reached = new Set<Node>([node]);
  for (const code of reached) {
    for (const part of descendants(code)) {
      if (part.kind === "assign" || part.kind === "update") {
        const scope = variables.of(part.target)?.scope;
        const isLabel = part.target.kind === "name" && !scope;
        if (!isLabel && !(scope && isWithin(scope, code))) return true;
      }
      if (part.kind !== "call") continue;
      if (methodCall(part, ...CHANGING_METHODS, "random", "log")) return true;
      if (isNamed(rootOf(part), "host", "modules", "dbg", "fail", "print")) return true;
      if (!variables.of(part.callee)) continue;
      const callee = variables.onlyValueOf(part.callee);
      if (callee?.kind !== "function") return true;
      reached.add(callee);
    }
  }
  return false;
}
