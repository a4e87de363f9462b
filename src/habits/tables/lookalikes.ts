// Code that is valid plain, and means something else in the language that the rest of its script is in. No error would
// ever point at it, so it is rewritten while the other habits still show what that language is.
import { code, print, replace, stringLiteral, type Code, type Hole } from "../code.ts";
import { insert, JS, lookalike, put, type Habit, type Rules } from "../habit.ts";
import { hasEffects } from "../meaning/effects.ts";
import { LOGIC } from "../meaning/layout.ts";
import { descendants, methodCall, numberOf, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { pairsIn } from "./destructuring.ts";
import { isEquality, isInequality } from "./operators.ts";
import { replacingFirst } from "./patterns.ts";
import { truth } from "./python-truth.ts";
import { DOLLAR_HELP, unmarked } from "./replacements.ts";
import { printedObject, pythonFields, pythonText } from "./text.ts";

function firstMatchOnly(node: NodeOf<"call">, script: Script): Habit | undefined {
  const { receiver, key, args } = methodCall(node, "replace") ?? {};
  if (!receiver || args!.length !== 2 || script.kindOf(args![0]) === "regex" || script.globalName(receiver) === "regex")
    return undefined;
  const [old, instead] = args!;
  const message = "`replace` replaces every match here, and only the first in JavaScript";
  const isLiteral = old.kind === "string" && !old.body.includes("\\");
  const byPattern =
    isLiteral && replacingFirst(old.body.replace(/[$()*+.?[\]^{|}]/g, "\\$&"), 0, receiver, instead, script);
  const text = unmarked(instead, 0, script);
  if (!byPattern && !text) return lookalike(key!, message, { help: DOLLAR_HELP });
  const written =
    byPattern ||
    code`${receiver}.split(${old}).fold(null, fn(#done, #piece) #done == null ? [#piece, ${text!}] : [#done[0] + #done[1] + #piece, ${old}])[0]`;
  return lookalike(key!, message, replace(script, node, written));
}

const JAVASCRIPT_ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", v: "\v", "/": "/" };

const unsigned32 = (value: Hole): Code => code`(math.trunc(${value}) % 2 ** 32 + 2 ** 32) % 2 ** 32`;
const signed32 = (value: Hole): Code => code`(math.trunc(${value}) % 2 ** 32 + 3 * 2 ** 31) % 2 ** 32 - 2 ** 31`;

/** JavaScript's bit operators cut a number down to 32 bits, which hashes rely on. Python's do not. */
function inThirtyTwoBits(node: NodeOf<"binary">, script: Script): Habit | undefined {
  const { left, operator, right } = node;
  const by = numberOf(right);
  if (by === undefined || !Number.isInteger(by) || by < 0 || by > 20) return undefined;
  const forms: Readonly<Record<string, Code | false>> = {
    "|": by === 0 && signed32(left),
    ">>>": code`math.floor(${unsigned32(left)} / ${`${2 ** by}`})`,
    ">>": code`math.floor(${signed32(left)} / ${`${2 ** by}`})`,
    "<<": signed32(code`${signed32(left)} * ${`${2 ** by}`}`),
  };
  const written = operator.text === ">>>" && by === 0 ? unsigned32(left) : forms[operator.text];
  return written ? lookalike(operator, "There are no bit operators", replace(script, node, written)) : undefined;
}

/** JavaScript's grouping, unless it is likely a slip, as in `count ?? 0 + 1`. */
function defaultGrouping({ operator, right }: NodeOf<"binary">, script: Script): Habit | undefined {
  if (operator.text !== "??" || right.kind !== "binary" || !"+-*/".includes(right.operator.text)) return undefined;
  const isSlip =
    /^(?:[01]\b(?!\.)|""|'')/.test(script.text(right)) ||
    (/^\d/.test(script.text(right)) && descendants(right).some(({ kind }) => kind === "name"));
  const remedy = { help: "Put the default in parentheses.", edits: [insert(right.start, "("), insert(right.end, ")")] };
  return isSlip ? undefined : lookalike(operator, "`??` needs parentheses beside another operator", remedy);
}

/** JavaScript drops the pieces past the limit, and Python leaves them joined. */
function limitedSplit(node: Node, script: Script): Habit | undefined {
  const { receiver, key, args } = methodCall(node, "split") ?? {};
  if (args?.length !== 2 || args[0].kind !== "string" || !(numberOf(args[1])! > 0)) return undefined;
  const [separator, most] = args;
  const pieces = code`${receiver!}.split(${separator})`;
  const written =
    script.language === JS
      ? code`${pieces}.slice(0, ${most})`
      : code`(fn(#pieces) #pieces.len > ${most} ? [...#pieces.slice(0, ${most}), #pieces.slice(${most}).join(${separator})] : #pieces)(${pieces})`;
  return lookalike(key!, "`split` takes no limit", replace(script, node, written));
}

export const JAVASCRIPT_LOOKALIKES: Rules = {
  name: printedObject,
  new: printedObject,
  binary: (node, script) => inThirtyTwoBits(node, script) ?? defaultGrouping(node, script),
  call(node, script) {
    const user = script.user(node);
    const isUsed =
      ["declarator", "assign", "entry", "template"].includes(user.kind) ||
      user.kind === "jump" ||
      (user.kind === "function" && !methodCall(script.user(user), "forEach")) ||
      (user.kind === "binary" && !LOGIC.includes(user.operator.text));
    if (!methodCall(node, "push") || !isUsed) return firstMatchOnly(node, script) ?? limitedSplit(node, script);
    return lookalike(
      node.callee,
      "`push` gives the list here, and its length in JavaScript",
      replace(script, node, code`${node}.len`),
    );
  },
  string(node, script) {
    const text = script.text(node).replace(/\\(?:x([\da-f]{2})|[^])/gi, (escape, hex?: string) => {
      const character = hex ? String.fromCharCode(parseInt(hex, 16)) : JAVASCRIPT_ESCAPES[escape[1]];
      return character === undefined
        ? escape
        : /["'\\]/.test(character)
          ? `\\${character}`
          : stringLiteral(character).slice(1, -1);
    });
    const remedy = { help: "Write `\\u{…}`.", edits: [put(node, text)] };
    return text === script.text(node)
      ? undefined
      : lookalike(node, "An unknown escape keeps its backslash here", remedy);
  },
  declarator(node, script) {
    const holder = script.parent(node);
    if (node.value || holder.kind !== "declaration" || holder.word.text !== "let") return undefined;
    return lookalike(node, "A variable with no value may not be read", {
      help: "Start it as `null`.",
      edits: [insert(node.end, " = null")],
    });
  },
};

/** Whether it is Python through and through, and not plain with some of Python's words. */
export function isPython({ nodes }: Script): boolean {
  const has = (style: string): boolean => nodes.some((node) => node.kind === "block" && node.style === style);
  const isUndeclared = nodes.some(({ kind }) => kind === "assign") && nodes.every(({ kind }) => kind !== "declaration");
  return has("indented") || (isUndeclared && !has("braces") && !nodes.some((node) => "closed" in node && node.closed));
}

const SIGN_OF_REMAINDER = "`%` has the sign of its left side here, and of its right in Python";

const flooredRemainder = (left: Node, right: Node): Code => code`${left} - math.floor(${left} / ${right}) * ${right}`;

function remainder(node: NodeOf<"binary">, script: Script): Habit | undefined {
  const { left, right, operator } = node;
  if (operator.text !== "%" || script.kindOf(left) === "str") return undefined;
  const user = script.user(node);
  const isDivisibility =
    user.kind === "binary" &&
    numberOf(user.right) === 0 &&
    (isEquality(user.operator.text) || isInequality(user.operator.text));
  const value = script.variables.onlyValueOf(left) ?? left;
  const isCount =
    script.argumentsOf(value, "len", "abs") !== undefined ||
    (script.variables.of(left)?.binder?.kind === "each" &&
      /^(?:range|enumerate)\(\w/.test(script.text((script.variables.of(left)!.binder as NodeOf<"each">).iterable)));
  const hasMinus = [value, right]
    .flatMap((side) => descendants(side))
    .some((part) => (part.kind === "binary" || part.kind === "prefix") && part.operator.text === "-");
  if (isDivisibility || (isCount && !hasMinus)) return undefined;
  return lookalike(operator, SIGN_OF_REMAINDER, replace(script, node, flooredRemainder(left, right)));
}

export const PYTHON_LOOKALIKES: Rules = {
  name: truth,
  member: truth,
  index: truth,
  comprehension: truth,
  slice: truth,
  conditional: truth,
  template: pythonFields,
  binary: (node, script) => remainder(node, script) ?? truth(node, script),
  assign({ target, operator, value, start, end }, script) {
    if (operator.text !== "%=") return undefined;
    const edits = [put({ start, end }, print(script, code`${target} = ${target} % ${value}`))];
    const isSure = !hasEffects(target, script.variables);
    return lookalike(operator, SIGN_OF_REMAINDER, { help: "Write `x = (x % y + y) % y;`.", ...(isSure && { edits }) });
  },
  call(node, script) {
    const text = script.fact(isPython) ? pythonText(node, script) : undefined;
    if (text) return text;
    const [only, ...others] = script.argumentsOf(node, "list") ?? [];
    if (only && others.length === 0) {
      const written =
        script.kindOf(only) === "str"
          ? code`${only}.chars()`
          : script.kindOf(only) === "struct"
            ? code`object.keys(${only})`
            : code`[...${only}]`;
      return lookalike(node.callee, "`list(x)` makes a list of one item here", replace(script, node, written));
    }
    const { receiver, key, args } = methodCall(node, "remove") ?? {};
    if (args?.length !== 1 || methodCall(args[0], "index_of")) return limitedSplit(node, script) ?? truth(node, script);
    const isByValue = script.fact(isPython) || script.kindOf(args[0]) === "str";
    return lookalike(
      key!,
      "`remove` takes a position here, and an item in Python",
      isByValue
        ? replace(script, node, code`${receiver!}.remove(${receiver!}.index_of(${args[0]}))`)
        : {
            help: "For an item, write `items.remove(items.index_of(x))`. For a position, write `items.pop(i)`, which the fix then rewrites.",
          },
    );
  },
  each(node, script) {
    const { targets, iterable } = node;
    const givesPairs =
      script.fact(isPython) ||
      script.argumentsOf(iterable, "zip", "enumerate") ||
      /\.items\(\)/.test(script.text(script.variables.onlyValueOf(iterable) ?? iterable));
    if (targets.length < 2 || !givesPairs || (targets.length === 2 && pairsIn(iterable, script))) return undefined;
    const edits = [insert(targets[0].start, "["), insert(targets.at(-1)!.end, "]")];
    return lookalike(targets[0], "Two names take a position and an item here", {
      help: "Write `for pair in …`, and read `pair[0]` and `pair[1]`.",
      edits,
    });
  },
};
