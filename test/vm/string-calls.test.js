// Compiled code calls a function of strs directly, and is held to the interpreter, which takes the checked way.
import { inspect } from "node:util";
import fc from "fast-check";
import t from "tap";
import { ArgumentError, definePackage, ScriptFn, t as types } from "../../src/index.ts";
import { libraryWith } from "../../src/stdlib/index.ts";

const params = [
  ["a", types.str],
  ["b", types.str],
];
const packages = [
  definePackage("own")
    .function("count", { params, returns: types.float, fuel: (a, b) => a.length + b.length }, (...all) => all.length)
    .function("ratio", { params, returns: types.float, fuel: 2.5 }, (a, b) => a.length / b.length)
    .function("wrong", { params, returns: types.float }, (a) => a)
    .function("refuse", { params }, (a, b) => {
      throw a < b ? new ArgumentError("Not this one", { position: 1 }) : new Error("It broke");
    }),
];
const library = libraryWith(packages);

function functionsOf(owner, path) {
  return [...owner.memberNames()].flatMap((name) => {
    const member = owner.member(name);
    return member.memberNames ? functionsOf(member, `${path}${name}.`) : [[path + name, member]];
  });
}

const CALLS = [
  ...functionsOf(library.root, ""),
  ...[...library.strMethods].map(([name, fn]) => [`self.it.${name}`, fn]),
]
  .filter(([, fn]) => fn.code?.onStrings)
  .map(([path, { code }]) => `${path}(${code.parameters.map((_, at) => `self.args[${at}]`)})`);

const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."ab1 .(é😀"), maxLength: 6 }),
  fc.constantFrom("", "^a+$", "\\d", "2026-03-01", "1.2.3", "10.0.0.1", "a".repeat(300), "\ud800"),
);
const input = fc.oneof({ weight: 8, arbitrary: text }, { weight: 1, arbitrary: fc.constantFrom(1, null, ["a"], {}) });

t.test("any inputs give the same value, error, fuel and memory", async (t) => {
  t.ok(CALLS.length > 25 && CALLS.includes("self.it.ends_with(self.args[0])"), `${CALLS.length} functions`);
  for (const dialect of ["adastra", "plain"]) {
    const scripts = CALLS.map((call) => ScriptFn.compile(`return ${call};`, { dialect, packages }));
    const statuses = new Set();
    const property = fc.property(
      fc.constantFrom(...scripts),
      input,
      fc.tuple(input, input, input),
      (script, it, args) => {
        const [slow, quick] = ["interpreter", "compiled"].map((tier) => {
          const { status, text, error, usage } = script.run({ context: { it, args }, tier });
          statuses.add(error?.code ?? status);
          return inspect([text, error, usage.fuel, usage.memoryBytes], { depth: null });
        });
        if (slow !== quick) throw new Error(`${quick} is not ${slow}`);
      },
    );
    t.doesNotThrow(() => fc.assert(property, { seed: 19, numRuns: 2500, includeErrorInReport: true }), dialect);
    for (const met of ["ok", "invalid-argument", "host-error", "type-mismatch"]) t.ok(statuses.has(met), met);
  }
});

t.test("a struct's or a package's function may have the name of a str's method", async (t) => {
  const named = [definePackage("own").function("trim", { returns: types.float }, () => 7)];
  const source =
    'let call = fn(owner) owner.trim(); return list(call(own), call(struct { trim: fn() 8 }), call(" a"));';
  t.strictSame(ScriptFn.compile(source, { packages: named }).run({ tier: "compiled" }).value, [7, 8, "a"]);
});
