import t from "tap";
import { describePackages } from "../../src/index.ts";
import { compile, run, runOnBothTiers } from "../support/run.js";

/** Receiving a context is free, so all the fuel is the call's. */
function contextOf(n) {
  const numbers = Array.from({ length: n }, (_, index) => (index * 7919) % n);
  return {
    n,
    numbers,
    nested: numbers.map((number) => [number]),
    pairs: numbers.map((number) => [number, number]),
    fields: Object.fromEntries(numbers.map((number) => [`k${number}`, number])),
    text: "ab,c".repeat(n),
    spaces: " ".repeat(n),
    digits: `0.${"1".repeat(4 * n)}`,
    json: JSON.stringify(numbers),
    pattern: "a".repeat(n),
  };
}

const GROWING = {
  dbg: "dbg(self.text)",
  list: (n) => `list(${"1,".repeat(n)})`,
  float: "float(self.digits)",
  int: 'int("0".repeat(4 * self.n))',
  str: "str(self.numbers)",
  decimal: "decimal(self.digits)",
  deep_copy: "deep_copy(self.nested)",
  "str.upper": "self.text.upper()",
  "str.lower": "self.text.lower()",
  "str.trim": "self.spaces.trim()",
  "str.contains": 'self.text.contains("x")',
  "str.starts_with": "self.text.starts_with(self.text)",
  "str.ends_with": "self.text.ends_with(self.text)",
  "str.index_of": "self.text.index_of(self.pattern)",
  "str.replace": 'self.text.replace(",", "")',
  "str.split": 'self.text.split(",")',
  "str.chars": "self.text.chars()",
  "str.repeat": '"abcd".repeat(self.n)',
  "str.pad_start": '"a".pad_start(4 * self.n, " ")',
  "str.pad_end": '"a".pad_end(4 * self.n, " ")',
  "list.insert": "self.numbers.insert(0, 1)",
  "list.remove": "self.numbers.remove(0)",
  "list.contains": "self.numbers.contains(-1)",
  "list.index_of": "self.numbers.index_of(-1)",
  "list.join": 'self.numbers.join(",")',
  "list.reversed": "self.numbers.reversed()",
  "list.sorted": "self.numbers.sorted()",
  "list.sorted_by": "self.numbers.sorted_by(float)",
  "list.map": "self.numbers.map(float)",
  "list.filter": "self.numbers.filter(fn(x) true)",
  "list.any": "self.numbers.any(fn(x) false)",
  "list.all": "self.numbers.all(fn(x) true)",
  "list.fold": "self.numbers.fold(0, math.max)",
  "list.find": "self.numbers.find(fn(x) false)",
  "list.sum": "self.numbers.sum()",
  "list.min": "self.numbers.min()",
  "list.max": "self.numbers.max()",
  "list.unique": "self.nested.unique()",
  "list.concat": "list().concat(self.numbers)",
  "list.flatten": "self.nested.flatten()",
  "list.group_by": "self.numbers.group_by(float)",
  "object.keys": "object.keys(self.fields)",
  "object.values": "object.values(self.fields)",
  "object.entries": "object.entries(self.fields)",
  "object.has": "object.has(self, self.text)",
  "object.merge": "object.merge(self.fields, self.fields)",
  "object.set": "object.set(self, self.text, 1)",
  "object.remove": 'object.remove(self.fields, "k0")',
  "math.fixed": "math.fixed(1, 4 * self.n)",
  "Decimal.fixed": "decimal(1).fixed(4 * self.n)",
  "Decimal %": (n) => `decimal("1e${n}") % 7`,
  "Decimal text": (n) => `str(decimal("1e${n}"))`,
  "json.parse": "json.parse(self.json)",
  "json.stringify": "json.stringify(self.nested)",
  "regex compiling": 'regex.test(self.pattern, "")',
  "regex.test": 'regex.test("[x-z]", self.text)',
  "regex.find": 'regex.find("[x-z]", self.text)',
  "regex.find_all": 'regex.find_all("b", self.text)',
  "regex.captures": 'regex.captures("^(.*)$", self.text)',
  "regex.split": 'regex.split(",", self.text)',
  "regex.replace": 'regex.replace("(b)", self.text, "$1$1")',
  parse_number: "parse_number(self.digits)",
  "str.trim_start": "self.spaces.trim_start()",
  "str.trim_end": "self.spaces.trim_end()",
  "str.matches": 'self.text.matches("[x-z]")',
  "str.slice": "self.text.slice(1)",
  "str.lines": "self.text.lines()",
  "str.code_points": "self.text.code_points()",
  "str.normalize": "self.text.normalize()",
  "str.without_accents": "self.text.without_accents()",
  "list.slice": "self.numbers.slice(1)",
  "list.average": "self.numbers.average()",
  "list.zip": "self.numbers.zip(self.numbers)",
  "list.chunks": "self.numbers.chunks(2)",
  "list.count": "self.numbers.count(fn(x) true)",
  "list.find_index": "self.numbers.find_index(fn(x) false)",
  "list.flat_map": "self.numbers.flat_map(float)",
  "list.min_by": "self.numbers.min_by(float)",
  "list.max_by": "self.numbers.max_by(float)",
  "list.unique_by": "self.numbers.unique_by(float)",
  "lists in order": "list(self.numbers, self.numbers).sorted()",
  "object.from_entries": "object.from_entries(self.pairs)",
  "object.map_values": "object.map_values(self.fields, float)",
  "object.filter": "object.filter(self.fields, fn(v) false)",
  "object.pick": "object.pick(self.fields, list())",
  "object.omit": "object.omit(self.fields, self.numbers)",
  "math.grouped": "math.grouped(1000, 0, self.text)",
  "number.fixed": "(1).fixed(4 * self.n)",
  "regex.captures_all": 'regex.captures_all("(b)", self.text)',
  "hash.sha256": "hash.sha256(self.text)",
  "hash.sha1": "hash.sha1(self.text)",
  "hash.md5": "hash.md5(self.text)",
  "encoding.base64": "encoding.base64(self.text)",
  "encoding.html": "encoding.html(self.text)",
  "url.encode": "url.encode(self.text)",
  "url.decode": "url.decode(self.text)",
  "hash.hmac_sha256": 'hash.hmac_sha256(self.text, "")',
  "hash.bucket": "hash.bucket(self.text, 2)",
  "encoding.from_base64": 'encoding.from_base64("YWJj".repeat(self.n))',
  "url.parse": 'url.parse(["https://example.com/?", self.text])',
  "Time.format": 'time.now().format("D ".repeat(self.n))',
  "time.read": 'time.read("", ["YYYYMMDD", " D".repeat(self.n)])',
};

