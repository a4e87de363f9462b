import t from "tap";
import { ScriptModule, ScriptWorkspace } from "../../src/module/script-module.ts";
import { applyEdits, ORDER_SCHEMA } from "../support/analysis.js";
import { holds } from "../support/holds.js";

const RATES = "return struct {\n    // The tax on an amount.\n    tax: fn(amount) 0.2 * amount,\n    base: 10,\n};";

/** Opens a script in which `‸` marks the cursor, and asks one question there. */
function ask(question, marked, ...rest) {
  const functions = {
    lookup: { description: "Finds a person.", params: [{ name: "id", schema: { type: "string" } }] },
  };
  const workspace = new ScriptWorkspace({ functions });
  new ScriptModule(RATES, { workspace, name: "rates" });
  const guard = new ScriptModule(marked.replace("‸", ""), { workspace, contextSchema: ORDER_SCHEMA }).tryRead();
  return marked.includes("‸") ? guard[question](marked.indexOf("‸"), ...rest) : guard[question](...rest);
}

const labels = (marked) => ask("completions", marked).items.map(({ label }) => label);
const textAt = (marked, { span, module }) => (module ? RATES : marked.replace("‸", "")).slice(span.start, span.end);

t.test("completions of members, in half-typed code", async (t) => {
  const context = ["customer", "tier", "coupon", "lines"];
  for (const [marked, expected] of [
    ["self.‸", context],
    ["let a = self.cu‸st\nlet b = 1;", context],
    ["if self.‸ {", context],
    ["let f = fn() {\n  self.‸\n  return 1;\n};", context],
    ["for l in self.lines { dbg(l.‸ }", ["price", "count"]],
    ["self.lines.map(fn(l) l.‸", ["price", "count"]],
    ["let s = struct { a: 1, 2: 3 }; s.‸", ["a", "2"]],
    ["(0..2).‸", ["start", "end", "len"]],
    ["json.‸", ["parse", "stringify"]],
    ["host.‸", ["lookup"]],
    ["modules.rates.‸", ["tax", "base"]],
    ["use modules.‸", ["rates"]],
    [
      "use ‸",
      [
        "object",
        "math",
        "bits",
        "json",
        "regex",
        "time",
        "hash",
        "encoding",
        "url",
        "ip",
        "semver",
        "algebra",
        "modules",
        "host",
      ],
    ],
    ['self["‸"]', context.map((key) => `"${key}"`)],
    ['if self.tier == "‸" {}', ['"gold"', '"basic"']],
    ['match self.tier { "gold" => {} "‸', ['"gold"', '"basic"']],
    ["// self.‸", []],
    ['"self.‸"', []],
    ["let to‸", []],
    ["let f = fn(a, ‸", []],
    ["return 1‸", []],
  ]) {
    t.strictSame(labels(marked), expected, marked);
  }
  holds(t, ask("completions", "self.customer.pad_s‸"), { span: { start: 14, end: 19 } });
  const item = (marked, label) => ask("completions", marked).items.find((found) => found.label === label);
  holds(t, item("math.‸", "pow"), {
    kind: "function",
    detail: "pow(x: float, y: float) -> float",
    parameters: ["x", "y"],
    doc: /power/,
  });
  holds(t, item("self.‸", "customer"), { kind: "field", detail: "customer: str", doc: "Who is buying." });
});

t.test("completions of the names in scope, innermost first", async (t) => {
  const own = (marked) => labels(marked).slice(0, labels(marked).indexOf("dbg"));
  t.strictSame(own("let a = 1; { let b = 2; } let f = fn(p) { for i in 0..2 { let c = ‸ } }; let z = 3;"), [
    "i",
    "p",
    "a",
    "f",
  ]);
  t.strictSame(own("let a = 1; list(1).map(fn(x) ‸"), ["x", "a"]);
  t.strictSame(own("use modules.rates; let a = t‸"), ["tax", "base"]);
  t.strictSame(own("let a = 1\nre‸"), ["a"]);
  t.ok(labels("let a = 1\nre‸").includes("return") && labels("‸").includes("let"));
  t.strictSame(
    ["self", "return"].map((word) => labels("dbg(‸").includes(word)),
    [true, false],
  );
});

