// Other languages' ways to go through a list, `do … while`, and `range`.
import type { TextEdit } from "../../text/diagnostic.ts";
import { code, print, replace, type Code } from "../code.ts";
import {
  between,
  foreignMember,
  foreignName,
  foreignSyntax,
  foreignWord,
  JS,
  put,
  PYTHON,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { METHOD_RESULTS } from "../meaning/kind-tables.ts";
import {
  descendants,
  isWithin,
  methodCall,
  numberOf,
  ungrouped,
  type MethodCall,
  type Node,
  type NodeOf,
} from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { jumpsIn } from "./branches.ts";
import { isPattern, pairsIn } from "./destructuring.ts";

type Each = NodeOf<"each">;

export const HELP =
  "Go through a list with `for item in items { … }`, and count with `for i in 0..10 { … }` or `while`.";

export const FOR_IN_HELP =
  "`for item in items` gives a list's items, where JavaScript gives its positions as text. For positions, write `for i, _ in items`.";

export const forWord = ({ start }: Node): { start: number; end: number } => ({ start, end: start + 3 });

/** Replaces all before the body of a loop. */
export function headEdit(loop: NodeOf<"each" | "counting">, head: string, script: Script): TextEdit {
  const gap = script.spaceBefore(loop.body);
  return between(loop.start, loop.body.start, head + (loop.body.style === "indented" ? "" : gap || " "));
}

/** In a script that is not surely JavaScript, `for (x in …)` may mean a list's positions or its items. */
function wantsPositions({ targets: [target], iterable }: Each, script: Script): boolean {
  const users = (script.variables.of(target)?.mentions ?? []).slice(1).map((use) => [use, script.parent(use)] as const);
  if (script.kindOf(iterable) === "struct") return false;
  const isItem = users.some(
    ([, user]) =>
      user.kind === "member" &&
      !script.isCalled(user) &&
      user.key.text !== "length" &&
      !METHOD_RESULTS.has(user.key.text),
  );
  // As in `other[i]`, or in `items[i - 1]` for the list that is walked.
  const indexes = users.some(([use]) =>
    script
      .ancestors(use)
      .some(
        (outer) =>
          outer.kind === "index" &&
          (outer.index === use || (isWithin(use, outer.index) && script.isSame(outer.owner, iterable))),
      ),
  );
  return indexes && !isItem;
}

function eachHead(loop: Each, script: Script): Code | undefined {
  const { targets, wrapped, word } = loop;
  const [target] = targets;
  const names = targets.length === 1 && (target.kind === "list" || target.kind === "tuple") ? target.items : targets;
  const iterable = ungrouped(loop.iterable);
  const isPair = names.length === 2 && names.every(({ kind }) => !["assign", "spread", "other"].includes(kind));
  const pairs = isPair
    ? (pairsIn(iterable, script) ?? (script.kindOf(iterable) === "map" && targets.length === 1 ? iterable : undefined))
    : undefined;
  if (pairs) return code`for ${names[0]}, ${names[1]} in ${pairs}`;
  if (!wrapped && word.text === "in") return undefined;
  const written = script.text({ start: target.start, end: targets.at(-1)!.end });
  if (word.text === "in" && wantsPositions(loop, script)) return code`for ${written}, #_ in ${iterable}`;
  return script.kindOf(iterable) === "str"
    ? code`for ${written} in ${iterable}.chars()`
    : code`for ${written} in ${iterable}`;
}

function each(loop: Each, script: Script): Habit | undefined {
  const head = eachHead(loop, script);
  const isForeign = loop.wrapped || loop.word.text === "of";
  if (!head) {
    if (script.kindOf(loop.iterable) !== "str") return undefined;
    return {
      ...foreignName(loop.iterable, "for … in a str"),
      code: "type-mismatch",
      ...replace(script, loop.iterable, code`${loop.iterable}.chars()`),
    };
  }
  // With neither parentheses nor braces, nothing would show where the body starts.
  const isBare = loop.body.style === "bare";
  const edits = isBare ? undefined : [headEdit(loop, print(script, head), script)];
  const help = loop.wrapped && loop.word.text === "in" ? FOR_IN_HELP : HELP;
  const remedy = { help, edits, together: isBare || loop.targets.some(isPattern) };
  if (isForeign)
    return {
      ...foreignSyntax(
        forWord(loop),
        "A `for` is written with `in`, and no parentheses",
        loop.word.text === "of" ? JS : undefined,
      ),
      ...remedy,
    };
  const { callee } = loop.iterable.kind === "call" ? loop.iterable : { callee: loop.iterable };
  const finding =
    callee.kind === "member"
      ? foreignMember(callee.key, callee.key.text, PYTHON)
      : foreignName(callee, script.text(callee), PYTHON);
  return {
    ...finding,
    ...remedy,
    help: "`for a, b in x` gives a struct's keys and values, or a list's positions and items.",
  };
}

function forEach({ call, receiver, key, args }: MethodCall, script: Script): Habit {
  const finding = foreignMember(key, key.text, JS);
  const [fn] = args;
  const statement = script.statementOf(call);
  const holder = statement && script.parent(statement);
  const isInline =
    fn?.kind === "function" && args.length === 1 && fn.parameters.length > 0 && fn.parameters.length <= 2;
  const returns = isInline ? jumpsIn(fn.body, "return") : [];
  const isTangled = returns.some(
    (jump) =>
      (jump as NodeOf<"jump">).value ||
      script.ancestors(jump).some((outer) => isWithin(outer, fn) && ["each", "counting", "while"].includes(outer.kind)),
  );
  if (!isInline || !statement || isTangled || (holder?.kind === "block" && holder.style === "bare")) {
    const isList = script.kindOf(receiver) !== "map";
    // `map` gives a list, where `forEach` gives nothing.
    const isKept = ["declarator", "assign", "entry", "jump"].includes(script.user(call).kind);
    return { ...finding, help: HELP, edits: isList && !isKept ? [put(key, "map")] : undefined };
  }
  const names = fn.parameters
    .map((parameter) => script.text(parameter))
    .reverse()
    .join(", ");
  const isOptional = descendants(call.callee, ({ kind }) => kind !== "function").some(
    (step) => "optional" in step && step.optional,
  );
  const items = isOptional ? code`${receiver} ?? []` : receiver;
  const head = print(
    script,
    fn.parameters.length === 1 && script.kindOf(receiver) === "map"
      ? code`for #_, ${names} in ${items} `
      : code`for ${names} in ${items} `,
  );
  const isBlock = fn.body.kind === "block";
  const edits = [
    between(statement.start, fn.body.start, head + (isBlock ? "" : "{ ")),
    ...returns.map((jump) => put(jump, "continue;")),
    between(fn.body.end, statement.end, isBlock ? "" : "; }"),
  ];
  return { ...finding, help: HELP, edits, together: fn.parameters.some(isPattern) };
}

function range(call: Node, args: readonly Node[], script: Script): Remedy {
  const [from, to, step] = args.length === 1 ? ["0", args[0], undefined] : args;
  const user = script.user(call);
  const help = "Write a range as `0..10`. Its end is left out.";
  const by = step ? numberOf(step) : 1;
  if (args.length === 0 || args.length > 3 || by === 0) return { help };
  const isRange = user.kind === "each" || (user.kind === "binary" && user.operator.text.endsWith("in"));
  if (by === 1 && isRange) return replace(script, call, code`${from}..${to}`);
  const count =
    by === 1 ? undefined : by === -1 ? code`${from} - ${to}` : code`math.ceil(${code`${to} - ${from}`} / ${step!})`;
  const turns = count ? code`0..${count}` : code`${from}..${to}`;
  const item = count ? code`${from} + #n * ${step!}` : code`#n`;
  return replace(
    script,
    call,
    code`(fn() { let #numbers = []; for #n in ${turns} { #numbers.push(${item}); } #numbers })()`,
  );
}

export const LOOPS: Rules = {
  each,
  while(node, script) {
    if (node.word.text !== "do") return undefined;
    const help = "Write `loop { … if !condition { break; } }`.";
    const stop = print(script, code`if !${ungrouped(node.test!)} { break; }`);
    const { body } = node;
    const names = descendants(node.test!).flatMap((name) => (name.kind === "name" ? name.text : []));
    const isHidden = descendants(body).some(
      (part) => part.kind === "declarator" && names.includes(script.text(part.target)),
    );
    const edits = [
      put(node.word, "loop"),
      ...jumpsIn(body, "continue").map((jump) => put(jump, `{ ${stop} continue; }`)),
    ];
    const last = body.statements.at(-1);
    const isOpen = last && "closed" in last && !last.closed;
    const isSure = !isHidden && !isOpen;
    return {
      ...foreignWord(node.word, "do", JS),
      help,
      together: true,
      edits: isSure ? [...edits, between(body.end - 1, node.end, `${stop} }`)] : undefined,
    };
  },
  call(node, script) {
    const method = methodCall(node, "forEach");
    if (method) return forEach(method, script);
    const args = script.argumentsOf(node, "range");
    return args && { ...foreignName(node.callee, "range", PYTHON), ...range(node, args, script) };
  },
};
