// The edges of the functions for everyday tasks, beyond the cases.
import t from "tap";
import { definePackage, describePackages, run, t as types } from "../../src/index.ts";
import { checkAnswers, runOnBothTiers } from "../support/run.js";

checkAnswers(
  t,
  "numbers as people write them",
  String.raw`
  list(" -1,234 ", "1\u{202f}234.5", "\u{2212}5", ".5", "-0", "1e3").map(parse_number) => [-1234, 1234.5, -5, 0.5, 0, 1000]
  list("", ".", "-", "0,123", "1,234 567", "1,234,", "1.2.3", "1.234,5", "- 5", "1e999").map(parse_number).unique() => [<nil>]
  parse_number("1", ";") => !invalid-argument
  parse_number("1", []) => !type-mismatch
  list(int("9007199254740993.9"), int("-.5"), int("5.")) => [9007199254740993, 0, 5]
  int(".") => !number-parse
  list((9007199254740993).round(2), (9007199254740993).round(-1), (-0.4).round(), (1.0 / 0).round()) => [9007199254740993, 9007199254740990, 0, inf]
  (1.5).round(1, 2) => !arity-mismatch
  [1.5, 2.5].round() => !not-single
  list(math.grouped(999.5, 0), math.grouped(1234.5, 2, ".", ","), math.grouped(1234, 0, "")) => ["1,000", "1.234,50", "1234"]
  math.grouped(1, 2, ".") => !invalid-argument
  math.min(time.now(), 5) => !type-mismatch
  math.max(5, time.now()) => !type-mismatch
  bits.and(-1, 1) => !number-cast
  list(max, max).average() > 1.8e19 => true
  list(1, "2").average() => !type-mismatch
`,
);

checkAnswers(
  t,
  "lists and structs",
  String.raw`
  let xs = list(1); let ys = xs.slice(0); ys[0] += 1; let n = xs.first(); n += 1; return xs; => [1]
  list(1).chunks(0) => !invalid-argument
  list(1).slice(0, []) => !type-mismatch
  list(1).sorted("down") => !invalid-argument
  list(1, 0.0 / 0, 2).sorted("desc") => [2, 1, NaN]
  list("b", "aa", "c").sorted_by(fn(s) s.len, "desc") => ["aa", "b", "c"]
  list(list([], 2), list([], 1)).sorted() => [[<nil>, 1], [<nil>, 2]]
  list(list(1), list("a")).sorted() => !type-mismatch
  list(list(1), 1).sorted() => !type-mismatch
  let a = list(); a.push(a); return list(a, a).sorted(); => !invalid-argument
  let xs = list(1, 2, 3); return xs.max_by(fn(x) { xs.pop(); return x; }); => 3
  list(1).map(fn(a, b, c) a) => !arity-mismatch
  list(1).sorted_by(fn(a, b) a) => !arity-mismatch
  list(1, 2).flat_map(fn(x, i) i) => [0, 1]
  object.from_entries(list(list(1, "a"), list("1", "b"))) => {"1": "b"}
  object.from_entries(list(list("a"))) => !invalid-argument
  object.from_entries(list(struct { key: "a", val: 1 })) => !invalid-argument
  object.from_entries(list(list([], 1))) => !type-mismatch
  let s = struct { a: 1, b: 2 }; return object.map_values(s, fn(v) { object.remove(s, "b"); return v; }); => {"a": 1, "b": 2}
`,
);

checkAnswers(
  t,
  "addresses, versions and encodings",
  String.raw`
  ip.in_range("10.1.2.3", "10.9.9.9/8") && ip.in_range("10.1.2.3", "10.1.2.3") => true
  ip.in_range("10.1.2.3", "::ffff:10.0.0.0/104") && ip.in_range("::ffff:a01:203", "10.0.0.0/8") => true
  ip.in_range("64:ff9b::1.2.3.4", "64:ff9b::102:304") && ip.in_range("fe80::1%eth0", "fe80::/10") => true
  ip.in_range("010.0.0.1", "10.0.0.0/8") => !invalid-argument
  ip.in_range("10.0.0.1/8", "10.0.0.0/8") => !invalid-argument
  ip.in_range("10.0.0.1", "10.0.0.0/8/8") => !invalid-argument
  ip.in_range("1.2.3.4::1", "::/0") => !invalid-argument
  list(semver.compare("1.0.90071992547409931", "1.0.90071992547409930"), semver.compare("2", "v2.0.0")) => [1, 0]
  semver.compare("1.2.3.4", "1") => !invalid-argument
  semver.compare("1.02", "1") => !invalid-argument
  regex.replace("(?P<n>a)", "a", "$USD $$n") => $USD $n
  json.parse("[100000000000000000000, -1234567890123456800000]") => [100000000000000000000, -1234567890123456800000]
  json.parse("100000000000000000001") => !invalid-argument
  hash.bucket("a", 0) => !invalid-argument
  list(encoding.from_base64("Zg"), encoding.from_base64("Zm\r\n9v")) => ["f", "foo"]
  list("mailto:a@b.c", "file:///a", "https://", "https://a b/", "https://a:99999").map(url.parse).unique() => [<nil>]
  url.parse("App://Host/x").host => host
`,
);

