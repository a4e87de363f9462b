import t from "tap";
import { analyzed, fixed, found, ORDER_SCHEMA } from "../support/analysis.js";
import { run } from "../support/run.js";

const check = (t, options, rows) =>
  rows.forEach(([source, ...expected]) => t.strictSame(found(source, options), expected, source));
const order = { contextSchema: ORDER_SCHEMA };

t.test("types flow through variables, structs, calls and callbacks", async (t) =>
  check(t, order, [
    ["let make = fn() struct { n: 1 }; make().n.upper();", "unknown-field upper"],
    ["self.lines.map(fn(l) l.price).filter(fn(p) p.trim());", "unknown-field trim"],
    ["self.lines.filter(fn(l) l.price);", "result-mismatch l.price"],
    ["self.lines.any(fn(l) { l.price > 1; });", "result-mismatch { l.price > 1; }"],
    ["self.lines.fold(0, fn(sum, l) sum + l.price);", "fraction-dropped l.price"],
    ["self.lines.group_by(fn(l) l.count).big[0].prize;", "unknown-field prize"],
    ["let f = fn() self.custmer;", "unknown-field custmer"],
    ['self["custmer"];', 'unknown-field "custmer"'],
    ['value_or(self.coupon, "none") * 2;', "undefined-operator *"],
    ["time.now().add_days(1.5) + 1;", "fraction-dropped 1.5", "undefined-operator +"],
    ['decimal(1) * 2 + "3";', 'type-mismatch "3"'],
    ["self.lines.len();", "undefined-operator ()"],
    ["let t = 0.0; t += self.lines[0].price; 1 + t;", "fraction-dropped t"],
    ['match self.tier { 1 => {} true => {} "gold" => {} }', "type-mismatch 1", "type-mismatch true"],
    ['let s = "ab"; s[0] = "c";', "undefined-operator ="],
    ["let x = []; x = 1;", "undefined-operator ="],
    ["!1 || 2;", "undefined-operator !", "type-mismatch 2"],
  ]),
);

t.test("what is not certain is not warned of", async (t) =>
  check(t, order, [
    ["self.extra?; (self.extra)?; self.more = 1; self.more + 1;"],
    ["for l in self.lines { l.total = 1.5; } self.lines.map(fn(l) l.total);"],
    ['let s = struct { a: 1 }; s = struct { a: "x" }; s.a.upper();'],
    ['let s = struct { a: 1 }; let f = fn() object.set(s, "a", "x"); f(); s.a.upper();'],
    ['let s = struct { a: [] }; s.a = "x"; s.a.upper(); s.b.c;'],
    ['let l = list(1); l.push("a"); l[1].upper();'],
    ['let l = list(1); let m = l; m.push("a"); l[1].upper();'],
    ['let add = fn(l) l.push("a"); let xs = list(1); add(xs); xs[1].upper();'],
    ['let x; if self.tier == "gold" { x = 1; } else { x = "a"; } x.upper();'],
    ["let s = struct { n: 1, get: fn() self.n }; let g = fn() self.n; s.g = g;"],
    ["self.lines[math.floor(self.lines.len / 2)]; self.lines[self.lines[0].count]; 1 + 2.0;"],
    ['let f = fn(a) { if a { return 1; } fail("no"); }; let g = fn(a) { if a { return; } };'],
    ['self.coupon == []; self.coupon = "x"; self.coupon.upper();'],
    ["let part = fn(r) self.lines[r].map(fn(l) l);"],
    ["self.lines.fold([], fn(best, l) best.price);"],
    ['if self.tier == "gold" { return 1; }'],
  ]),
);

