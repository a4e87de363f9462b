// The kind of each value, where the text shows it: from how the value is made or, failing that, from how it is used.
// The type checker cannot say, because it does not read a script that is not yet plain.
import { spend } from "../reader/effort.ts";
import { isComparison } from "../reader/levels.ts";
import { dottedName, isNamed, methodCall, ungrouped, type Name, type Node, type NodeOf } from "../reader/tree.ts";
import * as tables from "./kind-tables.ts";
import type { Kind } from "./kind-tables.ts";
import { LOGIC, type Layout } from "./layout.ts";
import type { Variable, Variables } from "./variables.ts";

/** The kind that a schema gives to the part of the context at `keys`. An undefined key is any item of a list. */
export type ContextKinds = (keys: readonly (string | undefined)[]) => Kind | undefined;

/** Where a value is read from: a variable or `self`, then keys. */
interface Path {
  readonly root: Variable | string;
  readonly keys: readonly (string | undefined)[];
}

const MOST_STEPS_BACK = 60;

export const isNothing = (node: Node): boolean => isNamed(node, "null", "undefined", "None", "nil", "NULL");

export class Kinds {
  readonly #layout: Layout;
  readonly #variables: Variables;
  readonly #context: ContextKinds | undefined;
  readonly #known = new Map<Node | Variable, Kind | undefined>();
  /** By path. `sequence` is a list or a str. */
  readonly #uses = new Map<string, Kind | "sequence">();
  #depth = 0;

  constructor(layout: Layout, variables: Variables, context: ContextKinds | undefined) {
    this.#layout = layout;
    this.#variables = variables;
    this.#context = context;
    for (const node of layout.nodes) this.#noteUse(node);
    this.#known.clear();
  }

  of(node: Node): Kind | undefined {
    return this.#remembered(node, () => this.#made(node) ?? this.#used(node));
  }

  /** Whether it is a list or a str, even if the text does not show which. */
  isSequence(node: Node): boolean {
    const kind = this.of(node);
    if (kind) return kind === "list" || kind === "str";
    const isCut = node.kind === "slice" || methodCall(node, "slice", "concat") !== undefined;
    return isCut || this.#uses.get(this.pathName(node) ?? "") === "sequence";
  }

  /** Overrules the text, as when a run has shown what `node` holds. */
  assume(node: Node, kind: Kind): void {
    this.#known.set(node, kind);
  }

  /** The same for two expressions that read the same place, through any variables that only stand for it. */
  pathName(node: Node): string | undefined {
    const path = this.#path(node, 0);
    const root = typeof path?.root === "object" ? `${path.root.name}@${path.root.from}` : path?.root;
    return path && [root, ...path.keys].join(".");
  }

  #remembered(key: Node | Variable, find: () => Kind | undefined): Kind | undefined {
    if (this.#known.has(key) || this.#depth > MOST_STEPS_BACK) return this.#known.get(key);
    this.#known.set(key, undefined);
    this.#depth++;
    this.#known.set(key, find());
    this.#depth--;
    return this.#known.get(key);
  }

  #path(node: Node, steps: number): Path | undefined {
    const inner = ungrouped(node);
    const extended = (owner: Node, key: string | undefined): Path | undefined => {
      const path = this.#path(owner, steps + 1);
      return path && { root: path.root, keys: [...path.keys, key] };
    };
    spend(4);
    if (steps > MOST_STEPS_BACK) return undefined;
    if (inner.kind === "member") return extended(inner.owner, inner.key.text);
    if (inner.kind === "index")
      return extended(inner.owner, inner.index.kind === "string" ? inner.index.body : undefined);
    if (inner.kind !== "name") return undefined;
    const variable = this.#variables.of(inner);
    const value = this.#variables.onlyValueOf(inner);
    return (value && this.#path(value, steps + 1)) ?? { root: variable ?? inner.text, keys: [] };
  }

  #noteUse(node: Node): void {
    const note = (subject: Node | undefined, kind: Kind | "sequence" | undefined): void => {
      const path = subject && kind && this.pathName(subject);
      if (path && (kind !== "sequence" || !this.#uses.has(path))) this.#uses.set(path, kind);
    };
    const method = methodCall(node);
    if (method) {
      const isShared = ["includes", "contains", "indexOf", "index_of", "slice", "at"].includes(method.key.text);
      const isOfList = ["join", "find", "forEach"].includes(method.key.text) && method.args[0]?.kind !== "name";
      note(method.receiver, isShared || isOfList ? "sequence" : tables.METHOD_OWNERS.get(method.key.text));
      if (method.key.text === "join" && method.receiver.kind === "string") note(method.args[0], "list");
    }
    if (node.kind === "call") note(node.args[0], tables.FUNCTION_SUBJECTS.get(dottedName(node.callee) ?? ""));
    if (node.kind === "each" && node.word.text === "of") note(node.iterable, "sequence");
    if (node.kind === "slice") note(node.owner, "sequence");
    if (node.kind === "index" && this.#isPosition(node.index)) note(node.owner, "sequence");
  }

  /** A number may be a struct's key, but hardly 0, a loop's counter or a length. */
  #isPosition(index: Node): boolean {
    if (index.kind === "binary") return "+-".includes(index.operator.text) && this.#isPosition(index.left);
    if (index.kind === "member") return index.key.text === "length" || index.key.text === "len";
    if (index.kind === "number") return index.text === "0";
    const [first] = this.#variables.of(index)?.mentions ?? [];
    const holder = first && this.#layout.ancestors(first).find(({ kind }) => kind === "counting" || kind === "block");
    const binder = first && this.#variables.binderOf(first);
    return holder?.kind === "counting" || (binder?.kind === "each" && isRange(binder.iterable));
  }

  #used(node: Node): Kind | undefined {
    const path = this.#path(node, 0);
    const used = this.#uses.get(this.pathName(node) ?? "");
    const declared = path?.root === "self" ? this.#context?.(path.keys) : undefined;
    return declared ?? (used === "sequence" ? undefined : used);
  }

