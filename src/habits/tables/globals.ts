// The names that other languages have built in. In an entry, `name/2` is a call with two arguments and `name/*` one with
// any number, and `$1` is the first of them.
import { code, fill, joined, replace, replaceStatement, type Code } from "../code.ts";
import { foreignName, JS, PYTHON, table, type Habit, type Remedy, type Rules } from "../habit.ts";
import { isNamed, methodCall, type Node, type NodeOf } from "../reader/tree.ts";
import { hasUse, type Language, type Script } from "../script.ts";
import { itemsOf } from "./comprehensions.ts";
import { WALKS } from "./functions.ts";
import { advice, ownKeyTest } from "./method-entries.ts";
import { asNumber } from "./numbers.ts";
import { kindTest } from "./operators.ts";
import { itemTest } from "./python-truth.ts";
import { ROUND_HELP } from "./rounding.ts";
import { asText, textConversion } from "./text.ts";

type Call = NodeOf<"call" | "new">;
type GlobalRule = (args: readonly Node[], script: Script, call: Call) => string | Code | Remedy;
type Entry = string | GlobalRule;

/** Python's `key=…` among the arguments. */
export function namedArgument(args: readonly Node[], name: string): Node | undefined {
  const found = args.find((arg) => arg.kind === "assign" && isNamed(arg.target, name));
  return found?.kind === "assign" ? found.value : undefined;
}

const extreme =
  (name: string): GlobalRule =>
  (args, script, call) => {
    const [key, fallback] = [namedArgument(args, "key"), namedArgument(args, "default")];
    const values = args.filter(({ kind }) => kind !== "assign");
    const [first] = values;
    if (values.length > 1 && values.length === args.length && values.every(({ kind }) => kind !== "spread"))
      return `math.${name}($*)`;
    const isList = values.length === 1 && (first.kind === "spread" || call.callee.kind === "name");
    const list = !isList ? code`[${joined(values)}]` : first.kind === "spread" ? first.value : itemsOf(first, script);
    if (call.callee.kind === "member") return code`${list}.map(fn(#item) ${asNumber(code`#item`, script)}).${name}()`;
    const found = key ? code`${list}.${name}_by(${key})` : code`${list}.${name}()`;
    return fallback ? code`${found} ?? ${fallback}` : found;
  };

const quantifier =
  (name: string): GlobalRule =>
  ([items], script) =>
    code`${items}.${name}(${itemTest(items, script)})`;

const logged: GlobalRule = (args) =>
  args.length === 1 && args[0].kind !== "spread" ? "dbg($1)" : 'dbg([$*].map(str).join(" "))';

const merged: GlobalRule = ([target, ...others], script, call) => {
  const spread = joined(others.map((other) => code`...${other}`));
  if (target.kind === "struct")
    return target.entries.length === 0 ? code`{ ${spread} }` : code`{ ...${target}, ${spread} }`;
  const statement = script.statementOf(call);
  const help = "Write `a = { ...a, ...b };`.";
  return statement
    ? replaceStatement(script, statement, code`for #key, #value in struct { ${spread} } { ${target}[#key] = #value; }`)
    : { help };
};

const PYTHON_TYPES = table({
  str: ["str"],
  "int float": ["number"],
  bool: ["bool"],
  "list tuple": ["list"],
  dict: ["struct"],
});

const instanceTest: GlobalRule = ([value, type], script) => {
  const names = (type.kind === "tuple" || type.kind === "list" ? type.items : [type]).map((one) => script.text(one));
  const kinds = [...new Set(names.flatMap((name) => PYTHON_TYPES.get(name) ?? "?"))];
  const isSure = !kinds.includes("?") && names.includes("int") === names.includes("float");
  if (names.join() === "int") return code`${kindTest(value, kinds)} && ${value} % 1 == 0`;
  return isSure ? kindTest(value, kinds) : { help: 'Write `type_of(x) == "number"`, say.' };
};

const sameInMath = (prefix: string, names: string): Record<string, Entry> =>
  Object.fromEntries(names.split(" ").map((name) => [`${prefix}${name}/*`, `math.${name}($*)`]));

