import { join } from "node:path";
import t from "tap";
import ts from "typescript";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../../scripts/bundle.js";

const entries = [".", "./client"].map((entry) => join(ROOT, manifest.exports[entry].types));
const program = ts.createProgram(entries, {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: [],
});
const checker = program.getTypeChecker();

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurType = ({ flags, declarations = [] }) =>
  !(flags & ts.SymbolFlags.TypeParameter) &&
  declarations.some((declaration) => !program.isSourceFileDefaultLibrary(declaration.getSourceFile()));

const symbolAt = (name) => resolved(checker.getSymbolAtLocation(name));
const nameIn = (node) =>
  ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) ? node.qualifier : undefined;

/** The types that a signature names. What an interface or a class extends is no signature, but the signatures there are. */
function* namedIn(node, omitted) {
  if (ts.isHeritageClause(node)) {
    for (const base of node.types) yield* inherited(base, ts.isClassDeclaration(node.parent));
    return;
  }
  // Neither leaves the type that it starts from in what a program sees.
  if (ts.isIndexedAccessTypeNode(node) || ts.isMappedTypeNode(node)) return;
  if (omitted !== undefined && (ts.isTypeParameterDeclaration(node) || omitted.includes(`"${node.name?.text}"`)))
    return;
  const name = nameIn(node);
  const symbol = name && symbolAt(name);
  // A program sees only what `typeof f` and a mapping such as `Writable<T>` come to.
  const isSeenThrough = node.isTypeOf || symbol?.declarations?.some(({ type }) => type && ts.isMappedTypeNode(type));
  if (isSeenThrough) for (const declaration of symbol.declarations) yield* namedIn(declaration);
  else if (symbol) yield symbol;
  const isSelection = name && ["Omit", "Pick"].includes(name.getText());
  for (const child of isSelection ? [node.typeArguments[0]] : node.getChildren()) yield* namedIn(child, omitted);
}

/** `omitted` is the text of the keys that an `Omit` around it leaves out. */
function* inherited(node, isOfClass, omitted = "") {
  const name = ts.isExpressionWithTypeArguments(node) ? node.expression : nameIn(node);
  const base = name && symbolAt(name);
  if (base && isOurType(base)) for (const declaration of base.declarations) yield* namedIn(declaration, omitted);
  const keys = name?.getText() === "Omit" ? node.typeArguments[1].getText() : omitted;
  if (!isOfClass) for (const argument of node.typeArguments ?? []) yield* inherited(argument, false, keys);
}

for (const entry of entries) {
  t.test(`${entry.slice(ROOT.length)} exports every type that its signatures name`, async (t) => {
    const exported = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .map(resolved);
    const reached = new Set(exported);
    for (const { declarations } of reached)
      for (const declaration of declarations)
        for (const type of namedIn(declaration)) if (isOurType(type)) reached.add(type);
    const missing = [...reached].filter((symbol) => !exported.includes(symbol));
    t.strictSame(
      missing.map(
        ({ name, declarations }) => `${name} in ${declarations[0].getSourceFile().fileName.slice(ROOT.length)}`,
      ),
      [],
    );
  });
}
