// Structs and lists of a context that are built when they are first looked into, a level at a time. To everything else
// they are a `Struct` and a `List`. Building is free of charge, as reading the whole context beforehand would be.
import type { Shape } from "./shape.ts";
import { LIST, STRUCT, type List, type Struct, type Value } from "./value.ts";

/** Builds one level from a `Place` of its own kind. If it throws, it may be asked again. */
export interface Builder<Place> {
  structAt(place: Place): Struct;
  itemsAt(place: Place): Value[];
}

export class LazyStruct<Place> implements Struct {
  declare readonly kind: typeof STRUCT;
  declare private built: Struct | undefined;
  declare private readonly builder: Builder<Place>;
  declare private readonly place: Place;

  constructor(builder: Builder<Place>, place: Place) {
    this.kind = STRUCT;
    this.built = undefined;
    this.builder = builder;
    this.place = place;
  }

  build(): Struct {
    return (this.built ??= this.builder.structAt(this.place));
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

export class LazyList<Place> implements List {
  declare readonly kind: typeof LIST;
  declare private built: Value[] | undefined;
  declare private readonly builder: Builder<Place>;
  declare private readonly place: Place;

  constructor(builder: Builder<Place>, place: Place) {
    this.kind = LIST;
    this.built = undefined;
    this.builder = builder;
    this.place = place;
  }

  build(): Value[] {
    return (this.built ??= this.builder.itemsAt(this.place));
  }
  get items(): Value[] {
    return this.build();
  }
  set items(items: Value[]) {
    this.built = items;
  }
}
