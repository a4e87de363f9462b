// Which variable each name means, by the rules of the language that declared it. A `let`, `const`, parameter or loop
// variable belongs to its block. A `var`, and a name that is assigned without ever being declared, belongs to its whole
// function: it is "hoisted", and `standingOf` says how each of its declarations can become a `let`.
import type { Span } from "../../text/span.ts";
import { isWithin, type Name, type Node } from "../reader/tree.ts";
import type { Layout } from "./layout.ts";

export interface Variable {
  readonly name: string;
  /** The block, loop or function that it belongs to. */
  readonly scope: Node;
  /** The declarator, function, loop or clause that declares it. A hoisted variable has none. */
  readonly binder: Node | undefined;
  /** Where it can first be named. */
  readonly from: number;
  /** Every mention, in order. */
  readonly mentions: Name[];
  /** The mentions that declare or change it. */
  readonly writes: Name[];
}

/**
 * - `fresh`: it can be a `let` where it stands;
 * - `assigns`: the variable is already declared there;
 * - `hoist`: the variable is used where no declaration reaches, so it needs a `let` further out.
 */
export type Standing = "fresh" | "assigns" | "hoist";

const PATTERN_PARTS: ReadonlySet<string> = new Set(["list", "tuple", "struct", "group", "spread"]);

export class Variables {
  readonly names = new Set<string>();
  readonly #layout: Layout;
  readonly #scopes = new Map<Node, Map<string, Variable[]>>();
  readonly #meanings = new Map<Name, Variable>();
  readonly #binders = new Map<Name, Node>();
  readonly #standings = new Map<Variable, Map<Name, Standing>>();

  constructor(layout: Layout) {
    this.#layout = layout;
    const names = layout.nodes.filter((node) => node.kind === "name").filter((name) => !this.#isLabel(name));
    names.sort((a, b) => a.start - b.start);
    for (const name of names) {
      const binder = this.#findBinder(name);
      if (binder) this.#binders.set(name, binder);
    }
    for (const [name, binder] of this.#binders) if (!this.#isHoisting(binder)) this.#declare(name, binder);
    for (const [name, binder] of this.#binders) if (binder.kind === "declarator") this.#hoist(name, binder);
    for (const [name, binder] of this.#binders) if (binder.kind === "assign") this.#hoist(name, binder);
    for (const name of names) {
      const variable = this.#meanings.get(name) ?? this.#lookUp(name);
      if (variable) this.#meanings.set(name, variable);
      variable?.mentions.push(name);
      if (this.#binders.has(name) || layout.isAssigned(name)) variable?.writes.push(name);
    }
  }

  of(node: Node): Variable | undefined {
    return node.kind === "name" ? this.#meanings.get(node) : undefined;
  }

  /** The declarator, `=`, function, loop or clause that gives this mention a value. */
  binderOf(name: Name): Node | undefined {
    return this.#binders.get(name);
  }

  /** The value of a variable that is given just one, by its name alone. */
  onlyValueOf(node: Node): Node | undefined {
    const writes = this.of(node)?.writes;
    const binder = writes?.length === 1 ? this.binderOf(writes[0]) : undefined;
    if (binder?.kind === "function") return binder.name === writes![0] ? binder : undefined;
    const isWhole = (binder?.kind === "declarator" || binder?.kind === "assign") && binder.target === writes![0];
    return isWhole ? binder.value : undefined;
  }

  /** For a mention in a `var` or on the left of `=`. */
  standingOf(name: Name): Standing {
    const variable = this.of(name);
    if (!variable || variable.binder) return variable?.binder === this.binderOf(name) ? "fresh" : "assigns";
    if (!this.#standings.has(variable)) this.#standings.set(variable, this.#findStandings(variable));
    return this.#standings.get(variable)!.get(name) ?? "assigns";
  }

  #findStandings({ mentions }: Variable): Map<Name, Standing> {
    const leaders: Name[] = [];
    let reach: Span | undefined;
    for (const name of mentions) {
      if (reach && isWithin(name, reach)) continue;
      reach = this.#reachOf(name);
      const isApart = leaders.length > 0 && this.#layout.functionOf(name) !== this.#layout.functionOf(leaders[0]);
      if (!reach || isApart) return new Map(mentions.map((mention) => [mention, "hoist"]));
      leaders.push(name);
    }
    return new Map(leaders.map((name) => [name, "fresh"]));
  }

  /** Where a `let` in place of this declaration or assignment would be seen. */
  #reachOf(name: Name): Span | undefined {
    const binder = this.binderOf(name);
    if (binder?.kind !== "declarator" && binder?.kind !== "assign") return undefined;
    const outer = this.#layout.parent(binder);
    const holder = outer.kind === "declaration" || outer.kind === "expression" ? this.#layout.parent(outer) : outer;
    const isHeld = holder.kind === "block" || (holder.kind === "counting" && isWithin(binder, holder.first ?? name));
    return isHeld ? { start: visibleFrom(binder), end: holder.end } : undefined;
  }

  /** Python's `key` in `sorted(xs, key=f)`. */
  #isLabel(name: Name): boolean {
    const parent = this.#layout.parent(name);
    return parent.kind === "assign" && parent.target === name && this.#layout.parent(parent).kind === "call";
  }

  #findBinder(name: Name): Node | undefined {
    let assignment: Node | undefined;
    for (let part: Node = name; ;) {
      const outer = this.#layout.parent(part);
      if ((outer.kind === "declarator" || outer.kind === "clause") && outer.target === part) return outer;
      if (outer.kind === "function" && outer.body !== part) return outer;
      if (outer.kind === "each" && outer.targets.includes(part)) return outer;
      if (outer.kind === "assign" && outer.target === part && outer.operator.text === "=") assignment = outer;
      else if (!PATTERN_PARTS.has(outer.kind) && !(outer.kind === "entry" && outer.value === part)) return assignment;
      part = outer;
    }
  }

  #isHoisting(binder: Node): boolean {
    const outer = this.#layout.parent(binder);
    return binder.kind === "assign" || (outer.kind === "declaration" && outer.word.text === "var");
  }

  #declare(name: Name, binder: Node): void {
    const layout = this.#layout;
    const outer = layout.parent(binder);
    const add = (scope: Node, from: number): void =>
      this.#add(name, { name: name.text, scope, binder, from, mentions: [], writes: [] });
    if (binder.kind === "declarator") add(layout.parent(outer), visibleFrom(binder));
    else if (binder.kind === "each") add(binder, binder.body.start);
    else if (binder.kind === "clause") add(outer, outer.start);
    else if (binder.kind === "function" && binder.name === name && outer.kind === "block") add(outer, binder.start);
    else add(binder, binder.start);
  }

