/** A set of UTF-16 units, as ranges that include both ends. They may overlap. */
export type UnitSet = readonly (readonly [low: number, high: number])[];

const LAST_UNIT = 0xffff;
const CASE_GAP = 0x20;

/** From the ends of its ranges, in pairs: `"azAZ"`. */
export const unitSet = (ends: string): UnitSet =>
  Array.from({ length: ends.length / 2 }, (_, at) => [ends.charCodeAt(2 * at), ends.charCodeAt(2 * at + 1)]);

export const overlap = (a: UnitSet, b: UnitSet): boolean =>
  a.some(([low, high]) => b.some(([otherLow, otherHigh]) => low <= otherHigh && otherLow <= high));

export function complement(set: UnitSet): UnitSet {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [low, high] of set.toSorted((a, b) => a[0] - b[0])) {
    if (low > next) gaps.push([next, low - 1]);
    next = Math.max(next, high + 1);
  }
  return next > LAST_UNIT ? gaps : [...gaps, [next, LAST_UNIT]];
}

const [UPPER, LOWER] = unitSet("AZaz");

/** With the other case of each of its ASCII letters. */
export function withBothCases(set: UnitSet): UnitSet {
  const shifted = ([first, last]: UnitSet[number], by: number): UnitSet =>
    set
      .map(([low, high]) => [Math.max(low, first) + by, Math.min(high, last) + by] as const)
      .filter(([low, high]) => low <= high);
  return [...set, ...shifted(UPPER, CASE_GAP), ...shifted(LOWER, -CASE_GAP)];
}
