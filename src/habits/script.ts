import type { Offset, Span } from "../text/span.ts";
import type { Kind } from "./meaning/kind-tables.ts";
import { Kinds, type ContextKinds } from "./meaning/kinds.ts";
import { Layout } from "./meaning/layout.ts";
import { Variables } from "./meaning/variables.ts";
import { spend } from "./reader/effort.ts";
import { readScript, type Reading } from "./reader/read.ts";
import { indentAt, MOST_DEPTH } from "./reader/scanner.ts";
import { dottedName, type Node } from "./reader/tree.ts";

/** What a script can see besides its own text. */
export interface Surroundings {
  /** Whether the library has this name at its root. */
  readonly hasName: (name: string) => boolean;
  /** Whether a value of some type in the library has this method. */
  readonly hasMethod: (name: string) => boolean;
  readonly contextKinds?: ContextKinds;
}

export type Language = "JavaScript" | "Python";

/** Habits are looked for in the whole text at each edit, so a long script gets only the parser's own errors. */
export const LONGEST_SOURCE = 32_000;

/** A script as its author meant it, with all that a habit's rule may ask about it. */
export class Script extends Layout {
  readonly source: string;
  readonly surroundings: Surroundings;
  readonly hashComments: ReadonlySet<Offset>;
  readonly variables: Variables;
  readonly kinds: Kinds;
  readonly lineBreak: string;
  /** The language whose meanings its author took for granted, where plain is spelt alike and differs. */
  language: Language | undefined;
  readonly #facts = new Map<unknown, unknown>();

  private constructor(source: string, reading: Reading, surroundings: Surroundings) {
    super(reading.root);
    // Rules recurse over the tree.
    if (this.depth > 2 * MOST_DEPTH) spend(Infinity);
    this.source = source;
    this.surroundings = surroundings;
    this.hashComments = reading.hashComments;
    this.variables = new Variables(this);
    this.kinds = new Kinds(this, this.variables, surroundings.contextKinds);
    this.lineBreak = /\r\n|\r|\n/.exec(source)?.[0] ?? "\n";
  }

  /** `mayDivide` lets `//` be Python's division, which it cannot be in a text that parses. */
  static read(source: string, surroundings: Surroundings, mayDivide: boolean): Script | undefined {
    const reading = source.length <= LONGEST_SOURCE ? readScript(source, mayDivide) : undefined;
    return reading && new Script(source, reading, surroundings);
  }

  text({ start, end }: Span): string {
    spend(1 + ((end - start) >> 4));
    return this.source.slice(start, end);
  }

  isSame(a: Node, b: Node): boolean {
    return this.text(a) === this.text(b);
  }

  kindOf(node: Node): Kind | undefined {
    return this.kinds.of(node);
  }

  spaceBefore({ start }: Span): string {
    return this.source.slice(this.source.slice(0, start).trimEnd().length, start);
  }

  /** A line break and the indentation of the line that `node` starts on. */
  newLineAt({ start }: Span): string {
    return this.lineBreak + indentAt(this.source, start);
  }

  /** `Math.round` or `len`, unless the script has a variable that hides it. */
  globalName(node: Node): string | undefined {
    return this.variables.of(node.kind === "member" ? node.owner : node) ? undefined : dottedName(node);
  }

  /** The arguments, if `node` calls one of these global functions. */
  argumentsOf(node: Node, ...names: string[]): readonly Node[] | undefined {
    const isCall = node.kind === "call" || node.kind === "new";
    return isCall && names.includes(this.globalName(node.callee) ?? "") ? node.args : undefined;
  }

  /** `wanted`, or the like, such that it hides no variable. */
  freshName(wanted: string): string {
    const taken = this.fact(namesIn);
    let name = wanted;
    for (let count = 2; taken.has(name) || this.surroundings.hasName(name); count++) name = `${wanted}${count}`;
    return name;
  }

  /** Something about the whole script, worked out once. */
  fact<T>(find: (script: Script) => T): T {
    if (!this.#facts.has(find)) this.#facts.set(find, find(this));
    return this.#facts.get(find) as T;
  }
}

const namesIn = ({ nodes }: Script): Set<string> =>
  new Set(nodes.flatMap((node) => (node.kind === "name" ? node.text : [])));

/** A `use` may bring in any name in small letters. */
export const hasUse = ({ nodes }: Script): boolean =>
  nodes.some((node) => node.kind === "other" && node.word.text === "use");

/** The keys of the script's own struct literals, and those that it assigns to. */
export function ownKeys(script: Script): Set<string> {
  const keys = script.nodes.flatMap((node) => {
    if (node.kind === "member") return script.isAssigned(node) ? node.key.text : [];
    return node.kind === "entry" ? script.text(node.key).replace(/["']/g, "") : [];
  });
  return new Set(keys);
}
