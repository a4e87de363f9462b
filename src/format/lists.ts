// The layout of what commas separate: arrays, arguments, parameters and struct entries.
import { builders } from "prettier/doc";
import type {
  ArrayLiteral,
  CallStep,
  Expression,
  FunctionLiteral,
  ListLiteral,
  Spread,
  StructLiteral,
  StructPart,
} from "../syntax/nodes.ts";
import type { Extent } from "../syntax/token.ts";
import type { Doc } from "./comments.ts";
import { bracketed, type Layout, lines, withDangling } from "./layout.ts";

const { fill, group, hardline, ifBreak, indent, join, line, softline } = builders;

/** The most characters of arguments that may stand before one that opens out, as in `fold(0.0, fn(sum, x) {`. */
const MAX_LEAD_IN = 24;
/** More literal arguments than this, as in `list("DE", "FR", …)`, are filled like an array. */
const MOST_LITERALS_APART = 4;

/** `items` with their commas, and the breaks between them. */
function separated({ comments }: Layout, items: readonly Extent[], docs: readonly Doc[], groupId?: symbol): Doc[] {
  return docs.flatMap((doc, index) => {
    const next = items[index + 1] as Extent | undefined;
    if (!next) return [[doc, ifBreak(",", "", { groupId })]];
    return [[doc, ","], comments.separate(items[index].last, next.first) ? hardline : line];
  });
}

function listDoc(layout: Layout, { first, last }: Extent, contents: Doc[], gap: Doc = softline, id?: symbol): Doc {
  return group(bracketed(layout, first, withDangling(layout, contents, last), last, gap), { id });
}

/** As many `items` to a line as fit. */
function filledDoc(layout: Layout, brackets: Extent, items: readonly (Expression | Spread)[]): Doc {
  // Within a fill, the last comma would follow its own item's breaking and not the list's.
  const id = Symbol("list");
  const parts = separated(layout, items, items.map(layout.node), id);
  return listDoc(layout, brackets, parts.length > 0 ? [fill(parts)] : [], softline, id);
}

export const arrayDoc = (layout: Layout, node: ArrayLiteral): Doc => filledDoc(layout, node, node.items);

const isShortValue = (node: Expression | Spread): boolean =>
  node.kind === "prefix" ? isShortValue(node.operand) : node.first === node.last;

/** A table of literals and names is filled. Any other list that is too long gets a line for each item. */
export function listLiteralDoc(layout: Layout, node: ListLiteral): Doc {
  const { items } = node;
  return items.every(isShortValue)
    ? filledDoc(layout, node, items)
    : listDoc(layout, node, separated(layout, items, items.map(layout.node)));
}

export function patternsDoc(layout: Layout, patterns: readonly Expression[]): Doc {
  if (patterns.length === 1) return layout.node(patterns[0]);
  const parts = separated(layout, patterns, patterns.map(layout.node));
  // The last has no comma, even when they break.
  return fill([...parts.slice(0, -1), (parts.at(-1) as Doc[])[0]]);
}

function entriesDoc(layout: Layout, entries: readonly StructPart[]): Doc[] {
  const docs = entries.map(layout.node);
  // Where a block could stand, only its comma makes `{ name, }` a struct.
  const keepsComma =
    entries.length === 1 && entries[0].first === entries[0].last && layout.after(entries[0].last).kind === ",";
  return keepsComma ? [[docs[0], ","]] : separated(layout, entries, docs);
}

export function structDoc(layout: Layout, { first, open, entries, last }: StructLiteral): Doc {
  const braces = { first: open, last };
  const body =
    layout.settings.compactBlocks || entries.length === 0 || first === open
      ? listDoc(layout, braces, entriesDoc(layout, entries), line)
      : bracketed(
          layout,
          open,
          lines(layout, entries, last, () => ","),
          last,
          hardline,
        );
  return first === open ? body : [layout.token(first), " ", body];
}

export function functionDoc(layout: Layout, { first, parameters, parameterList, body }: FunctionLiteral): Doc {
  const afterList = layout.comments.trailing(parameterList.last);
  const list = listDoc(layout, parameterList, separated(layout, parameters, parameters.map(layout.token)));
  const isBelow = layout.comments.standAbove(body.first);
  const rest = isBelow ? indent([hardline, layout.node(body)]) : [" ", layout.node(body)];
  return [layout.token(first), list, afterList, group(rest)];
}

/** Whether `node` has brackets of its own to break inside. */
function opensOut(node: Expression): boolean {
  while (node.kind === "function") {
    if (node.body.kind === "block") return node.body.statements.length > 0;
    node = node.body;
  }
  if (node.kind === "array" || node.kind === "list") return node.items.length > 1;
  return node.kind === "match-value" || (node.kind === "struct" && node.entries.length > 0);
}

/** The length of a literal, a name or a path of fields. Anything else counts as endless. */
function pathLength(node: Expression): number {
  if (node.kind !== "postfix")
    return node.kind === "number" || node.first === node.last ? node.last.text.length : Infinity;
  const lengths = node.steps.map((step) => (step.kind === "field" ? step.key.text.length + 1 : Infinity));
  return lengths.reduce((sum, length) => sum + length, pathLength(node.head));
}

function hugsLastArgument({ comments }: Layout, { first, args, last }: CallStep): boolean {
  if (args.length === 0 || !opensOut(args.at(-1)!)) return false;
  if (comments.hasTrailing(first) || comments.hasLeading(last)) return false;
  if (args.some((arg) => comments.hasLeading(arg.first) || comments.hasTrailing(arg.last))) return false;
  return args.slice(0, -1).reduce((sum, arg) => sum + pathLength(arg) + 2, 0) <= MAX_LEAD_IN;
}

export function argumentsDoc(layout: Layout, node: CallStep): Doc {
  const isTable =
    node.args.length > MOST_LITERALS_APART && node.args.every(({ kind }) => kind === "number" || kind === "string");
  if (isTable) return filledDoc(layout, node, node.args);
  const args = node.args.map(layout.node);
  if (hugsLastArgument(layout, node)) return [layout.token(node.first), join(", ", args), layout.token(node.last)];
  return listDoc(layout, node, separated(layout, node.args, args));
}
