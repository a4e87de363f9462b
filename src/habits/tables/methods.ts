// Finds a call in the tables of methods, and knows `.length`.
import { code, fill, replace } from "../code.ts";
import { foreignMember, JS, put, PYTHON, table, type Habit, type Rules } from "../habit.ts";
import { rootOf } from "../meaning/effects.ts";
import { isNamed, methodCall, numberOf, ungrouped, type MethodCall, type Node, type NodeOf } from "../reader/tree.ts";
import { ownKeys, type Language, type Script } from "../script.ts";
import { JAVASCRIPT } from "./javascript-methods.ts";
import { type Entry, isCallback, search, statement } from "./method-entries.ts";
import { PYTHONS } from "./python-methods.ts";

/** Those of yet other languages. */
const OTHERS = table<Entry>({
  "toUpper/0 uppercase/0 to_uppercase/0 upcase/0": "$0.upper()",
  "toLower/0 lowercase/0 to_lowercase/0 downcase/0": "$0.lower()",
  "to_string/0": "str($0)",
  "isEmpty/0 is_empty/0": "$0.len == 0",
  "equals/1": "$0 == $1",
  "equalsIgnoreCase/1": "$0.lower() == $1.lower()",
  "containsKey/1 has_key/1": "$1 in $0",
  "list.has/1": "$0.contains($1)",
  "list.add/1": statement("Write `items.push(x);`.", "$0.push($1);"),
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
  // Beside other habits of Python's, `remove` could be taken for its own, which looks for an item.
  "pop/1": ({ call, receiver, args: [key] }, script) =>
    script.kindOf(key) === "str" || script.kindOf(receiver) === "struct"
      ? "object.remove($0, $1)"
      : numberOf(key) === -1
        ? "$0.pop()"
        : { ...replace(script, call, code`${receiver}.remove(${key})`), together: true },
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
    : [[JAVASCRIPT, JS], [PYTHONS, PYTHON], [OTHERS]];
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
    const finding =
      entries !== SAME_NAMES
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
  if (key.text === "len" && script.kindOf(owner) === "struct" && !script.fact(ownKeys).has("len")) {
    return { ...finding, ...replace(script, node, code`object.keys(${owner}).len`), isAfterFailure: true };
  }
  const counts =
    key.text === "length"
      ? isCounted(owner, script)
      : ["size", "count"].includes(key.text) && script.kinds.isSequence(owner);
  return counts && !isCalled ? { ...finding, help: "Write `.len`.", edits: [put(key, "len")] } : undefined;
}

export const METHODS: Rules = { call, member };
