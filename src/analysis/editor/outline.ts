import { spanOf } from "../../syntax/token.ts";
import { visit } from "../../syntax/visit.ts";
import { isShown, textOf } from "../types/text.ts";
import type { Script } from "../workspace/script.ts";
import type { OutlineItem } from "./answers.ts";

/** Each `let` and each struct's entry, with those inside it. */
export function outline(script: Script): OutlineItem[] {
  const levels: OutlineItem[][] = [[]];
  visit(script.tree.statements, {
    enter(node) {
      if (node.kind === "let" || node.kind === "entry") levels.push([]);
    },
    leave(node) {
      if (node.kind !== "let" && node.kind !== "entry") return;
      const children = levels.pop()!;
      const name = node.kind === "let" ? node.name : node.key;
      if (name.kind === "missing") return;
      const type = script.typeOf(name);
      const [ordinary, callable] =
        node.kind === "let" ? (["variable", "function"] as const) : (["field", "method"] as const);
      levels[levels.length - 1].push({
        name: node.kind === "let" ? name.text : node.name,
        kind: type.kind === "fn" ? callable : ordinary,
        ...(isShown(type, script.dialect) && { type: textOf(type, script.dialect) }),
        span: spanOf(node),
        nameSpan: spanOf(name),
        children,
      });
    },
  });
  return levels[0];
}
