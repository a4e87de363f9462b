// Whether the host may write into a number, bool or str where it lies.
//
// In Ad Astra it must, since a variable that shares a field is to see the change. In plain it must not: plain shares
// such cells freely among variables, fields and runs, on the promise that none is ever written. A value does not say
// which it has met, so its `Cell` keeps track. Cells that may reach each other's values are one family, and a family
// that has met a plain run stays plain.
import { meter } from "../runtime/meter.ts";
import { isPlainRun } from "./current-run.ts";

export class CellFamily {
  static readonly PLAIN = new CellFamily();
  /** Whether its values were made of other `Cell`s that can change. */
  holdsCells = false;
  #joined: CellFamily | undefined;

  get isPlain(): boolean {
    return this.#head === CellFamily.PLAIN;
  }

  adopt(other: CellFamily): void {
    const [mine, theirs] = [this.#head, other.#head];
    if (mine === theirs) return;
    if (mine === CellFamily.PLAIN) theirs.#joined = mine;
    else mine.#joined = theirs;
  }

  get #head(): CellFamily {
    let head = this.#joined;
    while (head && head.#joined) head = head.#joined;
    return (this.#joined = head) ?? this;
  }
}

/** `run` tells whether a run has begun since, whose own dialect then counts. */
let current: { readonly family: CellFamily; readonly run: object } | undefined;

/** The family of the values that are being converted, in either direction. */
export function currentFamily(): CellFamily {
  if (current?.run === meter.run) return current.family;
  return isPlainRun() ? CellFamily.PLAIN : new CellFamily();
}

export function withFamily<T>(family: CellFamily, work: () => T): T {
  const outer = current;
  current = { family, run: meter.run };
  try {
    return work();
  } finally {
    current = outer;
  }
}