  #hoist(name: Name, binder: Node): void {
    if (this.#meanings.has(name) || name.text === "self") return;
    const around = this.#layout.functionOf(name);
    const isLocal = binder.kind === "declarator" || (around.kind === "function" && around.style === "def");
    const known = this.#lookUp(name);
    if (known && (!isLocal || isWithin(known.scope, around))) return;
    const scope = isLocal && around.kind === "function" ? around.body : this.#layout.root;
    this.#add(name, { name: name.text, scope, binder: undefined, from: scope.start, mentions: [], writes: [] });
  }

  #add(name: Name, variable: Variable): void {
    const declared = this.#scopes.get(variable.scope) ?? new Map<string, Variable[]>();
    this.#scopes.set(variable.scope, declared);
    if (!declared.get(name.text)?.push(variable)) declared.set(name.text, [variable]);
    this.#meanings.set(name, variable);
    this.names.add(name.text);
  }

  /** The nearest declaration before it or, failing that, a later one that JavaScript would let it reach. */
  #lookUp(name: Name): Variable | undefined {
    let later: Variable | undefined;
    let isInFunction = false;
    for (const scope of this.#layout.ancestors(name)) {
      const declared = this.#scopes.get(scope)?.get(name.text) ?? [];
      const earlier = declared.findLast(({ from }) => from <= name.start);
      if (earlier) return earlier;
      if (scope.kind === "block" && (isInFunction || declared[0]?.binder?.kind === "function")) later ??= declared[0];
      isInFunction ||= scope.kind === "function";
    }
    return later;
  }
}

/** A function sees its own name. Any other value is worked out before its variable exists. */
const visibleFrom = (binder: Span & { readonly target: Node; readonly value: Node | undefined }): number =>
  binder.value?.kind === "function" ? binder.start : binder.end;
