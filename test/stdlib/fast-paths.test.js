// Each quick way is held to the library that it stands in for.
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { RE2JS } from "re2js";
import t from "tap";
import { Temporal } from "temporal-polyfill/implementation";
import { ScriptFn } from "../../src/index.ts";
import { SimplePattern } from "../../src/stdlib/simple-patterns/simple-pattern.ts";

const SEED = Number(process.env.SEED ?? 19);
const SCALE = Number(process.env.SCALE ?? 1);
const holds = (t, property, runs) =>
  t.doesNotThrow(() => fc.assert(property, { seed: SEED, numRuns: runs * SCALE, includeErrorInReport: true }));

function same(actual, expected) {
  const [a, b] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (a !== b) throw new Error(`${a} is not ${b}`);
}

t.test("scaled Decimals give what decimal.js gives, for the same fuel", async (t) => {
  const Big = Decimal.clone({ precision: 34, rounding: Decimal.ROUND_HALF_UP });
  const script = ScriptFn.compile(`
    let a = decimal(self.a); let b = decimal(self.b); let p = self.places;
    let all = list(a + b, a - b, a * b, a * b * b + a, -a, a.abs(), a.round(p), (a * b).round_even(p), a.fixed(p));
    if b != 0 { all = all.concat(list(a / b, (a / b).round(p) * b, a % b)); }
    return list(all, a < b, a == b, float(a * b), list(a, b).unique().len);`);
  const units = fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.integer(), fc.maxSafeInteger());
  const text = fc
    .tuple(units, fc.oneof(fc.nat(3), fc.nat(24)))
    .map(([n, scale]) => new Big(`${n}e-${scale}`).toFixed());
  const given = fc.oneof(text, text.map(Number), fc.double({ min: -1e6, max: 1e6, noNaN: true }));
  const property = fc.property(given, given, fc.nat(5), (x, y, places) => {
    const [a, b] = [new Big(String(x)), new Big(String(y))];
    const all = [a.plus(b), a.minus(b), a.times(b), a.times(b).times(b).plus(a), a.neg(), a.abs(), a.toDP(places)];
    const texts = [...all, a.times(b).toDP(places, Decimal.ROUND_HALF_EVEN)].map((one) => one.toFixed());
    texts.push(a.toDP(places).plus(0).toFixed(places));
    if (!b.isZero()) texts.push(...[a.div(b), a.div(b).toDP(places).times(b), a.mod(b)].map((one) => one.toFixed()));
    const result = script.run({ context: { a: x, b: y, places } });
    same(result.value, [texts, a.lt(b), a.eq(b), a.times(b).toNumber(), a.eq(b) ? 1 : 2]);
    // An exponent makes decimal.js read them.
    const [slowA, slowB] = [a.toExponential(), b.toExponential()];
    if (Math.max(slowA.length, slowB.length, String(x).length, String(y).length) >= 32) return;
    same(result.usage.fuel, script.run({ context: { a: slowA, b: slowB, places } }).usage.fuel);
  });
  holds(t, property, 1500);
});

t.test("a quotient is rounded as its 34 digits would be, and is those digits for all else", async (t) => {
  const Big = Decimal.clone({ precision: 34, rounding: Decimal.ROUND_HALF_UP });
  const script = ScriptFn.compile(`
    let q = fn() decimal(self.a) / decimal(self.b); let p = self.places;
    return list(q().round(p), q().round_even(p), (-q()).round(p), q().abs(), q() * 3, q() == q(), float(q()), q().round(-1));`);
  const scaled = (units, most) => fc.tuple(units, fc.nat(most)).map(([n, scale]) => new Big(`${n}e-${scale}`));
  const large = fc.integer({ min: -99_999_999_999_999, max: 99_999_999_999_999 });
  const divisor = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.constantFrom(2 ** 10, 2 ** 20, 5 ** 9), large);
  const property = fc.property(
    scaled(fc.oneof(fc.integer({ min: -500, max: 500 }), large), 12),
    scaled(divisor.filter(Boolean), 6),
    fc.oneof(fc.nat(4), fc.nat(24)),
    (a, b, places) => {
      const q = a.div(b);
      const rounded = [q.toDP(places), q.toDP(places, Decimal.ROUND_HALF_EVEN), q.neg().toDP(places)];
      const texts = [...rounded, q.abs(), q.times(3)].map((one) => one.toFixed());
      const { value } = script.run({ context: { a: a.toFixed(), b: b.toFixed(), places } });
      same(value, [...texts, true, q.toNumber(), q.toNearest(10).toFixed()]);
    },
  );
  holds(t, property, 3000);
});

