// Structs and lists of a context that are built when they are first looked into, a level at a time. To everything else
// they are a `Struct` and a `List`. Building is free of charge, as reading the whole context beforehand would be.
import type { Shape } from "./shape.ts";
import { LIST, STRUCT, type List, type Struct, type Value } from "./value.ts";

export abstract class LazyStruct implements Struct {
  declare readonly kind: typeof STRUCT;
  declare protected built: Struct | undefined;

  constructor() {
    this.kind = STRUCT;
    this.built = undefined;
  }

  /** If it throws, it may be asked again. */
  protected abstract make(): Struct;

  build(): Struct {
    return (this.built ??= this.make());
  }
  get shape(): Shape {
    return this.build().shape;
  }
  set shape(shape: Shape) {
    this.build().shape = shape;
  }
  get slots(): Value[] {
    return this.build().slots;
  }
  set slots(slots: Value[]) {
    this.build().slots = slots;
  }
}

export abstract class LazyList implements List {
  declare readonly kind: typeof LIST;
  declare protected built: Value[] | undefined;

  constructor() {
    this.kind = LIST;
    this.built = undefined;
  }

  /** If it throws, it may be asked again. */
  protected abstract make(): Value[];

  build(): Value[] {
    return (this.built ??= this.make());
  }
  get items(): Value[] {
    return this.build();
  }
  set items(items: Value[]) {
    this.built = items;
  }
}
