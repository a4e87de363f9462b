// Plain's lists and templates.
import { notSpreadIntoList } from "../../../runtime/plain/mistakes.ts";
import type { ListLiteral, TemplateLiteral } from "../../../syntax/nodes.ts";
import { join } from "../compare.ts";
import type { Checking } from "../context.ts";
import { detached, listOf, NEVER, STR, UNKNOWN, type Type } from "../type.ts";
import { expect, expectText } from "./expect.ts";
import { itemsOf } from "./members.ts";

export function templateType(checking: Checking, { holes }: TemplateLiteral): Type {
  for (const at of holes) expectText(checking, { type: checking.typeOf(at), at });
  return STR;
}

/** The items of an empty one are `never`, so that `self.tags ?? []` has the items of `tags`. */
export function listType(checking: Checking, { items }: ListLiteral): Type {
  let all = NEVER;
  for (const item of items) {
    const at = item.kind === "spread" ? item.value : item;
    let type = checking.typeOf(at);
    if (item.kind === "spread") {
      expect(checking, { type, at }, ["list"], notSpreadIntoList);
      type = type.kind === "list" ? itemsOf(checking.world, type) : UNKNOWN;
    }
    all = join(all, detached(type));
  }
  // Nulls alone are there to be replaced.
  return listOf(all.kind === "nil" ? UNKNOWN : all);
}
