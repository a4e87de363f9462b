// The queries of one outer function. They read its own body, and of everything else only the parts that it uses.
import type { Database } from "../../query/database.ts";
import { Input, Query, readPart } from "../../query/query.ts";
import type { FunctionLiteral } from "../../syntax/nodes.ts";
import type { Extent, Token } from "../../syntax/token.ts";
import { countStartedBy } from "../../syntax/visit.ts";
import type { Mark, NameFacts, Surroundings, World } from "../names/facts.ts";
import { Resolver } from "../names/resolver.ts";
import type { Binding } from "../resolution.ts";
import { Checker, type Checked } from "../types/checker.ts";
import { sameBinding, sameItems, sameType } from "../types/compare.ts";
import type { TypeWorld } from "../types/context.ts";
import type { Given } from "../types/expressions.ts";
import { NO_PARAMETER_TYPES, sameParameterTypes, type ParameterTypes } from "../types/parameters.ts";
import { UNKNOWN, type Type } from "../types/type.ts";

/** The result of depth 3 for a script's top level or for one outer function. */
export interface TypeFacts extends Checked {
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

/** The same world for one run of one query, which need ask about each mark only once to depend on it. */
export function rememberingMarks(world: TypeWorld): TypeWorld {
  const remembered = (ask: (mark: Mark) => boolean): ((mark: Mark) => boolean) => {
    const answers = new Map<Mark, boolean>();
    return (mark) => answers.get(mark) ?? answers.set(mark, ask(mark)).get(mark)!;
  };
  return {
    dialect: world.dialect,
    name: world.name,
    environment: world.environment,
    library: world.library,
    moduleType: (name) => world.moduleType(name),
    owns: (token) => world.owns(token),
    isMarked: remembered((mark) => world.isMarked(mark)),
    isMarkedNearby: remembered((mark) => world.isMarkedNearby(mark)),
  };
}

interface Supplied extends Given {
  readonly captured: readonly (readonly [Token, Type])[];
  /** Of its own parameters, and those of the functions inside it. */
  readonly assumed: ParameterTypes;
}

const sameSupplied = (a: Supplied, b: Supplied): boolean =>
  sameType(a.self, b.self) &&
  a.runsNow === b.runsNow &&
  a.isOnlyCalled === b.isOnlyCalled &&
  (a.parameters && b.parameters ? sameItems(a.parameters, b.parameters, sameType) : a.parameters === b.parameters) &&
  sameItems(a.captured, b.captured, (x, y) => x[0] === y[0] && sameType(x[1], y[1])) &&
  sameParameterTypes(a.assumed, b.assumed);

const NOTHING_SUPPLIED: Supplied = {
  parameters: undefined,
  self: UNKNOWN,
  runsNow: false,
  isOnlyCalled: false,
  captured: [],
  assumed: NO_PARAMETER_TYPES,
};

/** All that the code around a function learns from it. */
type Signature = Omit<Checked, "problems">;

const sameSignature = (a: Signature, b: Signature): boolean =>
  sameType(a.type, b.type) && sameParameterTypes(a.calls, b.calls);

/** One walk over a function. Ask its queries only after the top level's types, which supply their input. */
interface Walk {
  readonly supplied: Input<Supplied>;
  readonly types: Query<TypeFacts>;
  readonly signature: Query<Signature>;
}

type VariableType = (declaration: Token) => Type | undefined;

/**
 * The walks over outer functions that one run of the top level's types has asked for. Plain may walk the top level, or
 * a loop in it, more than once; each time that a function is then given something new, it has queries of their own.
 */
export class FunctionWalks {
  readonly #asked = new Map<FunctionQueries, { readonly supplies: Supplied[]; latest: Walk }>();

  assuming(assumed: ParameterTypes): (queries: FunctionQueries, given: Given, variableType: VariableType) => Signature {
    const inOrder = [...assumed].sort(([a], [b]) => a.start - b.start);
    const before = (offset: number): number => countStartedBy(inOrder, offset - 1, ([token]) => token.start);
    return (queries, given, variableType) => {
      const { first, last } = queries.node;
      const captured = queries.captures.get().map((token) => [token, variableType(token) ?? UNKNOWN] as const);
      return this.#walk(queries, {
        ...given,
        captured,
        assumed: new Map(inOrder.slice(before(first.start), before(last.end))),
      });
    };
  }

  latest(queries: FunctionQueries | undefined): TypeFacts | undefined {
    return queries && this.#asked.get(queries)?.latest.types.get();
  }

  #walk(queries: FunctionQueries, supplied: Supplied): Signature {
    const supplies = this.#asked.get(queries)?.supplies ?? [];
    const known = supplies.findIndex((earlier) => sameSupplied(earlier, supplied));
    const latest = queries.walk(known < 0 ? supplies.push(supplied) - 1 : known);
    if (known < 0) latest.supplied.supply(supplied, sameSupplied);
    this.#asked.set(queries, { supplies, latest });
    return latest.signature.get();
  }
}

export class FunctionQueries {
  readonly node: FunctionLiteral;
  readonly body: Input<FunctionLiteral>;
  readonly names: Query<NameFacts>;
  readonly summary: Query<Summary>;
  /** The top level's variables that it uses. */
  readonly captures: Query<Token[]>;
  readonly #owner: FunctionOwner;
  readonly #named: (query: string) => () => string;
  readonly #walks: Walk[] = [];

  /** `describe` names the function for the event log. */
  constructor(owner: FunctionOwner, node: FunctionLiteral, describe: () => string) {
    const { database } = owner;
    const named = (this.#named = (query) => () => `${query} of ${describe()} in ${owner.label}`);
    this.#owner = owner;
    this.node = node;
    this.body = new Input(database, node);
    this.names = new Query(database, named("names"), () => this.#resolve());
    this.summary = new Query(database, named("summary"), () => summaryOf(this.names.get()), {
      same: (a, b) => sameItems(a.marks, b.marks) && sameItems(a.imports, b.imports),
    });
    this.captures = new Query(database, named("captures"), () => this.#findCaptures(), { same: sameItems });
  }

  walk(index: number): Walk {
    const { database } = this.#owner;
    while (this.#walks.length <= index) {
      const supplied = new Input(database, NOTHING_SUPPLIED);
      const types = new Query(database, this.#named("types"), () => this.#check(supplied.get()));
      const signature = new Query<Signature>(database, this.#named("signature"), () => types.get(), {
        same: sameSignature,
      });
      this.#walks.push({ supplied, types, signature });
    }
    return this.#walks[index];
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

  #check(supplied: Supplied): TypeFacts {
    const notes = new Map<Extent, Type>();
    const checker = new Checker(rememberingMarks(this.#owner), this.names.get(), { notes, assumed: supplied.assumed });
    return { ...checker.outerFunction(this.body.get(), supplied, supplied.captured), notes };
  }
}