  #common(nodes: readonly (Node | undefined)[]): Kind | undefined {
    const kinds = nodes.filter((node) => !node || !isNothing(node)).map((node) => node && this.of(node));
    return kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;
  }

  #made(node: Node): Kind | undefined {
    if (node.kind === "number" || node.kind === "list" || node.kind === "struct" || node.kind === "regex")
      return node.kind;
    if (node.kind === "string" || node.kind === "template") return "str";
    if (node.kind === "function") return "fn";
    if (node.kind === "update") return "number";
    if (node.kind === "comprehension") return node.element.kind === "entry" ? "struct" : "list";
    if (node.kind === "group") return this.of(node.inner);
    if (node.kind === "slice") return this.of(node.owner);
    if (node.kind === "index") return this.of(node.owner) === "str" ? "str" : this.#ofItem(node.owner);
    if (node.kind === "conditional") return this.#common([node.yes, node.no]);
    if (node.kind === "new") return tables.CONSTRUCTED.get(dottedName(node.callee) ?? "");
    if (node.kind === "member") return ["len", "length"].includes(node.key.text) ? "number" : undefined;
    if (node.kind === "prefix") return PREFIX_RESULTS.get(node.operator.text);
    if (node.kind === "binary") return this.#ofBinary(node);
    if (node.kind === "call") return this.#ofCall(node);
    if (node.kind !== "name") return undefined;
    const variable = this.#variables.of(node);
    if (variable) return this.#remembered(variable, () => this.#common(this.#valuesOf(variable)));
    return isNamed(node, "true", "false", "True", "False") ? "bool" : undefined;
  }

  #ofItem(list: Node): Kind | undefined {
    const made = ungrouped(this.#variables.onlyValueOf(list) ?? list);
    return methodCall(made, "split", "chars", "lines") ? "str" : undefined;
  }

  #ofBinary({ left, operator: { text }, right }: NodeOf<"binary">): Kind | undefined {
    if (isComparison(text)) return "bool";
    const [first, second] = [this.of(left), this.of(right)];
    if (text === "??" || text === "||" || text === "or")
      return first && first !== second ? undefined : second === "bool" ? first : second;
    if (LOGIC.includes(text)) return this.#common([left, right]);
    if (text === "+")
      return [first, second].find((kind) => kind === "str" || kind === "list") ?? this.#common([left, right]);
    if (text === "*" && (first === "str" || first === "list")) return first;
    if (text === "*" && second === "str" && first === "number") return undefined;
    return text === ".." ? undefined : "number";
  }

  #ofCall(node: NodeOf<"call">): Kind | undefined {
    const own = this.#variables.onlyValueOf(node.callee);
    if (own?.kind === "function") return this.#common(this.#resultsOf(own));
    if (this.#variables.of(node.callee)) return undefined;
    const name = dottedName(node.callee) ?? "";
    if (tables.FUNCTION_RESULTS.has(name) || /^math\./i.test(name))
      return tables.FUNCTION_RESULTS.get(name) ?? "number";
    const method = methodCall(node);
    if (method?.key.text === "slice" || method?.key.text === "concat") return this.of(method.receiver);
    return method && tables.METHOD_RESULTS.get(method.key.text);
  }

  #resultsOf(fn: NodeOf<"function">): (Node | undefined)[] {
    if (fn.body.kind !== "block") return [fn.body];
    const last = fn.body.statements.at(-1);
    return [last?.kind === "jump" ? last.value : undefined];
  }

  /** All that a variable is given. Undefined stands for a value that the text does not show. */
  #valuesOf({ mentions }: Variable): (Node | undefined)[] {
    return mentions.flatMap((name) => {
      const binder = this.#variables.binderOf(name);
      if (binder?.kind === "function") return binder.name === name ? [binder] : this.#argumentsFor(binder, name);
      if (binder?.kind !== "declarator" && binder?.kind !== "assign") return binder ? [undefined] : [];
      return binder.target === name ? (binder.value ?? []) : [undefined];
    });
  }

  #argumentsFor(fn: NodeOf<"function">, parameter: Name): (Node | undefined)[] {
    const position = fn.parameters.indexOf(parameter);
    const calls = callsOf(fn, this.#layout, this.#variables);
    return calls && position >= 0 ? calls.map(({ args }) => args[position]) : [undefined];
  }
}

// prettier-ignore
const PREFIX_RESULTS = new Map<string, Kind>([["-", "number"], ["+", "number"], ["!", "bool"], ["not", "bool"], ["typeof", "str"]]);

const isRange = (node: Node): boolean =>
  node.kind === "binary" ? node.operator.text === ".." : node.kind === "call" && isNamed(node.callee, "range");

/** Every call of a function, if it has a name and is used in no other way. */
export function callsOf(fn: NodeOf<"function">, layout: Layout, variables: Variables): NodeOf<"call">[] | undefined {
  const holder = layout.parent(fn);
  const name = holder.kind === "declarator" || holder.kind === "assign" ? holder.target : fn.name;
  if (!name || variables.onlyValueOf(name) !== fn) return undefined;
  const uses = variables.of(name)!.mentions.filter((mention) => mention !== name);
  const calls = uses.map((use) => layout.parent(use)).filter((user) => user.kind === "call");
  return uses.every((use) => layout.isCalled(use)) && calls.length === uses.length ? calls : undefined;
}
