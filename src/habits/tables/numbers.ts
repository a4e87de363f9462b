// JavaScript's ways from text to a number. Where it would give NaN, plain stops with an error, unless the script goes on
// to test for that: then null stands in for NaN.
import { code, replace, stringLiteral, type Code, type Hole } from "../code.ts";
import { foreignName, foreignSyntax, JS, table, type Habit, type Remedy, type Rules } from "../habit.ts";
import { isNamed, numberOf, ungrouped, type Node } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { presenceTest } from "./operators.ts";
import { asSearchedText } from "./text.ts";

const DECIMAL = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const IN_OTHER_BASE = String.raw`0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+`;
const FINITE = stringLiteral(String.raw`^\s*(?:${DECIMAL}|${IN_OTHER_BASE})?\s*$`);
const NUMERIC = stringLiteral(String.raw`^\s*(?:${DECIMAL}|${IN_OTHER_BASE}|[+-]?Infinity)?\s*$`);
const NAN_TESTS = ["isNaN", "Number.isNaN", "isFinite", "Number.isFinite", "Number.isInteger"];

/** The test that `value`, or the field that it was read from, is not undefined. */
function definedTest(value: Node, script: Script): Code | undefined {
  if (isNamed(value, "null", "undefined")) return code`${String(isNamed(value, "null"))}`;
  const read = ungrouped(script.variables.onlyValueOf(value) ?? value);
  if (read === value || script.kinds.pathName(read)?.startsWith("self.")) {
    const test = presenceTest(read, script);
    if (test) return test;
  }
  const [write, ...others] = script.variables.of(value)?.writes ?? [];
  const entry = write && others.length === 0 ? script.parent(write) : undefined;
  const binder = entry && script.parent(script.parent(entry));
  const isOfInput = entry?.kind === "entry" && binder?.kind === "declarator" && isNamed(binder.value, "self");
  return isOfInput && /^\w+$/.test(script.text(entry.key)) ? code`"${script.text(entry.key)}" in self` : undefined;
}

/**
 * Code that takes `value` as `Number` does. Null is 0 to JavaScript and undefined is NaN, so a null stops the script
 * where nothing shows which it was.
 */
function byKind(
  value: Node,
  script: Script,
  ways: { text: Code; number: (number: Code) => Code; missing: string; isNullSafe?: boolean },
): Code {
  const isDefined = ways.isNullSafe ? undefined : definedTest(value, script);
  const kind = script.kindOf(value);
  const other = ways.number(isDefined || ways.isNullSafe ? code`float(${value} ?? 0)` : code`float(${value})`);
  const isText = code`type_of(${value}) == "str"`;
  const isMadeText = kind === "str" && script.kinds.pathName(value) === undefined;
  const isOther = (kind && kind !== "str") || isNamed(value, "null", "undefined");
  const present = isMadeText ? ways.text : isOther ? other : code`${isText} ? (${ways.text}) : ${other}`;
  return isDefined ? code`!${isDefined} ? ${ways.missing} : ${present}` : present;
}

interface Conversion {
  readonly plain: (text: Node) => Code;
  /** `isNullSafe` says that 0 and NaN come to the same. */
  readonly orNull: (text: Node, script: Script, isNullSafe: boolean) => Code;
}

function leading(pattern: string, to: string): Conversion["orNull"] {
  const start = stringLiteral(String.raw`^\s*${pattern}`);
  return (text, script) =>
    code`regex.find_all(${start}, ${asSearchedText(text, script)}).map(fn(#digits) ${to}(#digits.trim())).first()`;
}

const WHOLE_TEXT: Conversion = {
  plain: (text) => code`float(${text})`,
  orNull: (text, script, isNullSafe) =>
    byKind(text, script, {
      text: code`regex.test(${NUMERIC}, ${text}) ? float(${text}.trim() || 0) : null`,
      number: (number) => number,
      missing: "null",
      isNullSafe,
    }),
};

const CONVERSIONS = table<Conversion>({
  Number: WHOLE_TEXT,
  "parseFloat Number.parseFloat": { plain: WHOLE_TEXT.plain, orNull: leading(DECIMAL, "float") },
  "parseInt Number.parseInt": {
    plain: (text) => code`int(${text})`,
    // It takes in `0x`, so that `int` refuses what JavaScript would read in base 16.
    orNull: leading(String.raw`[+-]?(?:0[xX]|\d+)`, "int"),
  },
});

