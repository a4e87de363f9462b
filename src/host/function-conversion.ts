// `t.fn`: functions as they pass between a script and its host.
import { requireCallable } from "../runtime/call.ts";
import { typeMismatch } from "../runtime/faults.ts";
import { charge } from "../runtime/meter.ts";
import { FN } from "../runtime/value.ts";
import { bindFunction, type Declaration, type ResultOf } from "./bind-function.ts";
import { borrowing } from "./borrows.ts";
import { currentFamily, withFamily } from "./cell-family.ts";
import {
  type DataOf,
  describeGiven,
  describeTaken,
  type GivenOf,
  type SomeType,
  Type,
  wrongData,
} from "./conversion.ts";
import { callFromHost, currentCaller } from "./current-run.ts";
import { partOf } from "./declaration-checks.ts";

/** A script's function, as the host calls it. */
export type ScriptCallback<Params extends readonly SomeType[], Result> = (
  ...args: { -readonly [I in keyof Params]: GivenOf<Params[I]> }
) => Result extends SomeType ? DataOf<Result> : void;

/** A host's function, as a script calls it. */
export type HostCallback<Params extends readonly SomeType[], Result> = (
  ...args: { -readonly [I in keyof Params]: DataOf<Params[I]> }
) => unknown extends ResultOf<Result> ? NoPromise : ResultOf<Result>;

export type NoPromise = void | null | undefined | boolean | number | bigint | string | (object & { then?: never });

export function fn<const Params extends readonly SomeType[], Result extends SomeType | undefined = undefined>(
  params: Params,
  returns?: Result,
): Type<ScriptCallback<Params, Result>, HostCallback<Params, Result>> {
  const parts = params.map((type) => partOf("fn", type));
  const result = returns && partOf("fn", returns);
  const named = params.map((type, position) => [`argument_${position + 1}`, type] as const);
  return new Type<Declaration["implementation"]>({
    fromValue(value) {
      if (value.kind !== FN) throw typeMismatch("a function", value);
      requireCallable(value, parts.length);
      const later = currentCaller();
      const family = currentFamily();
      return (...args) =>
        withFamily(family, () => {
          charge(1);
          const given = callFromHost(
            later,
            value,
            parts.map((part, position) => part.toValue(args[position])),
          );
          return result && borrowing(() => result.fromValue(given));
        });
    },
    toValue(implementation) {
      if (typeof implementation !== "function") throw wrongData("a function", implementation);
      return bindFunction({ path: "function", params: named, returns, implementation });
    },
    describe: ({ taken, found }) => ({
      kind: "fn",
      params: params.map((type) => (taken ? describeGiven : describeTaken)(type, found)),
      returns:
        returns && taken
          ? describeTaken(returns, found)
          : !returns && taken
            ? { kind: "any" }
            : describeGiven(returns, found),
    }),
  }) as SomeType;
}
