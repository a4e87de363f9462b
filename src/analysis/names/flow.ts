// What is certain at a point of a function: whether it can be reached, and which `let x;` variables are set.
import type { Token } from "../../syntax/token.ts";
import type { UndoMap } from "./undo-map.ts";

export class Flow {
  reachable = true;
  /** By the token that declares each. */
  readonly set: UndoMap<Token, true>;

  constructor(set: UndoMap<Token, true>) {
    this.set = set;
  }
}

/** Paths that part at one point and meet at another: the branches of an `if`, or the `break`s of a loop. */
export class Fork {
  readonly #flow: Flow;
  readonly #mark: number;
  /** What every path that has arrived sets; undefined until one has. */
  #common: Token[] | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
    this.#mark = flow.set.mark();
  }

  /** Starts another path from where they part. */
  restart(reachable: boolean): void {
    this.#flow.set.undoTo(this.#mark);
    this.#flow.reachable = reachable;
  }

  /** The current path gets to where they meet. */
  arrive(): void {
    const { reachable, set } = this.#flow;
    if (reachable) this.#common = this.#common?.filter((variable) => set.get(variable)) ?? set.keysSince(this.#mark);
  }

  /** Goes on from where they meet. */
  join(): void {
    this.restart(this.#common !== undefined);
    for (const variable of this.#common ?? []) this.#flow.set.set(variable, true);
  }
}
