import { deepStrictEqual } from "node:assert/strict";
import tap from "tap";
import { check, definePackage, defineType, describePackages, run, runAsync, ScriptFn, t } from "../../src/index.ts";
import { Cell, ScriptModule, ScriptWorkspace } from "../../src/index.ts";

/** The text or error code, which both tiers must agree on, and the analyzer's codes. */
function outcome(source, options) {
  const [first, second] = ["interpreter", "compiled"].map((tier) => {
    const { text, error, diagnostics } = run(source, { ...options, tier });
    return [text ?? error.code, ...diagnostics.map(({ code }) => code)].join(" / ");
  });
  deepStrictEqual(first, second, source);
  return first;
}

const angles = definePackage("angles")
  .function("deg", { params: [["d", t.float]], returns: t.float }, (d) => d / 360)
  .function("parse_number", { params: [["text", t.str]], returns: t.str }, () => "the host's")
  .constant("TURN", { type: t.float }, 360);

const Bag = defineType("Bag", { not: (bag) => bag.size === 0, display: (bag) => [...bag].join(" ") })
  .index({ key: t.str, returns: t.optional(t.float), set: (bag, key, n) => void bag.set(key, n) }, (bag, key) =>
    bag.get(key),
  )
  .call({ params: [["key", t.str]], returns: t.bool, changes: true }, (bag, key) => bag.delete(key));
const Squares = defineType("Squares", { immutable: true }).index(
  { key: t.unsigned, returns: t.float },
  (_, n) => n * n,
);
const Plain = defineType("Plain");
const bags = definePackage("bags")
  .function("bag", { returns: Bag }, () => new Map())
  .constant("SQUARES", { type: Squares }, {})
  .function("plain", { returns: Plain }, () => ({}));

for (const dialect of ["adastra", "plain"]) {
  const inDialect = (adastra, plain) => (dialect === "plain" ? plain : adastra);

  tap.test(`${dialect}: globals are at the root`, async (tap) => {
    const gives = (source, options) => outcome(source, { dialect, globals: [angles], ...options });
    tap.equal(gives("return deg(90) + crate.TURN;"), "360.25");
    tap.equal(gives('return parse_number("1");'), "the host's");
    tap.equal(gives("let deg = 1; return deg;"), "1");
    tap.equal(gives("deg(1, 2);"), "arity-mismatch / arity-mismatch");
    tap.equal(gives("return angles.TURN;"), "unresolved-name / unresolved-name");
    tap.equal(gives("return angles.TURN;", { packages: [angles] }), "360");
  });

  tap.test(`${dialect}: a host's package or type hides a standard one`, async (tap) => {
    const Decimal = defineType("Decimal", { immutable: true }).method("cents", { returns: t.float }, (n) => n);
    const packages = [
      definePackage("url").function("price", { params: [["d", t.decimal]], returns: Decimal }, (d) => d * 100),
    ];
    const gives = (source) => outcome(source, { dialect, packages });
    tap.equal(gives('return url.price(decimal("1.5").round(1) + 1).cents();'), "250");
    tap.equal(gives('return url.encode("a");'), "unknown-field / unknown-field");
    tap.equal(gives("return url.price(1).round(1);"), "unknown-field / unknown-field");
    tap.equal(gives("return url.price(url.price(1));"), "type-mismatch / type-mismatch");
    tap.equal(outcome('return url.encode("a b");', { dialect }), "a%20b", "other libraries keep the standard one");
  });

  tap.test(`${dialect}: a type can define !, indexing and calling`, async (tap) => {
    const gives = (source) => outcome(`let b = bags.bag(); ${source}`, { dialect, packages: [bags] });
    tap.equal(
      gives('let was = !b; b["a"] = 1; b["a"] += 2; return list(was, !b, b["a"], b);'),
      "[true, false, 3, a,3]",
    );
    tap.equal(gives('b["a"] = 1; if !b { return 0; } return list(b("a"), b("a"), !b);'), "[true, false, true]");
    tap.equal(gives('let s = struct { b: b }; b["a"] = 1; return s.b("a");'), "true");
    tap.equal(gives("let total = 0.0; for i in 0..4 { total += bags.SQUARES[i]; } return total;"), "14");
    tap.equal(gives("return b[1];"), "type-mismatch / type-mismatch");
    tap.equal(gives('b["a"] = list();'), "type-mismatch");
    tap.equal(gives("return b();"), "arity-mismatch / arity-mismatch");
    tap.equal(gives('return b("a").nope;'), "unknown-field / unknown-field");
    tap.equal(gives("let s = deep_copy(bags.SQUARES); s[1] = 2;"), "read-only");
    tap.equal(
      gives("bags.plain()();"),
      inDialect("undefined-operator / undefined-operator", "type-mismatch / type-mismatch"),
    );
    tap.equal(gives("return !bags.plain();"), inDialect("undefined-operator / undefined-operator", "false"));
    tap.equal(gives('if b { return "full"; } return "empty";'), inDialect("type-mismatch / type-mismatch", "empty"));
  });

  tap.test(`${dialect}: Decimals and Times cross as text and dates`, async (tap) => {
    const got = [];
    const options = {
      params: [
        ["d", t.decimal],
        ["at", t.time],
      ],
      returns: t.struct({ d: t.decimal, at: t.time }),
    };
    const packages = [definePackage("p").function("echo", options, (d, at) => (got.push(d, at), { d, at }))];
    const source =
      'let r = p.echo(decimal(1) / 3, time.parse("2026-03-01T09:30:00.25+01:00")); return list(r.d * 3, r.at.hour);';
    tap.equal(outcome(source, { dialect, packages }), `[0.${"9".repeat(34)}, 8]`);
    tap.strictSame(got.slice(0, 2), [`0.${"3".repeat(34)}`, new Date("2026-03-01T08:30:00.250Z")]);
    tap.equal(outcome('return p.echo(1, "now");', { dialect, packages }), "type-mismatch / type-mismatch");
  });
}

