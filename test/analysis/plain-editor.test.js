import t from "tap";
import { ScriptModule, ScriptWorkspace } from "../../src/module/script-module.ts";
import { applyEdits, SHOP_SCHEMA } from "../support/analysis.js";

const resultSchema = {
  type: "object",
  properties: { action: { enum: ["allow", "block"] }, score: { type: "number" } },
};
const functions = { notify: { params: [{ name: "to" }, { name: "how", schema: { enum: ["mail", "sms"] } }] } };

/** Opens a script in which `‸` marks the cursor, and asks one question there. */
function ask(question, marked, ...rest) {
  const workspace = new ScriptWorkspace({ functions });
  new ScriptModule("let vat = 0.2;\n{ vat, gross: fn(net) net * (1 + vat) }", {
    workspace,
    name: "rates",
    dialect: "plain",
  });
  const options = { workspace, dialect: "plain", contextSchema: SHOP_SCHEMA, resultSchema };
  const guard = new ScriptModule(marked.replace("‸", ""), options).tryRead();
  return marked.includes("‸") ? guard[question](marked.indexOf("‸"), ...rest) : guard[question](...rest);
}

const items = (marked) => ask("completions", marked).items;
const labels = (marked) => items(marked).map(({ label }) => label);

t.test("hover shows what a name holds at that place", async (t) => {
  for (const [marked, expected] of [
    ['let x = 1; x = "a"; ‸x', "let x: str"],
    ['let ‸x = 1; x = "a"; x', "let x: number"],
    ['let x = 1; if self.vip { x = "a"; } ‸x', "let x: number | str"],
    ["let c = self.coupon; ‸c", "let c: str?"],
    ["let c = self.coupon; if c != null { dbg(‸c); }", "let c: str"],
    ["let c = self.coupon; if c == null { dbg(‸c); }", "let c: null"],
    ["let c = self.coupon; if !c { return 1; } ‸c", "let c: str"],
    ['let c = self.coupon; if c == null { fail("no"); } ‸c', "let c: str"],
    ["let c = self.coupon; c && ‸c.len > 1", "let c: str"],
    ["let c = self.coupon; c ? ‸c : 1", "let c: str"],
    ['let c = self.coupon; c ??= "none"; ‸c', "let c: str"],
    ['let ‸c = self.coupon ?? "none";', "let c: str"],
    ["if self.coupon != null { dbg(self.‸coupon); }", "coupon: str"],
    ["let ‸city = self.address?.city;", "let city: str?"],
    ["if self.address?.city { dbg(self.‸address); }", "address: struct { city: str }"],
    ["let best = null; for i in self.items { best = i.price; } ‸best", "let best: number?"],
    ["let ‸total = self.items.map(fn(i) i.price * i.quantity).sum();", "let total: number"],
    ["let twice = fn(‸n) n * 2; twice(self.total)", "n: number"],
    ["let ‸name = fn(i) i.sku; self.items.map(name)", /^name\(i: struct \{ sku: str.*\) -> str$/],
    ["for ‸i, x in self.tags {}", "let i: number"],
    ["let ‸xs = [...self.tags, `a`];", "let xs: list<str>"],
    ['if type_of(self.ref) == "str" { dbg(self.‸ref); }', "ref: str"],
    ["math.‸floor(1)", "floor(x: number) -> number"],
    ["modules.rates.‸vat", "vat: number"],
  ]) {
    t[typeof expected === "string" ? "equal" : "match"](ask("symbolAt", marked).detail, expected, marked);
  }
  t.match(ask("symbolAt", "self.tags.‸first()").doc, /null/);
});

t.test("completions of members and keys", async (t) => {
  const item = ["sku", "price", "quantity", "note"];
  for (const [marked, expected] of [
    ["self.address?.‸", ["city"]],
    ["`in ${self.address?.‸}`", ["city"]],
    ["`in self.‸ ${1}`", []],
    ["let cost = fn(i) i.‸; cost(self.items[0])", item],
    ["let best = null; for i in self.items { best = i; } best.‸", item],
    ["let s = { ...self.items[0], extra: 1 }; s.‸", [...item, "extra"]],
    ["self.total.‸", ["round", "fixed", "abs"]],
    ["modules.rates.‸", ["vat", "gross"]],
    ["let n = 1; return { score: 1, ‸ };", ["action", "n"]],
    ["for i, ‸", []],
  ]) {
    t.strictSame(labels(marked), expected, marked);
  }
  t.equal(labels("let rate = 1; `${‸}`")[0], "rate");
});

t.test("completions of an enum's values", async (t) => {
  const tiers = ['"gold"', '"silver"', '"basic"'];
  const actions = ['"allow"', '"block"'];
  for (const [marked, expected] of [
    ["self.tier == ‸", tiers],
    ['if self.tier != "‸" {}', tiers],
    ["self.tier == '‸'", ["'gold'", "'silver'", "'basic'"]],
    ['"‸" == self.tier', tiers],
    ['let t = self.tier; t == "‸"', tiers],
    ['(self.level ?? "none") == "‸"', ['"low"', '"high"', '"none"']],
    ['self.tier in ["gold", "‸"]', tiers],
    ["self.tier in [‸", tiers],
    ['match self.tier { "‸', tiers],
    ['match self.tier { "gold", "‸" => 1, else => 2 }', tiers],
    ['let n = match self.tier { "gold" => 1, ‸', tiers],
    ['match self.tier { "gold" => {} "‸', tiers],
    ['self.tier = "‸";', tiers],
    ['let rate = fn(tier) tier == "‸"; rate(self.tier)', tiers],
    ['host.notify("a", "‸");', ['"mail"', '"sms"']],
    ['{ action: "‸" }', actions],
    ['return { action: self.vip ? "allow" : "‸" };', actions],
    ['{ action: match self.tier { "gold" => "‸", else => "block" } }', actions],
    ['let f = fn() { action: "‸" };', []],
    ['dbg("‸");', []],
  ]) {
    const values = items(marked).filter(({ kind }) => kind === "value");
    t.strictSame(
      values.map(({ label }) => label),
      expected,
      marked,
    );
  }
});

t.test("signatures, hints and the outline", async (t) => {
  const { label, active } = ask("signature", "self.coupon?.pad_start(5, ‸");
  t.strictSame([label, active], ["pad_start(n: number, fill: str) -> str", 1]);
  t.equal(ask("signature", "let f = fn(a, b) a * b; f(1, 2); f(‸3, 4)").label, "f(a: number, b: number) -> number");
  t.strictSame(
    ask("inlayHints", "for i, tag in self.tags { let n = i / 2; let s = `${n}`; }").map((hint) => hint.label),
    [": number", ": str", ": number"],
  );
  t.strictSame(
    ask("outline", 'let s = { "a b": 1 };')[0].children.map(({ name }) => name),
    ["a b"],
  );
});

t.test("rename keeps what `{ name }` means", async (t) => {
  const renamed = (marked, name) => {
    const { ok, places, reason } = ask("rename", marked, name);
    const edits = places?.map(({ span, prefix = "", suffix = "" }) => ({ span, text: prefix + name + suffix }));
    return ok ? applyEdits(marked.replace("‸", ""), edits) : reason;
  };
  t.equal(renamed("let ‸a = 1; { a, b: `${a}` }", "n"), "let n = 1; { a: n, b: `${n}` }");
  t.equal(renamed("let a = 1; let s = { a }; s?.‸a", "n"), "let a = 1; let s = { n: a }; s?.n");
  t.equal(renamed("for ‸i, x in [1] { dbg([i, x]); }", "at"), "for at, x in [1] { dbg([at, x]); }");
  t.match(renamed("let s = { a: 1 }; 'a' in s && s.‸a", "n"), /also written as a string/);
  t.match(renamed("let ‸a = 1; a", "while"), /cannot be a name/);
  t.equal(renamed("let ‸a = 1; a", "max"), "let max = 1; max");
  t.strictSame(
    ask("symbols", "let a = 1; return { a };").map(({ name }) => name),
    ["a", "return", "a"],
  );
});
