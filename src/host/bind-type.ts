// A host's type as the VM sees it. `defineType` fills one in.
import { textFuel } from "../runtime/costs.ts";
import { typeName, withArticle } from "../runtime/describe.ts";
import { requireSingle, typeMismatch } from "../runtime/faults.ts";
import type { HostType } from "../runtime/host-type.ts";
import { charge } from "../runtime/meter.ts";
import type { ArithmeticOperator } from "../runtime/operator-table.ts";
import { ScriptError } from "../runtime/script-error.ts";
import { HOST, HostValue, sampleOf, type BoolCell, type FloatCell, type Value } from "../runtime/value.ts";
import { describeFunction, invokerOf, type Declaration } from "./bind-function.ts";
import { viewOfSlot } from "./live/cells.ts";
import { Source } from "./live/source.ts";
import { guarded } from "./host-fault.ts";
import { borrow, borrowing, requireAccess } from "./borrows.ts";
import { fromData } from "./cell.ts";
import type { HostTypeDescription, OperatorDescription, TypeDescription, TypeMember } from "./description.ts";
import { Members } from "./declaration-checks.ts";
import { boolType, floatType } from "./scalar-conversions.ts";
import { describeGiven, describeTaken, FoundTypes, Type, wrongData } from "./conversion.ts";
import type { DeclaredType, DescribeContext, SomeType } from "./conversion.ts";

/** `T` is the JavaScript value behind each of the type's values. */
export interface TypeOptions<T> {
  /** Markdown, for the editor and the reference. */
  readonly doc?: string;
  /** Its text. Without this it prints as `<Name>`, and cannot be joined to a string. */
  readonly display?: (data: T) => string;
  /** Plain data that stands for it in JSON. */
  readonly toJSON?: (data: T) => unknown;
  /** Gives `*a`, arrays and constants. With it `a = b` stores a copy; without it, `a` comes to hold `b`'s object. */
  readonly copy?: (data: T) => T;
  /** Promises that the data never changes, so that it is its own copy. */
  readonly immutable?: boolean;
  /** Does `a = b` by changing `a`'s object, for when the host holds that object too. */
  readonly assign?: (target: T, source: T) => void;
  /** Gives `==` and `!=`. */
  readonly equals?: (a: T, b: T) => boolean;
  /** Negative, zero or positive. Gives `<` and its kin, sorting, and `==` if there is no `equals`. */
  readonly compare?: (a: T, b: T) => number;
  /** Any number that equal values share. It keeps `unique()` from comparing each value with every other. */
  readonly hash?: (data: T) => number;
  /** Gives `-a`. */
  readonly negate?: (data: T) => T;
  /** Gives `!a`. In plain, a value for which it is true also counts as false in a condition. */
  readonly not?: (data: T) => boolean;
  /** Makes it count as a float wherever a number is needed. */
  readonly toFloat?: (data: T) => number;
}

export interface HostMember {
  readonly isReadOnly?: boolean;
  read(owner: HostValue): Value;
  /** See `HostType.setMember`. */
  readonly write?: (owner: HostValue, value: Value) => boolean;
  describe(found: FoundTypes): TypeMember;
}

/** Another type that is taken in this one's place. */
export interface ConvertedType {
  readonly type: SomeType;
  accepts(sample: Value): boolean;
  convert(data: unknown): unknown;
}

export type DeclaredOperator = ArithmeticOperator | "[]" | "[]=";

export class BoundType implements DeclaredType {
  readonly name: string;
  readonly immutable: boolean;
  readonly members = new Members<HostMember>();
  readonly operators: Partial<Record<ArithmeticOperator, (left: HostValue, right: Value) => Value>> = {};
  readonly operatorDeclarations = new Map<DeclaredOperator, Declaration>();
  index: HostType["index"];
  writeItem: HostType["setIndex"] | undefined;
  call: HostType["call"];
  callDeclaration: Declaration | undefined;
  readonly sources: ConvertedType[] = [];
  /** The type as a parameter that is read, and as one that is changed. */
  readonly reader: Type<unknown>;
  readonly writer: Type<unknown>;
  readonly copy: HostType["copy"];
  readonly negate: HostType["negate"];
  readonly not: HostType["not"];
  readonly equals: HostType["equals"];
  readonly compare: HostType["compare"];
  readonly display: HostType["display"];
  readonly toJson: HostType["toJson"];
  readonly toFloat: HostType["toFloat"];
  readonly hash: ((value: HostValue) => number) | undefined;
  readonly #options: TypeOptions<unknown>;

  constructor(name: string, options: TypeOptions<unknown>) {
    const { display, toJSON, equals, compare, negate, not, toFloat, hash, immutable = false } = options;
    const copy = immutable ? (data: unknown): unknown => data : options.copy;
    this.name = name;
    this.immutable = immutable;
    this.#options = { ...options, copy };
    this.reader = this.#asType(false);
    this.writer = this.#asType(true);
    this.copy = copy && this.#unary((data) => this.#wrap(copy(data)));
    this.negate = negate && this.#unary((data) => this.#wrap(negate(data)));
    this.not = not && this.#unary((data) => boolType.conversion.scalar!.toPayload(not(data)) as boolean);
    this.toJson = toJSON && this.#unary((data) => fromData(toJSON(data)));
    this.toFloat = toFloat && this.#unary((data) => Number(toFloat(data)));
    this.hash = hash && this.#unary(hash);
    this.display = display && this.#unary((data) => chargedText(String(display(data))));
    const same = equals ?? (compare && ((a: unknown, b: unknown): boolean => compare(a, b) === 0));
    this.equals = same && this.#binary(boolType, same, (result) => (result as BoolCell).value);
    this.compare = compare && this.#binary(floatType, compare, (result) => (result as FloatCell).value);
  }

