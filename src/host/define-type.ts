import { ARITHMETIC_OPERATORS, type ArithmeticOperator } from "../runtime/operator-table.ts";
import { HOST, isNumber, type Fn, type Value } from "../runtime/value.ts";
import { bindFunction, checkDeclaration, describeFunction, FUNCTION_OPTIONS, invokerOf } from "./bind-function.ts";
import type {
  ArgumentsOf,
  Declaration,
  FunctionOptions,
  Parameter,
  Returning,
  TakenArguments,
} from "./bind-function.ts";
import { BoundType, type DeclaredOperator, type TypeOptions } from "./bind-type.ts";
import { fieldMember } from "./bind-field.ts";
import { DeclarationError, requireOptions, requireType, requireUnreserved } from "./declaration-checks.ts";
import type { OptionNames } from "../text/option-names.ts";
import { describeGiven, FoundTypes, Type, type Conversion, type SomeType } from "./conversion.ts";

export interface MethodOptions<Params extends readonly Parameter[], Result, Args extends unknown[]> extends Omit<
  FunctionOptions<Params, Result, Args>,
  "inline"
> {
  /** Whether it changes its receiver, which nothing else may then use during the call. It may return the receiver. */
  readonly changes?: boolean;
}

/** A field that is the property of the same name. */
export interface PropertyField<V> {
  readonly doc?: string;
  readonly type: Type<V>;
  readonly readOnly?: boolean;
}

/** Nothing is stored in it, so the property need only be something that its type can give. */
export interface ReadOnlyField<Given> {
  readonly doc?: string;
  readonly type: Type<unknown, Given>;
  readonly readOnly: true;
}

/** A field with another name than its property, or with none. Without `set` it is read-only. */
export interface ComputedField<T, V, Given = V> {
  readonly doc?: string;
  readonly type: Type<V, Given>;
  readonly get: (owner: T) => NoInfer<Given>;
  readonly set?: (owner: T, data: NoInfer<V>) => void;
}

export interface OperatorOptions<T, Right, Result> {
  readonly right: Type<Right, never>;
  readonly returns: Type<unknown, Result>;
  readonly fuel?: number | ((left: T, right: NoInfer<Right>) => number);
}

export interface IndexOptions<T, Key, Item, Given> {
  readonly key: Type<Key, never>;
  readonly returns: Type<Item, Given>;
  readonly fuel?: number | ((owner: T, key: NoInfer<Key>) => number);
  /** Gives `a[key] = item` and `a[key] += item`. */
  readonly set?: (owner: T, key: NoInfer<Key>, item: NoInfer<Item>) => void;
}

const METHOD_OPTIONS = { ...FUNCTION_OPTIONS, inline: false, changes: true };
const PROPERTY_OPTIONS: OptionNames<PropertyField<unknown>> = { doc: true, type: true, readOnly: true };
const COMPUTED_OPTIONS: OptionNames<ComputedField<unknown, unknown>> = { doc: true, type: true, get: true, set: true };
const OPERATOR_OPTIONS: OptionNames<OperatorOptions<unknown, unknown, unknown>> = {
  right: true,
  returns: true,
  fuel: true,
};
const TYPE_OPTIONS: OptionNames<TypeOptions<unknown>> = {
  doc: true,
  display: true,
  toJSON: true,
  copy: true,
  immutable: true,
  assign: true,
  equals: true,
  compare: true,
  hash: true,
  negate: true,
  not: true,
  toFloat: true,
};

/** A host type being declared, which is also its type in signatures. Each method adds to it and returns it. */
export class TypeDefinition<T> extends Type<T> {
  readonly name: string;
  readonly #binding: BoundType;

  /** @internal */
  constructor(binding: BoundType) {
    super(binding.reader.conversion as Conversion<T>);
    this.name = binding.name;
    this.#binding = binding;
  }

