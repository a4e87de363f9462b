// JavaScript's and Python's methods and fields. In an entry, `name/2` takes two arguments and `name/*` any number, and
// `list.name` holds only for a receiver that is known to be a list. `$0` is the receiver and `$1` the first argument.
import { code, fill, replace, replaceStatement, type Code } from "../code.ts";
import { foreignMember, JS, put, PYTHON, table, type Habit, type Remedy, type Rules } from "../habit.ts";
import { rootOf } from "../meaning/effects.ts";
import { isNamed, methodCall, numberOf, ungrouped, type MethodCall, type Node, type NodeOf } from "../reader/tree.ts";
import { ownKeys, type Language, type Script } from "../script.ts";
import { isEquality, isInequality } from "./operators.ts";

/** A template, or a rule that gives a template, code, a whole remedy, or nothing if the call is no habit. */
type MethodRule = (method: MethodCall, script: Script) => string | Code | Remedy | undefined;
type Entry = string | MethodRule;

const advice = (help: string) => (): Remedy => ({ help });

/** For a method whose result differs from plain's, so that it is rewritten only where the result is not used. */
const statement =
  (help: string, ...lines: string[]): MethodRule =>
  ({ call, receiver, args }, script) => {
    const place = script.statementOf(call);
    return place
      ? { ...replaceStatement(script, place, ...lines.map((line) => fill(line, receiver, args))), help }
      : { help };
  };

const isFromStart = (node: Node, script: Script): boolean =>
  (numberOf(node) ?? -1) >= 0 || /^[\w.]+\.len(?:gth)?$/.test(script.text(node));

/** `position` is null where JavaScript gives -1. A comparison with -1 or 0 asks only whether there is one. */
const search =
  (position: string, presence: string): MethodRule =>
  ({ call, receiver, args }, script) => {
    const user = script.user(call);
    const test =
      user.kind === "binary" && ungrouped(user.left) === call ? `${user.operator.text} ${numberOf(user.right)}` : "";
    const [operator, bound] = test.split(" ");
    const isThere = test === ">= 0" || test === "> -1" || (isInequality(operator) && bound === "-1");
    const isAbsent = test === "< 0" || (isEquality(operator) && bound === "-1");
    if ((isThere || isAbsent) && !/\?\./.test(script.text(call.callee))) {
      return replace(script, user, fill(isThere ? presence : `!${presence}`, receiver, args));
    }
    return code`(${fill(position, receiver, args)} ?? -1)`;
  };

/** JavaScript takes a negative bound as 0, and bounds in either order. */
const substring: MethodRule = ({ args: [from, to] }, script) => {
  const clamped = (bound: Node, mark: string): string => (isFromStart(bound, script) ? mark : `math.max(${mark}, 0)`);
  if (!to) return `$0.slice(${clamped(from, "$1")})`;
  if (numberOf(from) === 0 || numberOf(from)! <= numberOf(to)!)
    return `$0.slice(${clamped(from, "$1")}, ${clamped(to, "$2")})`;
  return "$0.slice(math.max(math.min($1, $2), 0), math.max($1, $2, 0))";
};

const padding =
  (name: string): MethodRule =>
  ({ args: [, filler] }) =>
    !filler
      ? `$0.${name}($1, " ")`
      : filler.kind === "number"
        ? `$0.${name}($1, "${filler.text}")`
        : `$0.${name}($1, $2)`;

const fold: MethodRule = ({ call, receiver, args: [fn, start] }, script) => {
  const count = fn.kind === "function" ? fn.parameters.length : 2;
  if (count === 2) return start ? "$0.fold($2, $1)" : "$0.slice(1).fold($0[0], $1)";
  if (fn.kind !== "function" || count !== 3 || !start) return { help: "Write `items.fold(start, fn(total, item) …)`." };
  const [total, item, position] = fn.parameters;
  const step = `fn(${script.text(total)}, [${script.text(item)}, ${script.text(position)}]) ${script.text(fn.body)}`;
  const written = code`${receiver}.map(fn(#item, #position) [#item, #position]).fold(${start}, ${step})`;
  return { ...replace(script, call, written), together: true };
};

