// The functions that scripts call most in loops, on bare numbers, for the compiled tier. Each must do exactly what its
// namesake does on cells, or else give NaN.
import { sideResult } from "../runtime/function-code.ts";
import { FLOAT, SIGNED, type NumberKind } from "../runtime/value.ts";

function giving(kind: number, value: number): number {
  sideResult.kind = kind as NumberKind;
  return value;
}

export const onNumbers = {
  // Adding 0 turns -0 into 0.
  int: (_: number, x: number): number =>
    giving(SIGNED, Math.abs(x) <= Number.MAX_SAFE_INTEGER ? Math.trunc(x) + 0 : NaN),
  float: (_: number, x: number): number => giving(FLOAT, x),
  abs: (kind: number, x: number): number => giving(kind, Math.abs(x)),
  min: (aKind: number, a: number, bKind: number, b: number): number => (b < a ? giving(bKind, b) : giving(aKind, a)),
  max: (aKind: number, a: number, bKind: number, b: number): number => (b > a ? giving(bKind, b) : giving(aKind, a)),
  clamp(kind: number, x: number, lowKind: number, low: number, highKind: number, high: number): number {
    if (low > high) return NaN;
    return x < low ? giving(lowKind, low) : x > high ? giving(highKind, high) : giving(kind, x);
  },
};
