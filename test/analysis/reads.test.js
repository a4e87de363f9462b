import t from "tap";
import { maySee, parsePath, pathText } from "../../src/analysis/reads/uses.ts";
import { analyzed, SHOP_SCHEMA } from "../support/analysis.js";

const modules = {
  rules:
    "let cost = fn(item) item.price * item.count; { cost, total: fn(items) items.map(cost).sum(), buyer: fn(o) o.customer }",
  outer: "{ total: fn(order) modules.rules.total(order.items), tell: fn(x) host.notify(x) }",
};
const functions = { notify: { params: [{ name: "x" }] }, other: {} };
const plain = { dialect: "plain", modules, functions, reads: true, uses: true };

t.test("plain's reads go through variables, choices, functions and modules", async (t) => {
  for (const [source, ...expected] of [
    ["let name = fn(c) c.name; name(self.customer)", "customer.name"],
    ["let cost = fn(i) i.price; self.items.map(cost).sum()", "items[].price"],
    ["let buyer = fn(o) o.customer; buyer(self).email", "customer.email"],
    ["let apply = fn(f, x) f(x); apply(fn(c) c.email, self.customer)", "customer.email"],
    ["modules.rules.buyer(self).email", "customer.email"],
    ["use modules.rules; cost(self.first)", "first.count", "first.price"],
    ["modules.outer.total(self)", "items[].count", "items[].price"],
    ["self.customer?.address?.city ?? self.city", "city", "customer.address.city"],
    ["let a = self.ship ?? self.bill; a.zip", "bill.zip", "ship.zip"],
    ["(self.gift ? self.to : self.from).name", "from.name", "gift", "to.name"],
    ["if self.customer && self.coupon != null { return self.customer.id; }", "coupon", "customer.id"],
    [
      "let best = null; for i in self.items { if best == null || i.n > best.n { best = i; } } best?.id",
      "items[].id",
      "items[].n",
    ],
    ["let out = []; for i in self.items { out.push(i); } out.first().id", "items[].id"],
    ["[...self.a, self.b].map(fn(x) x.id)", "a[].id", "b.id"],
    ["for i in 0..self.items.len { dbg(self.items[i].id); }", "items[].id"],
    ["self.orders.flat_map(fn(o) o.items).map(fn(i) i.sku)", "orders[].items[].sku"],
    ["for key, rate in self.rates { dbg(rate.eur); }", "rates[].eur"],
    ["self.rates[self.currency]", "currency", "rates", "rates[]"],
    ['object.has(self.customer, "email")', "customer.email"],
    ["`${self.a} ${self.b.len}`", "a", "b"],
    ["{ ...self.customer, n: 1 }", "customer"],
    [
      "let n = self.list; while n.next != null { n = n.next; } n.id",
      "list.id",
      "list.next",
      "list.next.id",
      "list.next.next",
    ],
    ["host.notify(self.customer); self.customer.id", "customer", "customer.id"],
    ["json.stringify(self)", "*"],
  ]) {
    for (const depth of [1, 3]) t.strictSame(analyzed(source, { ...plain, depth }).reads, expected, source);
  }
});

t.test("Ad Astra's `uses` go through functions too, though its `reads` stop at them", async (t) => {
  const { reads, uses } = analyzed("let f = fn(c) c.email; return f(self.customer);", { reads: true, uses: true });
  t.strictSame([reads, uses.paths.map(({ steps }) => pathText(steps))], [["customer"], ["customer", "customer.email"]]);
});

t.test("what a script may see", async (t) => {
  const sees = (source, path, options) => maySee(analyzed(source, { ...plain, ...options }).uses, parsePath(path));
  for (const [source, path, expected] of [
    ["self.customer.name", "customer.email", false],
    ["self.customer.name", "customer", true],
    ["self.customer ? 1 : 2", "customer.email", false],
    ["self.customer", "customer.email", true],
    ["self.cards.len", "cards[].number", false],
    ["self.cards.map(fn(c) c.kind)", "cards[].number", false],
    ["self.cards.join", "cards[].number", true],
    ["self.customer[0..1].x", "customer.email", true],
    ["self.customer.len", "customer.email", true],
    ["for k, v in self.customer { dbg(v.len); }", "customer.email", true],
    ["self.copy = self.customer; self[self.key].x", "customer.email", true],
    ["let xs = [self.customer]; let take = xs.pop; take()", "customer.email", true],
    ["let box = {}; self.f = fn(o) { o.x = self.customer; }; self.f(box); box", "customer.email", true],
    ["let f = fn(n) n.a ? f(n.a) : n.b ? f(n.b) : n.id; f(self)", "a.b.a.b.id", true],
  ]) {
    t.equal(sees(source, path), expected, `${source} and ${path}`);
  }
  t.ok(sees("let s = struct { get: fn() self.pin }; return object.values(s)[0]();", "pin", { dialect: "adastra" }));
  t.notOk(sees('"email" in self.customer', "customer.country", { contextSchema: SHOP_SCHEMA }));

  const called = (source) => analyzed(source, plain).uses.hostFunctions;
  t.strictSame(
    [called("modules.outer.tell(1)"), called("1"), called("use host; other()")],
    [["notify"], [], ["other"]],
  );
  t.strictSame(called("let h = crate; dbg(h.host);"), ["notify", "other"]);
});

t.test("where following takes too long, all of the context is read", async (t) => {
  const steps = Array.from({ length: 12 }, (_, index) => `x = x.k${index};`).join(" ");
  t.strictSame(analyzed(`let x = self.a; ${steps} x.id`, plain).reads, ["*"]);
});

t.test("paths are read as they are written", async (t) => {
  for (const text of ["*", "a", "a.b[].c", '["first name"].x', "[][]", 'a["\\"x.y"]'])
    t.equal(pathText(parsePath(text)), text);
  t.strictSame(["", ".a", "a..b", "a.", "a[0]", 'a["x]', "a[]b"].filter(parsePath), []);
});
