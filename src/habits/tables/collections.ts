// A `Set` becomes a list with no item twice, and a `Map` a struct. Their uses are rewritten first, while the `new` still
// shows which values they are.
import { code, fill, replace, replaceStatement } from "../code.ts";
import {
  foreignMember,
  foreignName,
  foreignSyntax,
  JS,
  lookalike,
  PYTHON,
  table,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { methodCall, ownerOf, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { itemsOf } from "./comprehensions.ts";

const SET_HELP = "Use a list: `items.unique()` drops repeats, and `x in items` tests for one.";
const MAP_HELP = "Use a struct: `totals[key] = 1;`, `key in totals` and `for key, value in totals`.";

const PAIRS = "object.keys($0).zip(object.values($0))";

/** One that ends in `;` or `}` is a statement. */
const METHODS = table({
  "set.has/1": "$0.contains($1)",
  "set.add/1": "if !$0.contains($1) { $0.push($1); }",
  "set.delete/1 set.discard/1": "if $0.contains($1) { $0.remove($0.index_of($1)); }",
  "set.values/0 set.keys/0": "$0",
  "map.has/1": "$1 in $0",
  "map.get/1": "$0[$1]",
  "map.set/2": "$0[$1] = $2;",
  "map.delete/1": "object.remove($0, str($1));",
  "map.keys/0": "object.keys($0)",
  "map.values/0": "object.values($0)",
  "map.entries/0": PAIRS,
});

function method(node: NodeOf<"call">, script: Script): Habit | undefined {
  const { receiver, key, args } = methodCall(node) ?? {};
  const kind = receiver && script.kindOf(receiver);
  const template = METHODS.get(`${kind}.${key?.text}/${args?.length}`);
  if (!template) return undefined;
  const written = fill(template, receiver!, args!);
  const statement = script.statementOf(node);
  const help = kind === "set" ? SET_HELP : MAP_HELP;
  const remedy = !/[;}]$/.test(template)
    ? replace(script, node, written)
    : statement
      ? replaceStatement(script, statement, written)
      : { help };
  return { ...foreignMember(key!, key!.text), ...remedy, together: true };
}

/** Going through a Map gives its pairs, and through a struct its keys. */
function walked(node: Node, script: Script): Habit | undefined {
  const user = script.user(node);
  const isSpread =
    (user.kind === "spread" && script.parent(user).kind !== "struct") ||
    script.argumentsOf(user, "Array.from") !== undefined;
  const isWalked =
    isSpread || (user.kind === "each" && user.iterable === node && user.wrapped && user.targets[0].kind === "name");
  if (!isWalked || script.kindOf(node) !== "map") return undefined;
  return lookalike(node, "Going through a struct gives its keys", replace(script, node, code`${node}.entries()`));
}

/** A struct's keys are strs, so a Map whose keys are read back must have had strs. */
function keepsKeys(map: Node, script: Script): boolean {
  const holder = script.user(map);
  const uses = holder.kind === "declarator" ? script.variables.of(holder.target)?.mentions.slice(1) : [map];
  const isPlain = (use: Node): boolean => {
    const user = script.user(use);
    const name = script.argumentsOf(user, "object.values", "object.remove", "Object.fromEntries");
    const isCounted = script.argumentsOf(user, "object.keys") && /^\.len\b/.test(script.source.slice(user.end));
    return (
      Boolean(name || isCounted) ||
      ownerOf(user) === use ||
      user.kind === "binary" ||
      (user.kind === "spread" && script.parent(user).kind === "struct")
    );
  };
  const isText = (key: Node): boolean =>
    script.kindOf(key) === "str" ||
    (!script.kindOf(key) && !/(?:id|number|no|year|month|day|count|qty|level|age)\W*$/i.test(script.text(key)));
  const keys =
    uses?.map((use) => script.parent(use)).flatMap((user) => (user.kind === "index" ? user.index : [])) ?? [];
  return uses !== undefined && (uses.every(isPlain) || (keys.length > 0 && keys.every(isText)));
}

function made(node: NodeOf<"call" | "new">, name: string, script: Script): Remedy {
  const [source] = node.args;
  if (name !== "Map") return replace(script, node, source ? code`${itemsOf(source, script)}.unique()` : code`[]`);
  return keepsKeys(node, script)
    ? replace(script, node, source ? code`object.from_entries(${source})` : code`{}`)
    : { help: MAP_HELP };
}

export const COLLECTIONS: Rules = {
  name: walked,
  member(node, script) {
    const kind = node.key.text === "size" ? script.kindOf(node.owner) : undefined;
    if (kind !== "set" && kind !== "map") return undefined;
    const written = kind === "set" ? code`${node.owner}.len` : code`object.keys(${node.owner}).len`;
    return { ...foreignMember(node.key, "size"), ...replace(script, node, written), together: true };
  },
  call(node, script) {
    if (!script.argumentsOf(node, "set") || script.surroundings.hasName("set")) return method(node, script);
    const user = script.user(node);
    // Python compares and combines sets without regard to order.
    const isOperand = user.kind === "binary" && !user.operator.text.endsWith("in");
    return {
      ...foreignName(node.callee, "set", PYTHON),
      ...(isOperand ? { help: SET_HELP } : made(node, "Set", script)),
      stage: "last",
    };
  },
  new(node, script) {
    const name = script.globalName(node.callee);
    if (name !== "Set" && name !== "Map") return undefined;
    const finding = foreignSyntax(
      { start: node.start, end: node.callee.end },
      `There is no \`new ${name}\` in this language`,
      JS,
    );
    return { ...finding, ...made(node, name, script), stage: "last" };
  },
};