t.test("Times give what Temporal gives", async (t) => {
  const script = ScriptFn.compile(`
    let a = time.parse(self.a).in_zone(self.zone); let b = time.parse(self.b); let n = self.n;
    return list(
      a, a.year, a.month, a.day, a.hour, a.minute, a.second, a.weekday, a.date(), a.unix, a - b, a < b,
      a.add_days(n), a.add_months(n), a.add_years(n), a.add_hours(n), a.start_of_day(), a.at_time(self.hour, 30),
      a.days_until(b), a.months_until(b), a.years_until(b));`);
  const zones = ["UTC", "+05:45", "-03:00", "europe/berlin", "America/Sao_Paulo", "Australia/Lord_Howe"];
  zones.push("Pacific/Apia", "Africa/Casablanca", "America/Havana", "Africa/Monrovia", "Asia/Gaza");
  const secondsIn = (first, last) => fc.bigInt(BigInt(first - 1970) * 31_556_952n, BigInt(last - 1970) * 31_556_952n);
  const instant = fc
    .tuple(fc.oneof(secondsIn(60, 9900), secondsIn(1965, 2030)), fc.constantFrom(0n, 0n, 500_000_000n, 123_456_789n))
    .map(([seconds, fraction]) => new Temporal.Instant(seconds * 10n ** 9n + fraction));
  const isoOf = (one) => one.toPlainDateTime().toString() + (one.timeZoneId === "UTC" ? "Z" : one.offset);
  const near = fc.option(fc.integer({ min: -120, max: 120 }), { freq: 3 });
  const steps = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -40, max: 40 }));
  const inputs = [instant, instant, fc.constantFrom(...zones), near, steps, fc.nat(3)];
  const property = fc.property(...inputs, (first, second, zone, halfHours, n, hour) => {
    let a = first.toZonedDateTimeISO(zone);
    // Most of the interest is close to a change of the clocks.
    if (halfHours !== null && a.year < 2030 && a.year > 1960)
      a = a.getTimeZoneTransition("previous")?.add({ minutes: 30 * halfHours }) ?? a;
    const b = second.toZonedDateTimeISO(zone);
    const until = (unit) => a.toPlainDate().until(b.toPlainDate(), { largestUnit: unit })[unit];
    const moved = ["days", "months", "years", "hours"].map((unit) => a.add({ [unit]: n }));
    const atTime = a.toPlainDate().toPlainDateTime({ hour, minute: 30 }).toZonedDateTime(zone);
    const context = { a: a.toInstant().toString(), b: second.toString(), zone, n, hour };
    same(script.run({ context }).value, [
      ...[isoOf(a), a.year, a.month, a.day, a.hour, a.minute, a.second, a.dayOfWeek, a.toPlainDate().toString()],
      ...[a.epochNanoseconds, a.epochNanoseconds - b.epochNanoseconds].map((ns) => Number(`${ns}e-9`)),
      a.epochNanoseconds < b.epochNanoseconds,
      ...[...moved, a.startOfDay(), atTime].map(isoOf),
      ...["days", "months", "years"].map(until),
    ]);
  });
  holds(t, property, 600);
});

