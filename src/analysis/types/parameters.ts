// Plain types a function's parameters from its calls, which mostly come after it in the text. So the script is walked
// again with what the calls of the walk before were given, until that stays the same.
import type { Token } from "../../syntax/token.ts";
import { join, sameType } from "./compare.ts";
import { isOpaque, unsure, type Type } from "./type.ts";

/** By the token that declares each parameter. */
export type ParameterTypes = ReadonlyMap<Token, Type>;

export const NO_PARAMETER_TYPES: ParameterTypes = new Map();

/** Each walk reaches one call deeper. */
const MOST_WALKS = 5;

/** A call that is not understood does not hide what the others say, but nothing can then be sure. */
export function addArgument(types: Map<Token, Type>, parameter: Token, given: Type): void {
  const known = types.get(parameter);
  if (!known) types.set(parameter, given);
  else if (isOpaque(known) || isOpaque(given)) types.set(parameter, unsure(isOpaque(known) ? given : known));
  else types.set(parameter, join(known, given));
}

export const sameParameterTypes = (a: ParameterTypes, b: ParameterTypes): boolean =>
  a.size === b.size && [...a].every(([token, type]) => b.has(token) && sameType(type, b.get(token)!));

/** Gives the result of the last walk. */
export function walkUntilSettled<Walked extends { readonly calls: ParameterTypes }>(
  walk: (assumed: ParameterTypes) => Walked,
): Walked {
  let assumed = NO_PARAMETER_TYPES;
  for (let count = 1; ; count++) {
    const walked = walk(assumed);
    const found = new Map([...walked.calls].filter(([, type]) => !isOpaque(type)));
    if (count === MOST_WALKS || sameParameterTypes(assumed, found)) return walked;
    assumed = count < MOST_WALKS - 1 ? found : new Map([...found].map(([token, type]) => [token, unsure(type)]));
  }
}
