// Where a value may have come from. Each place in the text that makes values stands for all that it ever makes.
import type { FunctionDescription } from "../../host/description.ts";
import type { Extent } from "../../syntax/token.ts";
import type { AnalyzedScript, Binding } from "../resolution.ts";
import { UNKNOWN, type Type } from "../types/type.ts";
import { Holder } from "./flow-graph.ts";
import { stepText, type Steps, type UsedPath } from "./uses.ts";

export type Sources = Holder<Source>;

/** What the script stores in a list or a struct. */
export class Contents {
  readonly all: Sources = new Holder();
  /** Items, and fields whose keys are not written out. */
  readonly unkeyed: Sources = new Holder();
  readonly #fields = new Map<string, Sources>();

  field(key: string): Sources {
    let field = this.#fields.get(key);
    if (!field) this.#fields.set(key, (field = new Holder()));
    return field;
  }
}

/** A longer path is reported as its first part, which keeps the answer in proportion to the script. */
const LONGEST_PATH = 512;

function typeBelow(type: Type, step: string | null): Type {
  if (type.kind === "list" && step === null) return type.item.type;
  return type.kind === "struct" && step !== null ? ((type.fields.get(step) ?? type.rest)?.type ?? UNKNOWN) : UNKNOWN;
}

/** The part of the context at one path. */
export class ContextPart {
  readonly kind = "context";
  readonly contents = new Contents();
  readonly parent: ContextPart | undefined;
  readonly steps: Steps;
  /** As the schema has it. */
  readonly type: Type;
  /** False for one that is only there in case the script goes on to read something inside it. */
  isRead = false;
  whole = false;
  measured = false;
  readonly #length: number;
  readonly #children = new Map<string | null, ContextPart>();
  /** The places in the text that step from the parent to this. */
  readonly #sites = new Set<Extent>();

  constructor(type: Type, parent?: ContextPart, step: string | null = null) {
    this.type = type;
    this.parent = parent;
    this.steps = parent ? [...parent.steps, step] : [];
    this.#length = parent ? parent.#length + stepText(step, !parent.parent).length : 0;
  }

  /** Undefined if the path would be too long, or is going round in circles, as with `node = node.next`. */
  child(step: string | null, site: Extent): ContextPart | undefined {
    // One helper may well walk a list, and then the lists inside it.
    if (this.#timesThrough(site) > (step === null ? 1 : 0)) return undefined;
    if (this.#length + stepText(step, !this.parent).length > LONGEST_PATH) return undefined;
    let child = this.#children.get(step);
    if (!child) this.#children.set(step, (child = new ContextPart(typeBelow(this.type, step), this, step)));
    child.#sites.add(site);
    return child;
  }

  /** The paths at and below this one that are used whole or lead no further, and if asked those that are measured. */
  paths(withMeasured: boolean): UsedPath[] {
    const { steps, whole, measured } = this;
    const below = [...this.#children.values()].flatMap((child) => child.paths(withMeasured));
    const isEnd = below.length === 0 && steps.length > 0;
    return this.isRead && (whole || isEnd || (measured && withMeasured))
      ? [{ steps, whole, measured }, ...below]
      : below;
  }

  #timesThrough(site: Extent): number {
    return Number(this.#sites.has(site)) + (this.parent ? this.parent.#timesThrough(site) : 0);
  }
}

/** A list or struct that the script makes, or has the library make. */
export interface Container {
  readonly kind: "list" | "struct";
  readonly contents: Contents;
  /** Structs whose fields it may have too. */
  readonly copied: Sources;
}

export const container = (kind: Container["kind"]): Container => ({
  kind,
  contents: new Contents(),
  copied: new Holder(),
});

export interface ScriptFunction {
  readonly kind: "function";
  readonly parameters: readonly Sources[];
  /** In Ad Astra, the structs that it is read from. */
  readonly self: Sources;
  /** The `self` of the place where it is written, which it has if the library takes it out of its struct. */
  readonly unboundSelf: Sources | undefined;
  readonly result: Sources;
}

export interface LibraryFunction {
  readonly kind: "library";
  readonly description: FunctionDescription;
}

export interface Package {
  readonly kind: "package";
  /** Undefined for `crate`. */
  readonly binding: Binding | undefined;
  /** Whose `modules` it is, or has. */
  readonly script: AnalyzedScript;
}

/** A number or a str, or anything at all that has been out of sight. It holds nothing that is not used whole. */
export const OTHER = { kind: "other" } as const;

export type Source = ContextPart | Container | ScriptFunction | LibraryFunction | Package | typeof OTHER;
