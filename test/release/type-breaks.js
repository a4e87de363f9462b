// Compares two versions of a module's types by their structure. The compiler's own test of assignability will not do:
// it tells classes apart by their private fields, and takes a new member of a result's union for a break.
import ts from "typescript";

const { TypeFlags, SymbolFlags, SignatureKind } = ts;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike;
const NOTHING = TypeFlags.VoidLike | TypeFlags.Null;
/** What depends on a type argument has no structure of its own. */
const OPEN = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never | TypeFlags.Instantiable;

/** Which way a value goes: to the library, from it, or either way for a type that is only named. */
const OPPOSITE = { in: "out", out: "in", either: "either" };

const isOptional = (symbol) => (symbol.flags & SymbolFlags.Optional) !== 0;
const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const isOurs = (symbol) =>
  symbol?.declarations?.some((declaration) => !declaration.getSourceFile().fileName.includes("/node_modules/")) ?? true;

class Comparison {
  #checker;
  /** By the pair of declarations, since a generic type can be instantiated without end. */
  #open = [];
  #whole = new Set();

  constructor(checker) {
    this.#checker = checker;
  }

  types(old, now, way, place) {
    if (old === now || old.flags & OPEN || (now.flags & OPEN && way !== "out")) return [];
    const key = `${old.id} ${now.id} ${way}`;
    const identity = `${old.aliasSymbol?.name ?? old.symbol?.declarations?.[0].pos ?? old.id} ${way}`;
    if (this.#whole.has(key) || this.#open.filter((other) => other === identity).length > 1) return [];
    this.#open.push(identity);
    const breaks = membersOf(old).flatMap((member) => {
      const attempts = membersOf(now).map((candidate) => this.#members(member, candidate, way, place));
      const possible = attempts.filter((attempt) => attempt !== undefined);
      if (possible.length > 0)
        return possible.reduce((closest, next) => (next.length < closest.length ? next : closest));
      // A result that can no longer be absent breaks nobody.
      if (way !== "in" && member.flags & NOTHING) return [];
      return [`${place} can no longer be ${this.#checker.typeToString(member)}`];
    });
    this.#open.pop();
    const mayBeAbsent = (type) => membersOf(type).some(({ flags }) => flags & (NOTHING | OPEN));
    if (way === "out" && mayBeAbsent(now) && !mayBeAbsent(old)) breaks.push(`${place} may now be absent`);
    if (breaks.length === 0) this.#whole.add(key);
    return [...new Set(breaks)];
  }

  /** Undefined if the two are not even of one kind. */
  #members(old, now, way, place) {
    if (old.flags & OPEN) return [];
    if (old.flags & TypeFlags.Void) return [];
    if ((old.flags | now.flags) & (PRIMITIVE | NOTHING))
      return this.#checker.isTypeAssignableTo(old, now) ? [] : undefined;
    if (!old.symbol || old.symbol.name.startsWith("__") || isOurs(old.symbol)) {
      if (!this.#checker.isTupleType(old)) return [...this.#objects(old, now, way, place)];
    }
    return this.#builtIns(old, now, way, place);
  }

  /** Arrays, promises and the like differ only in their arguments. */
  #builtIns(old, now, way, place) {
    const name = (type) => type.symbol?.name.replace(/^Readonly/, "");
    if (name(old) !== name(now)) return way === "in" && this.#checker.isTypeAssignableTo(old, now) ? [] : undefined;
    const argumentsOf = (type) =>
      type.objectFlags & ts.ObjectFlags.Reference ? this.#checker.getTypeArguments(type) : [];
    const kept = argumentsOf(now);
    return argumentsOf(old).flatMap((item, index) =>
      kept[index] ? this.types(item, kept[index], way, `${place}[]`) : [],
    );
  }

  *#objects(old, now, way, place) {
    const checker = this.#checker;
    const isPublic = (symbol) => !/^(#|__@)/.test(symbol.name) && symbol.name !== "prototype" && isOurs(symbol);
    for (const field of old.getProperties().filter(isPublic)) {
      if (field.valueDeclaration && ts.getCombinedModifierFlags(field.valueDeclaration) & ts.ModifierFlags.Protected)
        continue;
      const [kept, inner] = [now.getProperty(field.name), `${place}.${field.name}`];
      if (kept) yield* this.types(checker.getTypeOfSymbol(field), checker.getTypeOfSymbol(kept), way, inner);
      else yield `${inner} is gone`;
    }
    // Only the library makes instances of its classes, so they may gain members.
    if (way === "in" && !old.isClass() && !old.target?.isClass?.()) {
      for (const field of now.getProperties().filter(isPublic)) {
        if (!isOptional(field) && !old.getProperty(field.name)) yield `${place}.${field.name} is now required`;
      }
    }
    const [values, keptValues] = [old.getStringIndexType(), now.getStringIndexType()];
    if (values) yield* keptValues ? this.types(values, keptValues, way, `${place}[]`) : [`${place}[] is gone`];

    const callWay = old.getCallSignatures().length > 0 && way === "either" ? "out" : way;
    for (const kind of [SignatureKind.Call, SignatureKind.Construct]) {
      for (const signature of checker.getSignaturesOfType(old, kind)) {
        const isMethod = signature.declaration && ts.isMethodDeclaration(signature.declaration);
        const attempts = checker
          .getSignaturesOfType(now, kind)
          .map((candidate) => [...this.#signatures(signature, candidate, isMethod ? "out" : callWay, place)]);
        yield* attempts.sort((a, b) => a.length - b.length)[0] ?? [`${place} can no longer be called`];
      }
    }
  }

  *#signatures(old, now, way, place) {
    if (way === "out" && now.minArgumentCount > old.minArgumentCount) yield `${place} needs more arguments`;
    for (const [index, parameter] of old.parameters.entries()) {
      const [kept, inner] = [now.parameters[index], `${place}(${index})`];
      if (!kept) yield `${inner} is gone`;
      else
        yield* this.types(
          ...[parameter, kept].map((each) => this.#checker.getTypeOfSymbol(each)),
          OPPOSITE[way],
          inner,
        );
    }
    yield* this.types(old.getReturnType(), now.getReturnType(), way, `${place}()`);
  }
}

/** For each pair of an old entry file and the present one, a sentence for each thing that a program would miss. */
export function typeBreaks(pairs) {
  const program = ts.createProgram(pairs.flat(), {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  });
  const checker = program.getTypeChecker();
  const comparison = new Comparison(checker);
  const exportsOf = (file) =>
    new Map(
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
        .map((symbol) => [symbol.name, symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol]),
    );
  return pairs.map(([oldFile, file]) => {
    const kept = exportsOf(file);
    return [...exportsOf(oldFile)].flatMap(([name, old]) => {
      const now = kept.get(name);
      if (!now) return [`${name} is gone`];
      const compare = (flag, typeOf, way) =>
        old.flags & flag ? comparison.types(typeOf(old), typeOf(now), way, name) : [];
      return [
        ...compare(SymbolFlags.Type, (symbol) => checker.getDeclaredTypeOfSymbol(symbol), "either"),
        ...compare(SymbolFlags.Value, (symbol) => checker.getTypeOfSymbol(symbol), "out"),
      ];
    });
  });
}
