// How values go into calls and come out of them. What a library function does is read off its signature: whatever
// stands for a type variable may come back wherever that variable does.
import type { FunctionDescription, TypeDescription } from "../../host/description.ts";
import type { Extent } from "../../syntax/token.ts";
import { Holder } from "./flow-graph.ts";
import { container, OTHER, type Source, type Sources } from "./sources.ts";
import type { Tracer } from "./tracer.ts";

export interface Argument {
  readonly sources: Sources;
  /** If it is a string literal. */
  readonly text?: string;
  /** Whether it is a function that is written in place. */
  readonly isLiteral?: boolean;
}

export interface Call {
  readonly site: Extent;
  readonly args: readonly Argument[];
  readonly result: Sources;
  /** Whether to follow the arguments into the script's own functions, and whether to take them as used whole. */
  readonly follows: boolean;
  readonly takesWhole: boolean;
}

const NOTHING_GIVEN: readonly Argument[] = [];

class LibraryCall {
  readonly #tracer: Tracer;
  readonly #call: Call;
  readonly #callee: FunctionDescription;
  readonly #variables = new Map<string, Sources>();
  /** The structs that it is given, whose fields it may hand back. */
  readonly #structs: Sources = new Holder();

  constructor(tracer: Tracer, callee: FunctionDescription, call: Call) {
    this.#tracer = tracer;
    this.#call = call;
    this.#callee = callee;
  }

