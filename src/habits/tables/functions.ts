// `function`, arrows, `lambda` and `def`, and parameters and callbacks that plain counts more strictly.
import type { TextEdit } from "../../text/diagnostic.ts";
import {
  between,
  foreignSyntax,
  foreignUse,
  foreignWord,
  insert,
  JS,
  put,
  PYTHON,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { code, print, replace } from "../code.ts";
import { callsOf, isNothing } from "../meaning/kinds.ts";
import { descendants, isNamed, methodCall, numberOf, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { presenceTest } from "./operators.ts";

type Fn = NodeOf<"function">;

const HELP = "Write a function as `fn(a, b) a + b`, and name it with `let`.";

/** Methods whose callback gets an item and, if it asks, the item's position. */
// prettier-ignore
export const WALKS = ["map", "filter", "find", "some", "every", "any", "all", "flatMap", "flat_map", "findIndex", "find_index", "forEach"];

const parametersText = (fn: Fn, script: Script): string =>
  fn.parameters.length === 0 ? "" : script.text({ start: fn.parameters[0].start, end: fn.parameters.at(-1)!.end });

const RESULT_HELP =
  "Here a function gives its last expression, unless a `;` follows it. Write `return` where one is meant.";

/** The last statement, if plain would give its value and the function's own language would give nothing. */
function unreturned({ body, style }: Fn): Node | undefined {
  const last = body.kind === "block" && style !== "fn" ? body.statements.at(-1) : undefined;
  const isOpen = last?.kind === "expression" && !last.closed;
  // An assignment gets its `;` as any statement does.
  return isOpen && !["assign", "update"].includes(last.value.kind) ? last : undefined;
}

/** JavaScript reads `x => { a: 1 }` as a block with a label, which gives nothing. */
function isLabelled({ body, style }: Fn): boolean {
  return style === "arrow" && body.kind === "struct" && body.entries.length === 1 && body.entries[0].kind === "entry";
}

function asFn(fn: Fn, script: Script): Remedy {
  const { name, body, style } = fn;
  const isStatement = script.parent(fn).kind === "block";
  if (name && !isStatement && script.variables.of(name)!.mentions.length > 1) return { help: HELP };
  if (isLabelled(fn))
    return {
      help: "In JavaScript these braces are a block, which gives nothing. For a struct, write `fn(x) { a: x }`.",
    };
  const lead =
    style === "method" ? `${/^[\w$]+/.exec(script.text(fn))![0]}: ` : isStatement ? `let ${name!.text} = ` : "";
  const gap = script.spaceBefore(body);
  const edits = [
    between(fn.start, body.start, `${lead}fn(${parametersText(fn, script)})${/[\r\n]/.test(gap) ? gap : " "}`),
  ];
  const last = unreturned(fn);
  if (last) edits.push(insert(last.end, ";"));
  if (isStatement) edits.push(insert(fn.end, ";"));
  // `def` makes the names that it assigns its own, so it stays until they are declared.
  return { help: last ? `${HELP} ${RESULT_HELP}` : HELP, edits, stage: style === "def" ? "last" : "main" };
}

function head(fn: Fn, script: Script): Habit | undefined {
  const word = { start: fn.start, end: fn.start + fn.style.length };
  if (fn.style === "fn")
    return fn.name && { ...foreignSyntax(word, "A function gets its name from `let`"), ...asFn(fn, script) };
  if (fn.style === "method")
    return { ...foreignSyntax(word, "A struct's function needs `fn`", JS), ...asFn(fn, script) };
  if (fn.style !== "arrow")
    return { ...foreignWord(word, fn.style, fn.style === "function" ? JS : PYTHON), ...asFn(fn, script) };
  const arrow = script.source.lastIndexOf("=>", fn.body.start);
  return {
    ...foreignSyntax({ start: arrow, end: arrow + 2 }, "A function starts with `fn`, not `=>`", JS),
    ...asFn(fn, script),
  };
}

/** `x => total += x`: an assignment is a statement. */
function assigningBody({ body }: Fn, script: Script): Habit | undefined {
  const inner = body.kind === "group" ? body.inner : body;
  if (inner.kind !== "assign" && inner.kind !== "update") return undefined;
  const finding = foreignSyntax(inner, "An assignment is a statement, so this function needs braces");
  const help = "Write `fn(x) { total += x; }`.";
  const gives = !methodCall(script.user(script.parent(body)), "forEach");
  if (gives && inner.kind === "update" && inner.start === inner.target.start) return { ...finding, help };
  const result = gives ? ` return ${script.text(inner.target)};` : "";
  return {
    ...finding,
    help,
    edits: [between(body.start, inner.start, "{ "), between(inner.end, body.end, `;${result} }`)],
  };
}

const isLiteral = (node: Node): boolean =>
  descendants(node).every(
    (part) =>
      ["string", "list", "struct", "entry"].includes(part.kind) ||
      numberOf(part) !== undefined ||
      isNothing(part) ||
      isNamed(part, "true", "false", "True", "False"),
  );

/** JavaScript's default also stands in for an argument that turns out to be undefined. */
function defaulting(arg: Node, fallback: string, script: Script): TextEdit[] {
  if (script.kindOf(arg) || isNothing(arg)) return [];
  const has = presenceTest(arg, script);
  if (has) return [insert(arg.start, `${print(script, has)} ? `), insert(arg.end, ` : ${fallback}`)];
  const isLoose = arg.kind === "binary" || arg.kind === "conditional";
  return isLoose ? [insert(arg.start, "("), insert(arg.end, `) ?? ${fallback}`)] : [insert(arg.end, ` ?? ${fallback}`)];
}

/** Moves defaults to the calls that need them, and passes null for what else is left out. */
function arity(fn: Fn, script: Script): Habit | undefined {
  const { parameters } = fn;
  const odd = parameters.find(({ kind }) => kind === "assign" || kind === "spread");
  const calls = callsOf(fn, script, script.variables);
  const short = calls?.find(({ args }) => args.length < parameters.length);
  if (!odd && (!short || fn.style === "fn")) return undefined;
  const help = "Pass every argument at every call. For any number of values, pass a list.";
  const finding = odd
    ? foreignSyntax(odd, "A parameter is a name alone, with no default")
    : foreignUse(short!, "This call leaves out an argument");
  const resolved = (value: Node): Node => {
    const constant = script.variables.onlyValueOf(value);
    return constant?.kind === "number" || constant?.kind === "string" ? constant : value;
  };
  const isSimple = parameters.every(
    (one) => one.kind !== "spread" && (one.kind !== "assign" || isLiteral(resolved(one.value))),
  );
  if (
    !isSimple ||
    !calls ||
    calls.some(({ args }) => args.some(({ kind }) => kind === "assign" || kind === "spread"))
  ) {
    return { ...finding, help };
  }
  const defaults = parameters.map((one) => (one.kind === "assign" ? script.text(resolved(one.value)) : "null"));
  const edits: TextEdit[] = parameters.flatMap((one) =>
    one.kind === "assign" ? between(one.target.end, one.end, "") : [],
  );
  for (const { args, end } of calls) {
    args.forEach((arg, at) => {
      if (isNamed(arg, "undefined")) edits.push(put(arg, defaults[at] ?? "null"));
      else if (parameters[at]?.kind === "assign" && fn.style !== "def" && fn.style !== "lambda")
        edits.push(...defaulting(arg, defaults[at], script));
    });
    const rest = defaults.slice(args.length).join(", ");
    if (rest) edits.push(args.length > 0 ? insert(args.at(-1)!.end, `, ${rest}`) : insert(end - 1, rest));
  }
  return { ...finding, help, edits, stage: "meaning" };
}

/** A callback with no parameter, or with a third for the list itself. */
function callback(fn: Fn, script: Script): Habit | undefined {
  const walk = methodCall(script.parent(fn), ...WALKS);
  const [, position, list] = fn.parameters;
  if (!walk || walk.args[0] !== fn || (fn.parameters.length > 0 && !list)) return undefined;
  const finding = foreignUse(list ?? fn, "A callback takes the item, and perhaps its position");
  const help = "Write `fn(item)` or `fn(item, position)`. To use the list as well, name it with `let` first.";
  if (!list) return { ...finding, help, edits: [insert(script.source.indexOf("(", fn.start) + 1, "_")] };
  if (list.kind !== "name") return { ...finding, help };
  const [item, at, all] = fn.parameters.map((parameter) => script.text(parameter));
  if (walk.key.text === "filter" && script.text(fn.body).replace("===", "==") === `${all}.indexOf(${item}) == ${at}`) {
    return { ...finding, ...replace(script, walk.call, code`${walk.receiver}.unique()`), stage: "meaning" };
  }
  if (script.kinds.pathName(walk.receiver) === undefined) {
    const rest =
      script.text({ start: walk.key.start, end: position.end }) + script.text({ start: list.end, end: walk.call.end });
    return {
      ...finding,
      ...replace(script, walk.call, code`(fn(${all}) ${all}.${rest})(${walk.receiver})`),
      help,
      stage: "meaning",
    };
  }
  const uses = script.variables.of(list)!.mentions.slice(1);
  return {
    ...finding,
    help,
    edits: [between(position.end, list.end, ""), ...uses.map((use) => put(use, script.text(walk.receiver)))],
  };
}

export const FUNCTIONS: Rules = {
  function: (node, script) => [arity, head, assigningBody, callback].flatMap((rule) => rule(node, script) ?? []),
};
