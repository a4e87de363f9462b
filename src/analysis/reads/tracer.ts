// What reading, storing and calling do to the sources of values.
import type { Extent } from "../../syntax/token.ts";
import type { LibraryIndex } from "../library-index.ts";
import type { AnalyzedScript, Binding } from "../resolution.ts";
import { LENGTH } from "../types/type.ts";
import { FlowGraph, Holder } from "./flow-graph.ts";
import { OTHER, type ContextPart, type Package, type Source, type Sources } from "./sources.ts";

export class Tracer extends FlowGraph<Source> {
  readonly library: LibraryIndex;
  readonly hostFunctions = new Set<string>();
  /** Whatever flows here is used whole, and may be changed or called by code that is not followed. */
  readonly escaped: Sources = new Holder();
  /** Whatever flows here is used whole, but no more than looked at. An error can show the inside of a struct. */
  readonly shown: Sources = new Holder();
  readonly other = this.holding(OTHER);
  readonly #declared: readonly string[];
  readonly #results = new Map<AnalyzedScript, Sources>();
  readonly #packages = new Map<unknown, Source>();

  constructor(library: LibraryIndex, declaredFunctions: readonly string[]) {
    super();
    this.library = library;
    this.#declared = declaredFunctions;
    this.each(this.shown, (source) => this.#show(source));
    this.each(this.escaped, (source) => this.#escape(source));
  }

  /** Gives a value that is made of these, as a sum or a text is. */
  use(sources: Sources): Sources {
    if (sources !== this.other) this.flow(sources, this.escaped);
    return this.other;
  }

  either(...options: readonly Sources[]): Sources {
    const result: Sources = new Holder();
    for (const option of options) this.flow(option, result);
    return result;
  }

  resultOf(script: AnalyzedScript): Sources {
    let result = this.#results.get(script);
    if (!result) this.#results.set(script, (result = new Holder()));
    return result;
  }

  /** What a name stands for that is no variable of the script. Without a binding it is `crate`. */
  named(script: AnalyzedScript, binding: Binding | undefined, site: Extent): Sources {
    if (binding?.kind === "module") return this.#module(script, binding.name);
    if (binding?.kind === "module-field") return this.field(this.#module(script, binding.module), binding.field, site);
    if (binding?.kind === "host-function") return this.#hostFunction(binding.name);
    const member = binding?.kind === "member" ? binding.member : undefined;
    if (member?.kind === "constant") return this.other;
    if (member?.kind === "function") return this.holding({ kind: "library", description: member });
    // Members of `crate` lead back to no package, so this stays finite.
    const source = this.#packages.get(member) ?? { kind: "package", binding, script };
    if (member) this.#packages.set(member, source);
    return this.holding(source);
  }

  field(owners: Sources, key: string, site: Extent): Sources {
    const result: Sources = new Holder();
    this.each(this.#withCopied(owners), (owner) => this.readField(owner, key, site, result));
    return result;
  }

  readField(owner: Source, key: string, site: Extent, result: Sources): void {
    if (owner.kind === "package") return this.flow(this.#member(owner, key, site), result);
    const { kind } = owner.kind === "context" ? owner.type : owner;
    if (!("contents" in owner) || (kind !== "struct" && kind !== "unknown")) {
      // A method that is read and not called at once takes its list along.
      if ("contents" in owner && key !== LENGTH) this.add(this.escaped, owner);
      return this.add(result, OTHER);
    }
    this.flow(owner.contents.field(key), result);
    this.flow(owner.contents.unkeyed, result);
    if (owner.kind === "context") this.#step(owner, key, site, result, true);
    else this.each(owner.contents.field(key), (value) => value.kind === "function" && this.add(value.self, owner));
  }

  /** `.len`, which is a field only where a struct has one of that name. */
  length(owners: Sources, site: Extent): Sources {
    const result = this.holding(OTHER);
    this.each(this.#withCopied(owners), (owner) => {
      const isField = owner.kind === "context" && owner.type.kind === "struct" && owner.type.fields.has(LENGTH);
      if (owner.kind !== "context" || isField) return this.readField(owner, LENGTH, site, result);
      owner.measured = true;
      // What is read from it tells that it was a field after all.
      this.#step(owner, LENGTH, site, result, false);
    });
    return result;
  }

  /** Any item of a list, or any value of a struct. Unless `isRead`, the owners must be used whole. */
  items(owners: Sources, site: Extent, isRead = true): Sources {
    const result: Sources = new Holder();
    this.each(this.#withCopied(owners), (owner) => {
      if ("contents" in owner) this.flow(owner.contents.all, result);
      else this.add(result, OTHER);
      if (owner.kind === "context") this.#step(owner, null, site, result, isRead);
      if (owner.kind === "package") this.add(this.escaped, owner);
    });
    return result;
  }

  /** Puts `values` in a field of `owners`, or without a key in any field or among the items. */
  store(owners: Sources, key: string | undefined, values: Sources): void {
    this.each(owners, (owner) => {
      // Two paths of the context may lead to one value, so what is stored there cannot be kept track of for sure.
      if (owner.kind !== "list" && owner.kind !== "struct") this.use(values);
      if (!("contents" in owner)) return;
      if (owner.kind === "struct") this.flow(values, this.shown);
      this.flow(values, key === undefined ? owner.contents.unkeyed : owner.contents.field(key));
      this.flow(values, owner.contents.all);
    });
  }

  #step(owner: ContextPart, step: string | null, site: Extent, result: Sources, isRead: boolean): void {
    const child = owner.child(step, site);
    if (child) child.isRead ||= isRead;
    else if (isRead) owner.isRead = owner.whole = true;
    this.add(result, child ?? OTHER);
  }

  #withCopied(owners: Sources): Sources {
    const all = this.either(owners);
    this.each(all, (owner) => owner.kind === "struct" && this.flow(owner.copied, all));
    return all;
  }

  #module(script: AnalyzedScript, name: string): Sources {
    const module = script.imports.get(name);
    return module ? this.resultOf(module) : this.other;
  }

