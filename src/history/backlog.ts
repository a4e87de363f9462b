// The records and counts that wait to be written. Its size is bounded: the tenant that has the most waiting gives way.
import type { NewRecord, RunOrigin, Tally } from "../store/history/batches.ts";
import { DAY_MS } from "../text/units.ts";

/** Besides its body. */
const RECORD_BYTES = 512;
/** Dropping makes this much room at once, as finding the busiest tenant means looking at them all. */
const ROOM_TO_MAKE = 1 / 16;

interface Line {
  readonly records: NewRecord[];
  bytes: number;
}

const sizeOf = ({ body }: NewRecord): number => body.length + RECORD_BYTES;

/** Of one tenant's records, those that later ones of the same script would not displace as soon as they were written. */
function undisplaced(records: readonly NewRecord[]): NewRecord[] {
  const byScript = Map.groupBy(records, ({ script }) => script);
  return [...byScript.values()].flatMap((all) => all.slice(-all.at(-1)!.keep));
}

export class Backlog {
  readonly #mostBytes: number;
  #lines = new Map<string, Line>();
  #open = new Map<string, Tally>();
  /** That of the open tallies. */
  #day = 0;
  #tallies: Tally[] = [];
  /** Of the records. */
  bytes = 0;

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  get isEmpty(): boolean {
    return this.#lines.size === 0 && this.#tallies.length === 0;
  }

  /** Gives how many records were dropped to make room. */
  add(record: NewRecord): number {
    let line = this.#lines.get(record.tenant);
    if (!line) this.#lines.set(record.tenant, (line = { records: [], bytes: 0 }));
    line.records.push(record);
    line.bytes += sizeOf(record);
    this.bytes += sizeOf(record);
    return this.bytes > this.#mostBytes ? this.#dropFromBusiest() : 0;
  }

  /** The tally that such a run is counted in. */
  tally(tenant: string, origin: RunOrigin | undefined, code: string, line: number): Tally {
    const at = Date.now();
    const day = Math.floor(at / DAY_MS);
    if (day !== this.#day) this.closeTallies();
    this.#day = day;
    // A key that has to be joined has to be hashed anew too, and most runs end well.
    const owner = origin?.versionId ?? tenant;
    const key = origin && code === "" ? owner : `${owner} ${code} ${line}`;
    let tally = this.#open.get(key);
    if (!tally) {
      this.#open.set(key, (tally = { tenant, at, origin, code, line, runs: 0, fuel: 0 }));
      this.#tallies.push(tally);
    }
    return tally;
  }

  /** Later runs go in new tallies. A tenant's deletion erases those that began before it, and must spare the rest. */
  closeTallies(): void {
    this.#open.clear();
  }

  take(): { records: NewRecord[]; tallies: Tally[] } {
    const taken = {
      records: [...this.#lines.values()].flatMap(({ records }) => undisplaced(records)),
      tallies: this.#tallies,
    };
    [this.#lines, this.#open, this.#tallies, this.bytes] = [new Map(), new Map(), [], 0];
    return taken;
  }

  /** Its oldest go first. */
  #dropFromBusiest(): number {
    const lines = [...this.#lines.values()].sort((a, b) => b.bytes - a.bytes);
    const [busiest, next] = lines;
    const floor = Math.max(busiest.bytes - this.#mostBytes * ROOM_TO_MAKE, next?.bytes ?? 0);
    let count = 0;
    while (count < busiest.records.length && (busiest.bytes > floor || this.bytes > this.#mostBytes)) {
      const size = sizeOf(busiest.records[count++]);
      busiest.bytes -= size;
      this.bytes -= size;
    }
    busiest.records.splice(0, count);
    return count;
  }
}
