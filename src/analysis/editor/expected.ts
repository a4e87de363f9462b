// What a place in the text is expected to hold, by what it is compared with, handed to or returned as.
import type { Expression, SyntaxNode } from "../../syntax/nodes.ts";
import type { TokenRef } from "../../syntax/references.ts";
import { nodesAt } from "../../syntax/visit.ts";
import type { Offset } from "../../text/span.ts";
import { keyOf } from "../names/marks.ts";
import { typeOfSchema } from "../types/from-schema.ts";
import { optionsOf, UNKNOWN, type StructType, type Type } from "../types/type.ts";
import type { Script } from "../workspace/script.ts";
import { typeBefore } from "./mentions.ts";

const notedType = (script: Script, expression: Expression | undefined): Type =>
  expression ? script.typeOf(expression.kind === "postfix" ? expression.steps.at(-1)! : expression) : UNKNOWN;

export const structIn = (type: Type): StructType | undefined => optionsOf(type).find((one) => one.kind === "struct");

const fieldOf = (owner: Type, key: string | undefined): Type => {
  const struct = structIn(owner);
  return (key === undefined ? undefined : (struct?.fields.get(key) ?? struct?.rest)?.type) ?? UNKNOWN;
};

const itemOf = (type: Type): Type => optionsOf(type).find((one) => one.kind === "list")?.item.type ?? UNKNOWN;

/** What `path[depth]` expects of the part of it that starts at `offset`. `path` has the nodes around that part. */
function expectedIn(script: Script, path: readonly SyntaxNode[], depth: number, offset: Offset): Type {
  const node = path[depth] as SyntaxNode | undefined;
  const parent = path[depth - 1] as SyntaxNode | undefined;
  const ofNode = (): Type => expectedIn(script, path, depth - 1, node!.first.start);
  const isAfter = (other: Pick<SyntaxNode, "last">): boolean => other.last.end <= offset;
  if (node?.kind === "group" || node?.kind === "spread") return ofNode();
  if (node?.kind === "list")
    return parent?.kind === "binary" && parent.steps[0].operator.kind === "in"
      ? notedType(script, parent.head)
      : itemOf(ofNode());
  if (node?.kind === "entry")
    return isAfter(node.key) ? fieldOf(expectedIn(script, path, depth - 2, parent!.first.start), node.name) : UNKNOWN;
  if (node?.kind === "conditional") return offset > node.first.start ? ofNode() : UNKNOWN;
  if (node?.kind === "match" || node?.kind === "match-value")
    return isAfter(node.open) ? notedType(script, node.subject) : UNKNOWN;
  if (node?.kind === "arm") {
    const isResult = node.arrow.kind !== "missing" && isAfter(node.arrow);
    return !isResult
      ? ofNode()
      : parent?.kind === "match-value"
        ? expectedIn(script, path, depth - 2, parent.first.start)
        : UNKNOWN;
  }
  if (node?.kind === "return")
    return path.some(({ kind }, at) => at < depth && kind === "function")
      ? UNKNOWN
      : typeOfSchema(script.contract.get().resultSchema, script.dialect);
  if (node?.kind === "binary") {
    const [{ operator, operand }] = node.steps;
    const other = notedType(script, isAfter(operator) ? node.head : operand);
    if (operator.kind === "in") return isAfter(operator) ? UNKNOWN : itemOf(other);
    return ["==", "!=", "??"].includes(operator.kind) ? other : UNKNOWN;
  }
  if (node?.kind === "assignment") {
    const [{ target, operator }] = node.steps;
    if (target.kind !== "postfix" || !isAfter(operator)) return UNKNOWN;
    return fieldOf(typeBefore(script, target, target.steps.length - 1), keyOf(target.steps.at(-1)!));
  }
  if (node?.kind !== "call" || parent?.kind !== "postfix") return UNKNOWN;
  const callee = typeBefore(script, parent, parent.steps.indexOf(node));
  const position = node.args.filter((argument) => argument.last.end < offset && argument.kind !== "invalid").length;
  if (callee.kind !== "fn") return UNKNOWN;
  return callee.hosted ? (callee.parameters[position]?.type ?? UNKNOWN) : (callee.list?.item.type ?? UNKNOWN);
}

/** The nodes that hold the token, outermost first. */
function pathTo(script: Script, { target }: TokenRef): SyntaxNode[] {
  return target ? nodesAt(script.tree, target.start).filter(({ last }) => last.end > target.start) : [];
}

/** For the literal `written`, or else for what is about to be typed after the token `before`. */
export function expectedType(script: Script, before: TokenRef, written: TokenRef | undefined): Type {
  const offset = written?.target?.start ?? before.target?.end ?? 0;
  const around = pathTo(script, before);
  // What follows an arm's block is the next arm.
  if (before.kind === "}" && around.at(-2)?.kind === "arm")
    return expectedIn(script, around, around.length - 3, offset);
  const path = written ? pathTo(script, written).slice(0, -1) : around;
  return expectedIn(script, path, path.length - 1, offset);
}

/** What the schema asks of the struct literal that `before`, its `{` or one of its commas, belongs to. */
export function expectedStruct(script: Script, before: TokenRef): StructType | undefined {
  const path = pathTo(script, before);
  return structIn(expectedIn(script, path, path.length - 2, path.at(-1)!.first.start));
}
