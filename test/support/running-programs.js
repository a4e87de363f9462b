// Plain programs that treat their variables as carelessly as the language allows, and yet run. Each grows by a random
// statement at a time, and a statement is kept only if the program still runs without an error on every context.
// Between them the contexts take every branch, so no type warning about such a program can be true.
import { chooser } from "./programs.js";
import { compile, run } from "./run.js";

const shop = (vip) => ({
  name: "Ada",
  total: 12.5,
  vip,
  tier: "gold",
  coupon: "TEN",
  address: { city: "Oslo" },
  customer: { email: "ada@example.com", country: "NO" },
  ref: vip ? "r1" : { id: 7 },
  tags: ["a", "b"],
  rates: { eur: 1.5, usd: 2 },
  items: [
    { sku: "mug", price: 4, quantity: 2, note: "blue" },
    { sku: "cap", price: 9, quantity: 1, note: "red" },
  ],
});

/** They suit `SHOP_SCHEMA`. */
export const CONTEXTS = [shop(true), shop(false)];

const split = (text) => text.trim().split(/\s+\|\s+/);

// `V` is a variable, `E` a value, `U` a use of a variable, and `S` a statement.
const VALUES =
  split(`1 | "k" | null | [] | {} | [1] | ["s"] | { k: 1 } | { k: "s", n: [1] } | decimal(2) | fn(x) x | fn(x) x.k
  | self.name | self.total | self.customer | self.items | self.tags | self.rates | self.ref | self.address | self.items[0] | self
  | V | V | V | [V] | [V, V] | { k: V } | { V } | { ...V } | [...V] | V.k | V[0] | V["k"] | V(V) | (V ?? V) | (V || V) | (V && V)
  | (self.vip ? V : V) | V?.k | V.first() | V.concat(V) | V.filter(fn(x) x) | V.map(fn(x) [x]) | V.flat_map(fn(x) x) | V.flatten()
  | V.fold(V, fn(t, x) x) | V.zip(V) | V.slice(0) | object.values(V) | object.merge(V, V) | object.entries(V) | deep_copy(V)
  | V.group_by(fn(x) "k") | value_or(V, V) | object.map_values(V, fn(x) [x]) | fn(x) V | fn(x) { V = x; x } | fn(x) { x.k = V; x }
  | fn(x) x.push(V) | modules.m.id(V) | modules.m.box(V) | V.pop() | V.items | V.customer | V.find(fn(x) true) | V[V]`);
const USES =
  split(`V * 2 | V + V | V.upper() | V.len | V.k * 2 | V.k.upper() | V.k.len | V[0] * 2 | V[0].upper() | V[0].k + 1
  | V[1] * 2 | V[1].upper() | V.email.len | V.price * 2 | V[0].price * 2 | V.map(fn(x) x * 2) | V.map(fn(x) x.upper()) | V == V
  | V.last().upper() | V(1) * 2 | V("s").upper() | V(V).len | V.round_even(0) | V.name.len | V.eur * 2 | V.k[0] * 2 | V.k.k.len
  | self.name * 2 | self.total.upper() | self.tags[0] * 2 | self.tags.last() * 2 | self.customer.k.len | self.items[0].k.len | V in V`);
const STATEMENTS =
  split(`V = E; | V = E; | V = E; | V = E; | dbg(U); | dbg(U); | dbg(U); | dbg(U); | dbg(U); | V.k = E; | V[0] = E;
  | V[V] = E; | V["k" + ""] = E; | V.push(E); | V.insert(0, E); | object.set(V, "k", E); | V.k.push(E); | V[0].k = E; | V(E);
  | if self.vip { S } | if self.vip { S } else { S } | for i in 0..3 { S S } | for i in 0..3 { if i > 0 { S } S }
  | for i in 0..4 { if i == 3 { S } S S } | self.tags.map(fn(tag) { S S }); | { let f = fn() { S }; S f(); } | modules.m.put(V, E);
  | { let f = fn(a) { S S }; f(E); f(E); } | { let n = 0; while n < 2 { n += 1; S if n == 1 { continue; } S } }
  | for x in V { V = x; } | self.name = E; | self.total = E; | { let a = E; S S }`);

export const MODULES = { m: "{ id: fn(x) x, box: fn(x) { k: x }, put: fn(s, v) { s.k = v; } }" };
const modules = new Map(Object.entries(MODULES).map(([name, source]) => [name, { source }]));

export const compiled = (source) => compile(source, { dialect: "plain", modules, depth: 2 });

/** Gives the program, and a source of further statements that may well fail. */
export function runningProgram(seed, length) {
  const { pick } = chooser(seed);
  const fill = (text, depth) =>
    text.replace(/\b[VEUS]\b/g, (part) => {
      if (part === "V") return pick(["a", "b", "c"]);
      if (part !== "S") return fill(pick(part === "E" ? VALUES : USES), depth);
      return fill(pick(depth > 1 ? STATEMENTS.slice(0, 19) : STATEMENTS), depth + 1);
    });
  const runs = (source) => {
    const script = compiled(source);
    return CONTEXTS.every((context) => !run(script, { context, tier: "interpreter", limits: { fuel: 5000 } }).error);
  };
  let source = ["a", "b", "c"].map((name) => `let ${name} = ${pick(VALUES.slice(0, 22))};\n`).join("");
  for (let tries = 0; tries < length; tries++) {
    const longer = `${source}${fill("S", 0)}\n`;
    // A test of `vip` within another would have a branch that no context takes.
    if (longer.slice(source.length).split("self.vip").length < 3 && runs(longer)) source = longer;
  }
  return { source, another: () => fill(pick(["E", "U", "S"]), 0) };
}
