import fc from "fast-check";
import t from "tap";
import { readJson } from "../../src/runtime/json-read.ts";
import { escapedLength } from "../../src/runtime/json-text.ts";
import { writeJson } from "../../src/runtime/json-write.ts";
import { HOST, List } from "../../src/runtime/value.ts";
import { holds } from "../support/holds.js";
import { run } from "../support/run.js";

const echo = (text) => writeJson(readJson(text), Infinity);

t.test("any JSON comes back as the same data, and its size is counted in UTF-8", async (t) => {
  const property = fc.property(fc.json({ stringUnit: "binary" }), (text) => {
    // Plain digits past 64 bits are refused.
    fc.pre(!/(^|[^\d.])\d{19}/.test(text));
    const { json, bytes } = echo(text);
    return JSON.stringify(JSON.parse(json)) === JSON.stringify(JSON.parse(text)) && bytes === Buffer.byteLength(json);
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 2000 }));
});

t.test("the reader refuses just what JSON.parse refuses", async (t) => {
  const pieces = fc.constantFrom(
    ...'{ } [ ] , : "a" "\\u12" "\\n" " \\ 0 1 - . e + true nul null'.split(" "),
    " ",
    "\n",
    "\0",
  );
  const reads = (read, text) => {
    try {
      read(text);
      return true;
    } catch (error) {
      return error.reason === "number";
    }
  };
  const property = fc.property(
    fc.array(pieces, { maxLength: 7 }),
    (parts) => reads(readJson, parts.join("")) === reads(JSON.parse, parts.join("")),
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 20_000 }));
});

t.test("long integers, key order and awkward keys are kept", async (t) => {
  for (const text of [
    "[18446744073709551615,-9223372036854775808,9007199254740993,9007199254740991,-0,0.1]",
    '{"b":1,"2":2,"1":3,"__proto__":{"constructor":null}}',
    '[{"a\\"":1},{"a\\"":2},{"a":3},"\\ud800\\u0000"]',
  ]) {
    t.equal(echo(text).json, text);
  }
  t.equal(echo("9007199254740992").json, "9.007199254740992e+15", "2^53 is a float, and reads back as one");
  t.equal(echo('{"a":1,"b":2,"a":3}').json, '{"a":3,"b":2}');
  t.equal(run("return self + 1;", { contextJson: "9007199254740993" }).json, "9007199254740994");
});

t.test("what cannot be held is refused, with its place", async (t) => {
  holds(
    t,
    t.throws(() => readJson('{"ids":[1,18446744073709551616]}')),
    { reason: "number", path: ["ids", 1] },
  );
  t.throws(() => readJson("1e999"), { reason: "number" });
  t.equal(echo("[".repeat(256) + "]".repeat(256)).ok, true);
  t.throws(() => readJson("[".repeat(100_000)), { reason: "depth" });
});

t.test("a value with no JSON form says what and where", async (t) => {
  const written = (source) => run(source, { finish: (value) => ({ result: writeJson(value, 100) }) }).result;
  holds(t, written("return struct { a: list(1, 0.0 / 0.0) };"), { reason: "not-json", what: /NaN/, path: ".a[1]" });
  holds(t, written("let s = struct {}; s.me = s; return s;"), {
    reason: "not-json",
    what: /inside itself/,
    path: ".me",
  });
  holds(t, written('return "x".repeat(99);'), { reason: "too-large" });
  holds(t, written('return "x".repeat(98);'), { bytes: 100 });
});

t.test("amounts are written with the shortest digits, and long texts whole", async (t) => {
  const amount = fc.tuple(fc.nat(), fc.constantFrom(1, 10, 100, 1000, -100)).map(([units, scale]) => units / scale + 0);
  const text = fc.string({ unit: fc.constantFrom("a", "b", "c", "d", "é", '"', "😀"), maxLength: 70, size: "max" });
  const items = fc.array(fc.oneof(amount, text, fc.string(), fc.constant([])), { maxLength: 1500, size: "max" });
  const property = fc.property(items, (data) => {
    const sent = JSON.stringify(data);
    const { json, bytes } = echo(sent);
    return json === sent && bytes === Buffer.byteLength(sent);
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 60 }));
});

t.test("the length of a long text's escapes is known beforehand", async (t) => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'a\0\n\v"\\é😀', "\ud83d", "\ude00") }), (end) => {
    const text = "x".repeat(5000) + end;
    return escapedLength(text) === JSON.stringify(text).length - 2;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: 300 }));
});

t.test("a host's value may write JSON while it is being written", async (t) => {
  const inner = { kind: HOST, type: { toJson: () => readJson(echo('{"inner":[1,2]}').json) } };
  t.equal(writeJson(new List([readJson('"before"'), inner]), Infinity).json, '["before",{"inner":[1,2]}]');
});
