import fc from "fast-check";
import t from "tap";
import { parseAsWritten, parseExactly, stringifyExactly } from "../../src/text/exact-json.ts";

t.test("a long integer becomes a bigint, and nothing else changes", async (t) => {
  const json = '{"id": 9007199254740993, "text": "\\" 9007199254740993", "2": [1e20, 9007199254740991, -1e999]}';
  t.strictSame(parseExactly(json), {
    id: 9007199254740993n,
    text: '" 9007199254740993',
    2: [1e20, 9007199254740991, -Infinity],
  });
  t.equal(parseExactly(" -9007199254740993"), -9007199254740993n);
  t.throws(() => parseExactly("{9007199254740993: 1}"), SyntaxError);
});

t.test("JSON that is passed on keeps each huge number as it was written", async (t) => {
  const json = "[9007199254740993,1E+20,1e999,9007199254740993.0,1.5]";
  t.equal(JSON.stringify(parseAsWritten(json)), json);
  t.equal(stringifyExactly([parseAsWritten(json), 1n]), `[${json},1]`);
});

t.test("what is written is read back, however huge floats, bigints and digits in strings mix", async (t) => {
  const long = fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n });
  const leaf = fc.oneof(long, long.map(String), fc.double({ min: 1e21, max: 1e300, noNaN: true }), fc.string());
  const roundTrips = (items) => parseExactly(stringifyExactly(items)).every((item, index) => item === items[index]);
  t.equal(fc.check(fc.property(fc.array(leaf), roundTrips), { seed: 1 }).counterexample, null);
});
