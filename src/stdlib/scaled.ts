// Decimals that fit a scaled integer, as nearly all money does. Each operation is exact, or gives nothing, and the
// caller then works with all 34 digits.
import { POWERS_OF_TEN as POWERS } from "../runtime/number-text.ts";

const LARGEST_SCALE = POWERS.length - 1;
/** Two numbers of up to 15 digits are never the same double, so one that reads back as `x` is how `x` prints. */
const UNAMBIGUOUS = 1e15;
const PLAIN_TEXT = /^-?\d+(?:\.\d+)?$/;
const LONGEST_TEXT = 15;

const isSafe = (units: number): boolean => Math.abs(units) <= Number.MAX_SAFE_INTEGER;

/** `units` ÷ 10 ^ `scale`. It may have trailing zeros, and is never a negative zero. */
export class Scaled {
  declare readonly units: number;
  declare readonly scale: number;

  constructor(units: number, scale: number) {
    this.units = units + 0;
    this.scale = scale;
  }

  /** The number as it is printed. */
  static fromNumber(x: number): Scaled | undefined {
    for (let scale = 0; scale <= LARGEST_SCALE; scale++) {
      const units = Math.round(x * POWERS[scale]);
      if (!(Math.abs(units) < UNAMBIGUOUS)) break;
      if (units / POWERS[scale] === x) return new Scaled(units, scale);
    }
    return undefined;
  }

  static fromText(text: string): Scaled | undefined {
    const isShort = text.length <= LONGEST_TEXT && PLAIN_TEXT.test(text);
    return isShort ? Scaled.fromNumber(Number(text)) : undefined;
  }

  plus(other: Scaled): Scaled | undefined {
    const scale = Math.max(this.scale, other.scale);
    return exactly(unitsAt(this, scale) + unitsAt(other, scale), scale);
  }

  minus(other: Scaled): Scaled | undefined {
    const scale = Math.max(this.scale, other.scale);
    return exactly(unitsAt(this, scale) - unitsAt(other, scale), scale);
  }

  times(other: Scaled): Scaled | undefined {
    return exactly(this.units * other.units, this.scale + other.scale);
  }

  /** `other` is not zero. */
  dividedBy(other: Scaled): Scaled | undefined {
    for (let scale = Math.max(this.scale, other.scale); scale <= LARGEST_SCALE; scale++) {
      const units = unitsAt(this, scale);
      if (Number.isNaN(units)) break;
      if (units % other.units === 0) return new Scaled(units / other.units, scale - other.scale);
    }
    return undefined;
  }

  /**
   * The quotient, rounded to `places`, which is not negative. Rounding it to 34 digits first would give the same: one
   * that is not just half way is at least a part in 2^54 from there.
   */
  dividedToPlaces(other: Scaled, places: number, halvesToEven: boolean): Scaled | undefined {
    const scale = Math.max(this.scale, other.scale + places);
    if (scale > LARGEST_SCALE) return undefined;
    const [dividend, divisor] = [unitsAt(this, scale), unitsAt(other, scale - places)];
    return exactly(roundedQuotient(dividend * Math.sign(divisor), Math.abs(divisor), halvesToEven), places);
  }

  /** Negative, zero or positive. Whichever is too large to line up with the other is the larger in size. */
  comparedTo(other: Scaled): number {
    const scale = Math.max(this.scale, other.scale);
    const [a, b] = [unitsAt(this, scale), unitsAt(other, scale)];
    return Math.sign(Number.isNaN(a) ? this.units : Number.isNaN(b) ? -other.units : a - b);
  }

  negated(): Scaled {
    return new Scaled(-this.units, this.scale);
  }

  abs(): Scaled {
    return new Scaled(Math.abs(this.units), this.scale);
  }

  isZero(): boolean {
    return this.units === 0;
  }

  /** `places` is not negative. */
  rounded(places: number, halvesToEven: boolean): Scaled {
    if (places >= this.scale) return this;
    return new Scaled(roundedQuotient(this.units, POWERS[this.scale - places], halvesToEven), places);
  }

  /** The power of ten of its first digit, or 0 for zero. */
  get exponent(): number {
    const size = Math.abs(this.units);
    let digits = 1;
    while (size >= POWERS[digits]) digits++;
    return size === 0 ? 0 : digits - 1 - this.scale;
  }

  toNumber(): number {
    return this.units / POWERS[this.scale];
  }

  /** With no exponent and no trailing zeros. */
  toFixed(): string {
    let size = Math.abs(this.units);
    let { scale } = this;
    for (; scale > 0 && size % 10 === 0; scale--) size /= 10;
    const digits = String(size).padStart(scale + 1, "0");
    const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    return this.units < 0 ? `-${text}` : text;
  }
}

const exactly = (units: number, scale: number): Scaled | undefined =>
  isSafe(units) && scale <= LARGEST_SCALE ? new Scaled(units, scale) : undefined;

/** To a whole number. `step` is positive. */
function roundedQuotient(units: number, step: number, halvesToEven: boolean): number {
  const size = Math.abs(units);
  const rest = size % step;
  const kept = (size - rest) / step;
  const goesUp = 2 * rest === step ? !halvesToEven || kept % 2 === 1 : 2 * rest > step;
  return Math.sign(units) * (goesUp ? kept + 1 : kept);
}

/** NaN if that many are no safe integer. */
function unitsAt(x: Scaled, scale: number): number {
  const units = x.units * POWERS[scale - x.scale];
  return isSafe(units) ? units : NaN;
}
