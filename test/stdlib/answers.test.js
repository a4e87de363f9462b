// The edges of each function, beyond the cases. An answer is the result's text, or `!` and the error's code.
import t from "tap";
import { checkAnswers, compile, runOnBothTiers } from "../support/run.js";

checkAnswers(
  t,
  "crate",
  String.raw`
  let a = 1; let b = dbg(a); b += 1; return a; => 2
  let n = 1; let xs = list(n); n += 1; return xs; => [1]
  int(max) => !number-cast
  int(true) - 2 => -1
  int([]) => !type-mismatch
  int([1, 2]) => !not-single
  float("1e3") => 1000
  let s = "a"; let copy = str(s); copy = "b"; return s; => a
  list(type_of([1, 2]), type_of(math), type_of(decimal(1)), type_of(time.now())) => ["number", "package", "Decimal", "Time"]
  let a = struct { n: 1, v: algebra.vec(1, 2), r: [1, 2] }; let b = deep_copy(a); b.n += 1; b.v.x = 5; b.r[0] = 9; return a; => {"n": 1, "r": [1, 2], "v": vec(1, 2)}
  let a = [struct { n: 1 }, struct { n: 2 }]; let b = deep_copy(a); b[0].n = 5; return a; => [{"n": 1}, {"n": 2}]
  let x = list(1); for i in 0..60 { x = list(*x, *x); x[1] = x[0]; } return deep_copy(x).len; => 2
  let x = list(); for i in 0..100000 { x = list(*x); } return deep_copy(x).len; => 1
`,
);

checkAnswers(
  t,
  "str",
  String.raw`
  "a1".contains(1) => !type-mismatch
  "\u{85}\u{a0} a\t\u{1f}".trim() => a
  "\u{feff}a".trim().len => 2
  "İ".lower().len => 2
  "".split(",") => [""]
  "abc".split("") => !invalid-argument
  "aaa".split("aa") => ["", "a"]
  "a😀".replace("", "-") => -a-😀-
  "abc".index_of("") => 0
  "abc".index_of("abcd") => <nil>
  "a😀b".chars() => ["a", "😀", "b"]
  "😀".contains(json.parse("\"\\ud83d\"")) => false
  "😀".starts_with(json.parse("\"\\ud83d\"")) => false
  "😀".ends_with(json.parse("\"\\ude00\"")) => false
  "".repeat(max) =>
  "a".repeat(-1) => !number-cast
  "abc".pad_start(2, "0") => abc
  "a".pad_start(3, "😀") => 😀😀a
  "a".pad_end(3, "") => !invalid-argument
  "a".pad_end(3, "xy") => !invalid-argument
  let up = "abc".upper; return up(); => ABC
`,
);

