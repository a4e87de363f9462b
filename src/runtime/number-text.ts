import { FLOAT, type Num, type NumberKind } from "./value.ts";

/** Each of these is an exact double. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The shortest digits that read back as `value`, with no exponent. */
export function floatText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e21) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
  const [mantissa, power] = size.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const exponent = Number(power);
  const plain = exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0");
  return value < 0 ? `-${plain}` : plain;
}

export const numberText = (kind: NumberKind, value: Num): string =>
  kind === FLOAT ? floatText(value as number) : String(value);

/** A finite float in JSON. From 2^53 up it has an exponent, so that it does not read back as an integer. */
export function floatJson(value: number): string {
  if (Math.abs(value) >= 2 ** 53) return value.toExponential();
  return Object.is(value, -0) ? "-0" : String(value);
}
