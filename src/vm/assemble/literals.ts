// Structs, and plain's lists and templates.
import { literalShape } from "../../runtime/shape.ts";
import { toStr } from "../../runtime/str.ts";
import { scalar, STR } from "../../runtime/value.ts";
import {
  isWrittenAsText,
  type Expression,
  type ListLiteral,
  type StructEntry,
  type StructLiteral,
  type TemplateLiteral,
} from "../../syntax/nodes.ts";
import { spanOf } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin } from "../assembly.ts";
import { pushExpression } from "./expressions.ts";
import type { Scope } from "./scope.ts";

/** The first parts, as far as `suits` holds. One instruction makes the list or struct of those. */
function leading<Part, Simple extends Part>(parts: readonly Part[], suits: (part: Part) => part is Simple): Simple[] {
  const end = parts.findIndex((part) => !suits(part));
  return parts.slice(0, end < 0 ? undefined : end) as Simple[];
}

const pushStr = ({ code }: Scope, text: string, span: Span): void =>
  void code.emit("Const", span, scalar(STR, toStr(text)));

export function pushStruct(scope: Scope, node: StructLiteral): void {
  const { code } = scope;
  const named = leading(node.entries, (part): part is StructEntry => part.kind === "entry");
  // A repeated key keeps its first place and takes its last value.
  const sources = new Map<string, number>();
  named.forEach(({ name, value }, position) => {
    pushExpression(scope, value, name);
    sources.set(name, position);
  });
  const layout = {
    shape: literalShape([...sources.keys()]),
    sources: sources.size < named.length ? [...sources.values()] : undefined,
  };
  code.emit(scope.unit.lowering.ops.struct, spanOf(node.first), layout, named.length);
  for (const part of node.entries.slice(named.length)) {
    if (part.kind === "spread") {
      const source = pushExpression(scope, part.value);
      code.emit("PutAll", source, undefined, 0, [source]);
      continue;
    }
    const key = part.kind === "entry" ? spanOf(part.key) : pushExpression(scope, part.index);
    if (part.kind === "entry") pushStr(scope, part.name, key);
    pushExpression(scope, part.value, part.kind === "entry" ? part.name : "");
    code.emit("Put", key, undefined, 0, [key]);
  }
}

export function pushList(scope: Scope, node: ListLiteral): void {
  const simple = leading(node.items, (item): item is Expression => item.kind !== "spread");
  for (const item of simple) pushExpression(scope, item);
  scope.code.emit("NewList", spanOf(node), undefined, simple.length);
  for (const item of node.items.slice(simple.length)) {
    const origin = pushExpression(scope, item.kind === "spread" ? item.value : item);
    scope.code.emit(item.kind === "spread" ? "AppendAll" : "Append", origin, undefined, 0, [origin]);
  }
}

/** Turns the value on the stack into text. */
export const makeText = ({ code }: Scope, origin: Origin): void =>
  void code.emit("Text", origin, undefined, 0, [origin]);

export function pushText(scope: Scope, node: Expression): Origin {
  const origin = pushExpression(scope, node);
  if (!isWrittenAsText(node)) makeText(scope, origin);
  return origin;
}

export function pushTemplate(scope: Scope, node: TemplateLiteral): void {
  const { pieces, holes } = node;
  if (holes.length === 0) return pushStr(scope, pieces[0].value, spanOf(node));
  pieces.forEach(({ token, value }, index) => {
    if (value !== "") pushStr(scope, value, spanOf(token));
    if (index < holes.length) pushText(scope, holes[index]);
  });
  scope.code.emit("Concat", spanOf(node), undefined, holes.length + pieces.filter(({ value }) => value !== "").length);
}