  member(owner: HostValue, key: string): Value | undefined {
    return this.members.byName.get(key)?.read(owner);
  }

  setMember(owner: HostValue, key: string, value: Value): boolean {
    return this.members.byName.get(key)?.write?.(owner, value) ?? false;
  }

  setIndex(owner: HostValue, key: Value, item: Value): void {
    this.#itemWriter()(owner, key, item);
  }

  itemToUpdate(owner: HostValue, key: Value): Value {
    const write = this.#itemWriter();
    const item = this.index!(owner, key);
    const source = new Source(`${this.name} []`, "shared", new WeakMap(), (change) => change());
    return viewOfSlot(item, { load: () => item, store: (value) => write(owner, key, value) }, source);
  }

  memberNames(): Iterable<string> {
    return this.members.byName.keys();
  }

  isReadOnly(key: string): boolean {
    return this.members.byName.get(key)?.isReadOnly === true;
  }

  assign(target: HostValue, source: Value): void {
    if (source.kind !== HOST) {
      const wanted = withArticle(this.name);
      throw typeMismatch(
        wanted,
        source,
        `A variable or field keeps the type of its first value, so make this ${wanted} first.`,
      );
    }
    const { assign, copy } = this.#options;
    guarded(this.name, () => {
      // The source is let go before the target is changed, so that `a = a` is no conflict.
      const data = borrowing(() => this.#take(source, false));
      requireAccess(target, true);
      if (assign) assign(target.data, copy ? copy(data) : data);
      else target.data = copy ? copy(data) : data;
    });
  }

  /** This also ends its declaration. */
  describe(found: FoundTypes): HostTypeDescription {
    this.members.sealed = true;
    const itself = describeGiven(this.reader, found);
    const right = describeTaken(this.reader, found);
    const operators: (OperatorDescription | undefined)[] = [
      ...Array.from(this.operatorDeclarations, ([operator, { params, returns }]) => ({
        operator,
        right: describeTaken(params!.at(-1)![1] as SomeType, found),
        returns: describeGiven(returns, found),
      })),
      this.negate && { operator: "negate", returns: itself },
      this.not && { operator: "!", returns: { kind: "bool" } },
      this.equals && { operator: "==", right, returns: { kind: "bool" } },
      this.compare && { operator: "<", right, returns: { kind: "bool" } },
      { operator: "=", right: itself, returns: { kind: "nil" } },
      this.copy && { operator: "copy", returns: itself },
    ];
    return {
      name: found.add(this),
      doc: this.#options.doc ?? "",
      members: Array.from(this.members.byName.values(), (member) => member.describe(found)),
      operators: operators.filter((operator) => operator !== undefined),
      hasDisplay: this.display !== undefined,
      hasJson: this.toJson !== undefined,
      castsToFloat: this.toFloat !== undefined,
      convertsFrom: this.sources.flatMap(({ type: { conversion } }) =>
        conversion.host ? found.add(conversion.host) : [],
      ),
      ...(this.callDeclaration && { call: describeFunction(this.name, this.callDeclaration, found) }),
    };
  }

  #itemWriter(): HostType["setIndex"] {
    if (this.writeItem) return this.writeItem;
    throw new ScriptError("read-only", `The items of ${withArticle(this.name)} cannot be changed`);
  }

  #asType(writes: boolean): Type<unknown> {
    return new Type({
      fromValue: (value) => this.#take(value, writes),
      toValue: (data) => this.#wrap(data),
      describe: (context) => this.#describeUse(writes ? { ...context, taken: false } : context),
      host: this,
    });
  }

  #describeUse({ taken, found }: DescribeContext): TypeDescription {
    const itself = { kind: "host", name: found.add(this) } as const;
    if (!taken || this.sources.length === 0) return itself;
    return { kind: "union", options: [itself, ...this.sources.map(({ type }) => describeGiven(type, found))] };
  }

  #wrap(data: unknown): HostValue {
    if (data === undefined || data === null || data instanceof Promise) throw wrongData(withArticle(this.name), data);
    return new HostValue(this, data);
  }

  #take(value: Value, writes: boolean): unknown {
    if (value.kind === HOST && value.type === this) {
      if (this.immutable) requireAccess(value, false);
      else borrow(value, writes);
      return value.data;
    }
    const sample = sampleOf(value);
    // A change to a converted value would be lost.
    const source = writes ? undefined : this.sources.find((candidate) => candidate.accepts(sample));
    if (!source && !(sample.kind === HOST && sample.type === this)) {
      const others = writes ? [] : this.sources.map(({ type }) => ` or ${withArticle(sourceName(type))}`);
      throw typeMismatch(withArticle(this.name) + others.join(""), value);
    }
    requireSingle(value);
    return source!.convert(source!.type.conversion.fromValue(value));
  }

  #unary<Result>(work: (data: unknown) => Result): (value: HostValue) => Result {
    return (value) => {
      requireAccess(value, false);
      return guarded(typeName(value), () => work(value.data));
    };
  }

  #binary<Result>(
    returns: Type<Result>,
    implementation: (a: unknown, b: unknown) => Result,
    unwrap: (result: Value) => Result,
  ): (left: HostValue, right: Value) => Result {
    const params = [["other", this.reader] as const];
    const invoke = invokerOf({
      path: this.name,
      receiver: this.reader,
      params,
      returns,
      implementation,
      isOperator: true,
    });
    return (left, right) => unwrap(invoke(left, [right]));
  }
}

const sourceName = (type: SomeType): string => type.conversion.host?.name ?? describeGiven(type, new FoundTypes()).kind;

function chargedText(text: string): string {
  charge(textFuel(text.length));
  return text;
}