const JAVASCRIPT = table<Entry>({
  ...sameInMath("Math.", "abs floor ceil trunc sqrt pow exp log10 sin cos tan atan2 random"),
  // JavaScript takes a half upwards, where plain's `round` takes it away from zero. Doubling is exact, and adding 0.5
  // is not.
  "Math.round/1": ([value], script, call) => ({
    ...replace(script, call, code`math.ceil(math.floor(${value} * 2) / 2)`),
    help: "`math.round(x)` takes -2.5 to -3, and JavaScript takes it to -2. The fix keeps JavaScript's answer.",
  }),
  "Math.min/*": extreme("min"),
  "Math.max/*": extreme("max"),
  "Math.log/1": "math.ln($1)",
  "Math.sign/1": "$1 > 0 ? 1 : $1 < 0 ? -1 : 0",
  "Math.hypot/2": "math.sqrt($1 ** 2 + $2 ** 2)",
  "Math.PI": "math.PI",
  "Math.E": "math.E",
  "Infinity Number.POSITIVE_INFINITY": "1e308 * 10",
  "Number.NEGATIVE_INFINITY": "-1e308 * 10",
  "Number.MAX_SAFE_INTEGER": "9007199254740991",
  "Number.MIN_SAFE_INTEGER": "-9007199254740991",
  "Number.MAX_VALUE": "1.7976931348623157e308",
  "Number.EPSILON": "2 ** -52",
  NaN: advice("There is no NaN to test for: `parse_number(text)` gives null for what is not a number."),
  undefined: "null",
  "String/1": ([value], script, call) => textConversion(call, value, script),
  "Boolean/1": "!!$1",
  "Array.isArray/1": ([value]) => kindTest(value, ["list"]),
  "Array/0": "[]",
  "Array/1": ([size], script, call) => {
    const keys = methodCall(script.parent(script.parent(call)), "keys");
    const help = "Fill a list in a loop: `for i in 0..n { items.push(…); }`.";
    if (keys) return { ...replace(script, keys.call, code`range(${size})`), help, stage: "meaning" };
    if (script.parent(call).kind !== "spread") return { help, together: true };
    return { ...replace(script, call, code`range(${size}).map(fn(#_) null)`), help, together: true };
  },
  "Object/0": "{}",
  "Object.keys/1": "object.keys($1)",
  "Object.values/1": "object.values($1)",
  "Object.entries/1": "object.keys($1).zip(object.values($1))",
  "Object.fromEntries/1": ([entries], script) =>
    script.kindOf(entries) === "map" ? "{ ...$1 }" : "object.from_entries($1)",
  "Object.assign/*": merged,
  "Object.hasOwn/2": ([owner, key], script) => ownKeyTest(owner, key, script),
  "Object.freeze/1": "$1",
  "Object.groupBy/2": "$1.group_by($2)",
  "JSON.parse/1": "json.parse($1)",
  "JSON.stringify/1": "json.stringify($1)",
  "JSON.stringify/*": advice("`json.stringify(x)` writes compact JSON only."),
  "structuredClone/1": "deep_copy($1)",
  "encodeURIComponent/1": ([value], script) => {
    const text = script.kindOf(value) === "str" ? value : asText(value, script);
    return text ? code`url.encode(${text})` : { help: "Write `url.encode(text)`, which takes a str." };
  },
  "decodeURIComponent/1": "url.decode($1)",
  "btoa/1": advice("`encoding.base64(text)` encodes the text's UTF-8 bytes."),
  "atob/1": advice("`encoding.from_base64(text)` decodes to UTF-8 text."),
  "URL/*": advice("`url.parse(text)` gives `scheme`, `host`, `port`, `path`, `query` and `fragment`."),
  "console.log/* console.info/* console.warn/* console.error/*": logged,
  "fetch/* require/* setTimeout/*": advice(
    "A script has no network, files or timers. It reaches the product through `host`.",
  ),
});

const PYTHONS = table<Entry>({
  None: "null",
  True: "true",
  False: "false",
  "len/1": ([value], script) => (script.kindOf(value) === "struct" ? "object.keys($1).len" : "$1.len"),
  "any/1": quantifier("any"),
  "all/1": quantifier("all"),
  "reversed/1": "$1.reversed()",
  "zip/2": "$1.zip($2)",
  "enumerate/1": "$1.map(fn(#item, #position) [#position, #item])",
  "enumerate/2": ([items, start]) =>
    code`${items}.map(fn(#item, #position) [#position + ${start.kind === "assign" ? start.value : start}, #item])`,
  "map/2": "$2.map($1)",
  "filter/2": ([test, items], script) =>
    code`${items}.filter(${isNamed(test, "None", "null") ? itemTest(items, script) : test})`,
  "next/2": "$1.len > 0 ? $1[0] : $2",
  "dict/0": "{}",
  "dict/1": ([value], script) => (script.kindOf(value) === "list" ? "object.from_entries($1)" : "{ ...$1 }"),
  "isinstance/2": instanceTest,
  "divmod/2": "[math.floor($1 / $2), $1 - math.floor($1 / $2) * $2]",
  "json.loads/1": "json.parse($1)",
  "json.dumps/*": advice("`json.stringify(x)` writes compact JSON."),
  "datetime datetime/* timedelta/* date.today/0": advice(
    "Write `time.parse(text)` or `time.now()`, and move a Time with `add_days(n)`.",
  ),
  "math.pi": "math.PI",
  "math.inf": "1e308 * 10",
  "math.log/1": "math.ln($1)",
  "bool/1": (_, script, call) => ({ ...replace(script, call, code`!!${call.args[0]}`), together: true }),
});

const rounding =
  (template: string): GlobalRule =>
  (args, script, call) => ({ ...replace(script, call, fill(template, "", args)), help: ROUND_HELP });

