// A number, bool, str or host value inside the host's data, as a cell: what is written into it reaches that data.
import { HOST, HostValue, isScalar, scalar, type Payload, type ScalarCell, type Value } from "../../runtime/value.ts";
import type { Source } from "./source.ts";

/** One property or item of the host's. */
export interface Slot {
  /** Its value now, or nothing once the script has moved or removed it, or the host has. */
  load(): Value | undefined;
  store(value: Value): void;
}

abstract class SlotView<Held extends ScalarCell | HostValue> {
  /** What it last held, which it keeps once it has left its slot. */
  #held: Held;
  readonly #slot: Slot;
  readonly #source: Source;

  constructor(held: Held, slot: Slot, source: Source) {
    this.#held = held;
    this.#slot = slot;
    this.#source = source;
  }

  protected get held(): Held {
    this.#catchUp();
    return this.#held;
  }

  protected set held(value: Held) {
    if (this.#catchUp()) this.#source.change(() => this.#slot.store(value));
    this.#held = value;
  }

  /** Says whether it is still in its slot. */
  #catchUp(): boolean {
    const now = this.#source.read(() => this.#slot.load());
    if (now === undefined || !isSameType(now, this.#held)) return false;
    this.#held = now as Held;
    return true;
  }
}

export const isSameType = (a: Value, b: Value): boolean =>
  a.kind === b.kind && (a.kind !== HOST || a.type === (b as HostValue).type);

class ScalarInSlot extends SlotView<ScalarCell> {
  readonly kind: ScalarCell["kind"];

  constructor(held: ScalarCell, slot: Slot, source: Source) {
    super(held, slot, source);
    this.kind = held.kind;
  }

  get value(): Payload {
    return this.held.value;
  }

  set value(payload: Payload) {
    this.held = scalar(this.kind, payload);
  }
}

class HostInSlot extends SlotView<HostValue> implements HostValue {
  readonly kind: typeof HOST = HOST;
  readonly type: HostValue["type"];

  constructor(held: HostValue, slot: Slot, source: Source) {
    super(held, slot, source);
    this.type = held.type;
  }

  get data(): unknown {
    return this.held.data;
  }

  set data(data: unknown) {
    this.held = new HostValue(this.type, data);
  }
}

export const isSlotView = (value: Value): boolean => value instanceof SlotView;

/** `value` as a view of `slot`, if it is of a kind that `=` writes into. */
export function viewOfSlot(value: Value, slot: Slot, source: Source): Value {
  if (isScalar(value)) return new ScalarInSlot(value, slot, source) as Value;
  return value.kind === HOST && !source.isPlain ? new HostInSlot(value, slot, source) : value;
}