const hasDates = (script: Script): boolean =>
  script.nodes.some((node) => script.argumentsOf(node, "Date", "time.parse"));

/** For what JavaScript orders as a number. Left as it is, text would be ordered by its letters: "10" before "9". */
export const asNumber = (value: Hole, script: Script): Code =>
  script.fact(hasDates) ? code`type_of(${value}) == "str" ? float(${value}) : ${value}` : code`float(${value})`;

/** How the result of a conversion is tested, if it is: for NaN itself, or only for being true. */
function testOf(node: Node, script: Script): "NaN" | "truth" | undefined {
  const holder = script.user(node);
  const variable =
    holder.kind === "declarator" || holder.kind === "assign" ? script.variables.of(holder.target) : undefined;
  const uses = [node, ...(variable?.mentions ?? [])];
  if (uses.some((use) => script.argumentsOf(script.user(use), ...NAN_TESTS))) return "NaN";
  const isTested = (use: Node): boolean => {
    const user = script.user(use);
    const isDefaulted = user.kind === "binary" && user.operator.text === "||" && user.left === script.grouped(use);
    return isDefaulted || script.isTested(use);
  };
  return uses.some(isTested) ? "truth" : undefined;
}

function converted(node: Node, text: Node, conversion: Conversion, script: Script): Remedy {
  const kind = script.kindOf(text);
  const test = testOf(node, script);
  const isMade = (kind === "number" || kind === "bool") && script.kinds.pathName(text)?.startsWith("self") !== true;
  if (isMade || !test) return replace(script, node, conversion.plain(text));
  const isKept = ["declarator", "assign"].includes(script.user(node).kind);
  return {
    ...replace(
      script,
      node,
      conversion.orNull(text, script, test === "truth" && !(isKept && definedTest(text, script))),
    ),
    help: "`parse_number(text)` gives a number, or null.",
    stage: "meaning",
  };
}

/** What only the code of an `orNull` holds. The tests for NaN are rewritten after it. */
const OR_NULL = /\.trim\(\) \|\| 0\) : null|\.trim\(\)\)\)\.first\(\)|\? null : float\(/;

function mayBeNaN(value: Node, script: Script): boolean {
  const variable = script.variables.of(value);
  const sources = variable?.writes.flatMap((name) => script.variables.binderOf(name) ?? []) ?? [value];
  return sources.some((source) => !["function", "each"].includes(source.kind) && OR_NULL.test(script.text(source)));
}

function nanTest(name: string, value: Node, script: Script): Code {
  const isNumber = code`type_of(${value}) == "number"`;
  if (name === "Number.isInteger") return code`${isNumber} && ${value} % 1 == 0`;
  const isFinite = code`${isNumber} && ${value} * 0 == 0`;
  if (name === "Number.isFinite") return isFinite;
  if (mayBeNaN(value, script)) return name === "isFinite" ? isFinite : code`${value} == null`;
  if (name === "Number.isNaN") {
    // A null that was passed along may stand for NaN, so `float` refuses it.
    const isUnsure = OR_NULL.test(script.source) && !script.kinds.pathName(value)?.startsWith("self");
    return isUnsure ? code`float(${value}) != float(${value})` : code`${isNumber} && ${value} != ${value}`;
  }
  return name === "isFinite"
    ? byKind(value, script, {
        text: code`regex.test(${FINITE}, ${value})`,
        number: (number) => code`${number} * 0 == 0`,
        missing: "false",
      })
    : byKind(value, script, {
        text: code`!regex.test(${NUMERIC}, ${value})`,
        number: (number) => code`${number} != ${number}`,
        missing: "true",
      });
}

const NAN_HELP =
  '`parse_number(text)` gives null for text that is no number, and `type_of(x) == "number"` tests any value.';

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
    if (!conversion) return { ...finding, ...replace(script, node, nanTest(name, value, script)), help: NAN_HELP };
    if (base && numberOf(base) !== 10) return { ...finding, help: "`int(text)` reads decimal digits only." };
    return { ...finding, ...converted(node, value, conversion, script) };
  },
};