checkAnswers(
  t,
  "list",
  String.raw`
  list(1).remove(1) => !out-of-bounds
  list().remove(0) => !out-of-bounds
  list(1).insert(max, 2) => !out-of-bounds
  let xs = list(1); let n = xs.max(); n += 1; return xs; => [1]
  let xs = list(1); let n = xs.find(fn(x) true); n += 1; return xs; => [2]
  let xs = list(1, 2); for ys in list(xs.sorted(), xs.reversed(), xs.unique(), xs.flatten(), xs.concat(xs), xs.map(fn(x) x), xs.filter(fn(x) true), xs.sorted_by(fn(x) x)) { ys[0] += 5; } return xs; => [1, 2]
  let start = 0; let xs = list(1, 2); xs.fold(start, fn(total, x) { total += x; return x; }); return list(start, xs); => [0, [1, 2]]
  let n = 0; return list(1, 2).map(fn(x) { n += 1; return n; }); => [1, 2]
  let n = 9; return list(1, 2).sorted_by(fn(x) { n -= 1; return n; }); => [2, 1]
  let xs = list(3, 1, 2); return xs.sorted_by(fn(x) { xs.pop(); return x; }); => [1, 2, 3]
  let xs = list(1, 2, 3); return xs.map(fn(x) xs.pop()); => [3, 2]
  list(struct { a: 1 }).contains(struct { a: 1.0 }) => true
  list([], 1).index_of([]) => 0
  list(2, 0.0 / 0.0, 1).sorted() => [1, 2, NaN]
  list(max, 18446744073709551614, 1e19).sorted() => [10000000000000000000, 18446744073709551614, 18446744073709551615]
  list("😀", "\u{ffff}", "Z", "a").sorted().map(fn(s) s == "😀") => [false, false, false, true]
  list(decimal("1.5"), 1, 1.0 / 0.0, 2).sorted() => [1, 1.5, 2, inf]
  list(1, "2").sorted() => !type-mismatch
  list(struct {}, struct {}).sorted() => !undefined-operator
  list(struct { a: 1 }, struct {}).sorted_by(fn(s) s.a) => !unknown-field
  list(list().sum(), list().min(), list().any(fn(x) true), list().all(fn(x) false)) => [0, <nil>, false, true]
  list().sum() - 1 => !arithmetic
  list(1, -3).sum() => -2
  list(max, 1).sum() => !arithmetic
  list(9007199254740993, 2).sum() => 9007199254740995
  list(0.1, decimal("0.2")).sum() => 0.3
  let d = decimal(1); let total = list(d).sum(); total += 1; return d; => 1
  list(1, "2").sum() => !type-mismatch
  list(0, -0.0, +0, "0", false, [], [], 0..1, 0..1).unique() => [0, "0", false, <nil>, 0..1]
  list(struct { a: 1, b: 2 }, struct { b: 2.0, a: 1 }).unique().len => 1
  list(9007199254740993, 9007199254740992, 9007199254740992.0).unique().len => 2
  list(decimal("1.50"), decimal(1.5)).unique() => [1.5]
  let t = time.now(); return list(t, t.in_zone("Asia/Tokyo")).unique().len; => 1
  let a = list(); a.push(a); return list(a, a).unique().len; => 1
  list(list(list(1)), [2, 3]).flatten() => [[1], [2, 3]]
  list("__proto__", "len", "__proto__").group_by(fn(s) s) => {"__proto__": ["__proto__", "__proto__"], "len": ["len"]}
  list(1).group_by(fn(x) list()) => !type-mismatch
  list(1).map(5) => !type-mismatch
  list(1).concat([1, 2]) => !type-mismatch
`,
);

checkAnswers(
  t,
  "object",
  String.raw`
  object.keys(list()) => !type-mismatch
  let s = struct { a: 1 }; object.values(s)[0] += 1; object.entries(s)[0].value += 1; object.merge(s, s).a += 1; return s; => {"a": 1}
  let s = struct {}; let n = 1; object.set(s, "__proto__", n); n += 1; return s; => {"__proto__": 1}
  json.stringify(object.merge(struct { b: 1, a: 2 }, struct { c: 3, b: 4 })) => {"b":4,"a":2,"c":3}
  object.remove(struct {}, "a") => <nil>
  object.has(struct {}, "len") => false
`,
);

checkAnswers(
  t,
  "math",
  String.raw`
  math.min(3, 4.5) - 4 => !arithmetic
  math.max(max, 1.0) => 18446744073709551615
  math.max(decimal("1.5"), 0).fixed(2) => 1.50
  math.min(3, 2, 1) => 1
  math.min(3) => !arity-mismatch
  let a = 1; let b = math.min(a, 2); b += 1; return a; => 1
  math.abs(-5) - 6 => -1
  math.abs(-9223372036854775808) => !arithmetic
  math.abs(decimal(-2)) => 2
  math.clamp(1, 5, 2) => !invalid-argument
  list(math.round(0.49999999999999994), math.round(-0.4), math.ceil(-0.5)) => [0, 0, 0]
  list(math.sqrt(-1), math.ln(0), math.pow(1, 0.0 / 0.0)) => [NaN, -inf, 1]
  list(math.round_to(-2.675, 2), math.round_to(1250, -2), math.round_to(50, -2), math.round_to(49, -2), math.round_to(1.5, 400), math.round_to(5, -400)) => [-2.68, 1300, 100, 0, 1.5, 0]
  list(math.fixed(1.005, 2), math.fixed(-0.001, 2), math.fixed(2.5, 0), math.fixed(max, 1), math.fixed(1.0 / 0.0, 2)) => ["1.01", "0.00", "3", "18446744073709551615.0", "inf"]
  math.PI = 3; => !read-only
  use math; PI = 3; => !read-only
  let pi = math.PI; pi += 1; return math.PI < 4; => true
`,
);