/** The work of these has a small bound, whatever they are given. */
const BOUNDED =
  /^(fail|type_of|value_or|str\.at|list\.(push|pop|at|first|last)|(number|Decimal)\.(round|round_even|abs)|(math|bits|ip|semver|time|Time|algebra|Vector|Matrix)\..*)$/;

function fuelAt(call, n) {
  const { error, fuel } = runOnBothTiers(`${typeof call === "string" ? call : call(n)};`, { context: contextOf(n) });
  if (error) throw new Error(error.snippet);
  return fuel;
}

t.test("ten times the input costs about ten times the fuel, or more", async (t) => {
  for (const [name, call] of Object.entries(GROWING)) {
    const [least, small, large] = [1, 400, 4000].map((n) => fuelAt(call, n));
    t.ok(small > least && large - least >= 9 * (small - least), `${name}: ${small - least}, then ${large - least}`);
  }
});

t.test("every function is either measured above or bounded", async (t) => {
  const { root, types, strMethods, listMethods, numberMethods } = describePackages();
  const namesIn = (prefix, members) =>
    members.flatMap(({ kind, name, members }) =>
      kind === "package" ? namesIn(`${name}.`, members) : kind === "function" ? prefix + name : [],
    );
  const names = [
    ...namesIn("", root.members),
    ...namesIn("str.", strMethods),
    ...namesIn("number.", numberMethods),
    ...namesIn("list.", listMethods),
    ...types.flatMap(({ name, members }) => namesIn(`${name}.`, members)),
  ];
  t.strictSame(
    names.filter((name) => !(name in GROWING) && !BOUNDED.test(name)),
    [],
  );
});

const HALVES = "let x = list(1); for i in 0..60 { let y = *x; x = list(y, y); }";

t.test("one call cannot outlast the budget", async (t) => {
  const table = {
    '"ab".repeat(max);': "memory-limit",
    '"a".pad_start(4000000000, " ");': "memory-limit",
    '"a".repeat(100000).replace("a", "b".repeat(100000));': "memory-limit",
    '",".repeat(400000).split(",");': "memory-limit",
    '"a".repeat(5000).chars().join("b".repeat(100000));': "memory-limit",
    'let xs = "a".repeat(5000).chars(); xs.map(fn(x) xs).flatten();': "memory-limit",
    "decimal(1).fixed(max);": "memory-limit",
    'json.parse(["[", "0,".repeat(200000), "0]"]);': "memory-limit",
    'regex.replace("", "a".repeat(100000), "b".repeat(100000));': "memory-limit",
    'regex.find_all("a*[bc]|a", "a".repeat(100000));': "fuel-exhausted",
    'regex.test("(a?){500}a{500}[bc]", "a".repeat(100000));': "fuel-exhausted",
    [`${HALVES} str(x);`]: "fuel-exhausted",
    [`${HALVES} json.stringify(x);`]: "fuel-exhausted",
    [`${HALVES} list(x, deep_copy(x)).unique();`]: "fuel-exhausted",
    "let xs = list(1); xs.map(fn(x) xs.push(x));": "fuel-exhausted",
  };
  for (const [source, code] of Object.entries(table)) {
    t.equal(runOnBothTiers(source, { limits: { fuel: 500_000, memoryBytes: 2 ** 22 } }).error?.code, code, source);
  }
});

t.test("the clock is watched inside a long search", async (t) => {
  const script = compile('regex.find_all("a*[bc]|a", "a".repeat(1000000));');
  t.equal(run(script, { limits: { fuel: 1e10, timeoutMs: 50 } }).error.code, "timeout");
});

t.test("a needle built to defeat the search costs only its length", async (t) => {
  const { text, fuel } = runOnBothTiers('let a = "a".repeat(500000); return a.repeat(4).contains([a, "b", a]);');
  t.equal(text, "false");
  t.ok(fuel < 1_000_000);
});

t.test("a search that was cut short leaves nothing behind for the next run", async (t) => {
  for (const length of [20, 2000]) {
    const script = compile(`return regex.captures("(a|ab)(c|bcd)*(x+)y", ["abcd".repeat(${length}), "acxy"]);`);
    const whole = runOnBothTiers(script);
    for (const share of [0.7, 0.9, 0.99]) {
      t.equal(run(script, { limits: { fuel: Math.floor(whole.fuel * share) } }).error.code, "fuel-exhausted");
      t.strictSame(runOnBothTiers(script), whole);
    }
  }
});