t.test("a script that runs well gets no warning, under whatever name it changes a value", async (t) => {
  const context = { customer: "Ada", tier: "gold", coupon: null, lines: [{ price: 1.5, count: 2 }] };
  for (const source of [
    'let s = struct { a: 1 }; let f = fn(p) { p = struct { a: "x" }; }; f(s); s.a.upper();',
    'let s = struct { a: 1 }; let f = fn(p, k) object.set(p, k, "x"); f(s, "a"); s.a.upper();',
    'self.lines.map(fn(l) object.set(l, "price", decimal(l.price))); self.lines[0].price.round(2);',
    "for l in self.lines { l[self.tier] = 1; } self.lines[0].gold + 1;",
    "let all = self.lines; all.push(struct { free: true }); self.lines[1].free;",
    'let l = list(1); let s = struct { k: l }; s.k.push("a"); l[1].upper();',
    'let l = list(1); let f = fn() l; f().push("a"); l[1].upper();',
    'let l = list(1); let m; m = l; m.push("a"); l[1].upper();',
    'let l = list(list(1)); for row in l { row.push("a"); } l[0][1].upper();',
    "let l = list(list(1)); l = l[0]; l[0] + 1;",
    'if self.vip? { self.vip + 1; } if object.has(self, "note") { self.note; }',
    "let f = fn() self.n; let g = f; struct { n: 1, g: g }.g();",
    "let make = fn(f) struct { n: 1, f: f }; make(fn() self.n).f();",
    "let x = *self.lines[0].price; x = math.round(x); 1 + x + math.pow(2, 3) + math.round_to(1.5, 0);",
    'let x; if self.tier == "basic" { x = 0.5; } else { x = 1; 2 * x; }',
    'let f = fn(a) { match a { true => { return 1; } false => fail("no") } };',
    "let n = 0; if self.coupon? { return struct { n: n }; } n += 1;",
    "let n = 0; if self.coupon? { dbg(struct { n: n }); } else { n += 1; }",
    "let n = 0; for l in self.lines { n += 1; if n > 5 { return struct { n: n }; } }",
  ]) {
    t.strictSame([found(source, order), run(source, { context }).error], [[], undefined], source);
  }
  t.strictSame(found("modules.m(self); self.due + 1;", { ...order, modules: { m: "return fn(s) s.due = 1;" } }), []);
});

t.test("a change to something else hides no mistake", async (t) =>
  check(t, order, [
    ["let lines = list(); for l in self.lines { lines.push(l.prize); }", "unknown-field prize"],
    ["let discount = 0.0; discount = float(1); self.discount;", "unknown-field discount"],
    ["let top = self.lines[0]; for l in self.lines { top = l; } top.prize;", "shared-value top", "unknown-field prize"],
    ["let d = 0.5; if self.coupon? { d = 0; } 100 * d;", "fraction-dropped d"],
    ["let d; if self.coupon? { d = 0.5; } else { d = 0; } 100 * d;", "fraction-dropped d"],
    ["let f = fn(l) l.price > self.limit; self.lines.filter(f);", "unknown-field limit"],
    ["let n = 0; if self.coupon? { dbg(struct { n: n }); } n += 1;", "shared-value n"],
  ]),
);

t.test("schemas", async (t) => {
  const object = (properties, rest) => ({ type: "object", properties, ...rest });
  const [string, number] = [{ type: "string" }, { type: "number" }];
  const node = object({ name: string, next: { anyOf: [{ $ref: "#/$defs/node" }, { type: "null" }] } });
  const contextSchema = object(
    {
      tree: { $ref: "#/$defs/node" },
      open: object({ a: string }, { additionalProperties: true }),
      rates: { type: "object", additionalProperties: number },
      bare: { type: "object" },
      either: { oneOf: [object({ card: string }), object({ iban: string })] },
      both: { allOf: [object({ a: string }), object({ b: number })] },
      mixed: { type: ["string", "number"] },
      ["__proto__"]: string,
    },
    { $defs: { node } },
  );
  check(t, { contextSchema }, [
    ["self.tree.next.next.nam;", "unknown-field nam"],
    ["self.open.b.c; self.bare.b.c; self.mixed * 2; self.mixed.upper(); self.len;"],
    ["self.open.a * 2; self.rates.eur.upper();", "undefined-operator *", "unknown-field upper"],
    ["self.either.card.upper(); self.either.iban; self.either.cash;", "unknown-field cash"],
    ["self.both.a.upper(); self.both.b + 1; self.both.c;", "unknown-field c"],
    ["self.__proto__.upper(); self.constructor;", "unknown-field constructor"],
  ]);

  const resultSchema = object(
    { total: { type: "integer" }, kind: { enum: ["a", "b"] }, tags: { type: "array", items: string } },
    { required: ["total"], additionalProperties: false },
  );
  check(t, { resultSchema }, [
    ['return struct { total: 1, kind: "a", tags: "one", f: fn() "x" };'],
    ["let s = struct {}; s.total = 1; return s;"],
    ['if self { return self; } fail("no");'],
    ["return 1;", "result-mismatch 1"],
    ['return struct { total: "1" };', 'result-mismatch "1"'],
    ["return struct { total: 1.5 };", "result-mismatch 1.5"],
    ['return struct { total: 1, kind: "c" };', 'result-mismatch "c"'],
    ["return struct { total: 1, tags: list(1) };", "result-mismatch list(1)"],
    ["return struct { total: 1, extra: 1 };", "result-mismatch extra"],
    ["return struct {};", "result-mismatch struct {}"],
    ["dbg(1);", "result-mismatch ;"],
  ]);

  const functions = { find: { params: [{ name: "id", schema: string }], returns: object({ age: number }) }, ping: {} };
  check(t, { functions }, [
    ['host.find("a").age + 1; use host; ping();'],
    ["host.find(1).agee;", "type-mismatch 1", "unknown-field agee"],
    ["host.ping(1) + 1;", "arity-mismatch (1)", "undefined-operator +"],
  ]);
});

