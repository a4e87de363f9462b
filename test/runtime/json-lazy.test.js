// The lazy reader is held to the one that reads everything.
import fc from "fast-check";
import t from "tap";
import { readJsonLazily } from "../../src/runtime/json-lazy.ts";
import { JsonReader } from "../../src/runtime/json-read.ts";
import { writeJson } from "../../src/runtime/json-write.ts";
import { LazyStruct } from "../../src/runtime/lazy-values.ts";
import { run } from "../../src/index.ts";
import { readInput } from "../../src/engine/input.ts";
import { readJsonBody } from "../../src/http/body.ts";
import { outlineOf } from "../../src/text/json-scan.ts";
import { Cell } from "../../src/host/cell.ts";

const NUMBERS = [
  "0",
  "-0",
  "1.5",
  "-999999999999999999",
  "1E3",
  "2e-400",
  "9007199254740993",
  "-9223372036854775808",
  "0.12345678901234567890",
];
const TOO_LARGE = ["1e999", "-1.5E+400", "18446744073709551617", "-9223372036854775809", "7".repeat(400)];
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'\\"{}[],:e1 é😀') }),
  fc.constantFrom("x".repeat(700), "7".repeat(30), "1e999"),
);
const key = fc.oneof(fc.constantFrom("a", "b", "2", "10", "__proto__"), text).map((name) => JSON.stringify(name));
const gap = fc.constantFrom("", "", " ", "\n\t");
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 5, depthSize: "xlarge" },
    fc.oneof(
      { weight: 200, arbitrary: fc.constantFrom("true", "false", "null", ...NUMBERS) },
      { weight: 200, arbitrary: text.map((one) => JSON.stringify(one)) },
      { weight: 1, arbitrary: fc.constantFrom(...TOO_LARGE) },
    ),
    fc
      .tuple(fc.array(tie("json"), { maxLength: 6 }), gap)
      .map(([items, space]) => `[${items.join(`,${space}`)}${space}]`),
    fc
      .tuple(fc.array(fc.tuple(key, tie("json")), { maxLength: 6 }), gap)
      .map(([members, space]) => `{${space}${members.map((member) => member.join(`:${space}`))}}`),
  ),
}));

function outcomeOf(read) {
  try {
    return { value: read() };
  } catch ({ message, path, offset }) {
    return { fault: JSON.stringify({ message, path, offset }) };
  }
}

t.test("any text gives the same values, key order and errors", async (t) => {
  const seen = { lazy: 0, faults: 0 };
  /** As the service reads it: by the outline that was made while its request was checked. */
  const fromRequest = (context) => {
    const { text, outline } = readJsonBody(`{"ref":"é😀", "context": ${context} ,"seed":1e999}`, 256).context;
    if (!outline) throw new Error("There is no outline");
    return readJsonLazily(text, JSON.parse(JSON.stringify(outline)));
  };
  const property = fc.property(json, json, fc.constantFrom(readJsonLazily, fromRequest), (first, second, read) => {
    const whole = `{"first":${first},"padding":["${"p".repeat(5000)}"],"second":{"of":${second}}}`;
    const eager = outcomeOf(() => new JsonReader(whole, 0, Infinity).value());
    const lazy = outcomeOf(() => read(whole));
    if (lazy.value?.slots[2] instanceof LazyStruct) seen.lazy++;
    if (eager.fault) return (seen.faults++, lazy.fault === eager.fault);
    return writeJson(lazy.value, Infinity).json === writeJson(eager.value, Infinity).json;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 19, numRuns: 600 }));
  t.ok(seen.lazy > 50 && seen.faults > 10, `both paths were met: ${JSON.stringify(seen)}`);
});

t.test("an outline stays small, and a text that would have a large one is read whole", async (t) => {
  const deep = `${"[".repeat(200)}"${"x".repeat(512)}"${"]".repeat(200)}`;
  for (const item of [deep, "1e3"]) {
    const text = `[${Array(2000).fill(item)},["${"x".repeat(600)}"]]`;
    t.strictSame(outlineOf(text), { parts: [], oddNumbers: [] });
    t.equal(readJsonLazily(text).items.length, 2001);
    t.throws(() => readJsonLazily(`[${text},[1e999]]`), /too large for a float/);
  }
});

t.test("a script gets the same answer, fuel and memory from a lazy context, and can change it", async (t) => {
  const items = Array.from({ length: 200 }, (_, id) => ({ id, tags: ["a", "b"], note: "n".repeat(id * 4) }));
  const json = JSON.stringify({ order: { items, seller: { about: "s".repeat(600) } }, spare: items });
  const source = `
    let order = self.order; order.items[199].id += 1; order.items.push(*order.seller); order.seller.extra = 1;
    object.remove(self.spare[198], "note"); self.spare = list(self.spare[198]);
    return list(order.items.len, order.items[199].id, object.keys(order.seller), self.spare, self.order == order);`;
  for (const tier of ["interpreter", "compiled"]) {
    const [lazy, eager] = [readInput({ json }), new JsonReader(json).value()].map((self) => {
      const { value, usage } = run(source, { context: new Cell(self), tier });
      return { value, fuel: usage.fuel, memoryBytes: usage.memoryBytes };
    });
    t.strictSame(lazy, eager, tier);
    t.strictSame(lazy.value, [201, 200, ["about", "extra"], [{ id: 198, tags: ["a", "b"] }], true]);
  }
});
