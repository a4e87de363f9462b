// Helpers for the tests of the parser, the analyzer and script modules.
import { analyze } from "../../src/analysis/analyze.ts";
import { standardLibrary } from "../../src/stdlib/index.ts";
import { chooser } from "./programs.js";

/** `modules` is a plain object of sources. */
export function analyzed(source, { modules = {}, ...options } = {}) {
  const sources = new Map(Object.entries(modules).map(([name, text]) => [name, { source: text }]));
  return analyze(source, { packages: standardLibrary().description, modules: sources, ...options });
}

export const diagnosticsOf = (source, options) => analyzed(source, options).script.diagnostics;

/** Short tests are mostly statements that do nothing, so that hint is left out. */
const notable = (source, options) => diagnosticsOf(source, options).filter(({ code }) => code !== "no-effect");

/** Each diagnostic as its code and the text that it points at. */
export const found = (source, options) =>
  notable(source, options).map(({ code, span }) => `${code} ${source.slice(span.start, span.end)}`);

export const applyEdits = (source, edits) =>
  edits.reduceRight((text, { span, text: added }) => text.slice(0, span.start) + added + text.slice(span.end), source);

/** The source after the first fix that any diagnostic offers. */
export const fixed = (source, options) =>
  applyEdits(source, notable(source, options).find(({ fixes }) => fixes)?.fixes[0].edits ?? []);

const object = (properties, rest) => ({ type: "object", properties, required: Object.keys(properties), ...rest });

export const ORDER_SCHEMA = object({
  customer: { type: "string", description: "Who is buying." },
  tier: { enum: ["gold", "basic"] },
  coupon: { type: ["string", "null"] },
  lines: { type: "array", items: object({ price: { type: "number" }, count: { type: "integer" } }) },
});

/** Pieces of scripts, good and bad, for generated texts and edits. */
export const FRAGMENTS = [
  ...`let fn struct use for in loop break continue return if else match true false self crate max a b f g x s`.split(
    " ",
  ),
  ...`( ) [ ] { } , ; ; : . .. ? ! => = += == < + - * / && 0 1 2.5 1e 007 " "a" \\ ' “ # @ é // /* */`.split(" "),
  ...[
    " ",
    " ",
    "\n",
    "struct { k: 1;",
    "(1,5",
    "\r\n",
    "\r",
    "\ufeff",
    "\u00a0",
    "\0",
    "\ud83d",
    "😀",
    "var ",
    "while ",
    "function ",
    "modules.m",
  ],
  ...[
    "let x;",
    "x = 1;",
    'x = "a";',
    "let a = 0;",
    "a += 0.5;",
    "return a;",
    "f(1)",
    "g()",
    "use math;",
    "s.k",
    "s.k = 1;",
  ],
  ...[
    "fn(a) { ",
    "fn() a",
    "let f = fn(a) { return a; };",
    "let s = struct { k: a };",
    "self.lines",
    ".map(fn(l) l.price)",
  ],
  ...[
    "use modules.m;",
    "s = struct {};",
    "self.extra = 1;",
    "self.extra",
    "struct { f: f }",
    "floor(a)",
    "if a { return 1; }",
  ],
];

/** A source of small random edits, most of them of the kinds that typing makes. */
export function editor(seed) {
  const { below, chance, pick } = chooser(seed);
  return (text) => {
    let start = below(text.length + 1);
    // Half land between statements, where they often leave the script sound.
    if (chance(0.5)) start = text.indexOf(pick([";", "{"]), start) + 1;
    const end = Math.min(text.length, start + (chance(0.6) ? 0 : below(chance(0.9) ? 4 : 60)));
    return { span: { start, end }, text: chance(0.2) ? "" : pick(chance(0.5) ? FRAGMENTS : FRAGMENTS.slice(-23)) };
  };
}

const [string, number] = [{ type: "string" }, { type: "number" }];
const item = { sku: string, price: number, quantity: { type: "integer" }, note: string };

/** For plain. `level`, `address` and an item's `note` may be absent. */
export const SHOP_SCHEMA = object(
  {
    name: string,
    total: number,
    vip: { type: "boolean" },
    tier: { enum: ["gold", "silver", "basic"] },
    level: { enum: ["low", "high"] },
    coupon: { type: ["string", "null"] },
    address: object({ city: string }),
    customer: object({ email: string, country: string }),
    ref: { anyOf: [string, object({ id: number })] },
    tags: { type: "array", items: string },
    rates: { type: "object", additionalProperties: number },
    items: { type: "array", items: object(item, { required: ["sku", "price", "quantity"] }) },
  },
  { required: ["name", "total", "vip", "tier", "coupon", "customer", "ref", "tags", "rates", "items"] },
);
