import { detached, MOST_KEYS_SEARCHED, Shape } from "../../runtime/shape.ts";

/** No struct has this shape, and no other value has a `shape` at all. */
const NO_SHAPE = new Shape([], true);

/** Where one place in a script last found its field. */
export class FieldCache {
  readonly key: string;
  shape = NO_SHAPE;
  slot = 0;

  constructor(key: string) {
    // Shared shapes hold V8's one copy of each key. With that copy here too, comparing keys is comparing addresses.
    this.key = detached(key);
  }

  /** The field's slot in `shape`, or -1. It is small so that V8 inlines it where a place sees many shapes. */
  learn(shape: Shape): number {
    const { keys } = shape;
    if (!shape.shared) return shape.slotOf(this.key);
    let slot = keys.length - 1;
    if (slot >= MOST_KEYS_SEARCHED) slot = shape.slotOf(this.key);
    else while (slot >= 0 && keys[slot] !== this.key) slot--;
    if (slot >= 0) {
      this.shape = shape;
      this.slot = slot;
    }
    return slot;
  }
}