t.test("the usual form of a time is read as the others are", async (t) => {
  const script = ScriptFn.compile("return time.parse(self);");
  const digits = (length, max) => fc.nat(max).map((n) => String(n).padStart(length, "0"));
  const tail = fc.constantFrom("", "Z", ".250Z", ".007", "+05:30", "-00:00", "+24:00", "-03:60");
  const parts = [digits(4, 9999), digits(2, 13), digits(2, 32), digits(2, 24), digits(2, 60), digits(2, 60), tail];
  const read = (context) => script.run({ context }).value ?? "refused";
  const property = fc.property(...parts, (year, month, day, hour, minute, second, rest) => {
    same(read(`${year}-${month}-${day}`), read(`${year}${month}${day}`));
    const [date, clock] = [`${year}-${month}-${day}`, `${hour}:${minute}:${second}${rest}`];
    same(read(`${date}T${clock}`), read(`${date} ${clock}`));
  });
  holds(t, property, 500);
});

t.test("a zone or a pattern costs the same fuel whether or not an earlier run used it", async (t) => {
  const script = ScriptFn.compile(
    `return list(time.parse("2031-05-05").in_zone("Asia/Tehran").hour, regex.test("^x\\d+$", "x1"));`,
  );
  const [first, second] = [script.run(), script.run()];
  t.strictSame(first.value, [3, true]);
  t.strictSame([first.usage.fuel, first.usage.memoryBytes], [second.usage.fuel, second.usage.memoryBytes]);
});

t.test("a simple pattern finds what RE2 finds", async (t) => {
  const pieces = [
    ..."aabbAk.^$|||(((()))))[]-**++??é ",
    "(?:",
    "(?P<n>",
    "(?<m>",
    "{2}",
    "{1,2}",
    "{2,}",
    "{0,1}",
    "{",
  ];
  pieces.push("\\d", "\\w", "\\s", "\\W", "\\S", "\\b", "\\B", "\\.", "\\-", "\\n", "\\_", "[ab]", "[^a]", "[\\w-.]");
  pieces.push("[^\\W1]", "[A-b]", "[--1]", "(a|ab)", "(a*)", "(b|)", "(\\w)+", "[[:alpha:]]", "\\pL");
  const pattern = fc
    .tuple(fc.constantFrom("", "", "(?i)"), fc.array(fc.constantFrom(...pieces), { maxLength: 7, size: "max" }))
    .map(([flags, parts]) => flags + parts.join(""));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aaaabbbABk1 _.-\n\r\vé\u212a😀") }), { minLength: 8 });
  const found = (search) => {
    const all = [];
    while (search.find()) {
      const groups = Array.from({ length: search.groupCount() + 1 }, (_, group) => search.group(group));
      all.push([search.start(), search.end(), groups]);
    }
    return all;
  };
  let compared = 0;
  const property = fc.property(pattern, texts, (source, samples) => {
    const simple = SimplePattern.of(source);
    if (!simple) return;
    const general = RE2JS.compile(source);
    same(simple.search("").groupNumbers(), general.namedGroups());
    for (const text of samples.filter((sample) => simple.fuelFor(sample) !== undefined)) {
      const expected = found(general.matcher(text));
      same([found(simple.search(text)), simple.test(text)], [expected, expected.length > 0]);
      compared++;
    }
  });
  holds(t, property, 5000);
  t.ok(compared > 5000, `${compared} searches were compared`);
});

t.test("only a search with a small bound leaves RE2", async (t) => {
  const fuelFor = (pattern, length) => SimplePattern.of(pattern)?.fuelFor("a".repeat(length));
  const explosive = ["(a+)+$", "(a|a)*$", "(a|aa)+$", "^(\\w+\\s?)*$", "(|)(|)(|)$", "(?:a?){25}a{25}", "(.*a){12}$"];
  explosive.push(`${"a?".repeat(25)}${"a".repeat(25)}`, "a*a*a*a*b", "^(?:a{1,9}){9}$", "(?i)(?:a|A)+$");
  for (const pattern of explosive) t.equal(fuelFor(pattern, 30), undefined, pattern);
  t.equal(fuelFor("\\s+$", 1000), undefined, "a quadratic search in a long text");
  const everyday = [
    "^[\\w.+-]+@[\\w-]+(\\.[\\w-]+)+$",
    "^[^@\\s]+@[^@\\s]+\\.[^@\\s]+$",
    "(?i)\\b(urgent|asap)\\b",
    "\\s+",
  ];
  for (const pattern of everyday) t.type(fuelFor(pattern, 40), "number", pattern);
});
