// The queries of one outer function. They read its own body, and of everything else only the parts that it uses.
import type { Database } from "../../query/database.ts";
import { Input, Query, readPart } from "../../query/query.ts";
import type { FunctionLiteral } from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import type { Mark, NameFacts, Surroundings, World } from "../names/facts.ts";
import { Resolver } from "../names/resolver.ts";
import type { Problem } from "../problem.ts";
import type { Binding } from "../resolution.ts";
import { Checker, type Given } from "../types/checker.ts";
import { sameBinding, sameItems, sameType } from "../types/compare.ts";
import type { TypeWorld } from "../types/context.ts";
import { UNKNOWN, type Type } from "../types/type.ts";

/** The result of depth 3 for a script's top level or for one outer function. */
export interface TypeFacts {
  readonly type: Type;
  readonly problems: readonly Problem[];
  readonly notes: ReadonlyMap<Extent, Type>;
}

/** What the script as a whole needs to know of each of its parts. */
export interface Summary {
  readonly marks: readonly Mark[];
  readonly imports: readonly string[];
}

export const summaryOf = (facts: NameFacts): Summary => ({
  marks: [...facts.marks],
  imports: [...facts.imports.keys()],
});

export interface FunctionOwner extends World, TypeWorld {
  readonly database: Database;
  readonly label: string;
  /** The top level's scopes where the function is written. */
  surroundingsOf(node: FunctionLiteral): Surroundings;
}

interface Supplied extends Given {
  readonly captured: readonly (readonly [Token, Type])[];
}

const sameSupplied = (a: Supplied, b: Supplied): boolean =>
  sameType(a.self, b.self) &&
  sameItems(a.parameters, b.parameters, sameType) &&
  sameItems(a.captured, b.captured, (x, y) => x[0] === y[0] && sameType(x[1], y[1]));

const NOTHING_SUPPLIED: Supplied = { parameters: [], self: UNKNOWN, captured: [] };

export class FunctionQueries {
  readonly body: Input<FunctionLiteral>;
  readonly names: Query<NameFacts>;
  readonly summary: Query<Summary>;
  /** Ask this only after the top level's types, which supply its arguments. */
  readonly types: Query<TypeFacts>;
  readonly #owner: FunctionOwner;
  readonly #supplied: Input<Supplied>;
  readonly #captures: Query<Token[]>;
  readonly #signature: Query<Type>;

  /** `describe` names the function for the event log. */
  constructor(owner: FunctionOwner, node: FunctionLiteral, describe: () => string) {
    const { database } = owner;
    const named = (query: string) => (): string => `${query} of ${describe()} in ${owner.label}`;
    this.#owner = owner;
    this.body = new Input(database, node);
    this.#supplied = new Input(database, NOTHING_SUPPLIED);
    this.names = new Query(database, named("names"), () => this.#resolve());
    this.types = new Query(database, named("types"), () => this.#check());
    this.summary = new Query(database, named("summary"), () => summaryOf(this.names.get()), {
      same: (a, b) => sameItems(a.marks, b.marks) && sameItems(a.imports, b.imports),
    });
    this.#captures = new Query(database, named("captures"), () => this.#findCaptures(), { same: sameItems });
    this.#signature = new Query(database, named("signature"), () => this.types.get().type, { same: sameType });
  }

  /** The function's type, given the top level's variables as they are where it is written. */
  typeWith({ parameters, self }: Given, variables: ReadonlyMap<Token, Type>): Type {
    const captured = this.#captures.get().map((token) => [token, variables.get(token) ?? UNKNOWN] as const);
    this.#supplied.supply({ parameters, self, captured }, sameSupplied);
    return this.#signature.get();
  }

  #resolve(): NameFacts {
    const owner = this.#owner;
    const { database } = owner;
    const node = this.body.get();
    const known = new Map<string, Binding | undefined>();
    const surroundings: Surroundings = {
      lookup(name) {
        if (!known.has(name))
          known.set(
            name,
            readPart(database, () => owner.surroundingsOf(node).lookup(name), sameBinding),
          );
        return known.get(name);
      },
      isSet: (variable) => readPart(database, () => owner.surroundingsOf(node).isSet(variable)),
      isReachable: () => readPart(database, () => owner.surroundingsOf(node).isReachable()),
    };
    return new Resolver(owner, { surroundings }).outerFunction(node);
  }

  #findCaptures(): Token[] {
    const captures = new Set<Token>();
    for (const binding of this.names.get().bindings.values()) {
      if (binding.kind === "variable" && !binding.owner) captures.add(binding.declaration);
    }
    return [...captures];
  }

  #check(): TypeFacts {
    const supplied = this.#supplied.get();
    const notes = new Map<Extent, Type>();
    const checker = new Checker(this.#owner, this.names.get(), { notes });
    const type = checker.outerFunction(this.body.get(), supplied, supplied.captured);
    return { type, problems: checker.problems, notes };
  }
}
