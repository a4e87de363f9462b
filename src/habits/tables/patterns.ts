// Regular expressions. A pattern is a str in RE2's syntax, and its flags go in front.
import { code, joined, replace, stringLiteral, type Code, type Hole } from "../code.ts";
import {
  foreignMember,
  foreignName,
  foreignSyntax,
  JS,
  PYTHON,
  table,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { methodCall, ungrouped, type MethodCall, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { literalOf, replacementOf } from "./replacements.ts";
import { asSearchedText, inTemplate } from "./text.ts";

const HELP = 'A pattern is a string, as in `text.matches("^\\d+$")` or `regex.replace("\\s+", text, " ")`.';
const LOOK_AROUND =
  "Patterns have no look-around and no back-references. Test each condition with a pattern of its own.";

/** An escape, a class, the start of a group, or any other character. */
const PIECE =
  /\\(?:u\{\w+\}|u\w{4}|[pP]\{[^}]*\}|[^])|\[(?:\\[^]|[^\]\\])*\]|\(\?(?:<?[=!]|:|<\w+>)?|\{\d+(?:,\d*)?\}|[^]/g;

const piecesOf = (pattern: string): string[] => pattern.match(PIECE) ?? [];
const groupsIn = (pattern: string): number => piecesOf(pattern).filter((piece) => /^\($|^\(\?<\w/.test(piece)).length;

/** Undefined if RE2 cannot say it. */
function inRe2(pattern: string, flags: string): string | undefined {
  const pieces = piecesOf(pattern);
  if (/[^gimsu]/.test(flags) || pieces.some((piece) => /^\(\?<?[=!]|^\\[1-9k]/.test(piece))) return undefined;
  const kept = flags.replace(/[gu]/g, "");
  const text = pieces.map((piece) => (piece === "[^]" ? "[\\s\\S]" : piece)).join("");
  const escapes = text.replace(/\\(?:u\{(\w+)\}|u(\w{4})|[^])/g, (escape, long?: string, short?: string) =>
    (long ?? short) ? `\\x{${long ?? short}}` : /^\\[/'"\s]/.test(escape) ? escape[1] : escape,
  );
  return (kept && `(?${kept})`) + escapes;
}

interface Pattern {
  /** What stands for it once all is rewritten. */
  readonly written: Hole | undefined;
  readonly literal: NodeOf<"regex"> | undefined;
  readonly isGlobal: boolean;
}

function patternOf(node: Node, script: Script): Pattern | undefined {
  const value = ungrouped(script.variables.onlyValueOf(node) ?? node);
  if (value.kind === "regex") {
    const text = inRe2(value.pattern, value.flags);
    const written = text === undefined ? undefined : node.kind === "name" ? node : stringLiteral(text);
    return { written, literal: value, isGlobal: value.flags.includes("g") };
  }
  const args = script.argumentsOf(value, "RegExp");
  if (!args) return undefined;
  const isKnown = !args[1] || args[1].kind === "string";
  return {
    written: isKnown ? node : undefined,
    literal: undefined,
    isGlobal: args[1]?.kind === "string" && args[1].body.includes("g"),
  };
}

/** `^(?=.*a)(?=.*b).{8,}$`, the usual way to ask for several things at once, as one pattern for each. */
function conditions({ pattern, flags }: NodeOf<"regex">, text: Hole): Code | undefined {
  const tests: Code[] = [];
  let rest = piecesOf(pattern);
  if (rest.shift() !== "^" || flags.includes("m")) return undefined;
  const add = (pieces: string[], sign: string): boolean => {
    const written = inRe2(`^(?:${pieces.join("")})`, flags);
    return written !== undefined && tests.push(code`${sign}regex.test(${stringLiteral(written)}, ${text})`) > 0;
  };
  const depthsOf = (pieces: string[], depth = 0): number[] =>
    pieces.map((piece) => (depth += piece[0] === "(" ? 1 : piece === ")" ? -1 : 0));
  while (rest[0] === "(?=" || rest[0] === "(?!") {
    const end = depthsOf(rest).indexOf(0);
    if (end < 0 || !add(rest.slice(1, end), rest[0] === "(?!" ? "!" : "")) return undefined;
    rest = rest.slice(end + 1);
  }
  const hasAlternative = depthsOf(rest).some((depth, at) => depth === 0 && rest[at] === "|");
  return !hasAlternative && add(rest, "") ? joined(tests, " && ") : undefined;
}

/** A last group takes in the rest of the text, so that there is no second match. */
export function replacingFirst(
  pattern: string,
  groups: number,
  text: Node,
  replacement: Node,
  script: Script,
): Code | undefined {
  const instead = replacementOf(replacement, groups, script);
  const rest = `$${groups + 1}`;
  if (!instead || literalOf(replacement, script)?.body.includes("$&")) return undefined;
  const whole =
    typeof instead === "string" ? instead.slice(0, -1) + rest + instead.at(-1) : code`${instead} + ${`"${rest}"`}`;
  return code`regex.replace(${stringLiteral(`${pattern}((?s).*)`)}, ${text}, ${whole})`;
}

function replacing(
  { receiver, args: [, instead] }: MethodCall,
  { written, literal, isGlobal }: Pattern,
  script: Script,
): Code | undefined {
  if (!written || !instead) return undefined;
  const pieces = piecesOf(literal?.pattern ?? "");
  const groups = literal ? groupsIn(literal.pattern) : 9;
  const isAnchored =
    (pieces[0] === "^" || pieces.at(-1) === "$") && !pieces.includes("|") && !literal!.flags.includes("m");
  const mayBeEmpty =
    !literal ||
    pieces.includes("|") ||
    !pieces.some((piece, at) => !/^(?:[()^$*+?{]|\\[bB])/.test(piece) && !/^(?:[*?)]|\{0)/.test(pieces[at + 1] ?? ""));
  if (script.kindOf(instead) === "fn") {
    const count = instead.kind === "function" ? instead.parameters.length : Infinity;
    if (count > groups + 1 || mayBeEmpty || !(isGlobal || isAnchored)) return undefined;
    // Splitting keeps the groups, so each chunk is a piece of text, the match after it, and that match's groups.
    const kept = stringLiteral(inRe2(`(${literal!.pattern})`, literal!.flags)!);
    const found = joined(Array.from({ length: count }, (_, at) => code`#chunk[${`${at + 1}`}]`));
    const piece = code`#chunk[0] + (#chunk.len > 1 ? ${inTemplate(code`(${instead})(${found})`)} : "")`;
    return code`regex.split(${kept}, ${receiver}).chunks(${`${groups + 2}`}).map(fn(#chunk) ${piece}).join("")`;
  }
  if (isGlobal || (isAnchored && (pieces[0] === "^" || !mayBeEmpty))) {
    const text = replacementOf(instead, groups, script);
    return text ? code`regex.replace(${written}, ${receiver}, ${text})` : undefined;
  }
  return (
    literal &&
    replacingFirst(
      inRe2(pieces.includes("|") ? `(?:${literal.pattern})` : literal.pattern, literal.flags)!,
      groups,
      receiver,
      instead,
      script,
    )
  );
}

function onText(method: MethodCall, pattern: Pattern, script: Script): Code | undefined {
  const { call, receiver, key, args } = method;
  const { written, isGlobal } = pattern;
  if (key.text.startsWith("replace")) return replacing(method, pattern, script);
  if (!written || args.length > 1 || key.text === "search") return undefined;
  if (key.text === "split") return code`regex.split(${written}, ${receiver})`;
  if (key.text === "matchAll") return code`regex.captures_all(${written}, ${receiver})`;
  if (!isGlobal) return code`regex.captures(${written}, ${receiver})`;
  const user = script.user(call);
  const all = code`regex.find_all(${written}, ${receiver})`;
  const isDefaulted = user.kind === "binary" && user.right.kind === "list" && user.right.items.length === 0;
  return isDefaulted ? all : code`regex.test(${written}, ${receiver}) ? ${all} : null`;
}

function onPattern({ receiver, key, args: [subject] }: MethodCall, script: Script): Code | undefined {
  const { written, literal, isGlobal } = patternOf(receiver, script) ?? { written: receiver };
  // JavaScript turns what it tests into text. A global pattern in a variable goes on from its last match.
  const text =
    script.kindOf(subject) === "str" && subject.kind !== "member" ? subject : asSearchedText(subject, script);
  if (isGlobal && receiver.kind === "name") return undefined;
  if (key.text === "exec") return written ? code`regex.captures(${written}, ${text})` : undefined;
  return written ? code`regex.test(${written}, ${text})` : literal && conditions(literal, text);
}

const TAKING_PATTERNS = ["replace", "replaceAll", "split", "match", "matchAll", "search"];

const PYTHONS = table<(pattern: Hole, args: readonly Node[]) => Code>({
  "re.search/2": (pattern, [text]) => code`regex.captures(${pattern}, ${text})`,
  "re.match/2": (pattern, [text]) => code`regex.captures("^(?:" + ${pattern} + ")", ${text})`,
  "re.fullmatch/2": (pattern, [text]) => code`regex.captures("^(?:" + ${pattern} + ")$", ${text})`,
  "re.split/2": (pattern, [text]) => code`regex.split(${pattern}, ${text})`,
  "re.findall/2": (pattern, [text]) =>
    code`regex.captures_all(${pattern}, ${text}).map(fn(#found) #found.len > 2 ? #found.slice(1) : #found.last())`,
  "re.sub/3": (pattern, [instead, text]) => code`regex.replace(${pattern}, ${text}, ${instead})`,
});

function call(node: NodeOf<"call">, script: Script): Habit | undefined {
  const method = methodCall(node);
  if (!method) return undefined;
  const { receiver, key, args } = method;
  const remedy = (written: Code | undefined): Remedy => (written ? replace(script, node, written) : { help: HELP });
  if (script.globalName(receiver) === "re") {
    const isLiteral = key.text !== "sub" || (args[1]?.kind === "string" && !/[\\$]/.test(args[1].body));
    const written = isLiteral ? PYTHONS.get(`re.${key.text}/${args.length}`)?.(args[0], args.slice(1)) : undefined;
    return { ...foreignName(node.callee, `re.${key.text}`, PYTHON), ...remedy(written) };
  }
  if (args.length === 0 || (receiver.kind === "name" && !script.variables.of(receiver))) return undefined;
  const isOnPattern =
    (key.text === "test" || key.text === "exec") && args.length === 1 && !script.surroundings.hasMethod(key.text);
  const pattern = TAKING_PATTERNS.includes(key.text) ? patternOf(args[0], script) : undefined;
  if (!pattern && !isOnPattern) return undefined;
  const subject = ungrouped(pattern ? args[0] : receiver);
  // A literal is rewritten with its call, so the two are one habit.
  const finding = subject.kind === "regex" ? literalFinding(subject) : foreignMember(key, key.text, JS);
  const written = pattern ? onText(method, pattern, script) : onPattern(method, script);
  const lacksSyntax = !written && subject.kind === "regex" && inRe2(subject.pattern, subject.flags) === undefined;
  return { ...finding, ...(lacksSyntax ? { help: LOOK_AROUND } : remedy(written)) };
}

const literalFinding = (node: Node): ReturnType<typeof foreignSyntax> =>
  foreignSyntax(node, "A pattern is written as a string, not between slashes", JS);

/** Whether a pattern could reach `replace` or `split`, which would take it literally once it is a str. */
const takesUnknownPattern = (script: Script): boolean =>
  script.nodes.some((node) => {
    const [first] = methodCall(node, ...TAKING_PATTERNS)?.args ?? [];
    const isOfPackage = script.globalName(methodCall(node)?.receiver ?? node) === "regex";
    return first !== undefined && !isOfPackage && script.kindOf(first) !== "str";
  });

const asText = (node: Node, written: Code, script: Script): Remedy =>
  script.fact(takesUnknownPattern)
    ? { help: HELP, together: true }
    : { ...replace(script, node, written), stage: "last" };

export const PATTERNS: Rules = {
  call,
  regex(node, script) {
    const text = inRe2(node.pattern, node.flags);
    const holder = script.user(node);
    const isUnused = holder.kind === "declarator" && script.variables.of(holder.target)?.mentions.length === 1;
    const remedy =
      text === undefined && !isUnused
        ? { help: LOOK_AROUND, together: true }
        : asText(node, code`${stringLiteral(text ?? node.pattern)}`, script);
    return { ...literalFinding(node), ...remedy };
  },
  new(node, script) {
    const [text, flags] = script.argumentsOf(node, "RegExp") ?? [];
    if (!text) return undefined;
    const lead = !flags ? "" : flags.kind === "string" ? inRe2("", flags.body) : undefined;
    const remedy =
      lead === undefined
        ? { help: HELP }
        : asText(node, lead ? code`${stringLiteral(lead)} + ${text}` : code`${text}`, script);
    return {
      ...foreignSyntax({ start: node.start, end: node.callee.end }, "A pattern is a string, with no `new RegExp`", JS),
      ...remedy,
    };
  },
};
