// Types that hand the standard library a script's values as they are, so that nothing is converted or copied.
import { requireCallable } from "../runtime/call.ts";
import { textFuel } from "../runtime/costs.ts";
import { newStr, pushItem } from "../runtime/create.ts";
import { typeMismatch } from "../runtime/faults.ts";
import { charge } from "../runtime/meter.ts";
import type { Str } from "../runtime/str.ts";
import type { TypeDescription } from "../host/description.ts";
import { integerType, requireKind } from "../host/scalar-conversions.ts";
import { describedAs, Type, type SomeType } from "../host/conversion.ts";
import { listHelp } from "../host/t.ts";
import { FN, LIST, scalar, SIGNED, STR, STRUCT, UNSIGNED } from "../runtime/value.ts";
import type { Fn, List, StrCell, Struct, Value } from "../runtime/value.ts";

export const T: TypeDescription = { kind: "variable", name: "T" };
export const U: TypeDescription = { kind: "variable", name: "U" };
export const ANY: TypeDescription = { kind: "any" };

const itself = <V>(value: V): V => value;

/** A value that `take` has checked, which the analyzer knows as `description`. */
export function checkedBy<V extends Value>(description: TypeDescription, take: (value: Value) => V): Type<V> {
  return new Type<V>({ fromValue: take, toValue: itself, describe: describedAs(description) });
}

/** Any value. */
export const valueOf = (description: TypeDescription): Type<Value> => checkedBy<Value>(description, itself);

export const maybe = (type: TypeDescription): Type<Value> => valueOf({ kind: "optional", type });

export const listOf = (item: TypeDescription): Type<List> =>
  checkedBy({ kind: "list", item }, (value) => {
    requireKind(value, LIST, "a list", listHelp);
    return value;
  });

export const strList = listOf({ kind: "str" });

export function pushText(list: List, text: string): void {
  charge(2 + textFuel(text.length));
  pushItem(list, newStr(text));
}

/** A receiver that is known to be a str, without the cost of reading it. */
export const storedStr = new Type<Str>({
  fromValue: (value) => (value as StrCell).value,
  toValue: (text) => scalar(STR, text),
  describe: describedAs({ kind: "str" }),
});

export const structOf = (values?: TypeDescription): Type<Struct> =>
  checkedBy(values ? { kind: "struct", values } : { kind: "struct" }, (value) => {
    requireKind(value, STRUCT, "a struct");
    return value;
  });

function functionOf(value: Value, argumentCount: number): Fn {
  if (value.kind !== FN) throw typeMismatch("a function", value, "Write one in place, such as `fn(item) item.price`.");
  requireCallable(value, argumentCount);
  return value;
}

export const callback = (params: readonly TypeDescription[], returns: TypeDescription): Type<Fn> =>
  checkedBy({ kind: "fn", params, returns }, (value) => functionOf(value, params.length));

/** A callback that is given `extra` too, if it has a second parameter. */
export const callbackOffering = (first: TypeDescription, extra: TypeDescription, returns: TypeDescription): Type<Fn> =>
  checkedBy({ kind: "fn", params: [first, extra], lastIsOptional: true, returns }, (value) =>
    functionOf(value, value.kind === FN && takesTwo(value) ? 2 : 1),
  );

export const takesTwo = (f: Fn): boolean => f.code.minArity === 2;

/** A parameter that may be left out. Unlike `t.optional` it refuses nil, which is more often a slip than a choice. */
export const omittable = <V>(type: Type<V>): Type<V | undefined> =>
  new Type({ ...(type as SomeType).conversion, mayBeLeftOut: true });

/** Counts and positions. One too large to be exact is too large for any use, which then fails in its own terms. */
export const count = integerType(UNSIGNED, Number);
export const signedCount = integerType(SIGNED, Number);
