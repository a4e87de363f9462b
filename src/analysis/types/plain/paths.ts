// What variables hold along one path through a plain function, and how paths part and meet.
import { UndoMap } from "../../names/undo-map.ts";
import { join, sameType } from "../compare.ts";
import type { Paths, VariableKey } from "../context.ts";
import type { Type } from "../type.ts";

/** Each arrival looks at all that has changed since the paths parted, which could take quadratic time. */
const MOST_CHANGES_SEEN = 20_000;

export class PathState {
  readonly types = new UndoMap<VariableKey, Type>();
  reachable = true;
  /** Whether variables that are ever assigned to may hold something other than `types` says. */
  isUnsettled = false;
  /** The same, for the rest of the function. */
  isLost = false;
}

export class Junction implements Paths {
  readonly #state: PathState;
  readonly #mark: number;
  readonly #wasReachable: boolean;
  /** What the paths that changed a variable made of it, and how many did. */
  readonly #changes = new Map<VariableKey, { type: Type; count: number }>();
  #arrivals = 0;
  #seen = 0;

  constructor(state: PathState) {
    this.#state = state;
    this.#mark = state.types.mark();
    this.#wasReachable = state.reachable;
  }

  get changed(): Iterable<VariableKey> {
    return this.#changes.keys();
  }

  take(walk: () => void): void {
    const state = this.#state;
    const mark = state.types.mark();
    const { reachable } = state;
    walk();
    this.arrive();
    state.types.undoTo(mark);
    state.reachable = reachable;
  }

  /** The current path gets to where they meet. */
  arrive(): void {
    const state = this.#state;
    if (!state.reachable) return;
    this.#arrivals++;
    this.#seen += state.types.mark() - this.#mark;
    if (this.#seen > MOST_CHANGES_SEEN && this.#arrivals > 2) state.isLost = true;
    if (state.isLost || state.types.mark() === this.#mark) return;
    for (const key of new Set(state.types.keysSince(this.#mark))) {
      const type = state.types.get(key)!;
      const change = this.#changes.get(key);
      this.#changes.set(key, change ? { type: join(change.type, type), count: change.count + 1 } : { type, count: 1 });
    }
  }

  /** Goes back to where they parted. */
  rewind(): void {
    this.#state.types.undoTo(this.#mark);
    this.#state.reachable = this.#wasReachable;
  }

  /** Lets each variable also hold what the paths have made of it. Says whether that is news. */
  widen(): boolean {
    const { types } = this.#state;
    let isNews = false;
    for (const [key, { type }] of this.#changes) {
      const before = types.get(key);
      const wider = before && join(before, type);
      if (!wider || sameType(before, wider)) continue;
      types.set(key, wider);
      isNews = true;
    }
    return isNews;
  }

  meet(): void {
    this.rewind();
    this.settle();
  }

  /** Goes on from where they meet, given the state where they parted. */
  settle(): void {
    const state = this.#state;
    state.reachable = this.#arrivals > 0;
    if (state.isLost) return;
    for (const [key, { type, count }] of this.#changes) {
      // One that was declared on the way is out of scope now.
      const before = state.types.get(key);
      const after = before && (count < this.#arrivals ? join(before, type) : type);
      if (after && !sameType(before, after)) state.types.set(key, after);
    }
  }
}