checkAnswers(
  t,
  "times",
  String.raw`
  time.parse("Sunday, 06-Nov-94 08:49:37 GMT") == time.parse("Sun Nov  6 08:49:37 1994") => true
  time.parse("1 Jul 2026 10:52 EDT") => 2026-07-01T10:52:00-04:00
  time.parse("Wed, 01 Jul 2026 10:52:37 -0000 (UTC)") => 2026-07-01T10:52:37Z
  time.parse("Wed Jul 01 2026 10:52:37 GMT+0200 (Central European Summer Time)") => 2026-07-01T10:52:37+02:00
  time.parse("Thu, 1 Jul 2026 10:52:37 GMT") => !invalid-argument
  time.parse("2026-07-01T09:30:00+01:00[Europe/Paris]") => !invalid-argument
  time.parse("2026-07-01T09:30:00Z[Europe/Paris]") => 2026-07-01T11:30:00+02:00
  time.parse("2026-10-25T02:30:00+01:00[Europe/Paris]") => 2026-10-25T02:30:00+01:00
  time.parse("2026-03-29T02:30", "Europe/Paris") => 2026-03-29T03:30:00+02:00
  time.parse("2026-03-29", []) => !type-mismatch
  time.read("20260305 930", "YYYYMMDD Hmm") => 2026-03-05T09:30:00Z
  time.read("2026-03-05 12 am +0100", "YYYY-MM-DD h A Z") => 2026-03-05T00:00:00+01:00
  time.read("2026-03-05 13 PM", "YYYY-MM-DD h A") => <nil>
  time.read("2026-03-05 03 PM", "YYYY-MM-DD HH A") => <nil>
  time.read("2026-03-05 24:00", "YYYY-MM-DD HH:mm") => <nil>
  time.read("Monday 5 Mar 2026", "dddd D MMM YYYY") => <nil>
  time.read("0000-01-01", "YYYY-MM-DD") => <nil>
  time.read("2026-03-05", "YYYY-mm-DD") => !invalid-argument
  time.read("", "YYYY-MM-DD", "Nowhere") => !invalid-argument
  time.now().format("DDD") => !invalid-argument
  time.now().format("[at") => !invalid-argument
  time.now().format("YYYY年M月D日 [[x]]") => 2026年1月1日 [x]
  time.now().at_time(24, 0) => !invalid-argument
  time.now().add_hours(1.5) => 2026-01-01T01:30:00Z
`,
);

t.test("help names the right call", async (t) => {
  const calls = {
    'int(" 12 ")': "parse_number(text)",
    'float(" 12 ")': "parse_number(text)",
    'regex.replace("(?P<year>a)", "a", "$year")': "`${year}`",
    'regex.replace("(?P<year>a)", "a", "$<year>")': "`${year}`",
    'decimal(" 12 ")': "decimal(x.trim())",
    "time.parse(1767225600)": "time.from_unix(x)",
    "time.parse(1767225600000)": "time.from_unix_ms(x)",
    'time.parse("1767225600")': "time.from_unix(float(x))",
    'time.parse("1767225600000")': "time.from_unix_ms(float(x))",
    "time.from_unix(1767225600000)": "time.from_unix_ms(x)",
    'time.parse("01/02/2026")': 'time.read(x, "D/M/YYYY")',
    'time.now().format("yyyy")': "Write `YYYY`",
  };
  for (const dialect of ["adastra", "plain"]) {
    for (const [call, named] of Object.entries(calls)) {
      t.match(runOnBothTiers(`return ${call};`, { dialect }).error.help, `${named}`, `${dialect}: ${call}`);
    }
  }
});

t.test("a host's trailing optional parameters may be left out", async (t) => {
  const params = [
    ["a", types.optional(types.str)],
    ["b", types.str],
    ["c", types.optional(types.str)],
  ];
  const shop = definePackage("shop").function("f", { params, returns: types.str }, (a, b, c) => `${a} ${b} ${c}`);
  for (const tier of ["interpreter", "compiled"]) {
    const answer = (args) => {
      const { value, error, diagnostics } = run(`return shop.f(${args});`, { packages: [shop], tier });
      return [value ?? error.code, diagnostics.length];
    };
    t.strictSame(['[], "b"', '"a", "b", "c"', '"a"'].map(answer), [
      ["undefined b undefined", 0],
      ["a b c", 0],
      ["arity-mismatch", 1],
    ]);
  }
});

t.test("what the first release lacked is marked as an addition", async (t) => {
  const marked = (owner) => owner.members.filter(({ isAddition }) => isAddition).map(({ name }) => name);
  const { root } = describePackages();
  const inside = (name) => marked(root.members.find((member) => member.name === name));
  t.strictSame(marked(root), ["parse_number", "bits", "hash", "encoding", "url", "ip", "semver"]);
  t.strictSame(["math", "bits", "json"].map(inside), [["trunc", "grouped"], ["and", "or", "xor"], []]);
});
