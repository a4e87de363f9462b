import t from "tap";
import { Cell, definePackage, run, t as types } from "../../src/index.ts";
import { CELLS } from "../../src/runtime/plain/places.ts";

const TWINS = "let x = 1.5; return struct { a: x, b: x };";
const ASSIGN = "s.a = 5; [s.a, s.b]";

const plain = (source, options) => run(source, { dialect: "plain", ...options });

/** Each leaves one cell in two places, and has plain assign to the first. */
const CROSSINGS = {
  "an Ad Astra result": (tier) => plain(`let s = self; ${ASSIGN}`, { tier, context: run(TWINS).cell }),
  "one Cell given twice": (tier) => {
    const cell = Cell.give(1.5);
    return plain("self[0] = 5; self", { tier, context: Cell.give([cell, cell]) });
  },
  "a package's result": (tier) => {
    const { cell } = run(TWINS);
    const packages = [definePackage("old").function("twins", { returns: types.any }, () => cell)];
    return plain(`let s = old.twins(); ${ASSIGN}`, { tier, packages });
  },
  "a plain value that Ad Astra has changed": (tier) => {
    const context = plain("{ a: 1.5 }").cell;
    run("self.b = self.a;", { context });
    return plain(`let s = self; ${ASSIGN}`, { tier, context });
  },
  "an Ad Astra function that plain calls": (tier) => {
    const context = { twin: run("return fn(s) { s.b = s.a; };").value };
    return plain(`let s = { a: 1.5 }; self.twin(s); ${ASSIGN}`, { tier, context });
  },
  "a plain function that Ad Astra calls": (tier) => {
    const context = { assign: plain(`fn(s) { ${ASSIGN} }`, { tier }).value };
    return run("let x = 1.5; return self.assign(struct { a: x, b: x });", { tier, context });
  },
};

for (const [name, cross] of Object.entries(CROSSINGS)) {
  t.test(`plain assigns to one place only, with ${name}`, async (t) => {
    for (const tier of ["interpreter", "compiled"]) {
      // As in a new process, so that no earlier crossing can stand in for this one.
      CELLS.mayBeShared = false;
      t.strictSame(cross(tier).value, [5, 1.5], tier);
    }
  });
}

t.test("the analyzer takes a host's array for a list in plain, and for an array in Ad Astra", async (t) => {
  const floats = types.array(types.float);
  const shop = definePackage("shop")
    .function("sizes", { returns: floats }, () => [1, 2])
    .function("sum", { params: [["sizes", floats]], returns: types.float }, (sizes) => sizes[0] + (sizes[1] ?? 0));
  const options = { packages: [shop], contextType: types.struct({ box: floats }), context: { box: [3, 4] } };
  const source = `let sizes = shop.sizes(); for side in self.box { sizes.push(side); }
    [sizes[3], sizes.len, self.box == [3, 4], shop.sum(sizes), shop.sum(7)]`;
  const { value, diagnostics } = plain(source, options);
  t.strictSame([value, diagnostics], [[4, 4, true, 3, 7], []]);
  t.strictSame(
    run("shop.sizes().push(3);", options).diagnostics.map(({ code }) => code),
    ["unknown-field"],
  );
});
