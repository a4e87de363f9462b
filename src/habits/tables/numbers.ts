// JavaScript's ways from text to a number. Where it would give NaN, plain stops with an error, unless the script goes on
// to test for that: then null stands in for NaN.
import { code, replace, stringLiteral, type Code, type Hole } from "../code.ts";
import { foreignName, foreignSyntax, JS, table, type Habit, type Remedy, type Rules } from "../habit.ts";
import { numberOf, type Node } from "../reader/tree.ts";
import type { Script } from "../script.ts";

const DECIMAL = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const NUMERIC = stringLiteral(String.raw`^\s*(?:${DECIMAL})?\s*$`);
const NAN_TESTS = ["isNaN", "Number.isNaN", "isFinite", "Number.isFinite", "Number.isInteger"];

interface Conversion {
  readonly plain: (text: Node) => Code;
  readonly orNull: (text: Node) => Code;
}

function leading(pattern: string, to: string): Conversion["orNull"] {
  const start = stringLiteral(String.raw`^\s*${pattern}`);
  return (text) => code`regex.find_all(${start}, str(${text})).map(fn(#digits) ${to}(#digits.trim())).first()`;
}

const WHOLE_TEXT: Conversion = {
  plain: (text) => code`float(${text})`,
  orNull: (text) => code`regex.test(${NUMERIC}, str(${text})) ? float(str(${text}).trim() || 0) : null`,
};

const CONVERSIONS = table<Conversion>({
  Number: WHOLE_TEXT,
  "parseFloat Number.parseFloat": { plain: WHOLE_TEXT.plain, orNull: leading(DECIMAL, "float") },
  "parseInt Number.parseInt": { plain: (text) => code`int(${text})`, orNull: leading(String.raw`[+-]?\d+`, "int") },
});

const hasDates = (script: Script): boolean =>
  script.nodes.some((node) => script.argumentsOf(node, "Date", "time.parse"));

/** For what JavaScript orders as a number. Left as it is, text would be ordered by its letters: "10" before "9". */
export const asNumber = (value: Hole, script: Script): Code =>
  script.fact(hasDates) ? code`type_of(${value}) == "str" ? float(${value}) : ${value}` : code`float(${value})`;

function isTestedForNaN(node: Node, script: Script): boolean {
  const isTest = (use: Node): boolean => {
    const user = script.user(use);
    const isDefaulted = user.kind === "binary" && user.operator.text === "||" && user.left === script.grouped(use);
    return isDefaulted || script.isTested(use) || script.argumentsOf(user, ...NAN_TESTS) !== undefined;
  };
  const user = script.user(node);
  const variable = user.kind === "declarator" || user.kind === "assign" ? script.variables.of(user.target) : undefined;
  return isTest(node) || (variable?.mentions.some(isTest) ?? false);
}

function converted(node: Node, text: Node, conversion: Conversion, script: Script): Remedy {
  const kind = script.kindOf(text);
  if (kind === "number" || kind === "bool" || !isTestedForNaN(node, script))
    return replace(script, node, conversion.plain(text));
  return {
    ...replace(script, node, conversion.orNull(text)),
    help: "`parse_number(text)` gives a number, or null.",
    stage: "meaning",
  };
}

function nanTest(name: string, value: Node, script: Script): Code {
  const isNumber = code`type_of(${value}) == "number"`;
  if (name === "Number.isInteger") return code`${isNumber} && ${value} % 1 == 0`;
  if (name === "Number.isFinite") return isNumber;
  const isNaN =
    script.kindOf(value) === "number" || name === "Number.isNaN"
      ? code`${value} == null`
      : code`!regex.test(${NUMERIC}, str(${value}))`;
  return name === "isFinite" ? code`!${isNaN}` : isNaN;
}

export const NUMBERS: Rules = {
  prefix(node, script): Habit | undefined {
    const { operator, operand } = node;
    if (operator.text !== "+") return undefined;
    const remedy =
      operand.kind === "number"
        ? replace(script, node, code`${operand}`)
        : converted(node, operand, WHOLE_TEXT, script);
    return { ...foreignSyntax(operator, "A `+` goes between two values"), ...remedy };
  },
  call(node, script): Habit | undefined {
    const name = script.globalName(node.callee) ?? "";
    const [value, base] = node.args;
    const conversion = CONVERSIONS.get(name);
    if (!value || (!conversion && !NAN_TESTS.includes(name))) return undefined;
    const finding = foreignName(node.callee, name, JS);
    if (!conversion) return { ...finding, ...replace(script, node, nanTest(name, value, script)) };
    if (base && numberOf(base) !== 10) return { ...finding, help: "`int(text)` reads decimal digits only." };
    return { ...finding, ...converted(node, value, conversion, script) };
  },
};
