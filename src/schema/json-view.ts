// A script's value, seen as the JSON that it would be written as, without writing it.
import { described, shown } from "../runtime/describe.ts";
import { literalShape } from "../runtime/shape.ts";
import * as values from "../runtime/value.ts";
import type { Value } from "../runtime/value.ts";
import { FRACTION_BIT, TYPE_BITS } from "./rule.ts";

const { ARRAY, BOOL, FLOAT, FN, HOST, LIST, NIL, PACKAGE, RANGE, SIGNED, STR, STRUCT, UNSIGNED } = values;

/** What stands for a range or a host value in JSON. Any other value stands for itself. */
export function jsonView(value: Value): Value {
  if (value.kind === HOST && value.type.toJson) return jsonView(value.type.toJson(value));
  if (value.kind !== RANGE) return value;
  return new values.Struct(literalShape(["start", "end"]), [values.unsigned(value.start), values.unsigned(value.end)]);
}

/** The bit of a view's type, or 0 if it has no JSON form. */
export function typeBitOf(view: Value): number {
  switch (view.kind) {
    case FLOAT:
      return Number.isInteger(view.value) ? TYPE_BITS.integer : Number.isFinite(view.value) ? FRACTION_BIT : 0;
    case UNSIGNED:
    case SIGNED:
      return TYPE_BITS.integer;
    case STR:
      return TYPE_BITS.string;
    case BOOL:
      return TYPE_BITS.boolean;
    case NIL:
      return TYPE_BITS.null;
    case STRUCT:
      return TYPE_BITS.object;
    case LIST:
    case ARRAY:
      return TYPE_BITS.array;
    case RANGE:
    case FN:
    case PACKAGE:
    case HOST:
      return 0;
    default:
      return view satisfies never;
  }
}

/** A view in JSON's words, to stand in a sentence. */
export function describedAsJson(view: Value): string {
  const bit = typeBitOf(view);
  if (bit & TYPE_BITS.number) return `the number ${shown(view)}`;
  if (bit === TYPE_BITS.boolean) return shown(view);
  return bit === 0 || bit === TYPE_BITS.string ? described(view) : typesText(bit);
}

/** A set of types, such as "a string or null". */
export function typesText(types: number): string {
  const names = [
    types & FRACTION_BIT ? "a number" : types & TYPE_BITS.integer && "a whole number",
    types & TYPE_BITS.string && "a string",
    types & TYPE_BITS.boolean && "a boolean",
    types & TYPE_BITS.array && "an array",
    types & TYPE_BITS.object && "an object",
    types & TYPE_BITS.null && "null",
  ];
  return names.filter(Boolean).join(" or ");
}

/** A struct's field as JSON has it: functions are left out. */
export function jsonField(struct: values.Struct, key: string): Value | undefined {
  const slot = struct.shape.slotOf(key);
  return slot < 0 || struct.slots[slot].kind === FN ? undefined : struct.slots[slot];
}
