import t from "tap";
import { applyEdits, diagnosticsOf, fixed, found, SHOP_SCHEMA } from "../support/analysis.js";

const plain = { dialect: "plain" };
const shop = { ...plain, contextSchema: SHOP_SCHEMA };
const check = (t, options, rows) =>
  rows.forEach(([source, ...expected]) => t.strictSame(found(source, options), expected, source));

t.test("a variable's type follows its assignments", async (t) =>
  check(t, shop, [
    ['let x = 1; x = "a"; x.upper()'],
    ['let x = "a"; x = 1; x.upper()', "unknown-field upper"],
    ['let x = 1; if self.vip { x = "a"; } x.upper()'],
    ["let x = 1; if self.vip { x = true; } x.upper()", "unknown-field upper"],
    ['let x = 1; if self.vip { x = "a"; return 0; } x.upper()', "unknown-field upper"],
    ['let x = 1; if self.vip { x = "a"; } else { x = "b"; } x * 2', "type-mismatch x"],
    ['let x; match self.tier { "gold" => x = "a", else => x = "b" } x * 2', "type-mismatch x"],
    ['let x = 1; for i in 0..2 { if i > 0 { dbg(x.upper()); } x = "a"; }'],
    ['let x = 1; let y = 1; let z = 1; for i in 0..9 { if i > 3 { dbg(z.upper()); } z = y; y = x; x = "a"; }'],
    ['let x = 1; while true { x = "a"; break; } x * 2', "type-mismatch x"],
    ['let x = 1; for t in self.tags { if t { x = "a"; continue; } dbg(x.upper()); }'],
    [
      "let best = null; for i in self.items { if best == null || i.price > best.price { best = i; } } best?.prise",
      "unknown-field prise",
    ],
    ["let total = 0; for i in self.items { total += i.price; } total.upper()", "unknown-field upper"],
    ['let x = 1; let set = fn() { x = "a"; }; set(); x.upper()'],
    ['let x = 1; let get = fn() x.upper(); x = "a"; get()'],
    ["let rate = 0; if self.vip { rate = 1; } self.tags.map(fn(t) rate.upper())", "unknown-field upper"],
    ["self.total = str(self.total); self.total.upper()"],
    ["let x = null; x + 1", "type-mismatch x"],
    ["let x = null; x != null && x > 1 ? x.a : x?.b ?? 0"],
  ]),
);

t.test("what each operation takes", async (t) =>
  check(t, shop, [
    ["self.name + 1", "type-mismatch 1"],
    ['["Hi " + self.total, self.total + "%" + 1, self.name + self.name]'],
    ["self.name * 2", "type-mismatch self.name"],
    ["1 + self.vip", "type-mismatch self.vip"],
    ["self.tags + self.tags", "type-mismatch self.tags"],
    ['self.total == "5"', 'type-mismatch "5"'],
    ["self.tags < 1", "type-mismatch self.tags"],
    ["`${self.tags} ${self.coupon}`", "type-mismatch self.tags"],
    ["1 in self.tags", "type-mismatch 1"],
    ["1 in self.total", "type-mismatch self.total"],
    ["for c in self.name {}", "type-mismatch self.name"],
    ["[...self.customer]", "type-mismatch self.customer"],
    ["{ ...self.tags }", "type-mismatch self.tags"],
    ['self.tags["0"]', 'index-type "0"'],
    ["self.total[0]", "type-mismatch [0]"],
    ["self.customer.len", "unknown-field len"],
    ["math.floor(self.name)", "type-mismatch self.name"],
    ["match self.name { 0..9 => 1, else => 2 }", "type-mismatch self.name"],
    ['[decimal("1.5") * 2 + self.total, 2 * decimal(1) > 1, (1 + decimal(1)).round_even(0), decimal(2) ** 2]'],
    ["[time.now() - time.now() > 1, time.now() < time.now(), `${time.now()}`]"],
    ['[self.items.sum(), self.items.join(","), self.tags.join(",")]', "type-mismatch sum", "type-mismatch join"],
    ["json.parse(self.name).trim() * 2", "type-mismatch json.parse(self.name).trim()"],
    ["time.now() + 1", "type-mismatch +"],
    ['self.tier in ["gold", "silvr"]', 'unlisted-value "silvr"'],
  ]),
);