  field<V, Given = V>(name: string, options: ComputedField<T, V, Given>): this;
  field<K extends keyof T & string>(name: K, options: ReadOnlyField<T[K]>): this;
  field<K extends keyof T & string>(name: K, options: PropertyField<T[K]>): this;
  field(key: string, declared: object): this {
    const options = declared as PropertyField<unknown> & Partial<ComputedField<unknown, unknown>>;
    const path = `${this.name}.${key}`;
    if (options?.set && !options.get) throw new DeclarationError(path, "a field with set needs get");
    requireOptions(path, options, options?.get ? COMPUTED_OPTIONS : PROPERTY_OPTIONS);
    const getProperty = (owner: unknown): unknown => (owner as Record<string, unknown>)[key];
    const setProperty = (owner: unknown, data: unknown): void => void ((owner as Record<string, unknown>)[key] = data);
    const set = options.get ? options.set : options.readOnly ? undefined : setProperty;
    if (set) this.#requireMutable(path, "a field that is not read-only");
    const field = {
      path,
      key,
      doc: options.doc ?? "",
      type: options.type,
      get: options.get ?? getProperty,
      set,
      isComputed: options.get !== undefined,
    };
    this.#binding.members.add(path, key, fieldMember(field));
    return this;
  }

  method<
    const Params extends readonly Parameter[] = [],
    Result extends SomeType | undefined = undefined,
    Returned = unknown,
  >(
    name: string,
    options: MethodOptions<Params, Result, [T, ...ArgumentsOf<Params>]>,
    implementation: (receiver: T, ...args: TakenArguments<Params>) => Returning<NoInfer<Result>, Returned>,
  ): this {
    const path = `${this.name}.${name}`;
    const declaration = this.#methodOf(path, options, implementation);
    let fn: Fn | undefined;
    this.#binding.members.add(path, name, {
      read: () => (fn ??= bindFunction(declaration)),
      describe: (found) => describeFunction(name, declaration, found),
    });
    return this;
  }

  /** Declares `a + b`, or one of its kin, and with it `a += b`. The implementation changes neither operand. */
  operator<Right, Result>(
    operator: ArithmeticOperator,
    options: OperatorOptions<T, Right, Result>,
    implementation: NoInfer<(left: T, right: Right) => Result>,
  ): this {
    const path = `${this.name} ${operator}`;
    if (!Object.hasOwn(ARITHMETIC_OPERATORS, operator)) {
      const known = Object.keys(ARITHMETIC_OPERATORS).join(" ");
      throw new DeclarationError(
        path,
        `the operators are ${known}; equals, compare, negate and not are options of defineType, and index and call are methods like this one`,
      );
    }
    requireOptions(path, options, OPERATOR_OPTIONS);
    const { right, returns, fuel } = options;
    const invoke = this.#declareOperator(operator, { params: [["right", right]], returns, fuel, implementation });
    this.#binding.operators[operator] = (left, right) => invoke(left, [right]);
    return this;
  }

  /** Declares `a[key]`, and with `set` also `a[key] = item`. */
  index<Key, Item, Given = Item>(
    options: IndexOptions<T, Key, Item, Given>,
    implementation: NoInfer<(owner: T, key: Key) => Given>,
  ): this {
    const path = `${this.name} []`;
    requireOptions(path, options, { key: true, returns: true, fuel: true, set: true });
    const { key, returns, fuel, set } = options;
    if (set) this.#requireMutable(path, "an index that can be set");
    const read = this.#declareOperator("[]", { params: [["key", key]], returns, fuel, implementation });
    this.#binding.index = (owner, index) => read(owner, [index]);
    if (!set) return this;
    const params = [
      ["key", key],
      ["item", returns],
    ];
    const write = this.#declareOperator("[]=", { params, receiver: this.#binding.writer, fuel, implementation: set });
    this.#binding.writeItem = (owner, index, item) => void write(owner, [index, item]);
    return this;
  }

  /** Declares `a(…)`, as a method with no name. */
  call<
    const Params extends readonly Parameter[] = [],
    Result extends SomeType | undefined = undefined,
    Returned = unknown,
  >(
    options: MethodOptions<Params, Result, [T, ...ArgumentsOf<Params>]>,
    implementation: (receiver: T, ...args: TakenArguments<Params>) => Returning<NoInfer<Result>, Returned>,
  ): this {
    const path = `${this.name} ()`;
    this.#binding.members.requireOpen(path);
    if (this.#binding.call) throw new DeclarationError(path, "calling is declared twice");
    this.#binding.callDeclaration = this.#methodOf(this.name, options, implementation);
    this.#binding.call = bindFunction(this.#binding.callDeclaration);
    return this;
  }

  /**
   * Takes values of `source` wherever this type is read: as an argument, or on the right of an operator.
   * Host types that convert from each other form a family, and can also be assigned to each other.
   */
  convertsFrom<S>(source: Type<S>, convert: NoInfer<(data: S) => T>): this {
    const path = `a conversion to ${this.name}`;
    this.#binding.members.requireOpen(path);
    requireType(path, "the source", source);
    if (source.conversion.host === this.#binding) throw new DeclarationError(path, "a type cannot convert from itself");
    this.#binding.sources.push({
      type: source,
      accepts: acceptorOf(path, source),
      convert: convert as (data: unknown) => T,
    });
    return this;
  }

  #methodOf(path: string, options: { readonly changes?: boolean }, implementation: unknown): Declaration {
    requireOptions(path, options, METHOD_OPTIONS);
    const { reader, writer } = this.#binding;
    if (options.changes) this.#requireMutable(path, "a method that changes it");
    const declaration = {
      ...options,
      path,
      receiver: options.changes ? writer : reader,
      implementation,
    } as Declaration;
    checkDeclaration(declaration);
    return declaration;
  }

  #declareOperator(operator: DeclaredOperator, parts: object): ReturnType<typeof invokerOf> {
    const path = `${this.name} ${operator}`;
    const { members, operatorDeclarations, reader } = this.#binding;
    members.requireOpen(path);
    if (operatorDeclarations.has(operator)) throw new DeclarationError(path, `${operator} is declared twice`);
    const declaration = { path, receiver: reader, isOperator: true, ...parts } as unknown as Declaration;
    checkDeclaration(declaration);
    operatorDeclarations.set(operator, declaration);
    return invokerOf(declaration);
  }

  #requireMutable(path: string, what: string): void {
    if (this.#binding.immutable) throw new DeclarationError(path, `an immutable type cannot have ${what}`);
  }
}

function acceptorOf(path: string, source: SomeType): (sample: Value) => boolean {
  const { host, scalar } = source.conversion;
  if (host) return (sample) => sample.kind === HOST && sample.type === host;
  if (["number", "unsigned", "signed", "float"].includes(describeGiven(source, new FoundTypes()).kind)) return isNumber;
  if (scalar) return (sample) => sample.kind === scalar.kind;
  throw new DeclarationError(path, "the source must be a host type, a number, a bool or a str");
}

const BUILT_IN_TYPES = [
  "nil",
  "number",
  "unsigned",
  "signed",
  "float",
  "bool",
  "str",
  "range",
  "list",
  "package",
  "any",
];

/** Starts a type whose values each wrap a `T`. Its constructors are the package's functions that return it. */
export function defineType<T>(name: string, options: TypeOptions<T> = {}): TypeDefinition<T> {
  requireUnreserved(name, name);
  if (BUILT_IN_TYPES.includes(name)) throw new DeclarationError(name, `${name} is a built-in type`);
  requireOptions(name, options, TYPE_OPTIONS);
  if (options.immutable && options.assign) throw new DeclarationError(name, "an immutable type cannot have assign");
  return new TypeDefinition(new BoundType(name, options as TypeOptions<unknown>));
}
