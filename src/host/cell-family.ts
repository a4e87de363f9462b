// Which dialect a `Cell`'s values are in.
//
// In Ad Astra the host writes a number or a Decimal into the cell where it lies, since a variable that shares that cell
// is to see the change. In plain it puts a new cell in the field or item, since assignment there reaches one place
// only. The two also print differently. A value does not say which it has met, so its `Cell` keeps track: cells that
// may reach each other's values are one family, and a family that has met a plain run stays plain.
import { inDialect } from "../runtime/in-dialect.ts";
import { meter } from "../runtime/meter.ts";
import { CELLS } from "../runtime/plain/places.ts";
import { isPlainRun } from "./current-run.ts";

export class CellFamily {
  static readonly PLAIN = new CellFamily();
  /** Whether its values were made of other `Cell`s that can change. */
  holdsCells = false;
  #joined: CellFamily | undefined;

  get isPlain(): boolean {
    return this.#head === CellFamily.PLAIN;
  }

  /** Notes that it is given a value or a function of plain's, or of Ad Astra's. */
  receives(isPlain: boolean): void {
    if (isPlain !== this.isPlain) CELLS.mayBeShared = true;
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

/** Does `work` for the values of `family`, in their dialect. */
export function withFamily<T>(family: CellFamily, work: () => T): T {
  const outer = current;
  current = { family, run: meter.run };
  try {
    return family.isPlain ? inDialect("plain", work) : work();
  } finally {
    current = outer;
  }
}