t.test("unknown fields", async (t) =>
  check(t, { ...shop, modules: { rates: "{ vat: 0.2, net: fn(x) x.net(), fill: fn(s) { s.due = 1; } }" } }, [
    ["self.adress?.city", "unknown-field adress"],
    ["self.address?.cty ?? 1", "unknown-field cty"],
    ["self.ref.idd", "unknown-field idd"],
    ["[self.ref.id, self.ref.len, self.ref.upper()]"],
    ["let s = { vat: 1 }; s.vta * 2", "unknown-field vta"],
    ["let s = { vat: 1 }; let r = s.vta; [r * 2, r + 1]", "unknown-field vta"],
    ["let s = { vat: 1 }; [s.vta, s.vta ?? 0, s.vta?.x, s.vta == null, s.vta ? s.vta * 2 : 0]"],
    ["let s = { vat: 1 }; s.due = 2; s.due * 2"],
    ["let s = { vat: 1 }; s[self.name] = 2; s.due * 2"],
    ["let s = { vat: 1 }; let t = s; t[self.name] = 2; s.due * 2"],
    ["let s = { vat: 1 }; let fill = fn(o, k) { o[k] = 1; }; fill(s, self.name); s.due * 2"],
    ["let s = { vat: 1 }; modules.rates.fill(s); s.due * 2"],
    ["let s = { vat: 1, ...self.rates }; s.due * 2"],
    ["let s = { n: 1 }; s.count += 1;", "unknown-field count"],
    ["let s = { ...self.customer, n: 1 }; s.emial", "unknown-field emial"],
    ["modules.rates.vta * 2", "unknown-field vta"],
    ["modules.rates.vta ?? 0"],
    ["json.parse(self.name).toUpperCase()", "unknown-field toUpperCase"],
    ["let s = { shout: fn() 1 }; json.parse(self.name).shout()"],
    ["let out = []; let by = {}; for i in self.items { by[i.sku] = i; out.push(i.prise); }", "unknown-field prise"],
    ["self.items.fold({}, fn(by, i) { by[i.sku] = i.prise; by })", "unknown-field prise"],
  ]),
);

t.test("a method may be a function that is stored under a computed key", async (t) =>
  check(t, shop, [
    ["let s = {}; object.set(s, self.name, fn() 1); s.go()"],
    ["let s = {}; let make = fn(n) fn() n; s[self.name] = make(1); s.go()"],
    ["let s = {}; s[self.name] = self.vip ? fn() 1 : fn() 2; s.go()"],
    ["let f = fn() 1; object.from_entries([[self.name, f]]).go()"],
    ["let f = fn(t) t; let s = {}; s[self.name] = f(self.tags.map(fn(t) t).map(f)); s.go()", "unknown-field go"],
  ]),
);

t.test("parameters are typed from calls", async (t) =>
  check(t, shop, [
    ["let cost = fn(i) i.prise * 2; cost(self.items[0])", "unknown-field prise"],
    ["let cost = fn(i) i.prise; self.items.map(cost)", "unknown-field prise"],
    [
      "let a = fn(i) i.prise; let b = fn(xs) xs.map(fn(x) a(x)); let c = fn(o) b(o.items); c(self)",
      "unknown-field prise",
    ],
    ["let s = { cost: fn(i) i.prise }; s.cost(self.items[0])", "unknown-field prise"],
    ["let f = fn(i, n) n > 0 ? f(i, n - 1) : i.prise; f(self.items[0], 2)", "unknown-field prise"],
    ["let cost = fn(i, n) n > 1 ? i.cost * n : 0; cost(self.items[0], 2)", "unknown-field cost"],
    ["let f = fn(o) o.cost * 2; f({ price: 1 })", "unknown-field cost"],
    ['let twice = fn(n) n * 2; twice("a")', "type-mismatch n"],
    ["let first = fn(xs) xs[0]; first(self.items).prise", "unknown-field prise"],
    ['let id = fn(x) x; [id(1) * 2, id("a").upper()]'],
    ['let f = fn(x) type_of(x) == "str" ? x.upper() : x * 2; f(1)'],
    ['let is_text = fn(x) type_of(x) == "str"; let f = fn(x) is_text(x) ? x.upper() : x; f(1)'],
    ['let f = fn(kind, v) match kind { "text" => v.upper(), else => v * 2 }; f("text", "a")'],
    ["let f = fn(o) o.vip ? o.rate * 2 : 1; f({ vip: false })"],
    ["let f = fn(o) o ? o.city : null; f(self.customer.email ? { city: 1 } : {})"],
    ["let f = fn(x) x == null ? 0 : x.len; f(null)"],
  ]),
);