checkAnswers(
  t,
  "Decimal",
  String.raw`
  decimal(2) / 3 => 0.6666666666666666666666666666666667
  list(decimal("1e30"), decimal(1e-7), decimal(max), decimal("-0"), -decimal(0)) => [1000000000000000000000000000000, 0.0000001, 18446744073709551615, 0, 0]
  decimal("1.00000000000000000000000000000000051") => 1.000000000000000000000000000000001
  decimal(-7) % 3 => -1
  decimal(1) % 0 => !arithmetic
  list(decimal(-2.5).round(0), decimal(2.5).round_even(0), decimal(50).round_even(-2), decimal(150).round_even(-2)) => [-3, 2, 0, 200]
  decimal("0x10") => !number-parse
  decimal("NaN") => !number-parse
  decimal(" 1") => !number-parse
  decimal("1e1000000000") => !number-parse
  decimal("1e-1000000000") => !number-parse
  decimal(0.0 / 0.0) => !number-cast
  decimal(true) => !type-mismatch
  decimal(1) + "1" => !type-mismatch
  decimal(1) + [1, 2] => !not-single
  let d = decimal(10); for i in 0..20 { d *= d; } return d; => !arithmetic
  let a = decimal(1); let b = a; let c = *a; b += 1; return list(a, c); => [2, 1]
  let d = decimal(1); d = 2; => !type-mismatch
  0.5 + decimal("1.25") => 1.75
  json.stringify(decimal("1.50")) => "1.5"
`,
);

checkAnswers(
  t,
  "json",
  String.raw`
  json.parse("{\"__proto__\": 1}") => {"__proto__": 1}
  json.parse("1") / 2 => 0.5
  json.parse("1e999") => !invalid-argument
  json.parse("[".repeat(100000)) => !invalid-argument
  json.stringify(struct { f: fn() 1, r: 1..2, n: max }) => {"r":{"start":1,"end":2},"n":18446744073709551615}
  let a = list(); a.push(a); return json.stringify(a); => !invalid-argument
`,
);

checkAnswers(
  t,
  "regex",
  String.raw`
  regex.captures("(a)|(b)", "b") => ["b", <nil>, "b"]
  regex.captures("x", "b") => <nil>
  regex.find_all("a*", "baa😀") => ["", "aa", "", ""]
  regex.find("^.$", "😀") => 😀
  regex.find("(?i)straße|foo|bar", "a FOO") => FOO
  regex.find("(foo|bar)baz", "foobar barbaz") => barbaz
  regex.split("(-)|,", "a-b,") => ["a", "-", "b", <nil>, ""]
  regex.split("", "ab") => ["", "a", "b", ""]
  regex.replace("(?P<n>\d+)", "a1", "$$$0|${"$"}{n}|${"$"}{1}0|$&|$") => a$1|1|10|$&|$
  regex.replace("(a)", "a", "$2") => !invalid-argument
  regex.replace("a", "a", "${"$"}{constructor}") => !invalid-argument
  regex.test("(?=a)", "a") => !invalid-argument
  regex.test("(a{1000}){1000}", "a") => !invalid-argument
  regex.test("(".repeat(20000), "a") => !invalid-argument
`,
);

