// Sets that only grow, and rules that fire once for each member of a set. The order in which rules are added makes no
// difference to the end result, which is what lets loops, recursion and later assignments be followed in one walk.

/** How many times rules may fire, besides `FIRINGS_PER_RULE` for each rule. */
const SPARE_FIRINGS = 100_000;
const FIRINGS_PER_RULE = 8;

/** All that an expression, a variable or a field may ever hold. */
export class Holder<Value> {
  readonly values = new Set<Value>();
  readonly rules: ((value: Value) => void)[] = [];
}

export class FlowGraph<Value> {
  readonly #pending: (readonly [rule: (value: Value) => void, value: Value])[] = [];
  #work = 0;
  #most = Infinity;

  holding(value: Value): Holder<Value> {
    const holder = new Holder<Value>();
    holder.values.add(value);
    return holder;
  }

  add(holder: Holder<Value>, value: Value): void {
    if (holder.values.has(value)) return;
    holder.values.add(value);
    for (const rule of holder.rules) this.#queue(rule, value);
  }

  /** Calls `rule` with each value that `holder` has or will have. */
  each(holder: Holder<Value>, rule: (value: Value) => void): void {
    this.#work++;
    holder.rules.push(rule);
    for (const value of holder.values) this.#queue(rule, value);
  }

  flow(from: Holder<Value>, to: Holder<Value>): void {
    this.each(from, (value) => this.add(to, value));
  }

  /** Fires rules until none is left. False if that took more work than is in proportion to the rules given so far. */
  settle(): boolean {
    this.#most = SPARE_FIRINGS + FIRINGS_PER_RULE * this.#work;
    for (let next = this.#pending.pop(); next && this.#work <= this.#most; next = this.#pending.pop()) next[0](next[1]);
    return this.#work <= this.#most;
  }

  #queue(rule: (value: Value) => void, value: Value): void {
    if (++this.#work <= this.#most) this.#pending.push([rule, value]);
  }
}
