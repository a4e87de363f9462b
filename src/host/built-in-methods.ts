import type { Fn } from "../runtime/value.ts";
import { bindFunction, checkDeclaration, describeFunction } from "./bind-function.ts";
import type { ArgumentsOf, Declaration, Parameter, ResultOf } from "./bind-function.ts";
import type { MethodOptions } from "./define-type.ts";
import type { FunctionDescription } from "./description.ts";
import { Members } from "./declaration-checks.ts";
import type { FoundTypes, SomeType, Type } from "./conversion.ts";

/** The methods of a built-in type, which are declared like a host type's. */
export class BuiltInMethods<T> {
  readonly functions: Map<string, Fn>;
  readonly #receiver: Type<T>;
  readonly #declarations: Members<Declaration>;

  constructor(receiver: Type<T>, functions = new Map<string, Fn>(), declarations = new Members<Declaration>()) {
    this.#receiver = receiver;
    this.functions = functions;
    this.#declarations = declarations;
  }

  /** The same methods, for adding some that take their receiver in another form. */
  receiving<Form>(receiver: Type<Form>): BuiltInMethods<Form> {
    return new BuiltInMethods(receiver, this.functions, this.#declarations);
  }

  method<const Params extends readonly Parameter[] = [], Result extends SomeType | undefined = undefined>(
    name: string,
    options: MethodOptions<Params, Result, [T, ...ArgumentsOf<Params>]>,
    implementation: NoInfer<(receiver: T, ...args: ArgumentsOf<Params>) => ResultOf<Result>>,
  ): this {
    const declaration = { ...options, path: name, receiver: this.#receiver, implementation } as Declaration;
    checkDeclaration(declaration);
    this.#declarations.add(name, name, declaration);
    this.functions.set(name, bindFunction(declaration));
    return this;
  }

  describe(found: FoundTypes): FunctionDescription[] {
    return Array.from(this.#declarations.byName, ([name, declaration]) => describeFunction(name, declaration, found));
  }
}