checkAnswers(
  t,
  "time",
  String.raw`
  time.parse("2026-03-01T09:30:00+05:30") => 2026-03-01T09:30:00+05:30
  time.parse("2026-03-01 09:30:00.250+00:00") => 2026-03-01T09:30:00.25Z
  time.parse("20260301T093000-0100") => 2026-03-01T09:30:00-01:00
  time.parse("2026-03-01T24:30") => !invalid-argument
  time.parse("2026-03-01T23:59:60Z") => !invalid-argument
  time.parse("2026-03-01T00:00+25:00") => !invalid-argument
  time.parse("2026-03-01Z") => !invalid-argument
  time.parse("0000-01-01") => !invalid-argument
  time.parse("March 1") => !invalid-argument
  time.parse("2026-03-28T02:30:00+01:00").in_zone("Europe/Berlin").add_days(1) => 2026-03-29T03:30:00+02:00
  time.parse("2026-03-28T12:00:00+01:00").in_zone("Europe/Berlin").add_seconds(86400) => 2026-03-29T13:00:00+02:00
  time.parse("2018-11-04T15:00:00Z").in_zone("America/Sao_Paulo").start_of_day() => 2018-11-04T01:00:00-02:00
  time.parse("2026-01-01").in_zone("Europe/London") => 2026-01-01T00:00:00+00:00
  time.parse("2026-01-01").in_zone("-03:00").in_zone("utc") => 2026-01-01T00:00:00Z
  time.now().in_zone("2026-01-01T00:00Z") => !invalid-argument
  time.from_unix(-1.5).unix => -1.5
  time.from_unix(1772357400.123) => 2026-03-01T09:30:00.123Z
  time.from_unix(1e18) => !invalid-argument
  time.from_unix(0.0 / 0.0) => !invalid-argument
  time.now().add_days(9000000000000000000) => !invalid-argument
  time.now().add_months(-30000) => !invalid-argument
  time.now() - 1 => !type-mismatch
  let t = time.now(); let year = t.year; year += 1; return t.year; => 2026
`,
);

checkAnswers(
  t,
  "algebra",
  String.raw`
  use algebra; return list(round(1e30), round(-1e30), round(0.0 / 0.0)); => [9223372036854775807, -9223372036854775808, 0]
  use algebra; return rotation(0) * rotation(0).invert() == rotation(0); => true
  use algebra; let v = vec(1, 2); let x = v.x; v = vec(5, 6); return x; => 5
  use algebra; let v = vec(1, 2); let w = vec(0, 0); w = v; w.x = 9; return v; => vec(1, 2)
  use algebra; let vs = [vec(1, 2), vec(3, 4)]; vs[1].x = 0; return vs; => [vec(1, 2), vec(0, 4)]
  use algebra; return [vec(1, 2), vec(3, 4)].radius(); => !not-single
`,
);

t.test("the seed decides the random numbers", async (t) => {
  const draw = (seed) =>
    JSON.parse(
      runOnBothTiers("let xs = list(); for i in 0..2000 { xs.push(math.random()); } return xs;", { seed }).json,
    );
  const numbers = draw(1);
  t.strictSame(draw(1), numbers);
  t.not(draw(2)[0], numbers[0]);
  t.not(draw(2 ** 32 + 1)[0], numbers[0]);
  for (let tenth = 0; tenth < 10; tenth++) {
    const count = numbers.filter((x) => Math.floor(x * 10) === tenth).length;
    t.ok(count > 150 && count < 250, `${count} fall in tenth ${tenth}`);
  }
});

t.test("an error points at the argument at fault", async (t) => {
  const source = 'return regex.replace("(a)", "a", "$2");';
  const { error } = runOnBothTiers(source);
  t.match(error.message, '"$2" names no group: the pattern has 1 group');
  t.ok([error, ...error.related].some(({ span }) => source.slice(span.start.offset, span.end.offset) === '"$2"'));
});

t.test("functions on numbers agree on both tiers, in type as in value", async (t) => {
  const numbers = ["0", "3", "+3", "-3", "0.0", "-0.0", "3.0", "-2.5", "1e18", "0.0 / 0.0", "max", "9007199254740991"];
  // A float shows in the division, and an unsigned number in the subtraction.
  const calls = [
    "int(a)",
    "float(a)",
    "math.abs(a)",
    "math.min(a, b)",
    "math.max(a, b)",
    "math.clamp(a, b, 3)",
    "math.round(a)",
  ];
  for (const call of calls) {
    const script = compile(
      `let all = list(${numbers}); let a = all[self[0]]; let b = all[self[1]]; let x = dbg(${call}); dbg(x / 2); return x * 0 - 1;`,
    );
    const replies = numbers.flatMap((_, a) => numbers.map((_, b) => runOnBothTiers(script, { context: [a, b] })));
    t.ok(
      replies.some(({ logs }) => logs.length === 2),
      call,
    );
  }
});
