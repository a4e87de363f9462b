// Every mention of a name in one script, and which of them mean the same thing.
import { Query } from "../../query/query.ts";
import { RULES } from "../../syntax/dialect.ts";
import {
  isImplicit,
  isShorthand,
  type PostfixChain,
  type PostfixStep,
  type SyntaxNode,
  type UseStatement,
} from "../../syntax/nodes.ts";
import type { Token } from "../../syntax/token.ts";
import { visit } from "../../syntax/visit.ts";
import { isShown } from "../types/text.ts";
import { UNKNOWN, type Type } from "../types/type.ts";
import type { Script } from "../workspace/script.ts";
import type { Access } from "./answers.ts";
import { meaningOfBinding, meaningOfMember, type Meaning } from "./describe.ts";

export interface Mention extends Meaning {
  readonly token: Token;
  readonly access: Access;
  /** In `{ name }`, one token is both a key and a variable, and so has two mentions. */
  readonly shorthand?: "key" | "value";
}

export interface Mentions {
  /** In the order of the text, one for each token. */
  readonly all: readonly Mention[];
  readonly shorthandKeys: readonly Mention[];
  readonly byIdentity: ReadonlyMap<unknown, readonly Mention[]>;
}

/** The type of what step `index` of a chain is applied to. */
export const typeBefore = (script: Script, { head, steps }: PostfixChain, index: number): Type =>
  script.typeOf(index === 0 ? head : steps[index - 1]);

class MentionFinder {
  readonly mentions: Mention[] = [];
  readonly #script: Script;
  /** The names and last steps that are assigned to. */
  readonly #written = new Set<SyntaxNode>();

  constructor(script: Script) {
    this.#script = script;
  }

  enter(node: SyntaxNode, ancestors: readonly SyntaxNode[]): void {
    const script = this.#script;
    const { first } = node;
    switch (node.kind) {
      case "assignment":
        for (const { target } of node.steps)
          this.#written.add(target.kind === "postfix" ? target.steps.at(-1)! : target);
        return;
      case "name": {
        const binding = script.namesAt(first.start).bindingOf(node);
        if (!binding) return;
        const parent = ancestors.at(-1);
        const shorthand = parent?.kind === "entry" && isShorthand(parent) ? "value" : undefined;
        return this.#add(
          first,
          { ...this.#asHere(meaningOfBinding(script, node.name, binding), node), shorthand },
          node,
        );
      }
      case "self": {
        const type = script.typeOf(node);
        const owner =
          type.kind === "unknown" && RULES[script.dialect].bindsSelf
            ? ancestors.findLast((outer) => outer.kind === "function")
            : undefined;
        return this.#add(first, { kind: "self", name: "self", origin: "host", type, identity: owner ?? "self" }, node);
      }
      case "postfix":
        return node.steps.forEach((step, index) => this.#step(node, step, index));
      case "entry": {
        const type = script.typeOf(first);
        const shorthand = isShorthand(node) ? "key" : undefined;
        const kind = type.kind === "fn" ? "method" : "field";
        return this.#add(first, {
          kind,
          name: node.name,
          origin: "script",
          type,
          identity: first,
          definition: first,
          shorthand,
        });
      }
      case "use":
        return this.#use(node);
      case "let":
        return this.#declaration(node.name);
      case "for":
        if (node.key) this.#declaration(node.key);
        this.#declaration(node.name);
        return this.#keyword(first, node);
      case "function":
        node.parameters.forEach((parameter) => this.#declaration(parameter));
        return this.#keyword(first, node);
      case "loop":
      case "while":
        return this.#keyword(first, node);
      case "return":
        if (isImplicit(node)) return;
        return this.#keyword(
          first,
          ancestors.findLast((outer) => outer.kind === "function"),
        );
      case "break":
      case "continue": {
        const outer = ancestors.findLast(
          ({ kind }) => kind === "for" || kind === "loop" || kind === "while" || kind === "function",
        );
        if (outer && outer.kind !== "function") this.#keyword(first, outer);
        return;
      }
      case "number":
      case "string":
      case "bool":
      case "null":
      case "template":
      case "list":
      case "spread":
      case "computed-entry":
      case "conditional":
      case "match-value":
      case "crate":
      case "group":
      case "array":
      case "struct":
      case "prefix":
      case "binary":
      case "field":
      case "index":
      case "call":
      case "query":
      case "block":
      case "expression":
      case "if":
      case "branch":
      case "match":
      case "arm":
      case "empty":
      case "invalid":
        return;
      default:
        node satisfies never;
    }
  }

  /** In plain, what a variable or field holds depends on the assignments and tests before this place. */
  #asHere(meaning: Meaning, place: SyntaxNode): Meaning {
    const { dialect } = this.#script;
    const type = RULES[dialect].sharesCells ? UNKNOWN : this.#script.typeOf(place);
    const isBetter = isShown(type, dialect) || (!RULES[dialect].sharesCells && meaning.kind === "variable");
    return isBetter && meaning.origin !== "library" ? { ...meaning, type } : meaning;
  }

  #add(token: Token, meaning: Meaning & Pick<Mention, "shorthand">, use?: SyntaxNode): void {
    if (token.kind === "missing") return;
    const access = token === meaning.definition ? "definition" : use && this.#written.has(use) ? "write" : "read";
    this.mentions.push({ ...meaning, token, access });
  }

  #declaration(token: Token): void {
    if (token.kind === "missing") return;
    this.#add(token, meaningOfBinding(this.#script, token.text, this.#script.namesAt(token.start).variableOf(token)));
  }

  /** `owner` is the loop or the function; the script's own `return`s have none. */
  #keyword(token: Token, owner: SyntaxNode | undefined): void {
    const definition = owner?.first;
    const type = owner?.kind === "function" ? this.#script.typeOf(owner) : UNKNOWN;
    this.#add(token, {
      kind: "keyword",
      name: token.text,
      origin: "script",
      type,
      identity: definition ?? "return",
      definition,
    });
  }

  #step(chain: PostfixChain, step: PostfixStep, index: number): void {
    if (step.kind !== "field") return;
    const meaning = meaningOfMember(this.#script, typeBefore(this.#script, chain, index), step.key.text);
    this.#add(step.key, this.#asHere(meaning, step), step);
  }

  #use(statement: UseStatement): void {
    this.#script
      .namesAt(statement.first.start)
      .uses.get(statement)!
      .path.forEach((binding, index) => {
        const token = statement.path[index];
        if (binding) this.#add(token, meaningOfBinding(this.#script, token.text, binding));
      });
  }
}

function findMentions(script: Script): Mentions {
  const finder = new MentionFinder(script);
  visit(script.tree.statements, finder);
  const mentions = finder.mentions.sort((a, b) => a.token.start - b.token.start);
  const byIdentity = new Map<unknown, Mention[]>();
  for (const mention of mentions) {
    const identity = mention.identity ?? mention;
    if (!byIdentity.get(identity)?.push(mention)) byIdentity.set(identity, [mention]);
  }
  const isKey = ({ shorthand }: Mention): boolean => shorthand === "key";
  return { all: mentions.filter((mention) => !isKey(mention)), shorthandKeys: mentions.filter(isKey), byIdentity };
}

const queries = new WeakMap<Script, Query<Mentions>>();

export function mentionsOf(script: Script): Mentions {
  let query = queries.get(script);
  if (!query) {
    query = new Query(
      script.database,
      () => `mentions of ${script.label}`,
      () => findMentions(script),
      { evictable: true },
    );
    queries.set(script, query);
  }
  return query.get();
}
