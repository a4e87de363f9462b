// Code that is valid plain, and means something else in the language that the rest of its script is in. No error would
// ever point at it, so it is rewritten while the other habits still show what that language is.
import { code, replace, stringLiteral, type Code, type Hole } from "../code.ts";
import { insert, JS, lookalike, put, type Habit, type Rules } from "../habit.ts";
import { LOGIC } from "../meaning/layout.ts";
import { descendants, methodCall, numberOf, ungrouped, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { pairsIn } from "./destructuring.ts";
import { isEquality, isInequality } from "./operators.ts";
import { replacingFirst } from "./patterns.ts";

function firstMatchOnly(node: NodeOf<"call">, script: Script): Habit | undefined {
  const { receiver, key, args } = methodCall(node, "replace") ?? {};
  if (!receiver || args!.length !== 2 || script.kindOf(args![0]) === "regex" || script.globalName(receiver) === "regex")
    return undefined;
  const [old, instead] = args!;
  // What `regex.replace` itself is given, to keep a dollar sign literal.
  if (script.text(old) === '"$"' && script.text(instead) === '"$$"') return undefined;
  const isLiteral = old.kind === "string" && !old.body.includes("\\");
  const written =
    (isLiteral && replacingFirst(old.body.replace(/[$()*+.?[\]^{|}]/g, "\\$&"), 0, receiver, instead, script)) ||
    code`${receiver}.split(${old}).fold(null, fn(#done, #piece) #done == null ? [#piece, str(${instead})] : [#done[0] + #done[1] + #piece, ${old}])[0]`;
  return lookalike(
    key!,
    "`replace` replaces every match here, and only the first in JavaScript",
    replace(script, node, written),
  );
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
  binary: (node, script) => inThirtyTwoBits(node, script) ?? defaultGrouping(node, script),
  call(node, script) {
    const user = script.user(node);
    const isUsed =
      ["declarator", "assign", "entry", "template"].includes(user.kind) ||
      user.kind === "jump" ||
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

const COLLECTION_NAMES =
  /(?:[^sui]s|list|dict|map|data|meta|cart|basket|history|queue|stack|config|payload|children|people)$/i;
const TRUTH_NAMES = /^(?:is|has|can|was|should|use|allow|want|need)s?(?:_|[A-Z])/;

/** Whether it is Python through and through, and not plain with some of Python's words. */
function isPython({ nodes }: Script): boolean {
  const has = (style: string): boolean => nodes.some((node) => node.kind === "block" && node.style === style);
  const isUndeclared = nodes.some(({ kind }) => kind === "assign") && nodes.every(({ kind }) => kind !== "declaration");
  return has("indented") || (isUndeclared && !has("braces") && !nodes.some((node) => "closed" in node && node.closed));
}

/** Whether `node` holds something, where it may be a list or a struct: Python takes an empty one for false. */
function holdsSomething(node: Node, script: Script): Code | undefined {
  const kind = script.kindOf(node);
  const isMade = script.variables.onlyValueOf(node)?.kind.match(/^(?:list|comprehension)$/);
  if (kind === "list" && (isMade || node.kind === "call")) return code`${node}.len > 0`;
  const key = methodCall(node, "get")?.args[0] ?? (node.kind === "index" ? node.index : node);
  const name =
    key.kind === "member"
      ? key.key.text
      : key.kind === "name"
        ? key.text
        : key.kind === "string"
          ? key.body
          : undefined;
  const isGuessed =
    name !== undefined &&
    !TRUTH_NAMES.test(name) &&
    (COLLECTION_NAMES.test(name) || script.fact(isPython) || script.fact(walkedPaths).has(script.kinds.pathName(node)));
  const mayBeEmpty = kind ? ["list", "struct", "set"].includes(kind) : isGuessed || script.kinds.isSequence(node);
  return mayBeEmpty ? code`![null, false, 0, "", [], {}].contains(${node})` : undefined;
}

function walkedPaths(script: Script): Set<string | undefined> {
  const walked = script.nodes.flatMap((node) => {
    if (node.kind === "each" || node.kind === "clause") return node.iterable;
    if (node.kind === "binary" && node.operator.text.endsWith("in")) return node.right;
    return script.argumentsOf(node, "len", "min", "max", "sorted")?.slice(0, 1) ?? [];
  });
  return new Set(walked.flatMap((node) => script.kinds.pathName(node) ?? []));
}

function truth(node: Node, script: Script): Habit | undefined {
  const user = script.user(node);
  const isLeft = user.kind === "binary" && LOGIC.includes(user.operator.text) && ungrouped(user.left) === node;
  const isTested = script.isTested(node) || script.argumentsOf(user, "bool")?.[0] === node;
  const test = isTested || isLeft ? holdsSomething(node, script) : undefined;
  if (!test) return undefined;
  const message = "An empty list or struct is true here, and false in Python";
  if (user.kind === "prefix") {
    const isEmpty =
      test.texts[0] === "" ? code`${node}.len == 0` : code`[null, false, 0, "", [], {}].contains(${node})`;
    return lookalike(node, message, replace(script, user, isEmpty));
  }
  if (isTested || user.kind !== "binary") return lookalike(node, message, replace(script, node, test));
  const { right } = user;
  const isOr = ["||", "or", "OR"].includes(user.operator.text);
  const isHarmless =
    isOr &&
    (/^(?:\[\]|\{\})$/.test(script.text(right)) ||
      (!script.kindOf(node) && ["number", "bool"].includes(script.kindOf(right) ?? "")));
  return isHarmless
    ? undefined
    : lookalike(
        node,
        message,
        replace(script, user, isOr ? code`${test} ? ${node} : ${right}` : code`${test} ? ${right} : ${node}`),
      );
}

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
  const hasMinus = descendants(value).some(
    (part) => (part.kind === "binary" || part.kind === "prefix") && part.operator.text === "-",
  );
  if (isDivisibility || (!hasMinus && (isCount || !script.fact(isPython)))) return undefined;
  const written = code`${left} - math.floor(${left} / ${right}) * ${right}`;
  return lookalike(
    operator,
    "`%` has the sign of its left side here, and of its right in Python",
    replace(script, node, written),
  );
}

export const PYTHON_LOOKALIKES: Rules = {
  name: truth,
  member: truth,
  index: truth,
  comprehension: truth,
  binary: remainder,
  call(node, script) {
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
    const isByValue = args?.length === 1 && script.fact(isPython) && !methodCall(args[0], "index_of");
    if (!isByValue) return limitedSplit(node, script) ?? truth(node, script);
    return lookalike(
      key!,
      "`remove` takes a position here, and an item in Python",
      replace(script, node, code`${receiver!}.remove(${receiver!}.index_of(${args[0]}))`),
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