t.test("a change that reaches a shared field or element gets a hint", async (t) =>
  check(t, order, [
    ["let p = self.lines[0].price; p *= 2; p += 1;", "shared-value p"],
    ["let n = 1; let s = struct { n: n }; n += 1;", "shared-value n"],
    ["let n = 1; let s = struct {}; s.n = n; n = 2;", "shared-value n"],
    ["let n = 0; for i in 0..3 { n += 1; dbg(struct { n: n }); }", "shared-value n"],
    ["for i in 0..3 { let n = 0; n += i; dbg(struct { n: n }); }"],
    ['let s = struct { a: 1 }; let t = s; t = struct { a: "x" }; s.a.upper();', "shared-value t"],
    ["let n = 0; n += 1; return struct { n: n };"],
    ['let p = *self.lines[0].price; p *= 2; let n = self.lines.len; n += 1; let c = "ab"[0]; c = "x";'],
  ]),
);

t.test("a string that an enum lacks gets a hint", async (t) =>
  check(t, order, [
    ['self.tier == "Gold"; self.tier != "silver";', 'unlisted-value "Gold"', 'unlisted-value "silver"'],
    ['match self.tier { "gold" => {} "basc" => {} }', 'unlisted-value "basc"'],
    ['self.tier == "gold"; self.tier < "h"; self.tier.upper() == "GOLD"; self.customer == "x";'],
    ['value_or(self.tier, "none") == "none"; [self.tier, "!"] == "gold!"; self.tier[0] == "g";'],
  ]),
);

t.test("fixes", async (t) => {
  for (const [source, expected] of [
    ["let t = 0; for l in self.lines { t += l.price; }", "let t = 0.0; for l in self.lines { t += l.price; }"],
    ["return 2 * self.lines[0].price;", "return 2.0 * self.lines[0].price;"],
    ["return self.lines[self.lines[0].price];", "return self.lines[int(self.lines[0].price)];"],
    ['return "Hi " + self.customer + "!";', 'return ["Hi ", self.customer, "!"];'],
    ['return "a" /* keep */ + 2 * 3;', 'return ["a" /* keep */ , 2 * 3];'],
    ["let p = self.lines[0].price; p *= 2;", "let p = *self.lines[0].price; p *= 2;"],
    ["let n = 1; let s = struct { n: n }; n += 1;", "let n = 1; let s = struct { n: *n }; n += 1;"],
    ['for w in ["a", "b"] {}', 'for w in list("a", "b") {}'],
    ["let a = 1; if a = 1 {}", "let a = 1; if a == 1 {}"],
    ["return self.lines.len / 2 * 0.5;", "return float(self.lines.len) / 2 * 0.5;"],
    ["return 6 & self.lines[0].price;", "return 6 & int(self.lines[0].price);"],
    ['let s = "a"; s += self.customer;', 'let s = "a"; s = [s, self.customer];'],
    ["self.customer.toUpperCase();", "self.customer.upper();"],
    ['self.tier == "glod";', 'self.tier == "gold";'],
    ["self.lines.length;", "self.lines.len;"],
    ['self["custmer"];', 'self["customer"];'],
  ]) {
    t.equal(fixed(source, order), expected);
    t.strictSame(found(expected, order), []);
  }
});

t.test("reads", async (t) => {
  for (const [source, ...expected] of [
    ["for item in self.items { dbg(item.price * item.count); }", "items[].count", "items[].price"],
    ["let c = self.customer; return c.name.upper();", "customer.name"],
    ["return self.items.filter(fn(i) i.live).map(fn(i) i.price).sum();", "items[].live", "items[].price"],
    ["dbg(self.a); return self.a.b?;", "a", "a.b"],
    ['return [self.items.len, self["odd key"], self.rows[0][1]];', '["odd key"]', "items", "rows[][]"],
    ["let f = fn() self.a; return struct { b: 1, get: fn() self.b };", "a"],
    ["let f = fn() self.a; return struct { f: f, now: f() };", "a"],
    ["return self.items.group_by(fn(i) i.sku);", "items[]", "items[].sku"],
    ["return self.items.unique().map(fn(i) i.sku);", "items[]", "items[].sku"],
    ["let f = fn(i) i.price; dbg(self.items[0].sku); return self.items.map(f);", "items[]", "items[].sku"],
    ["return self;", "*"],
    ["return 1;"],
  ]) {
    for (const depth of [1, 3]) t.strictSame(analyzed(source, { reads: true, depth }).reads, expected, source);
  }
});
