import fc from "fast-check";
import t from "tap";
import { JsonFault, scanJson } from "../../src/text/json-scan.ts";

const settings = { seed: 11, numRuns: 4000 };

function accepts(read, Fault) {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

t.test("it accepts just what JSON.parse does", async (t) => {
  const insert = fc.constantFrom("", ...'{}[]",:\\u01.-+eE \n\t\f\0x', "true", "nul");
  const flat = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 0 }), { minKeys: 3 });
  const nested = fc.tuple(flat, fc.nat(1)).map(([members, indent]) => JSON.stringify([members], null, indent));
  const property = fc.property(
    fc.oneof(fc.json(), nested),
    fc.nat(),
    fc.nat(2),
    insert,
    (json, place, removed, added) => {
      const at = place % (json.length + 1);
      const text = json.slice(0, at) + added + json.slice(at + removed);
      return accepts(() => scanJson(text, 256), JsonFault) === accepts(() => JSON.parse(text), SyntaxError);
    },
  );
  t.doesNotThrow(() => fc.assert(property, settings));
});

t.test("members are cut out whole", async (t) => {
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(2), (object, indent) => {
    const text = JSON.stringify(object, null, indent);
    const members = scanJson(text, 256).map(({ key, start, end }) => [key, JSON.parse(text.slice(start, end))]);
    return JSON.stringify(members) === JSON.stringify(Object.entries(object));
  });
  t.doesNotThrow(() => fc.assert(property, { ...settings, numRuns: 300 }));
});
