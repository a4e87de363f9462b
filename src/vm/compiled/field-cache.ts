import { Shape } from "../../runtime/shape.ts";
import { STRUCT, type Value } from "../../runtime/value.ts";

/** No struct has this shape, and no other value has a `shape` at all. */
const NO_SHAPE = new Shape([], true);

/** Where one place in a script last found its field, and the last shape that it found not to have it. */
export class FieldCache {
  shape = NO_SHAPE;
  slot = 0;
  lacking = NO_SHAPE;

  learn(owner: Value, key: string): void {
    if (owner.kind !== STRUCT || !owner.shape.shared) return;
    const slot = owner.shape.slotOf(key);
    if (slot < 0) this.lacking = owner.shape;
    else {
      this.shape = owner.shape;
      this.slot = slot;
    }
  }
}
