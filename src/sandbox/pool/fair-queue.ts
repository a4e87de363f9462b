// A queue in which tenants take turns: one item each, in the order in which they began to wait.
export interface Queued {
  readonly client: { readonly tenant: string };
  /** It must not change while the item waits. */
  readonly size: number;
}

export class FairQueue<Item extends Queued> {
  /** No line is empty. The map's order is that of the turns. */
  readonly #lines = new Map<string, Item[]>();
  length = 0;
  /** The sum of the items' sizes. */
  size = 0;

  /** An item that has had its turn, and must be tried again, goes `first` in its tenant's line. */
  add(item: Item, first = false): void {
    const line = this.#lines.get(item.client.tenant);
    if (!line) this.#lines.set(item.client.tenant, [item]);
    else if (first) line.unshift(item);
    else line.push(item);
    this.length++;
    this.size += item.size;
  }

  peek(): Item | undefined {
    return this.#lines.values().next().value?.[0];
  }

  /** Takes the item that `peek` gives, and sends its tenant to the back. */
  take(): Item | undefined {
    const line = this.#lines.values().next().value;
    if (!line) return undefined;
    const item = this.#removed(line.shift()!, line);
    if (line.length > 0 && this.#lines.size > 1) {
      this.#lines.delete(item.client.tenant);
      this.#lines.set(item.client.tenant, line);
    }
    return item;
  }

  /** Takes the newest item of the tenant that has the most waiting, by count or by size. `tenant` loses a tie. */
  takeFromGreediest(by: "length" | "size", tenant: string): Item {
    const weigh = (line: Item[]): number =>
      by === "length" ? line.length : line.reduce((total, { size }) => total + size, 0);
    let greediest = this.#lines.get(tenant) ?? [];
    let most = weigh(greediest);
    for (const line of this.#lines.values()) {
      const weight = weigh(line);
      if (weight > most) [greediest, most] = [line, weight];
    }
    return this.#removed(greediest.pop()!, greediest);
  }

  takeAll(matches: (item: Item) => boolean): Item[] {
    const taken: Item[] = [];
    for (const line of this.#lines.values()) {
      const { true: gone = [], false: kept = [] } = Object.groupBy(line, (item) => `${matches(item)}`);
      line.splice(0, line.length, ...kept);
      for (const item of gone) taken.push(this.#removed(item, line));
    }
    return taken;
  }

  #removed(item: Item, line: Item[]): Item {
    if (line.length === 0) this.#lines.delete(item.client.tenant);
    this.length--;
    this.size -= item.size;
    return item;
  }
}