tap.test("a write leaves a Time its zone unless its date is changed", async (tap) => {
  const { cell } = run('return struct { at: time.parse("2026-03-01T09:30+01:00") };');
  cell.write(t.struct({ at: t.time }), () => {});
  tap.equal(cell.field("at").stringify(), "2026-03-01T09:30:00+01:00");
  cell.write(t.struct({ at: t.time }), ({ at }) => void at.setUTCHours(0));
  tap.equal(cell.field("at").stringify(), "2026-03-01T00:30:00Z");
  tap.throws(() => Cell.give(new Date(NaN), t.time), /valid Date/);
  tap.throws(() => Cell.give("1,5", t.decimal), { code: "number-parse" });
});

tap.test("two of a host's own cannot share a name, and `host` stays the request's", async (tap) => {
  const withMember = (name) => definePackage("p").function(name, {}, () => {});
  tap.throws(() => run("", { globals: [angles, withMember("deg")] }), /deg is declared twice/);
  tap.throws(() => run("", { packages: [angles], globals: [withMember("angles")] }), /angles is declared twice/);
  tap.throws(() => run("", { globals: [withMember("host")] }), /host is reserved/);
  tap.throws(() => run("", { globals: angles }), /`globals` must be an array/);
  const description = describePackages([], { globals: [angles] });
  using guard = new ScriptModule("deg(1);", { workspace: new ScriptWorkspace({ description }) }).tryRead();
  tap.strictSame(guard.diagnostics().diagnostics, []);
});

tap.test("a host type can be `self`", async (tap) => {
  const Order = defineType("Order").field("total", { type: t.float });
  const order = { total: 5 };
  const options = { contextType: Order, context: order };
  tap.equal(check("return self.totl;", { contextType: Order }).diagnostics[0].fixes[0].edits[0].text, "total");
  tap.equal(run("self.total += 1; return self.total;", options).value, 6);
  tap.equal(ScriptFn.compile("self.total += 1;", { contextType: Order }).clone(order).run().status, "ok");
  tap.equal(run("return self.order.total;", { contextType: t.struct({ order: Order }), context: { order } }).value, 7);
  tap.throws(() => run("", { ...options, contextSchema: true }), /not both/);

  using guard = new ScriptModule("return self.total;", {
    workspace: new ScriptWorkspace(),
    contextType: Order,
  }).tryRead();
  tap.strictSame([guard.completions(12).items[0].label, guard.compile().run({ context: order }).value], ["total", 7]);

  const asking = { functions: { ask: { returns: true } }, handlers: { ask: () => 1 } };
  for (const shared of [options, { context: { cell: Cell.give([]) } }])
    await tap.rejects(runAsync("host.ask();", { ...asking, ...shared }), /is replayed, so its context cannot hold/);
  const price = Cell.give("1.5", t.decimal);
  tap.equal((await runAsync("return self.price + host.ask();", { ...asking, context: { price } })).value, "2.5");
});
