import { definePackage, t } from "../host/index.ts";

const ofTwo = {
  params: [
    ["a", t.bigUnsigned],
    ["b", t.bigUnsigned],
  ],
  returns: t.bigUnsigned,
  fuel: 2,
} as const;

export const bits = definePackage("bits", { doc: "The bits of whole numbers from 0 up, of which there are 64." })
  .function("and", { ...ofTwo, doc: "The bits that both have.", example: ["bits.and(12, 10)", "8"] }, (a, b) => a & b)
  .function("or", { ...ofTwo, doc: "The bits that either has.", example: ["bits.or(12, 10)", "14"] }, (a, b) => a | b)
  .function(
    "xor",
    { ...ofTwo, doc: "The bits that just one has.", example: ["bits.xor(12, 10)", "6"] },
    (a, b) => a ^ b,
  );
