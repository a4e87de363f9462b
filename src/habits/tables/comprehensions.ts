// Python's `[x * 2 for x in xs if x > 0]`, and JavaScript's `Array.from`.
import { code, joined, replace, type Code, type Hole } from "../code.ts";
import { foreignName, foreignSyntax, JS, PYTHON, type Remedy, type Rules } from "../habit.ts";
import { isNode, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";

/** What going through `iterable` gives, as a list. */
export function itemsOf(iterable: Node, script: Script): Hole {
  const kind = script.kindOf(iterable);
  return kind === "str" ? code`${iterable}.chars()` : kind === "struct" ? code`object.keys(${iterable})` : iterable;
}

function walk(clauses: readonly NodeOf<"clause">[], element: Hole, script: Script): Hole {
  const [{ target, iterable, tests }, ...inner] = clauses;
  const parameter =
    target.kind === "tuple" ? `[${target.items.map((item) => script.text(item)).join(", ")}]` : script.text(target);
  let items = itemsOf(iterable, script);
  if (tests.length > 0) items = code`${items}.filter(fn(${parameter}) ${joined(tests, " && ")})`;
  if (inner.length > 0) return code`${items}.flat_map(fn(${parameter}) ${walk(inner, element, script)})`;
  const isItself = isNode(element) && script.isSame(element, target) && tests.length > 0;
  return isItself ? items : code`${items}.map(fn(${parameter}) ${element})`;
}

function comprehension(node: NodeOf<"comprehension">, script: Script): Code {
  const { element, clauses } = node;
  if (element.kind !== "entry") return code`${walk(clauses, element, script)}`;
  const key = isNode(element.key) ? element.key : element.key.text;
  return code`object.from_entries(${walk(clauses, code`[${key}, ${element.value}]`, script)})`;
}

function arrayFrom(node: Node, [source, mapper]: readonly Node[], script: Script): Remedy {
  const [size] = source.kind === "struct" ? source.entries : [];
  const counts = size?.kind === "entry" && script.text(size.key) === "length";
  const items = counts
    ? code`range(${size.value})`
    : script.kindOf(source) === "str"
      ? code`${source}.chars()`
      : code`[...${source}]`;
  const remedy = replace(script, node, mapper ? code`${items}.map(${mapper})` : items);
  return counts
    ? { ...remedy, together: true, help: "Fill a list in a loop: `for i in 0..n { items.push(…); }`." }
    : remedy;
}

export const COMPREHENSIONS: Rules = {
  comprehension: (node, script) => ({
    ...foreignSyntax(node.clauses[0].word, "A list is not made with `for` inside it", PYTHON),
    ...replace(script, node, comprehension(node, script)),
    help: "Write `items.filter(fn(x) …).map(fn(x) …)`.",
    together: node.clauses.some(({ target }) => target.kind !== "name"),
  }),
  call(node, script) {
    const args = script.argumentsOf(node, "Array.from");
    return args?.length
      ? { ...foreignName(node.callee, "Array.from", JS), ...arrayFrom(node, args, script) }
      : undefined;
  },
};
