// What is certain at a point of a function: whether it can be reached, and which `let x;` variables are set.
import type { Token } from "../../syntax/token.ts";
import type { UndoMap } from "./undo-map.ts";

/**
 * `unless-failed`: it is set on each path here that has not called `fail`. It can be used, but in Ad Astra an assignment
 * still sets it anew, as it did when such a path counted like any other.
 */
export type Setting = "surely" | "unless-failed";

export class Flow {
  reachable = true;
  /** In Ad Astra, whether each path here has called `fail`. What follows is not called unreachable: it never was. */
  failed = false;
  /** By the token that declares each. */
  readonly set: UndoMap<Token, Setting>;

  constructor(set: UndoMap<Token, Setting>) {
    this.set = set;
  }

  get goesOn(): boolean {
    return this.reachable && !this.failed;
  }
}

/** Paths that part at one point and meet at another: the branches of an `if`, or the `break`s of a loop. */
export class Fork {
  readonly #flow: Flow;
  readonly #mark: number;
  readonly #hadFailed: boolean;
  /** What every path that has arrived sets; undefined until one has. */
  #common: Token[] | undefined;
  /** The same, of the paths that have not failed. */
  #usable: Token[] | undefined;

  constructor(flow: Flow) {
    this.#flow = flow;
    this.#mark = flow.set.mark();
    this.#hadFailed = flow.failed;
  }

  /** Starts another path from where they part. */
  restart(reachable: boolean): void {
    this.#flow.set.undoTo(this.#mark);
    this.#flow.reachable = reachable;
    this.#flow.failed = this.#hadFailed;
  }

  /** The current path gets to where they meet. */
  arrive(): void {
    const { reachable, failed, set } = this.#flow;
    if (!reachable) return;
    this.#common = (this.#common ?? set.keysSince(this.#mark)).filter((variable) => set.get(variable) === "surely");
    if (!failed) this.#usable = (this.#usable ?? set.keysSince(this.#mark)).filter((variable) => set.get(variable));
  }

  /** Goes on from where they meet. */
  join(): void {
    const { set } = this.#flow;
    this.restart(this.#common !== undefined);
    this.#flow.failed = this.#usable === undefined;
    for (const variable of this.#common ?? []) set.set(variable, "surely");
    for (const variable of this.#usable ?? []) if (!set.get(variable)) set.set(variable, "unless-failed");
  }
}