t.test("symbols", async (t) => {
  const marked = "// The sum so far.\nlet total = 0.0; let f = fn() { total += 1; }; { let total = 1; } return tot‸al;";
  const symbol = ask("symbolAt", marked);
  holds(t, symbol, {
    kind: "variable",
    type: "float",
    detail: "let total: float",
    doc: "The sum so far.",
    definition: { span: { start: 23 } },
  });
  t.strictSame(
    symbol.references.map(({ access }) => access),
    ["definition", "write", "read"],
  );

  const tax = ask("symbolAt", "use modules.rates; ta‸x(1);");
  holds(t, tax, { detail: "tax(amount) -> float", doc: "The tax on an amount.", definition: { module: "rates" } });
  t.equal(textAt("", tax.implementation), "fn(amount) 0.2 * amount");
  t.strictSame(
    ask("references", "modules.rates.ba‸se;").map(({ module, access }) => [module, access]),
    [
      [undefined, "read"],
      ["rates", "definition"],
    ],
  );

  holds(t, ask("symbolAt", "math.fl‸oor(1);"), {
    origin: "library",
    detail: "floor(x: float) -> float",
    doc: "Rounded down.",
  });
  holds(t, ask("symbolAt", "host.look‸up(1);"), { origin: "host", detail: "lookup(id: str)", doc: "Finds a person." });
  holds(t, ask("symbolAt", "self.cou‸pon;"), { origin: "host", type: "str?" });
  holds(t, ask("symbolAt", "loop { for i in 0..1 { continue; } bre‸ak; }"), {
    definition: { span: { start: 0, end: 4 } },
    references: [{}, {}],
  });
  holds(t, ask("symbolAt", "let f = fn() { fn() { return; }; ret‸urn; };"), {
    definition: { span: { start: 8 } },
    references: [{}, {}],
  });
  t.strictSame(
    ask("symbols", "let a = 1; dbg(a.len); a;", { start: 11, end: 20 }).map(({ name }) => name),
    ["dbg", "a", "len"],
  );
});

t.test("rename", async (t) => {
  const renamed = (marked, name) => {
    const result = ask("rename", marked, name);
    return result.ok
      ? applyEdits(
          marked.replace("‸", ""),
          result.places.map(({ span }) => ({ span, text: name })),
        )
      : result.reason;
  };
  t.equal(renamed("let ‸f = fn(n) f(n); { let f = 1; } f(1);", "go"), "let go = fn(n) go(n); { let f = 1; } go(1);");
  t.equal(renamed("let s = struct { ‸k: 1 }; s.k;", "key"), "let s = struct { key: 1 }; s.key;");
  t.match(renamed("let ‸a = 1; let b = 2; a + b;", "b"), "already in use");
  t.match(renamed("let ‸a = 1; dbg(a);", "dbg"), "already in use");
  t.match(renamed("let ‸a = 1;", "max"), "cannot be a name");
  t.match(renamed("d‸bg(1);", "log"), "not a name that a script defines");
  t.match(renamed("let s = struct { ‸k: 1 }; let f = fn(x) x.k;", "key"), "cannot be told");
  t.match(renamed('let s = struct { ‸k: 1 }; s["k"];', "key"), "cannot be told");
});

t.test("signatures, inlay hints and the outline", async (t) => {
  const active = (marked) => {
    const help = ask("signature", marked);
    return help && help.label.slice(help.parameters[help.active].start, help.parameters[help.active].end);
  };
  t.equal(active("math.pow(‸"), "x: float");
  t.equal(active("math.pow(math.abs(1), ‸)"), "y: float");
  t.equal(active("math.pow([1, 2]‸, 3);"), "x: float");
  t.equal(active("list(1, 2, ‸"), "…items: T");
  t.equal(active("let f = fn(a, b) a; f(1, 2‸"), "b");
  t.equal(active("dbg(1)‸;"), undefined);

  const hints = ask("inlayHints", 'let x = 1.5; let s = "a"; for l in self.lines { math.pow(x, l.price); }');
  t.strictSame(
    hints.map(({ label }) => label),
    [": float", ": struct { price: float, count: float }", "y:"],
  );

  const outline = ask("outline", "let f = fn() { let inner = 1; }; return struct { go: f };");
  holds(t, outline, [
    { name: "f", kind: "function", children: [{ name: "inner", type: "unsigned" }] },
    { name: "go", kind: "method" },
  ]);
});
