// Each of plain's operations on awkward values, held in each way that the compiled tier treats differently.
import { chooser } from "./programs.js";

const words = (text) => text.split(" ");

const NUMBERS = words(
  "0 -0 1 -1 2 3 0.5 -2.5 2147483647 2147483648 -2147483648 4294967296 9007199254740991 9007199254740992 9007199254740993 -9007199254740993 18446744073709551615 -9223372036854775808 1e19 1e300 1e999 (1e999-1e999) bits.xor(1,9007199254740993) int(7) [5,6].index_of(6)",
);
export const PLAIN_LITERALS = [
  ...NUMBERS,
  ...words('true false null "" "7" "a" "é😀z" `${1}` [] [1,2] ["a",null] {a:1} {}.gone [][0] (1..3) (-2..0) dbg math'),
  ...words('decimal("0.1") decimal(0) decimal(2) time.now() algebra.vec(3,4) (fn(x)x)'),
  `"${"long ".repeat(10)}"`,
  '("x".repeat(300) + "y")',
];
const ARITHMETIC = words("+ - * / %");
const BINARY = [...ARITHMETIC, ...words("** == != < <= > >= in .. && || ??")];

/** Each gives statements that set a value up under `name`, and the expression that then stands for it. */
const PLACES = [
  (name, value) => [`let ${name} = ${value};`, name],
  (name, value) => [`let ${name} = 1; let set_${name} = fn() { ${name} = ${value}; }; set_${name}();`, name],
  (name, value) => [`let ${name} = (fn(x) x)(${value});`, name],
  (name, value) => [`let ${name} = { it: ${value} };`, `${name}.it`],
  (name, value) => [`let ${name} = { ["it"]: ${value} };`, `${name}["it"]`],
  (name, value) => [`let ${name} = [${value}].map(fn(x) x);`, `${name}[0]`],
];
const HOLDERS = [
  ...PLACES,
  (_, value) => ["", `(${value})`],
  (name, value) => [`let ${name} = ${value};`, `(fn() ${name})()`],
];

export function plainOperatorScript(seed) {
  const { pick, chance } = chooser(seed);
  const value = () => pick(chance(0.55) ? NUMBERS : PLAIN_LITERALS);
  const [[setA, a], [setB, b], [setC, c]] = [
    pick(HOLDERS)("a", value()),
    pick(HOLDERS)("b", value()),
    pick(PLACES)("c", value()),
  ];
  const binary = () => `let r = ${a} ${pick(BINARY)} ${b};`;
  const stored = () =>
    `let old = ${c}; ${c} ${pick(["", "", "??", ...ARITHMETIC])}= ${pick([b, b, '"t"'])}; let r = [old, ${c}];`;
  const container = () => pick([a, "[5, 6, 7]", '"abc"', '{ "1": 2, a: 3 }']);
  const work = pick([
    binary,
    binary,
    binary,
    stored,
    () => `let r = ${pick(["- ", "!"])}${a};`,
    () => `let r = (${container()})${pick(["", "?."])}[${b}];`,
    () => `let r = ${container()}; r[${b}] = ${c};`,
    () => `let r = ${a}${pick([".", "?."])}${pick(["len", "a", "start", "x", "abs()", "upper()", `push(${b})`])};`,
    () => `let r = ${a}; r.${pick(["a", "x", "len"])} = ${b};`,
    () => `let r = ${pick([`\`\${${a}}\${${b}}\``, `${a} + "" + ${b}`])};`,
    () => `let r = ${pick([`[${a}, ...${b}, ${c}]`, `{ a: ${c}, ...${a}, [${b}]: 1 }`])};`,
    () => `let r = ${a} in ${pick(["[0, 1, -1]", '["a", "7", ""]', "[1, 2, 3, 4, 5, 6, 7, 8, 0.5]"])};`,
    () => `let r = match ${a} { ${b}, ${pick([c, "true", "0..3"])} => 1, else => 2 };`,
    () => `let r = 0; for i in ${pick([`${a}..${b}`, `0..${b}`, a])} { dbg(i); r += 1; if r > 2 { break; } }`,
    () => `let r = []; for key, item in ${a} { r.push([key, item]); }`,
    () =>
      `let r = ${pick([`math.abs(${a})`, `math.sqrt(${a})`, `math.min(${a}, ${b})`, `int(${a})`, `float(${a})`, `${a}(${b})`])};`,
    () => `let r = [${a}, ${b}].${pick(["sum()", "sorted()", "unique()", 'join("")', "filter(fn(x) x)"])};`,
  ])();
  // Adding 1 shows whether a long integer is exact, and the angle tells the zeros apart.
  return `${setA} ${setB} ${setC} ${work} dbg(r); dbg(r + 1); math.atan2(r, -1)`;
}