t.test("a result and a host's arguments are held to their schemas", async (t) => {
  const properties = { action: { enum: ["allow", "block"] }, tags: { type: "array" }, n: { type: "number" } };
  const resultSchema = { type: "object", properties, required: ["action"], additionalProperties: false };
  check(t, { ...shop, resultSchema }, [
    ['{ action: self.vip ? "allow" : "block", tags: [], n: self.total }'],
    ['{ action: self.vip ? "allow" : "blok" }', 'result-mismatch "blok"'],
    ['{ action: "allow", tags: "one" }', 'result-mismatch "one"'],
    ['let base = { action: "allow" }; { ...base, n: 1 }'],
    ["{ ...self.rates, n: 1 }"],
    ['let base = {}; base.action = "allow"; { ...base, n: 1 }'],
    ["{ n: 1 }", "result-mismatch { n: 1 }"],
    ['let r = { action: "allow", n: "" }; r.n = 1; r'],
    ['match self.tier { "gold", "silver" => { return { action: "allow" }; } "basic" => fail("no") }'],
    ['match self.level { "low", "high", null => { return { action: "allow" }; } }'],
    ['match self.level { "low", "high" => { return { action: "allow" }; } }', "result-mismatch }"],
  ]);
});

t.test("statements that can do nothing", async (t) => {
  for (const source of [
    "self.a > 5; 1",
    "self.a.trim().len; 1",
    "math.floor(1); 1",
    "fn() dbg(1); 1",
    "match 1 { 1 => 2 } 1",
  ])
    t.strictSame(
      diagnosticsOf(source, { ...plain, depth: 2 }).map(({ code }) => code),
      ["unused-value"],
      source,
    );
  check(t, { ...plain, modules: { m: "{ first: fn() dbg(1) }" }, functions: { count: {}, trim: {} } }, [
    ["self.a.push(1); self.a.map(fn(x) x); dbg(1) + 1; object.set(self, `a`, 1); self.a.sorted().pop();"],
    ["let m = modules.m; m.first(); modules.m.first();"],
    ["host.trim(); algebra.vec(1, 1).normalize();"],
    ["let s = {}; s.trim = fn() 1; s.trim();"],
  ]);
});

t.test("likely slips, and what only looks like them", async (t) =>
  check(t, shop, [
    ["if self.tags && self.vip {}", "always-true self.tags"],
    [
      'if json.parse(self.name).split(",") || json.parse(self.name)?.split(",") {}',
      'always-true json.parse(self.name).split(",")',
    ],
    ["self.tags && self.total > 5", "always-true self.tags"],
    ["if self.tags && self.tags.len > 0 || !self.items || self.items.len == 0 {} self.customer && self.customer.email"],
    ["self.items.filter(fn(i) [i])", "always-true [i]"],
    ["[self.address ? 1 : 2, self.tags || [], self.tags.find(fn(t) t) ? 1 : 2, self.items[0] ? 1 : 2]"],
    ['let text = "Hi ${name}"; text.replace("${name}", self.name)'],
    ['let text = "Hi ${name}"; text.replace("${" + self.tier + "}", self.name)'],
    ['["$5", "${}", "\\${name}"]'],
    ['[self.name.replace("C:\\data", ""), self.name.split("."), self.tags.contains("\\d"), regex.test("^a", "^b$")]'],
    ['[self.name == "a" || self.name, self.name || "anon", self.name == (self.coupon || "a")]'],
  ]),
);

