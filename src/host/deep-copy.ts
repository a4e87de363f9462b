import { arrayBytes } from "../runtime/costs.ts";
import { described } from "../runtime/describe.ts";
import { allocate, charge } from "../runtime/meter.ts";
import { copyOf } from "../runtime/operators.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { ARRAY, ArrayCell, HOST, LIST, PACKAGE, STR, STRUCT, type Value } from "../runtime/value.ts";

/** A copy that shares nothing with `root` that can change. A struct, list or host value met twice is copied once. */
export function deepCopy(root: Value): Value {
  const copies = new Map<Value, Value>();
  /** The cells of copies, which are still the originals' until their turn comes. */
  const pending: Value[][] = [];

  const shallowCopy = (value: Value): Value => {
    if (value.kind === ARRAY && value.elementKind > STR && value.length > 0) {
      allocate(arrayBytes(value.length));
      const items = value.items.slice(value.start, value.start + value.length) as Value[];
      pending.push(items);
      return new ArrayCell(value.elementKind, items, 0, value.length);
    }
    const copy = copyOf(value);
    if (copy.kind === STRUCT) pending.push(copy.slots);
    else if (copy.kind === LIST) pending.push(copy.items);
    return copy;
  };

  const copyOnce = (value: Value): Value => {
    charge(1);
    if (value.kind === PACKAGE || (value.kind === HOST && !value.type.copy)) {
      throw new ScriptError("undefined-operator", `Cannot copy ${described(value)}`);
    }
    if (value.kind !== STRUCT && value.kind !== LIST && value.kind !== HOST && value.kind !== ARRAY)
      return copyOf(value);
    if (!copies.has(value)) copies.set(value, shallowCopy(value));
    return copies.get(value)!;
  };

  const result = copyOnce(root);
  for (let cells = pending.pop(); cells; cells = pending.pop()) {
    for (let index = 0; index < cells.length; index++) cells[index] = copyOnce(cells[index]);
  }
  return result;
}
