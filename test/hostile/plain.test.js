// Plain's own forms: nested too deep, very long, and growing without end.
import t from "tap";
import { format } from "../../src/format/format.ts";
import { answerOf, compile } from "../support/run.js";
import { nested, times } from "./support.js";

const dialect = "plain";
const answer = (source, limits) => answerOf(source, { dialect, limits });

const NESTS = [
  ["[", "]"],
  ["{a:", "}"],
  ["`${", "}`"],
  ["a?", ":a"],
  ["a**"],
  ["a?.[", "]"],
  ["match a{else=>", "}"],
  ["[...", "]"],
];

t.test("sources nested 20,000 deep", async (t) => {
  for (const [open, close] of NESTS) {
    const [{ message }] = compile(`let a = 1; let r = ${nested(20_000, open, "a", close)};`, { dialect }).diagnostics;
    t.match(message, /more than 256 deep/, open);
  }
});

t.test("the deepest nesting", async (t) => {
  const deepest = `let a = 1; ${nested(128, "a < 0 || a && 1 == 1 + 0 * 1 ? `${", "a", "}`.len : 0")}`;
  t.equal(answer(deepest), "1");
  t.equal(answer(format(deepest, { indent: 1 }, dialect).source), "1");
});

t.test("flat chains of any length", async (t) => {
  const LONG = 8000;
  const last = `${LONG - 1}`;
  const chains = [
    [`let x = ${last}; ${times(LONG, (i) => `(x == ${i}) ? ${i} : `)}0`, last],
    [`let x = null; ${"x ?? ".repeat(LONG)}1`, "1"],
    [`let s = { n: 7 }; s.a = s; s${"?.a".repeat(LONG)}.n`, "7"],
    [`let x = 1; \`${"${x}".repeat(LONG)}\`.len`, `${LONG}`],
    [`let x = 1; (""${" + x".repeat(LONG)}).len`, `${LONG}`],
    [`let x = [1]; [${"...x, ".repeat(LONG)}].len`, `${LONG}`],
    [`match ${last} { ${times(LONG, String, ",")} => 1, else => 0 }`, "1"],
    [`(fn(${times(2000, (i) => `p${i}`, ",")}) { p1999 += 1; p1999 })(${times(2000, String, ",")})`, "2000"],
  ];
  for (const [source, expected] of chains) {
    t.equal(answer(source), expected, source.slice(0, 40));
    t.ok(format(source, {}, dialect).ok);
  }
});

t.test("what grows or never ends meets a limit", async (t) => {
  const limits = { memoryBytes: 2 ** 22, fuel: 500_000 };
  const endings = {
    "let xs = [1]; loop { xs = [...xs, ...xs]; }": "!memory-limit",
    'let s = "ab"; loop { s += s; }': "!memory-limit",
    'let s = "ab"; loop { s = `${s}${s}`; }': "!memory-limit",
    "let s = {}; let n = 0; loop { n += 1; s = { ...s, [n]: n }; }": "!memory-limit",
    "let xs = [1]; for x in xs { xs.push(x); }": "!fuel-exhausted",
    "while true {}": "!fuel-exhausted",
    "for i in -9223372036854775808..18446744073709551615 {}": "!fuel-exhausted",
    "let s = {}; for i in 0..2000 { s[i] = i; } loop { for k in s { break; } }": "!fuel-exhausted",
    "let xs = []; for i in 0..2000 { xs.push(i); } while !(-1 in xs) {}": "!fuel-exhausted",
    "let f = fn() f(); f()": "!call-depth",
    "decimal(1.1) ** 9007199254740991": "!arithmetic",
  };
  for (const [source, ending] of Object.entries(endings)) t.equal(answer(source, limits), ending, source);
});
