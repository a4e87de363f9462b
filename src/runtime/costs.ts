// What things cost. The figures are the same on both tiers and on every machine, whatever V8 really does.

/** Bytes counted for each string, array, list, struct and closure, besides its contents. */
export const HEADER_BYTES = 32;
/** Bytes for a list's item, a struct's field or a captured variable. */
export const SLOT_BYTES = 16;
const ELEMENT_BYTES = 8;
/** Bytes for a UTF-16 unit of a string. */
export const UNIT_BYTES = 2;

export const strBytes = (units: number): number => HEADER_BYTES + UNIT_BYTES * units;
export const arrayBytes = (elements: number): number => HEADER_BYTES + ELEMENT_BYTES * elements;
/** For a list, struct or closure. */
export const slotsBytes = (slots: number): number => HEADER_BYTES + SLOT_BYTES * slots;

/** Shorter strings cost no fuel to copy, compare or scan. */
export const UNITS_PER_FUEL = 32;
const ELEMENTS_PER_FUEL = 4;
/** For each value that is written inside another, as text or as JSON. */
export const PART_FUEL = 2;

/** Fuel for copying, comparing or scanning text. */
export const textFuel = (units: number): number => Math.floor(units / UNITS_PER_FUEL);
/** Fuel for copying elements or slots without looking at them. */
export const copyFuel = (elements: number): number => Math.floor(elements / ELEMENTS_PER_FUEL);