  #hostFunction(name: string): Sources {
    if (this.#declared.includes(name)) this.hostFunctions.add(name);
    return this.other;
  }

  #member({ binding, script }: Package, key: string, site: Extent): Sources {
    if (binding?.kind === "modules") return this.#module(script, key);
    if (binding?.kind === "host") return this.#hostFunction(key);
    const owner = binding?.kind === "member" && binding.member.kind === "package" ? binding.member : undefined;
    const member = (owner ? this.library.membersOf(owner) : this.library.crate).get(key);
    return member ? this.named(script, member, site) : this.other;
  }

  #show(source: Source): void {
    if (source.kind === "context") source.whole = true;
    if ("contents" in source) this.flow(source.contents.all, this.shown);
    if ("copied" in source) this.flow(source.copied, this.shown);
  }

  #escape(source: Source): void {
    this.add(this.shown, source);
    switch (source.kind) {
      case "list":
      case "struct":
        this.add(source.contents.unkeyed, OTHER);
        this.add(source.contents.all, OTHER);
        this.use(source.contents.all);
        return void this.use(source.copied);
      case "function":
        for (const parameter of source.parameters) this.add(parameter, OTHER);
        if (source.unboundSelf) this.flow(source.unboundSelf, source.self);
        return void this.use(source.result);
      case "package": {
        const kind = source.binding?.kind;
        if (kind === undefined || kind === "host") for (const name of this.#declared) this.hostFunctions.add(name);
        if (kind === undefined || kind === "modules")
          for (const module of source.script.imports.values()) this.use(this.resultOf(module));
        return;
      }
      case "context":
      case "library":
      case "other":
        return;
      default:
        source satisfies never;
    }
  }
}
