// Time zones. Only this file knows that Temporal supplies them. Asking it is slow, so its answers are kept across runs:
// they are public facts, and no fuel depends on whether one is known.
import type { Temporal } from "temporal-polyfill/implementation";
import { endsRun } from "../../runtime/script-error.ts";
import { detached } from "../../runtime/shape.ts";
import { DAY_MS } from "../../text/units.ts";
import { loadTemporal } from "../lazy.cjs";
import { onFirstUse } from "../on-first-use.ts";

export const UTC = "UTC";
/** No zone changes its clocks twice in so short a time. */
const SAMPLE_MS = 3 * DAY_MS;
const MOST_SAMPLES = 50_000;
const MOST_ZONES = 1000;

// V8 compiles a function when it is first called, so a trial belongs to the loading too.
const temporal = onFirstUse(() => {
  const { Temporal } = loadTemporal();
  new Temporal.ZonedDateTime(0n, "Europe/London").startOfDay().toString();
  return Temporal;
});

export const isNamed = (zone: string): boolean => zone !== UTC && zone[0] !== "+" && zone[0] !== "-";

const zoned = (epochMs: number, zone: string): Temporal.ZonedDateTime =>
  new (temporal().ZonedDateTime)(BigInt(epochMs) * 1_000_000n, zone);
const askOffset = (epochMs: number, zone: string): number => zoned(epochMs, zone).offsetNanoseconds / 1e6;

const zones = new Map<string, Zone>();
let sampleCount = 0;

/** Its times are in milliseconds. One on the wall is counted as if the zone were UTC. */
export class Zone {
  static readonly UTC = new Zone(UTC, 0);
  readonly id: string;
  readonly #fixedOffset: number | undefined;
  readonly #samples = new Map<number, number>();

  private constructor(id: string, fixedOffset: number | undefined) {
    this.id = id;
    this.#fixedOffset = fixedOffset;
  }

  /** By its name in any case, or by an offset. */
  static called(name: string): Zone | undefined {
    if (name === UTC) return Zone.UTC;
    const known = zones.get(name);
    if (known) return known;
    const ownName = detached(name);
    let id: string;
    try {
      id = zoned(0, ownName).timeZoneId;
    } catch (error) {
      // V8 too throws a `RangeError` when its stack overflows, which is no fault of the name.
      if (error instanceof RangeError && !endsRun(error)) return undefined;
      throw error;
    }
    if (zones.size >= MOST_ZONES) Zone.#forgetAll();
    const zone = new Zone(id, isNamed(id) ? undefined : askOffset(0, id));
    zones.set(ownName, zone);
    return zone;
  }

  static #forgetAll(): void {
    for (const zone of zones.values()) zone.#samples.clear();
    zones.clear();
    sampleCount = 0;
  }

  offsetAt(epochMs: number): number {
    return this.#steadyOffset(epochMs, epochMs) ?? askOffset(epochMs, this.id);
  }

  /** A time that the clocks skip moves forward by the gap, and one that they repeat is the first. */
  epochOf(wallMs: number): number {
    const offset = this.#steadyOffset(wallMs - DAY_MS, wallMs + DAY_MS);
    if (offset !== undefined) return wallMs - offset;
    return zoned(wallMs, UTC).toPlainDateTime().toZonedDateTime(this.id).epochMilliseconds;
  }

  /** The first moment of a day, which is not always its midnight. */
  startOf(dayNumber: number): number {
    const wallMs = dayNumber * DAY_MS;
    const offset = this.#steadyOffset(wallMs - DAY_MS, wallMs + DAY_MS);
    if (offset !== undefined) return wallMs - offset;
    return zoned(wallMs, UTC).toPlainDate().toZonedDateTime(this.id).epochMilliseconds;
  }

  /** Nothing if the clocks may change between the two moments. */
  #steadyOffset(from: number, to: number): number | undefined {
    if (this.#fixedOffset !== undefined) return this.#fixedOffset;
    const first = Math.floor(from / SAMPLE_MS);
    const offset = this.#sample(first);
    for (let next = first + 1; (next - 1) * SAMPLE_MS <= to; next++)
      if (this.#sample(next) !== offset) return undefined;
    return offset;
  }

  #sample(index: number): number {
    let offset = this.#samples.get(index);
    if (offset === undefined) {
      if (++sampleCount > MOST_SAMPLES) Zone.#forgetAll();
      this.#samples.set(index, (offset = askOffset(index * SAMPLE_MS, this.id)));
    }
    return offset;
  }
}
