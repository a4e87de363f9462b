import assert from "node:assert/strict";
import { createHash, createHmac } from "node:crypto";
import fc from "fast-check";
import t from "tap";
import { ScriptFn } from "../../src/index.ts";

function holds(name, source, arbitrary, expected) {
  const script = ScriptFn.compile(source);
  t.doesNotThrow(() => {
    const check = (context) => {
      const { value, error } = script.clone(context).run({ limits: { timeoutMs: 30_000 } });
      assert.deepEqual(error?.snippet ?? value, expected(context));
    };
    fc.assert(fc.property(arbitrary, check), { seed: 7, numRuns: 200 });
  }, name);
}

const textOf = (units, lengths) => fc.string({ unit: fc.constantFrom(...units), size: "max", ...lengths });
const digit = fc.integer({ min: 0, max: 2 });

holds(
  "split, replace and index_of agree with JavaScript's, for short needles and long",
  'return list(self.text.split(self.needle), self.text.replace(self.needle, "$&"), self.text.index_of(self.needle));',
  fc.tuple(textOf("aaab😀", { minLength: 1, maxLength: 60 }), fc.array(fc.nat(70))).map(([needle, cuts]) => ({
    needle,
    text: cuts.map((cut) => [...needle].slice(0, cut).join("")).join(""),
  })),
  ({ text, needle }) => [
    text.split(needle),
    text.replaceAll(needle, () => "$&"),
    text.includes(needle) ? [...text.slice(0, text.indexOf(needle))].length : null,
  ],
);

holds(
  "unique keeps the first of equal items",
  "return self.unique();",
  fc.array(
    fc.oneof(
      digit,
      digit.map(String),
      fc.array(digit, { maxLength: 2 }),
      digit.map((a) => ({ a })),
    ),
    { maxLength: 40 },
  ),
  (items) => [...new Set(items.map((item) => JSON.stringify(item)))].map((json) => JSON.parse(json)),
);

holds(
  "sorted_by is stable",
  "return self.sorted_by(fn(pair) pair[0]);",
  fc.array(fc.tuple(digit, fc.nat()), { maxLength: 80, size: "max" }),
  (pairs) => [0, 1, 2].flatMap((key) => pairs.filter((pair) => pair[0] === key)),
);

holds(
  "rounding agrees with integer arithmetic",
  "return list(math.fixed(self / 1000, 2), math.round_to(-self / 1000, 2) + 0, (decimal(self) / 1000).fixed(2));",
  fc.nat(10_000_000),
  (thousandths) => {
    const cents = Math.floor((thousandths + 5) / 10);
    const text = `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, "0")}`;
    return [text, 0 - Number(text), text];
  },
);

holds(
  "times agree with Date in UTC",
  "let t = time.parse(time.from_unix(self).iso()); return list(t.unix, t.date(), t.hour, t.weekday % 7);",
  fc.integer({ min: -62_135_596_800, max: 253_402_300_799 }),
  (seconds) => {
    const date = new Date(seconds * 1000);
    return [seconds, date.toISOString().slice(0, 10), date.getUTCHours(), date.getUTCDay()];
  },
);

holds(
  "JSON reads back as it was",
  "return json.stringify(json.parse(json.stringify(self))) == json.stringify(self);",
  fc.jsonValue(),
  () => true,
);

const anyText = fc.string({ unit: "binary", maxLength: 150, size: "max" });

holds(
  "digests and encodings agree with Node's",
  `return list(hash.sha256(self), hash.sha1(self), hash.md5(self), hash.hmac_sha256(self, self),
    encoding.base64(self), encoding.from_base64(encoding.base64(self)), url.decode(url.encode(self)));`,
  anyText,
  (text) => [
    ...["sha256", "sha1", "md5"].map((name) => createHash(name).update(text).digest("hex")),
    createHmac("sha256", text).update(text).digest("hex"),
    Buffer.from(text).toString("base64"),
    text,
    text,
  ],
);

holds(
  "url.parse agrees with Node's",
  "let u = url.parse(self); if !(u?) { return []; } return list(u.host, u.path, u.fragment, object.keys(u.query).len);",
  textOf([..."aB1./\\@:?#&=+é ", "%41", "..", "example.com"], { maxLength: 14 }).map((rest) => `https://${rest}`),
  (text) => {
    const url = URL.parse(text);
    return url && [url.hostname, url.pathname, url.hash.slice(1), new Set(url.searchParams.keys()).size];
  },
);

holds(
  "slice and at agree with JavaScript's, counting code points",
  "let s = self.text; return list(s.slice(self.a, self.b), s.at(self.a), s.chars().slice(self.a, self.b), s.chars().at(self.a));",
  fc.record({
    text: textOf([..."ab😀"], { maxLength: 40 }),
    a: fc.integer({ min: -45, max: 45 }),
    b: fc.integer({ min: -45, max: 45 }),
  }),
  ({ text, a, b }) => {
    const [part, one] = [[...text].slice(a, b), [...text].at(a) ?? null];
    return [part.join(""), one, part, one];
  },
);

holds(
  "parse_number reads what math.grouped writes, which is what Intl writes",
  'let s = math.grouped(float(self) / 100, 2, ".", ","); return list(s, parse_number(s, ","));',
  fc.integer({ min: -1e13, max: 1e13 }),
  (cents) => [(cents / 100).toLocaleString("de-DE", { minimumFractionDigits: 2 }), cents / 100],
);

holds(
  "time.read reads what format writes, and time.parse what JavaScript does",
  `let t = time.from_unix_ms(self.ms).in_zone("America/St_Johns"); let p = "dddd D MMMM YYYY h:mm:ss.SSS A Z";
  return list(time.read(t.format(p), p) == t, time.parse(self.http).unix);`,
  fc.integer({ min: 0, max: 4e12 }).map((ms) => ({ ms, http: new Date(ms).toUTCString() })),
  ({ ms }) => [true, Math.floor(ms / 1000)],
);
