// Habits whose fix depends on the language of the script. Each takes the place of the general one for the same code.
import type { Rules } from "../habit.ts";
import type { Language } from "../script.ts";
import { forIn } from "./for-in.ts";
import { literalProduct, repetition, repetitionInPlace } from "./repetition.ts";
import { pythonRound, toFixed } from "./rounding.ts";

export const BY_LANGUAGE: Readonly<Record<Language, Rules>> = {
  JavaScript: {
    call: toFixed,
    each: forIn,
    binary: literalProduct,
  },
  Python: { call: pythonRound, binary: repetition, assign: repetitionInPlace },
};