t.test("each first fix is what was meant", async (t) => {
  for (const [source, code, expected] of [
    ["self.total > 5;", "unused-value", "return self.total > 5;"],
    ["let x = 0; x == 1; x", "unused-value", "let x = 0; x = 1; x"],
    ["let name = ' a'; name.trim().upper(); name", "unused-value", "let name = ' a'; name = name.trim().upper(); name"],
    ["self.tags.sorted(); self", "unused-value", "self.tags = self.tags.sorted(); self"],
    ["let n = 1.5; math.floor(n); n", "unused-value", "let n = 1.5; n = math.floor(n); n"],
    [
      "let f = fn(x) { if x { x * 2; } else { return 0; } }; f(1)",
      "unused-value",
      "let f = fn(x) { if x { return x * 2; } else { return 0; } }; f(1)",
    ],
    ["match self.name { 'a' => 1 }", "unused-value", "match self.name { 'a' => { return 1; } }"],
    [
      'self.name == "DE" || "FR" || "IT"',
      "constant-condition",
      'self.name == "DE" || self.name == "FR" || self.name == "IT"',
    ],
    ['self.name != "DE" || "FR"', "constant-condition", 'self.name != "DE" && self.name != "FR"'],
    ["self.total != 2 && 3", "constant-condition", "self.total != 2 && self.total != 3"],
    ['self.name.upper() == "DE" || "FR"', "constant-condition", 'self.name.upper() in ["DE", "FR"]'],
    ['self.vip && self.name == "DE" || "FR"', "constant-condition", 'self.vip && self.name in ["DE", "FR"]'],
    ['self.name == ("DE" || "FR")', "constant-condition", 'self.name in ["DE", "FR"]'],
    ['self.name != ("DE" || "FR")', "constant-condition", '!(self.name in ["DE", "FR"])'],
    [
      'match self.name { "DE" || "FR" => 1, else => 2 }',
      "constant-condition",
      'match self.name { "DE", "FR" => 1, else => 2 }',
    ],
    ['self.tags.index_of("a") != -1', "constant-condition", 'self.tags.index_of("a") != null'],
    ["if self.tags {}", "always-true", "if self.tags.len > 0 {}"],
    ["if !self.tags {}", "always-true", "if self.tags.len == 0 {}"],
    ["if !!self.tags {}", "always-true", "if !(self.tags.len == 0) {}"],
    ["self.rates ? 1 : 2", "always-true", "object.keys(self.rates).len > 0 ? 1 : 2"],
    ["let ok = fn() true; if ok {}", "always-true", "let ok = fn() true; if ok() {}"],
    ['"Hi \\"${self.name}\\" `"', "not-a-template", '`Hi "${self.name}" \\``'],
    ['self.name.trim().replace("\\d", "").len', "pattern-as-text", 'regex.replace("\\d", self.name.trim(), "").len'],
    ['self.name.split("\\s+")', "pattern-as-text", 'regex.split("\\s+", self.name)'],
    ['regex.test(self.name, "^A")', "pattern-as-text", 'regex.test("^A", self.name)'],
    ["self.address?.cty", "unknown-field", "self.address?.city"],
    ["let s = { vat: 1 }; s.vta * 2", "unknown-field", "let s = { vat: 1 }; s.vat * 2"],
    ["json.parse(self.name).uper()", "unknown-field", "json.parse(self.name).upper()"],
    ["self.name * 2", "type-mismatch", "float(self.name) * 2"],
    ["self.tags[-1]", "index-type", "self.tags.at(-1)"],
  ]) {
    const [first] = diagnosticsOf(source, shop);
    t.strictSame([first?.code, fixed(source, shop), found(expected, shop)], [code, expected, []], source);
  }
  const fixesOf = (source) =>
    diagnosticsOf(source, shop).flatMap(({ fixes = [] }) => fixes.map(({ edits }) => applyEdits(source, edits)));
  t.strictSame(fixesOf("let x = 0; x == 1;"), ["let x = 0; return x == 1;", "let x = 0; x = 1;"]);
  for (const unclear of [
    'self.tags.contains("a"); 1',
    'self.total > 5 && "big"',
    'self.name == "a" && "b"',
    "self.name + 1",
  ])
    t.strictSame(fixesOf(unclear), [], unclear);
});

t.test("messages speak plain", async (t) => {
  const mistakes = `let none = null; let f = fn(a) { if a { return 1; } }; let s = self.name;
    [none + 1, none.a, none[0], none(), s + 1, s * 2, -s, self.tags + [1], \`\${none}\`, s == 1, self.total == 0..1,
      self.total.a, self.zzz, math.floor(none), s.repeat(s), self.tags.concat(1), [...1], self.tags[s], self.total(), f]
    .map(fn(x) { for y in 1 {} for y in s {} for y in none {} s[0] = "a"; });`;
  const diagnostics = diagnosticsOf(mistakes, shop);
  t.equal(diagnostics.length, 24);
  const foreign = /\bnil\b|\ba float\b|unsigned|array|list\(|value_or|\[a, b\]|`\?`|x\?[` ]|\.\.max/i;
  t.strictSame(
    diagnostics.flatMap(({ message, help }) => [message, help]).filter((text) => foreign.test(text)),
    [],
  );
});
