// Operators that plain spells otherwise, or lacks.
import { code, placeOfStatement, replace, replaceStatement, stringLiteral, type Code } from "../code.ts";
import {
  between,
  foreignSyntax,
  foreignUse,
  foreignWord,
  JS,
  PYTHON,
  respell,
  table,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { hasEffects } from "../meaning/effects.ts";
import { isNothing } from "../meaning/kinds.ts";
import { isComparison, levelOf } from "../reader/levels.ts";
import { descendants, isNamed, ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import { ownKeys, type Language, type Script } from "../script.ts";

type Binary = NodeOf<"binary">;

const SPELLINGS = table<readonly [string, Language?]>({
  "===": ["==", JS],
  "!==": ["!=", JS],
  "<>": ["!="],
  and: ["&&", PYTHON],
  or: ["||", PYTHON],
  AND: ["&&"],
  OR: ["||"],
});

const TYPE_NAMES = table({
  string: ["str"],
  number: ["number"],
  boolean: ["bool"],
  function: ["fn"],
  undefined: ["null"],
  object: ["struct", "list", "null"],
});

export const isEquality = (operator: string): boolean => ["==", "==="].includes(operator);
export const isInequality = (operator: string): boolean => ["!=", "!=="].includes(operator);

/** Tests `value` for being of one of these kinds, as `type_of` names them. */
export function kindTest(value: Node, kinds: readonly string[], isDenied = false): Code {
  const names = kinds.map(stringLiteral).join(", ");
  if (kinds.length === 1) return code`type_of(${value}) ${isDenied ? "!=" : "=="} ${names}`;
  return isDenied ? code`!(type_of(${value}) in [${names}])` : code`type_of(${value}) in [${names}]`;
}

function typeTest(node: Binary, script: Script): Habit | undefined {
  const [query, name] = node.left.kind === "string" ? [node.right, node.left] : [node.left, node.right];
  const asked = ungrouped(query);
  const { text } = node.operator;
  if (asked.kind !== "prefix" || asked.operator.text !== "typeof" || !(isEquality(text) || isInequality(text)))
    return undefined;
  const kinds = name.kind === "string" ? TYPE_NAMES.get(name.body) : undefined;
  const value = ungrouped(asked.operand);
  return (
    kinds && {
      ...foreignWord(asked.operator, "typeof", JS),
      ...replace(script, node, kindTest(value, kinds, isInequality(text))),
    }
  );
}

/** JavaScript's `===` tells a field that is absent from one that is null, and only `in` does that here. */
function absenceTest(node: Binary, script: Script): Remedy | undefined {
  const { left, right, operator } = node;
  if (!isNamed(right, "undefined", "null") || left.kind !== "member" || script.fact(ownKeys).has(left.key.text))
    return undefined;
  const isSimple = descendants(left).every(
    (step) => step.kind === "name" || (step.kind === "member" && !step.optional),
  );
  const other = script.user(node);
  const twin = other.kind === "binary" && [other.left, other.right].map(ungrouped).find((side) => side !== node);
  if (!isSimple || (twin && twin.kind === "binary" && script.isSame(twin.left, left) && isNothing(twin.right)))
    return undefined;
  const has = code`${stringLiteral(left.key.text)} in ${left.owner}`;
  const isDenied = operator.text === "!==";
  const isNull = isDenied ? code`!${has} || ${left} != null` : code`${has} && ${left} == null`;
  return {
    ...replace(script, node, isNamed(right, "null") ? isNull : isDenied ? has : code`!${has}`),
    stage: "meaning",
  };
}

/** Python's `a < x < b`, and JavaScript's `a < b === c`. */
function comparisonsInRow(node: Binary, script: Script): Habit | undefined {
  const { left, right, operator } = node;
  const inner = [left, right].find((side) => side.kind === "binary" && isComparison(side.operator.text)) as
    Binary | undefined;
  if (!inner || !isComparison(operator.text)) return undefined;
  const finding = foreignSyntax(inner === left ? operator : inner.operator, "Two comparisons cannot stand in a row");
  const direction = (text: string): string => (levelOf(text) === levelOf("<") || text === "==" ? text[0] : "");
  if (
    inner === left &&
    direction(operator.text) &&
    direction(operator.text) === direction(inner.operator.text) &&
    script.kindOf(right) !== "bool"
  ) {
    return { ...finding, ...replace(script, node, code`${left} && ${inner.right} ${operator.text} ${right}`) };
  }
  const isOfTruths =
    levelOf(operator.text) === levelOf("==") && [left, right].every((side) => script.kindOf(side) === "bool");
  const help = "Join them with `&&`, as in `1 < x && x < 5`, or put one in parentheses.";
  return isOfTruths
    ? { ...finding, ...replace(script, node, code`${left} ${operator.text} ${right}`) }
    : { ...finding, help };
}

function binary(node: Binary, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const { text } = operator;
  const special = typeTest(node, script) ?? comparisonsInRow(node, script);
  if (special) return special;
  const [spelling, from] = SPELLINGS.get(text) ?? [];
  if (spelling)
    return {
      ...foreignWord(operator, text, from),
      ...((from === JS && absenceTest(node, script)) || respell(operator, spelling)),
    };
  const python = (remedy: Remedy): Habit => ({ ...foreignWord(operator, text, PYTHON), ...remedy });
  if (text === "not in") return python(replace(script, node, code`!(${left} in ${right})`));
  if (text === "//")
    return python({ ...replace(script, node, code`math.floor(${left} / ${right})`), stage: "meaning" });
  if (text === "is" || text === "is not") {
    const isValue = isNothing(right) || script.kindOf(right) === "str";
    if (isNamed(right, "True", "False", "true", "false"))
      return python(replace(script, node, code`[${left}] ${text === "is" ? "==" : "!="} [${right}]`));
    return python(
      isValue
        ? respell(operator, text === "is" ? "==" : "!=")
        : { help: "`==` compares values. Nothing tests for being the very same one." },
    );
  }
  if (text === "instanceof") {
    const remedy = isNamed(right, "Array")
      ? replace(script, node, kindTest(left, ["list"]))
      : { help: 'Write `type_of(x) == "list"`, say.' };
    return { ...foreignWord(operator, text, JS), ...remedy };
  }
  return mixedOperands(node, script);
}

function mixedOperands(node: Binary, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const kinds = [script.kindOf(left), script.kindOf(right)];
  const use = (message: string, written: Code): Habit => ({
    ...foreignUse(operator, message),
    ...replace(script, node, written),
  });
  if (operator.text === "*" && left.kind === "string" && !/\d/.test(left.body))
    return use("`*` does not repeat text", code`${left}.repeat(math.max(${right}, 0))`);
  if (operator.text !== "+") return undefined;
  if (kinds.includes("list") && kinds.every((kind) => !kind || kind === "list"))
    return use("`+` does not join lists", code`[...${left}, ...${right}]`);
  return undefined;
}

function negation(node: NodeOf<"prefix">, script: Script): Remedy {
  const { operand, operator } = node;
  const isTight = !["binary", "conditional"].includes(operand.kind);
  return isTight
    ? { help: "Write `!`.", edits: [between(operator.start, operand.start, "!")] }
    : replace(script, node, code`!${operand}`);
}

function removal(node: NodeOf<"prefix">, script: Script): Remedy {
  const { operand } = node;
  const help = "Write `object.remove(value, key)`, or `items.remove(position)`.";
  if (!script.statementOf(node)) return { help };
  if (operand.kind === "member")
    return replace(script, node, code`object.remove(${operand.owner}, ${stringLiteral(operand.key.text)})`);
  if (operand.kind !== "index") return { help };
  const { owner, index } = operand;
  if (script.kinds.isSequence(owner))
    return node.operator.text === "del" ? replace(script, node, code`${owner}.remove(${index})`) : { help };
  return replace(
    script,
    node,
    script.kindOf(index) === "number"
      ? code`object.remove(${owner}, str(${index}))`
      : code`object.remove(${owner}, ${index})`,
  );
}

function prefix(node: NodeOf<"prefix">, script: Script): Habit | undefined {
  const { operator } = node;
  const word = (remedy: Remedy, from?: Language): Habit => ({
    ...foreignWord(operator, operator.text, from),
    ...remedy,
  });
  if (operator.text.toLowerCase() === "not")
    return word(negation(node, script), operator.text === "not" ? PYTHON : undefined);
  if (operator.text === "delete" || operator.text === "del")
    return word(removal(node, script), operator.text === "del" ? PYTHON : JS);
  if (operator.text === "typeof")
    return word(
      { help: "Write `type_of(x)`. It gives `null`, `bool`, `number`, `str`, `list`, `struct` or `fn`." },
      JS,
    );
  if (operator.text === "await")
    return word(
      {
        help: "Leave it out: a call of the host waits for its answer.",
        edits: [between(node.start, node.operand.start, "")],
      },
      JS,
    );
  return undefined;
}

/** `x++` within a larger statement moves to just before or after it, if nothing else there reads `x`. */
function hoistedUpdate(node: NodeOf<"update">, change: Code, script: Script): Remedy | undefined {
  const { target } = node;
  const path = script.ancestors(node);
  const statement = path.find(({ kind }) => kind === "expression" || kind === "declaration");
  const isCertain =
    statement &&
    path
      .slice(0, path.indexOf(statement))
      .every(({ kind }) =>
        ["group", "call", "index", "assign", "declarator", "entry", "struct", "list", "template"].includes(kind),
      );
  if (!isCertain || target.kind !== "name" || script.parent(statement).kind !== "block") return undefined;
  const parts = descendants(statement);
  const callsOwn = parts.some((part) => part.kind === "call" && script.variables.of(part.callee));
  if (callsOwn || parts.filter((part) => isNamed(part, target.text)).length > 1) return undefined;
  const text =
    script.text({ start: statement.start, end: node.start }) +
    target.text +
    script.text({ start: node.end, end: statement.end });
  const rest = code`${text.endsWith(";") ? text : `${text};`}`;
  return replaceStatement(script, statement, ...(node.start === target.start ? [rest, change] : [change, rest]));
}

function update(node: NodeOf<"update">, script: Script): Habit | undefined {
  const { operator, target } = node;
  const user = script.user(node);
  if (user.kind === "counting" || user.kind === "function") return undefined;
  const written = `${script.text(target)} ${operator.text[0]}= 1`;
  const help = `Write \`x ${operator.text[0]}= 1;\`, as a statement of its own.`;
  const remedy = placeOfStatement(script, node)
    ? { edits: [between(node.start, node.end, written)] }
    : hoistedUpdate(node, code`${written};`, script);
  return { ...foreignWord(operator, operator.text), ...remedy, help };
}

const LONG_FORMS = table<(target: Node, value: Node) => Code>({
  "||=": (target, value) => code`${target} = ${target} || ${value};`,
  "&&=": (target, value) => code`${target} = ${target} && ${value};`,
  "**=": (target, value) => code`${target} = ${target} ** ${value};`,
  "//=": (target, value) => code`${target} = math.floor(${target} / ${value});`,
});

function assign(node: NodeOf<"assign">, script: Script): Habit | undefined {
  const { target, operator, value } = node;
  const statement = script.statementOf(node);
  const longForm = LONG_FORMS.get(operator.text);
  if (longForm) {
    const remedy = statement
      ? replaceStatement(script, statement, longForm(target, value))
      : { help: "Write it out, as in `x = x || y;`." };
    return { ...foreignWord(operator, operator.text), ...remedy, stage: operator.text === "//=" ? "meaning" : "main" };
  }
  if (statement && value.kind === "assign" && !hasEffects(value.target, script.variables)) {
    const lines = [
      code`${script.text(value)};`,
      code`${script.text(target)} ${operator.text} ${script.text(value.target)};`,
    ];
    return {
      ...foreignSyntax(value.operator, "An assignment is a statement of its own"),
      ...replaceStatement(script, statement, ...lines),
    };
  }
  if (statement && operator.text === "+=" && script.kindOf(target) === "list") {
    return {
      ...foreignUse(operator, "`+=` does not add to a list"),
      ...replaceStatement(script, statement, code`for #item in [...${value}] { ${script.text(target)}.push(#item); }`),
    };
  }
  return undefined;
}

export const OPERATORS: Rules = {
  binary,
  prefix,
  update,
  assign,
  conditional(node, script) {
    if (node.word.text !== "if") return undefined;
    const text = code`${node.test} ? ${script.text(node.yes)} : ${script.text(node.no)}`;
    return {
      ...foreignSyntax(node.word, "A value is chosen with `condition ? a : b`", PYTHON),
      ...replace(script, node, text),
      help: "Write `condition ? a : b`.",
    };
  },
};