/** What many languages, and spreadsheets, have. */
const COMMON = table<Entry>({
  ...sameInMath("", "abs floor ceil sqrt pow trunc"),
  "nil NULL Null": "null",
  TRUE: "true",
  FALSE: "false",
  "round/1": rounding("math.round($1)"),
  "round/2": rounding("$1.round($2)"),
  "ROUND/1": "math.round($1)",
  "ROUND/2": "$1.round($2)",
  "ABS/1": "math.abs($1)",
  "min/* MIN/*": extreme("min"),
  "max/* MAX/*": extreme("max"),
  "sum/1 SUM/1": "$1.sum()",
  "sum/2": "$2 + $1.sum()",
  "length/1 LEN/1": "$1.len",
  "upper/1 UPPER/1": "$1.upper()",
  "lower/1 LOWER/1": "$1.lower()",
  "trim/1 TRIM/1": "$1.trim()",
  "IF/3": "$1 ? $2 : $3",
  "print/* println/*": logged,
  "type/1": advice("Write `type_of(x)`. It gives `null`, `bool`, `number`, `str`, `list`, `struct` or `fn`."),
});

const TABLES: readonly (readonly [ReadonlyMap<string, Entry>, Language?])[] = [
  [JAVASCRIPT, JS],
  [PYTHONS, PYTHON],
  [COMMON],
];

/** The name, unless the script or the library has it. */
function foreignNameOf(node: Node, script: Script): string | undefined {
  const name = script.globalName(node);
  if (name === undefined || (script.fact(hasUse) && /^[a-z_]+$/.test(name) && name !== "undefined")) return undefined;
  const [root] = name.split(".");
  return script.surroundings.hasName(root) && !/^(?:math|json)\./.test(name) ? undefined : name;
}

function habitOf(node: Node, callee: Node, keys: (name: string) => string[], script: Script): Habit | undefined {
  const name = foreignNameOf(callee, script);
  if (name === undefined) return undefined;
  const args = node.kind === "call" || node.kind === "new" ? node.args : [];
  for (const [entries, from] of TABLES) {
    const entry = keys(name)
      .map((key) => entries.get(key))
      .find(Boolean);
    if (!entry) continue;
    const found = typeof entry === "string" ? entry : entry(args, script, node as Call);
    const remedy =
      typeof found === "string"
        ? replace(script, node, fill(found, "", args))
        : "help" in found
          ? found
          : replace(script, node, found);
    return {
      ...foreignName({ start: node.start, end: callee.end }, name, from),
      ...(node.kind === "new" && { code: "syntax" }),
      ...remedy,
    };
  }
  return undefined;
}

function call(node: Call, script: Script): Habit | undefined {
  const { callee, args } = node;
  const isSpread = args.some(({ kind }) => kind === "spread");
  const count = (name: string): string[] =>
    args.length === 0
      ? [`${name}/0`, ...(/random|log$|print/.test(name) ? [`${name}/*`] : [])]
      : [...(isSpread ? [] : [`${name}/${args.length}`]), `${name}/*`];
  const habit = habitOf(node, callee, count, script);
  if (habit || node.kind !== "new") return habit;
  return {
    ...foreignName({ start: node.start, end: callee.end }, "new", JS),
    code: "syntax",
    help: 'There are no classes. Write a struct, as in `{ name: "Ada" }`.',
  };
}

const OTHER_FUNCTIONS = ["Number", "parseFloat", "parseInt"];

function value(node: NodeOf<"name" | "member">, script: Script): Habit | undefined {
  if (script.isCalled(node) || script.isAssigned(node)) return undefined;
  const name = foreignNameOf(node, script) ?? "";
  if (name === "this") {
    const isOwn = script
      .ancestors(node)
      .some((outer) => outer.kind === "function" && script.parent(outer).kind === "entry");
    const remedy = isOwn
      ? { help: "A struct's function names the struct by its variable." }
      : replace(script, node, code`self`);
    return { ...foreignName(node, name), ...remedy };
  }
  const user = script.parent(node);
  const isCallback =
    methodCall(user, ...WALKS, "sorted_by", "min_by", "max_by") ||
    (user.kind === "assign" && isNamed(user.target, "key"));
  const isFunction =
    OTHER_FUNCTIONS.includes(name) || TABLES.some(([entries]) => entries.has(`${name}/1`) || entries.has(`${name}/*`));
  if (!isCallback || !isFunction) return habitOf(node, node, (key) => [key], script);
  if (name === "parseInt" && methodCall(user, ...WALKS)) {
    const help = "JavaScript would take each item's position as its base. For decimal digits, write `fn(x) int(x)`.";
    return { ...foreignName(node, name), help };
  }
  const written = name === "Boolean" ? code`fn(#item) !!#item` : code`fn(#item) ${name}(#item)`;
  return {
    ...foreignName(node, name),
    ...replace(script, node, written),
    help: "Write a function, as in `fn(x) float(x)`.",
    together: name !== "Boolean",
  };
}

export const GLOBALS: Rules = { call, new: call, name: value, member: value };
