// The tree of a script that mixes plain with JavaScript and Python. It is only ever rewritten, never run, so it keeps
// places and spellings and no values. A pattern, such as `{ a, b = 1 }`, is held as the expression that it looks like.
import type { Span } from "../../text/span.ts";
import { spend } from "./effort.ts";

/** A token, or a few that act as one, such as `not in`. */
export interface Word extends Span {
  readonly text: string;
}

interface Fields {
  /** Also `true`, `null` and `self`. */
  name: { text: string };
  number: { text: string };
  /** `body` is what stands between the quotes, undecoded. `prefix` is Python's `r` or `f`. */
  string: { prefix: string; quote: string; body: string };
  template: { holes: Node[] };
  regex: { pattern: string; flags: string };
  group: { inner: Node };
  list: { items: Node[] };
  /** `(a, b)`, or `a, b` where Python allows that. */
  tuple: { items: Node[] };
  struct: { entries: Node[] };
  /** A computed key is a node. In the short form, `{ a }`, the value starts where the key does. */
  entry: { key: Word | Node; value: Node };
  spread: { value: Node };
  function: {
    style: "fn" | "function" | "arrow" | "lambda" | "def" | "method";
    name: NodeOf<"name"> | undefined;
    parameters: Node[];
    body: Node;
  };
  prefix: { operator: Word; operand: Node };
  /** `x++` or `--x`. */
  update: { operator: Word; target: Node };
  binary: { left: Node; operator: Word; right: Node };
  /** `word` is the `?`, or Python's `if`. */
  conditional: { word: Word; test: Node; yes: Node; no: Node };
  /** Also a default in a pattern, and Python's named argument. */
  assign: { target: Node; operator: Word; value: Node };
  member: { owner: Node; optional: boolean; key: Word };
  index: { owner: Node; optional: boolean; index: Node };
  slice: { owner: Node; from: Node | undefined; to: Node | undefined; step: Node | undefined };
  call: { callee: Node; optional: boolean; args: Node[] };
  new: { callee: Node; args: Node[] };
  /** Its `element` is an entry if it makes a struct. */
  comprehension: { clauses: NodeOf<"clause">[]; element: Node };
  clause: { word: Word; iterable: Node; target: Node; tests: Node[] };
  match: { subject: Node | undefined; arms: NodeOf<"arm">[] };
  arm: { patterns: Node[]; body: Node };

  /** A `bare` block is one statement with no braces. An `indented` one starts at its colon. */
  block: { style: "script" | "braces" | "bare" | "indented"; statements: Node[] };
  expression: { value: Node; closed: boolean };
  declaration: { word: Word; declarators: NodeOf<"declarator">[]; closed: boolean };
  declarator: { value: Node | undefined; target: Node };
  /** `return`, `break`, `continue`, `throw` and their kin. */
  jump: { word: Word; value: Node | undefined; closed: boolean };
  /** `word` is `if` or `elif`. */
  if: { word: Word; test: Node; body: Block; otherwise: Node | undefined };
  /** Also `loop`, which has no test, and `do`. */
  while: { word: Word; test: Node | undefined; body: Block };
  /** `word` is `in` or `of`, and `wrapped` says that the head is in parentheses. */
  each: { iterable: Node; targets: Node[]; word: Word; wrapped: boolean; body: Block };
  counting: { first: Node | undefined; test: Node | undefined; steps: Node[]; body: Block };
  switch: { subject: Node; cases: NodeOf<"case">[] };
  case: { value: Node | undefined; body: Block };
  try: { blocks: Block[] };
  /** What has no inside that matters: `;`, `use`, `import`, `pass`, or a gap in a pattern. */
  other: { word: Word };
}

export type NodeKind = keyof Fields;
export type NodeOf<Kind extends NodeKind> = { [K in Kind]: Span & { readonly kind: K } & Readonly<Fields[K]> }[Kind];
export type Node = NodeOf<NodeKind>;
export type Block = NodeOf<"block">;
export type Name = NodeOf<"name">;

export const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "kind" in value;

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const part of Object.values(node)) {
    if (isNode(part)) children.push(part);
    else if (Array.isArray(part)) for (const child of part) children.push(child);
  }
  spend(4);
  return children;
}

/** `node` and all within it, each before its children. */
export function descendants(node: Node, enters: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  for (const waiting = [node]; waiting.length > 0;) {
    const next = waiting.pop()!;
    found.push(next);
    if (next === node || enters(next)) for (const child of childrenOf(next).reverse()) waiting.push(child);
  }
  return found;
}

export function ungrouped(node: Node): Node {
  while (node.kind === "group") node = node.inner;
  return node;
}

export const isWithin = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const isNamed = (node: Node | undefined, ...names: string[]): boolean =>
  node?.kind === "name" && names.includes(node.text);

export const isLoop = ({ kind }: Node): boolean => kind === "while" || kind === "each" || kind === "counting";

/** What a step of a chain such as `a.b(c)[d]` is applied to. */
export function ownerOf(node: Node): Node | undefined {
  if (node.kind === "call") return node.callee;
  return node.kind === "member" || node.kind === "index" || node.kind === "slice" ? node.owner : undefined;
}

/** The value of a number as it is written, with any minus before it. */
export function numberOf(node: Node | undefined): number | undefined {
  if (node?.kind === "number") return Number(node.text.replaceAll("_", ""));
  const isNegative = node?.kind === "prefix" && node.operator.text === "-" && node.operand.kind === "number";
  return isNegative ? -numberOf(node.operand)! : undefined;
}

/** `Math.round` for that expression, and `len` for that one. */
export function dottedName(node: Node): string | undefined {
  if (node.kind === "name") return node.text;
  return node.kind === "member" && node.owner.kind === "name" ? `${node.owner.text}.${node.key.text}` : undefined;
}

export interface MethodCall {
  readonly call: NodeOf<"call">;
  readonly receiver: Node;
  readonly key: Word;
  readonly args: readonly Node[];
}

/** The parts of `receiver.key(args)`. With `names`, only for a method of one of those names. */
export function methodCall(node: Node, ...names: string[]): MethodCall | undefined {
  if (node.kind !== "call" || node.callee.kind !== "member") return undefined;
  const { owner: receiver, key } = node.callee;
  return names.length === 0 || names.includes(key.text) ? { call: node, receiver, key, args: node.args } : undefined;
}