  /** `list` is the receiver of a list's method. */
  trace(list?: Sources, readsItems = true): void {
    const tracer = this.#tracer;
    const { name, params, returns, traits = [] } = this.#callee;
    const { site, args, result, takesWhole } = this.#call;
    const [first, second, third] = args;
    if (traits.includes("tests-field") && second?.text !== undefined && !takesWhole) {
      tracer.field(first.sources, second.text, site);
      return tracer.add(result, OTHER);
    }
    if (traits.includes("sets-field") && third) tracer.store(first.sources, second.text, third.sources);
    const takesCallback = params.some(({ type }) => type.kind === "fn");
    const looksInside = !traits.includes("passes-items");
    if (list) {
      const items = tracer.items(list, site, readsItems);
      tracer.flow(items, this.#variable("T"));
      if (looksInside && !takesCallback) tracer.use(items);
      if (tracer.library.addsItems(name) && args.length > 0) {
        tracer.store(list, undefined, args.at(-1)!.sources);
        // It gives back the list itself, which a second `push` may follow.
        tracer.flow(list, result);
      }
      if (traits.includes("flattens") && !takesCallback) this.#flatten(items, false);
    }
    args.forEach((argument, index) => {
      const type = params[Math.min(index, params.length - 1)]?.type ?? { kind: "any" };
      if (type.kind === "fn") return this.#callBack(type, argument);
      this.#take(type, argument.sources);
      if (looksInside || takesWhole || type.kind !== "variable") tracer.use(argument.sources);
    });
    tracer.flow(this.#make(returns), result);
  }

  #variable(name: string): Sources {
    let sources = this.#variables.get(name);
    if (!sources) this.#variables.set(name, (sources = new Holder()));
    return sources;
  }

  /** Unless `isRead`, the parts are used whole as well. */
  #flatten(parts: Sources, isRead: boolean): void {
    const tracer = this.#tracer;
    const flat = tracer.holding(container("list"));
    const [lists, others]: Sources[] = [new Holder(), new Holder()];
    tracer.each(parts, (part) => {
      const { kind } = part.kind === "context" ? part.type : part;
      tracer.add(kind === "list" || kind === "unknown" ? lists : others, part);
    });
    tracer.store(flat, undefined, tracer.either(others, tracer.items(lists, this.#call.site.last, isRead)));
    if (this.#call.follows) tracer.flow(flat, this.#call.result);
  }

  #take(type: TypeDescription, sources: Sources): void {
    const tracer = this.#tracer;
    if (type.kind === "variable") tracer.flow(sources, this.#variable(type.name));
    else if (type.kind === "optional") this.#take(type.type, sources);
    else if (type.kind === "list") this.#take(type.item, tracer.items(sources, this.#call.site, false));
    else if (type.kind === "struct" && this.#call.follows) {
      tracer.flow(sources, this.#structs);
      if (type.values) this.#take(type.values, this.#values());
    }
  }

  #values(): Sources {
    return this.#tracer.items(this.#structs, this.#call.site, false);
  }

  #callBack({ params, returns }: Extract<TypeDescription, { kind: "fn" }>, { sources, isLiteral }: Argument): void {
    const tracer = this.#tracer;
    const args = params.map((type) => ({ sources: this.#make(type) }));
    const result: Sources = new Holder();
    const { site, follows, takesWhole } = this.#call;
    const call = { site, args, result, follows: follows || !!isLiteral, takesWhole: takesWhole && !isLiteral };
    tracer.each(sources, (callee) => traceCall(tracer, callee, call, true));
    this.#take(returns, result);
    const flattens = this.#callee.traits?.includes("flattens") === true;
    if (flattens) this.#flatten(result, !takesWhole);
    // In plain, a test asks only whether the result is true.
    const isLookedAt = returns.kind !== "variable" && returns.kind !== "bool" && !flattens;
    if (isLookedAt || takesWhole) tracer.use(result);
  }

  #make(type: TypeDescription): Sources {
    const tracer = this.#tracer;
    if (type.kind === "variable") return this.#variable(type.name);
    if (type.kind === "optional") return this.#make(type.type);
    if (type.kind === "any") return tracer.either(tracer.other, this.#values());
    if (type.kind !== "list" && type.kind !== "struct") return tracer.other;
    const source = container(type.kind);
    const made = tracer.holding(source);
    if (type.kind === "list") tracer.store(made, undefined, this.#make(type.item));
    else if (type.values) tracer.store(made, undefined, this.#make(type.values));
    else if (!type.fields) tracer.flow(tracer.either(this.#structs, tracer.other), source.copied);
    else for (const [key, field] of Object.entries(type.fields)) tracer.store(made, key, this.#make(field));
    return made;
  }
}

/** A call whose callee is not followed: it may do anything with what it is given. */
function callUnseen(tracer: Tracer, { args, result }: Call): void {
  for (const { sources } of args) tracer.use(sources);
  tracer.add(result, OTHER);
}

export function traceCall(tracer: Tracer, callee: Source, call: Call, isCallback = false): void {
  // A library function that calls itself back would make new containers without end.
  if (callee.kind === "library" && !isCallback) return new LibraryCall(tracer, callee.description, call).trace();
  if (callee.kind !== "function") {
    tracer.add(tracer.escaped, callee);
    return callUnseen(tracer, call);
  }
  const args = call.follows ? call.args : NOTHING_GIVEN;
  callee.parameters.forEach((parameter, index) => tracer.flow(args[index]?.sources ?? tracer.other, parameter));
  call.args.forEach(({ sources }, index) => {
    if (call.takesWhole && (!isCallback || index < callee.parameters.length)) tracer.use(sources);
  });
  tracer.flow(callee.result, call.result);
}

/** `owners.key(…)` */
export function traceMethodCall(tracer: Tracer, owners: Sources, key: string, keySite: Extent, call: Call): void {
  const { listMethods, strMethods } = tracer.library;
  const method = listMethods.get(key);
  // All the lists go through one call, so that a chain of methods in a loop makes no new containers.
  const lists = { sure: new Holder<Source>(), maybe: new Holder<Source>() };
  const traced = new Set<Sources>();
  const asList = (owner: Source, group: Sources): void => {
    tracer.add(group, owner);
    if (!traced.has(group)) new LibraryCall(tracer, method!, call).trace(group, group === lists.sure);
    traced.add(group);
  };
  const structs: Sources = new Holder();
  tracer.each(owners, (owner) => {
    if (owner.kind === "struct" || owner.kind === "package") return tracer.add(structs, owner);
    const { kind } = owner.kind === "context" ? owner.type : owner;
    const isList = kind === "list" || (kind === "unknown" && !strMethods.has(key));
    if (method && isList) asList(owner, lists.sure);
    else {
      // JSON holds no functions, so this is a method of a str or the like, which looks at all of it.
      tracer.add(tracer.escaped, owner);
      callUnseen(tracer, call);
      if (method && call.follows) asList(owner, lists.maybe);
    }
    // The script may have put a function of its own there.
    if (owner.kind === "context") tracer.each(owner.contents.all, () => callUnseen(tracer, call));
  });
  tracer.each(tracer.field(structs, key, keySite), (callee) => traceCall(tracer, callee, call));
}
