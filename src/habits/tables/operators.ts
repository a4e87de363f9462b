// Operators that plain spells otherwise, or lacks.
import { code, replace, stringLiteral, type Code } from "../code.ts";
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
import { isNothing } from "../meaning/kinds.ts";
import { isComparison, levelOf } from "../reader/levels.ts";
import { descendants, isNamed, ungrouped, type Node, type NodeOf, type Word } from "../reader/tree.ts";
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
  if (!kinds) return undefined;
  const has = kinds.includes("null") ? presenceTest(value, script) : undefined;
  const isSo = has && (kinds.length === 1 ? code`!${has}` : code`${has} && ${kindTest(value, kinds)}`);
  const isNotSo = has && (kinds.length === 1 ? has : code`!${isSo!}`);
  const written = (isInequality(text) ? isNotSo : isSo) ?? kindTest(value, kinds, isInequality(text));
  return { ...foreignWord(asked.operator, "typeof", JS), ...replace(script, node, written) };
}

/** JavaScript tells a field that is absent from one that is null, and only `in` does that here. */
export function presenceTest(field: Node, script: Script): Code | undefined {
  const isSimple = (node: Node): boolean =>
    node.kind === "name" || (node.kind === "member" && !node.optional && isSimple(node.owner));
  if ((field.kind !== "member" && field.kind !== "index") || field.optional || !isSimple(field.owner)) return undefined;
  const key = field.kind === "member" ? field.key.text : field.index.kind === "string" ? field.index.body : undefined;
  if (key !== undefined)
    return script.fact(ownKeys).has(key) || key === "length"
      ? undefined
      : code`${field.kind === "index" ? field.index : stringLiteral(key)} in ${field.owner}`;
  const isOfInput = field.kind === "index" && script.kinds.pathName(field.owner)?.startsWith("self");
  return isOfInput && script.kindOf(field.index) === "str" ? code`${field.index} in ${field.owner}` : undefined;
}

function absenceTest(node: Binary, script: Script): Remedy | undefined {
  const { left, right, operator } = node;
  const has = isNamed(right, "undefined", "null") && presenceTest(left, script);
  if (!has) return undefined;
  const other = script.user(node);
  const twin = other.kind === "binary" && [other.left, other.right].map(ungrouped).find((side) => side !== node);
  if (twin && twin.kind === "binary" && script.isSame(twin.left, left) && isNothing(twin.right)) return undefined;
  const isDenied = operator.text === "!==";
  const isNull = isDenied ? code`!${has} || ${left} != null` : code`${has} && ${left} == null`;
  return {
    ...replace(script, node, isNamed(right, "null") ? isNull : isDenied ? has : code`!${has}`),
    stage: "meaning",
  };
}

/** What is read under a key that varies may be of any kind, unless it is from a list or the script's own table. */
function isAnyField(node: Node, script: Script): boolean {
  const read = ungrouped(script.variables.onlyValueOf(node) ?? node);
  if (read.kind !== "index" || read.index.kind === "string" || script.kindOf(read.index) === "number") return false;
  return !script.kinds.isSequence(read.owner) && script.variables.onlyValueOf(read.owner)?.kind !== "struct";
}

/** Inside lists, values of different kinds are just unequal, as they are to `===`. */
const acrossKinds = (node: Binary, script: Script): Remedy =>
  replace(script, node, code`[${node.left}] ${node.operator.text.slice(0, 2)} [${node.right}]`);

function strictEquality(node: Binary, script: Script): Remedy | undefined {
  const sides = [node.left, node.right];
  const mayDiffer = !sides.some(isNothing) && sides.some((side) => isAnyField(side, script));
  return mayDiffer ? acrossKinds(node, script) : absenceTest(node, script);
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
    ? { ...finding, ...replace(script, node, code`${left} ${operator.text.slice(0, 2)} ${right}`) }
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
      ...((from === JS && strictEquality(node, script)) || respell(operator, spelling)),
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

/** Whether the script itself has made `node` text, so that `+` can only mean joining. */
function isOwnText(node: Node, script: Script): boolean {
  const inner = ungrouped(node);
  if (inner.kind === "string" || inner.kind === "template") return !/^["'][\d.]+["']$/.test(script.text(inner));
  if (inner.kind === "binary")
    return (
      inner.operator.text === "+" &&
      script.kindOf(inner) === "str" &&
      [inner.left, inner.right].some((side) => isOwnText(side, script))
    );
  const binder = script.variables.of(inner)?.binder;
  const first =
    binder?.kind === "declarator" && binder.target.kind === "name" && binder.end <= inner.start
      ? binder.value
      : undefined;
  return (
    first !== undefined &&
    first.kind !== "name" &&
    script.kindOf(inner) === "str" &&
    (first.kind === "binary" || isOwnText(first, script))
  );
}

/** `label + count`, where only a side that is written as text would turn the other into text. */
export function textJoined(operator: Word, text: Node, other: Node, script: Script): Habit | undefined {
  const kind = script.kindOf(other);
  const isWritten = descendants(text, (part) => part.kind === "binary" || part.kind === "group").some(
    (part) => part.kind === "string" || part.kind === "template",
  );
  if ((kind && kind !== "number" && kind !== "bool") || !isOwnText(text, script)) return undefined;
  if (isWritten && ungrouped(text).kind !== "name") return undefined;
  const remedy = replace(script, other, code`\`\${${script.text(other)}}\``);
  return {
    ...foreignUse(operator, "`+` joins a str only to another"),
    ...remedy,
    help: "Put the value in a template.",
    isAfterFailure: !kind,
  };
}

function mixedOperands(node: Binary, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const kinds = [script.kindOf(left), script.kindOf(right)];
  const use = (message: string, written: Code): Habit => ({
    ...foreignUse(operator, message),
    ...replace(script, node, written),
  });
  if (["==", "!="].includes(operator.text) && right.kind === "string" && right.body === "") {
    return {
      ...foreignUse(operator, "Only a str can be empty text"),
      ...acrossKinds(node, script),
      isAfterFailure: true,
    };
  }
  if (operator.text === "&&" && right.kind === "struct" && script.user(node).kind === "spread") {
    return {
      ...foreignUse(node, "Only a struct or null can be spread"),
      ...replace(script, node, code`${left} ? ${right} : null`),
    };
  }
  if (operator.text !== "+") return undefined;
  const isList =
    script.argumentsOf(script.user(node), "set", "sorted", "sum") !== undefined || script.user(node).kind === "each";
  const joining = textJoined(operator, left, right, script) ?? textJoined(operator, right, left, script);
  if (joining) return joining;
  if ((kinds.includes("list") || isList) && kinds.every((kind) => !kind || kind === "list"))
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
    return node.operator.text === "del"
      ? { ...replace(script, node, code`${owner}.remove(${index})`), together: true }
      : { help };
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

export const OPERATORS: Rules = {
  binary,
  prefix,
  index(node, script) {
    const user = script.user(node);
    const isDefaulted =
      user.kind === "binary" && ["||", "??"].includes(user.operator.text) && ungrouped(user.left) === node;
    if (script.kindOf(node.owner) !== "struct" || script.kindOf(node.index) || !(isDefaulted || script.isTested(node)))
      return undefined;
    const remedy = replace(script, node.index, code`str(${node.index})`);
    return {
      ...foreignUse(node.index, "A key is a str or a number"),
      ...remedy,
      help: "Where the key may be null, write `table[str(key)]`.",
      isAfterFailure: true,
    };
  },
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
