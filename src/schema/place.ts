export type Path = readonly (string | number)[];

/** A fault in a schema itself. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  /** The keys and indices that lead from the schema's root to the fault. */
  readonly path: Path;

  constructor(message: string, path: Path) {
    super(message);
    this.path = path;
  }
}

/** A part of a schema's document, and the way to it. */
export class Place {
  readonly json: unknown;
  readonly parent: Place | undefined;
  readonly step: string | number;
  readonly depth: number;

  constructor(json: unknown, parent?: Place, step: string | number = "") {
    this.json = json;
    this.parent = parent;
    this.step = step;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Its `json` is undefined if this has no such member. */
  child(step: string | number): Place {
    const { json } = this;
    const isThere = typeof json === "object" && json !== null && Object.hasOwn(json, step);
    return new Place(isThere ? (json as Record<string, unknown>)[step] : undefined, this, step);
  }

  get path(): Path {
    return this.parent ? [...this.parent.path, this.step] : [];
  }

  fault(message: string): SchemaError {
    return new SchemaError(message, this.path);
  }
}