const affix =
  (name: string): MethodRule =>
  ({ args: [text] }) =>
    text.kind === "tuple" || text.kind === "list" ? `$1.any(fn(#part) $0.${name}(#part))` : `$0.${name}($1)`;

const stripping =
  (pattern: (characters: string) => string): MethodRule =>
  ({ receiver, args: [characters] }) =>
    characters.kind === "string" && /^[^\\"]+$/.test(characters.body)
      ? code`regex.replace(${`"${pattern(`[${characters.body.replace(/[\][^-]/g, "\\$&")}]+`)}"`}, ${receiver}, "")`
      : { help: "Take characters off with `regex.replace`." };

const isCallback = (node: Node, script: Script): boolean => script.kindOf(node) === "fn";

const JAVASCRIPT = table<Entry>({
  "toUpperCase/0": "$0.upper()",
  "toLowerCase/0": "$0.lower()",
  "trimStart/0 trimLeft/0": "$0.trim_start()",
  "trimEnd/0 trimRight/0": "$0.trim_end()",
  "startsWith/1": "$0.starts_with($1)",
  "endsWith/1": "$0.ends_with($1)",
  "padStart/1 padStart/2": padding("pad_start"),
  "padEnd/1 padEnd/2": padding("pad_end"),
  "charAt/1": ({ args: [at] }) => (numberOf(at) === 0 ? "$0.slice(0, 1)" : '$1 < 0 ? "" : ($0[$1] ?? "")'),
  "charCodeAt/1 codePointAt/1": "$0.code_points()[$1]",
  "substring/1 substring/2": substring,
  "substr/1": "$0.slice($1)",
  "substr/2": ({ args }, script) =>
    `$0${numberOf(args[0]) === 0 ? "" : ".slice($1)"}.slice(0, ${isFromStart(args[1], script) ? "$2" : "math.max($2, 0)"})`,
  // Afterwards it could be taken for JavaScript's own `replace`, which stops at the first match.
  "replaceAll/2": ({ call, receiver, args }, script) =>
    isCallback(args[1], script)
      ? { help: "Write `text.replace(old, new)`." }
      : { ...replace(script, call, fill("$0.replace($1, $2)", receiver, args)), together: true },
  "toFixed/0": "$0.fixed(0)",
  "toFixed/1": "$0.fixed($1)",
  "toString/0": "str($0)",
  "list.toString/0": '$0.join(",")',
  "includes/1": "$0.contains($1)",
  "indexOf/1": search("$0.index_of($1)", "$0.contains($1)"),
  "findIndex/1": search("$0.find_index($1)", "$0.any($1)"),
  "findLast/1": ({ args: [fn] }) =>
    fn.kind === "function" && fn.parameters.length > 1 ? "$0.filter($1).last()" : "$0.reversed().find($1)",
  "lastIndexOf/1": ({ receiver, args: [sought] }, script) =>
    script.kindOf(receiver) === "list"
      ? "$0.contains($1) ? $0.len - 1 - $0.reversed().index_of($1) : -1"
      : sought.kind === "string" && sought.body.length === 1 && script.kindOf(receiver) === "str"
        ? "$0.contains($1) ? $0.len - 1 - $0.split($1).last().len : -1"
        : '$0.contains($1) ? $0.len - 1 - (type_of($0) == "str" ? $0.chars().reversed().join("").index_of($1.chars().reversed().join("")) + $1.len - 1 : $0.reversed().index_of($1)) : -1',
  "some/1": "$0.any($1)",
  "every/1": "$0.all($1)",
  "flatMap/1": "$0.flat_map($1)",
  "flat/0": "$0.flatten()",
  "reduce/1 reduce/2": fold,
  "toReversed/0": "$0.reversed()",
  "shift/0": (method, script) =>
    script.statementOf(method.call)
      ? statement("Write `items.remove(0)`.", "if $0.len > 0 { $0.remove(0); }")(method, script)
      : "$0.len > 0 ? $0.remove(0) : null",
  "unshift/1": statement("Write `items.insert(0, x);`.", "$0.insert(0, $1);"),
  "splice/2": (method, script) =>
    numberOf(method.args[1]) === 1
      ? statement(
          "Write `items.remove(position);`.",
          "if $0.len > math.max($1, 0) { $0.remove($1 < 0 ? $0.len + $1 : $1); }",
        )(method, script)
      : { help: "Change a list with `insert` and `remove`, or take a part with `slice`." },
  "splice/*": advice("Change a list with `insert` and `remove`, or take a part with `slice`."),
  "hasOwnProperty/1": "$1 in $0",
  "localeCompare/*": advice("Compare with `<`, or sort with `sorted_by(fn(x) x.name.lower())`."),
  "toLocaleString/* toPrecision/*": advice("Write `math.grouped(x, 2)` for 1,234.50, or `x.fixed(2)`."),
  "fill/*": advice("Fill a list in a loop: `for i in 0..n { items.push(…); }`."),
});

const PYTHONS = table<Entry>({
  "strip/0": "$0.trim()",
  "lstrip/0": "$0.trim_start()",
  "rstrip/0": "$0.trim_end()",
  "strip/1": stripping((run) => `^${run}|${run}$`),
  "lstrip/1": stripping((run) => `^${run}`),
  "rstrip/1": stripping((run) => `${run}$`),
  "startswith/1": affix("starts_with"),
  "endswith/1": affix("ends_with"),
  "isdigit/0 isnumeric/0 isdecimal/0": '$0.matches("^\\d+$")',
  "isalpha/0": '$0.matches("^\\pL+$")',
  "isalnum/0": '$0.matches("^[\\pL\\pN]+$")',
  "isspace/0": '$0.matches("^\\s+$")',
  "isupper/0": "$0 == $0.upper() && $0 != $0.lower()",
  "islower/0": "$0 == $0.lower() && $0 != $0.upper()",
  "capitalize/0": "$0.slice(0, 1).upper() + $0.slice(1).lower()",
  "title/0": 'regex.split("(\\PL)", $0).map(fn(#word) #word.slice(0, 1).upper() + #word.slice(1).lower()).join("")',
  "casefold/0": "$0.lower()",
  "zfill/1": '$0.starts_with("-") ? "-" + $0.slice(1).pad_start($1 - 1, "0") : $0.pad_start($1, "0")',
  "rjust/1 rjust/2": padding("pad_start"),
  "ljust/1 ljust/2": padding("pad_end"),
  "splitlines/0": "$0.lines()",
  "removeprefix/1": "$0.starts_with($1) ? $0.slice($1.len) : $0",
  "removesuffix/1": "$0.ends_with($1) ? $0.slice(0, $0.len - $1.len) : $0",
  "append/1": ({ call }, script) => (script.statementOf(call) ? "$0.push($1)" : { help: "Write `items.push(x);`." }),
  "extend/1": statement(
    "Push the items in a loop, or write `items = [...items, ...more];`.",
    "for #item in [...$1] { $0.push(#item); }",
  ),
  "index/1": "$0.index_of($1)",
  "copy/0": 'type_of($0) == "list" ? [...$0] : { ...$0 }',
  "list.copy/0": "[...$0]",
  "struct.copy/0": "{ ...$0 }",
  "get/1": "$0[$1]",
  // A default stands in for a key that is absent. What the script itself made is taken to hold no null.
  "get/2": ({ receiver }, script) =>
    script.variables.onlyValueOf(receiver)?.kind === "struct" || receiver.kind === "struct"
      ? "$0[$1] ?? $2"
      : "$1 in $0 ? $0[$1] : $2",
  "keys/0": "object.keys($0)",
  "values/0": "object.values($0)",
  "items/0": "object.keys($0).zip(object.values($0))",
  "update/1": statement("Write `a = { ...a, ...b };`.", "for #key, #value in $1 { $0[#key] = #value; }"),
  "setdefault/2": ({ call, receiver, args }, script) => {
    const outer = methodCall(script.parent(script.parent(call)));
    const place = script.statementOf(outer?.receiver === call ? outer.call : call);
    const help = "Write `groups[key] ??= [];`.";
    if (!place) return { help };
    const rest =
      outer?.receiver === call
        ? [code`${receiver}[${args[0]}]${script.text({ start: call.end, end: outer.call.end })};`]
        : [];
    return {
      ...replaceStatement(script, place, fill("$0[$1] ??= $2;", receiver, args), ...rest),
      help,
      together: true,
    };
  },
});

/** Methods that plain has too, called in a way that it refuses. */
const SAME_NAMES = table<Entry>({
  "join/0": '$0.join(",")',
  "str.join/1": "$1.join($0)",
  "split/0": 'regex.find_all("\\S+", $0)',
  "split/1": ({ args: [separator] }) =>
    separator.kind === "string" && separator.body === "" ? "$0.chars()" : undefined,
  "slice/0": "$0.slice(0)",
  "str.concat/*": '[$0, $*].join("")',
  "concat/*": ({ args }, script) =>
    args.length === 1 && (script.kindOf(args[0]) ?? "list") === "list" && args[0].kind !== "spread"
      ? undefined
      : "$0.concat([$*].flatten())",
  "push/*": (method, script) =>
    method.args.length === 1 && method.args[0].kind !== "spread"
      ? undefined
      : statement("Push one item at a time.", "for #item in [$*] { $0.push(#item); }")(method, script),
  "pop/1": ({ receiver, args: [key] }, script) =>
    script.kindOf(key) === "str" || script.kindOf(receiver) === "struct"
      ? "object.remove($0, $1)"
      : numberOf(key) === -1
        ? "$0.pop()"
        : "$0.remove($1)",
  "pop/2": "object.remove($0, $1) ?? $2",
  "remove/1": ({ args: [item] }, script) => (script.kindOf(item) === "str" ? "$0.remove($0.index_of($1))" : undefined),
  "find/1": (method, script) =>
    script.kindOf(method.args[0]) === "str" ? search("$0.index_of($1)", "$0.contains($1)")(method, script) : undefined,
  "count/1": ({ receiver, args: [sought] }, script) => {
    if (
      isCallback(sought, script) ||
      (sought.kind === "name" &&
        !script.kindOf(sought) &&
        !script.variables.of(sought)?.binder?.kind.match(/each|clause/))
    )
      return undefined;
    const [inText, inList] = ["$0.split($1).len - 1", "$0.count(fn(#item) [#item] == [$1])"];
    const kind = script.kindOf(receiver);
    return kind === "str"
      ? inText
      : kind === "list" || script.kindOf(sought) === "number"
        ? inList
        : `type_of($0) == "str" ? ${inText} : ${inList}`;
  },
});

function entryFor(
  entries: ReadonlyMap<string, Entry>,
  { receiver, key, args }: MethodCall,
  script: Script,
): Entry | undefined {
  const kind = script.kindOf(receiver);
  const count = args.some((arg) => arg.kind === "spread" || arg.kind === "assign") ? "*" : args.length;
  const names = [`${kind}.${key.text}/${count}`, `${kind}.${key.text}/*`, `${key.text}/${count}`, `${key.text}/*`];
  return names.map((name) => entries.get(name)).find((entry) => entry !== undefined);
}

const ownMethods = (script: Script): Set<string> =>
  new Set(
    script.nodes.flatMap((node) => {
      const isFunction = (node.kind === "entry" || node.kind === "assign") && script.kindOf(node.value) === "fn";
      return !isFunction
        ? []
        : node.kind === "entry"
          ? script.text(node.key)
          : node.target.kind === "member"
            ? node.target.key.text
            : [];
    }),
  );

/** Whether a call may be of a function that the script, a module or the host has under that name. */
export function mayBeOwn({ receiver, key }: MethodCall, script: Script): boolean {
  const owner = script.globalName(receiver);
  if (receiver.kind === "name" && owner !== undefined && owner !== "self") return true;
  if (isNamed(rootOf(receiver), "modules") && receiver.kind === "member") return true;
  const origin = script.variables.onlyValueOf(receiver);
  return script.fact(ownMethods).has(key.text) || (origin?.kind === "member" && isNamed(origin.owner, "modules"));
}

function call(node: NodeOf<"call">, script: Script): Habit | undefined {
  const method = methodCall(node);
  if (!method || mayBeOwn(method, script)) return undefined;
  const { receiver, key, args } = method;
  const tables: [ReadonlyMap<string, Entry>, Language?][] = script.surroundings.hasMethod(key.text)
    ? [[SAME_NAMES]]
    : [
        [JAVASCRIPT, JS],
        [PYTHONS, PYTHON],
      ];
  for (const [entries, from] of tables) {
    const entry = entryFor(entries, method, script);
    const found = typeof entry === "function" ? entry(method, script) : entry;
    if (!found) continue;
    const remedy =
      typeof found === "string"
        ? replace(script, node, fill(found, receiver, args))
        : "help" in found
          ? found
          : replace(script, node, found);
    const finding = from
      ? foreignMember(key, key.text, from)
      : {
          at: { start: key.start, end: node.end },
          code: "type-mismatch" as const,
          message: `Here \`${key.text}\` takes other arguments`,
        };
    return { ...finding, ...remedy };
  }
  return undefined;
}

const MEASURES =
  /^(?:dimensions|dims|measure\w*|specs|sizes|details|attributes|options|params|props|properties|settings|address|glass|limits)$/i;
const TEXTS =
  /(?:s|List|name|email|password|text|title|body|message|subject|comment|description|note|code|phone|zip|input|query|slug|bio|history)$/i;

/** A parcel has a `length` too, so one is taken for `.len` only on what is a list or a str by its use or its name. */
function isCounted(owner: Node, script: Script): boolean {
  if (script.kinds.isSequence(owner)) return true;
  const inner = ungrouped(owner);
  const name = inner.kind === "member" ? inner.key.text : inner.kind === "name" ? inner.text : "";
  const mayMeasure = script.fact(ownKeys).has("length") || /\b(?:width|height|depth)\b/.test(script.source);
  return !script.kindOf(owner) && !mayMeasure && TEXTS.test(name) && !MEASURES.test(name);
}

function member(node: NodeOf<"member">, script: Script): Habit | undefined {
  const { owner, key } = node;
  const isCalled = script.isCalled(node);
  const finding = foreignMember(key, key.text);
  if (key.text === "length" && script.isAssigned(node))
    return script.kinds.isSequence(owner) ? { ...finding, help: "Write `items = items.slice(0, n);`." } : undefined;
  if (
    isCalled &&
    ["length", "size", "len"].includes(key.text) &&
    (script.parent(node) as NodeOf<"call">).args.length === 0
  ) {
    return script.fact(ownKeys).has(key.text)
      ? undefined
      : { ...finding, ...replace(script, script.parent(node), code`${owner}.len`) };
  }
  const counts =
    key.text === "length"
      ? isCounted(owner, script)
      : ["size", "count"].includes(key.text) && script.kinds.isSequence(owner);
  return counts && !isCalled ? { ...finding, help: "Write `.len`.", edits: [put(key, "len")] } : undefined;
}

export const METHODS: Rules = { call, member };
