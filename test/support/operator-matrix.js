// Every operator on every pair of awkward values, held in each way that the compiled tier treats differently.
import { chooser, EDGE_LITERALS } from "./programs.js";

const VALUES = Object.values(EDGE_LITERALS).flat();
const ARITHMETIC = "+ - * / % & | ^ << >>".split(" ");
const BINARY = [...ARITHMETIC, ..."== != < <= > >= .. && ||".split(" ")];

/** Each gives statements that set a value up under `name`, and the expression that then stands for it. */
const HOLDERS = [
  (_, value) => ["", `(${value})`],
  (name, value) => [`let ${name} = ${value};`, name],
  (name, value) => [`let ${name} = ${value}; let keep_${name} = fn() ${name};`, name],
  (name, value) => [`let ${name} = (fn(x) x)(${value});`, name],
  (name, value) => [`let ${name} = *(fn(x) x)(${value});`, name],
  (name, value) => [`let ${name} = struct { it: ${value} };`, `${name}.it`],
  (name, value) => [`let ${name} = list(${value});`, `${name}[0]`],
  (name, value) => [`let ${name} = [${value}, ${value}];`, `${name}[1]`],
];

/** A script that applies one operator, and shows the result's type as well as its text. */
export function operatorScript(seed) {
  const { pick, chance } = chooser(seed);
  const numbers = [...EDGE_LITERALS.unsigned, ...EDGE_LITERALS.signed, ...EDGE_LITERALS.float];
  const [[setA, a], [setB, b], [setC, c]] = ["a", "b", "c"].map((name) =>
    pick(HOLDERS)(name, pick(chance(0.8) ? numbers : VALUES)),
  );
  const binary = () => `let r = ${a} ${pick(BINARY)} ${b};`;
  const stored = () => `${a} ${pick(["", "", "", ...ARITHMETIC])}= ${b}; let r = ${a};`;
  const work = pick([
    binary,
    binary,
    binary,
    stored,
    stored,
    () => `let r = ${pick(["- ", "!", "*"])}${a};`,
    () => `let r = (${a} * ${b} ${pick(["", `+ ${pick(numbers)}`])}) ${pick(["%", "&"])} ${c};`,
    () => `let r = (${pick([c, `${c} * ${b}`])} + ${a} * ${b} + ${c}) ${pick(["%", "&"])} ${pick([c, "1000003"])};`,
    () =>
      `let r = *${a}; r *= ${b}; ${pick(["", `r += ${c};`, "dbg(r);"])} r ${pick(["%", "&"])}= ${pick([c, "65536"])};`,
    () => `let r = ${pick([a, "list(5, 6, 7)", "[5, 6, 7]", '"abc"'])}[${b}];`,
    () => `let r = [${pick([a, '""'])}, ${b}];`,
    () => `let r = 0; for i in ${a}..${b} { dbg(i); r += 1; if r > 2 { break; } }`,
    () => `let r = math.${pick([`abs(${a})`, `floor(${a})`, `min(${a}, ${b})`, `max(${a}, ${b})`])};`,
  ])();
  // `* 0 - 0.5` fails, cuts or keeps the fraction by the type, and the reciprocal tells the zeros apart.
  return `${setA} ${setB} ${setC} ${work} dbg(r); dbg(1.0 / r); dbg(r * 0 - 1 + 0.5);`;
}
