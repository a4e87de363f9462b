// JavaScript's methods of strings, numbers and arrays.
import { code, replace } from "../code.ts";
import { table } from "../habit.ts";
import { hasEffects } from "../meaning/effects.ts";
import { numberOf, type Node } from "../reader/tree.ts";
import { type Script } from "../script.ts";
import { advice, type Entry, type MethodRule, ownKeyTest, padding, search, statement } from "./method-entries.ts";
import { DOLLAR_HELP, unmarked } from "./replacements.ts";
import { FIXED_HELP } from "./rounding.ts";
import { textConversion } from "./text.ts";

const isFromStart = (node: Node, script: Script): boolean =>
  (numberOf(node) ?? -1) >= 0 || /^[\w.]+\.len(?:gth)?$/.test(script.text(node));

/** JavaScript takes a negative bound as 0, and bounds in either order. */
const substring: MethodRule = ({ args: [from, to] }, script) => {
  const clamped = (bound: Node, mark: string): string => (isFromStart(bound, script) ? mark : `math.max(${mark}, 0)`);
  if (!to) return `$0.slice(${clamped(from, "$1")})`;
  if (numberOf(from) === 0 || numberOf(from)! <= numberOf(to)!)
    return `$0.slice(${clamped(from, "$1")}, ${clamped(to, "$2")})`;
  return "$0.slice(math.max(math.min($1, $2), 0), math.max($1, $2, 0))";
};

const fold: MethodRule = ({ call, receiver, args: [fn, start] }, script) => {
  const count = fn.kind === "function" ? fn.parameters.length : 2;
  if (count === 2) return start ? "$0.fold($2, $1)" : "$0.slice(1).fold($0[0], $1)";
  if (fn.kind !== "function" || count !== 3 || !start) return { help: "Write `items.fold(start, fn(total, item) …)`." };
  const [total, item, position] = fn.parameters;
  const step = `fn(${script.text(total)}, [${script.text(item)}, ${script.text(position)}]) ${script.text(fn.body)}`;
  const written = code`${receiver}.map(fn(#item, #position) [#item, #position]).fold(${start}, ${step})`;
  return { ...replace(script, call, written), together: true };
};

/** A number with commas, where the locale is American English and the options are the usual ones. */
const inEnglish: MethodRule = ({ args: [locale, options] }, script) => {
  const asked = options
    ? script
        .text(options)
        .replace(/[\s"'{}]|FractionDigits/g, "")
        .split(",")
        .filter(Boolean)
        .sort()
        .join()
    : "";
  const [, places] = /^maximum:(\d),minimum:\1$/.exec(asked) ?? [];
  const help = "Write `math.grouped(x, 2)` for 1,234.50, or `x.fixed(2)`.";
  if (locale && !/^["']en(?:-US)?["']$/.test(script.text(locale))) return { help };
  if (asked === "") return 'regex.replace("\\.?0*$", math.grouped($0, 3), "")';
  if (asked === "currency:USD,style:currency") return '($0 < 0 ? "-$" : "$") + math.grouped(math.abs($0), 2)';
  return places ? `math.grouped($0, ${places})` : { help };
};

export const JAVASCRIPT = table<Entry>({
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
  "replaceAll/2": ({ call, receiver, args: [old, instead] }, script) => {
    const text = unmarked(instead, 0, script);
    if (!text) return { help: DOLLAR_HELP };
    return { ...replace(script, call, code`${receiver}.replace(${old}, ${text})`), help: DOLLAR_HELP, together: true };
  },
  "toFixed/0 toFixed/1": ({ call, receiver, args }, script) => ({
    ...replace(script, call, code`${receiver}.fixed(${args[0] ?? "0"})`),
    help: FIXED_HELP,
  }),
  "toString/0": ({ call, receiver }, script) => textConversion(call, receiver, script),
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
  "hasOwnProperty/1": ({ receiver, args: [key] }, script) => ownKeyTest(receiver, key, script),
  "localeCompare/*": advice("Compare with `<`, or sort with `sorted_by(fn(x) x.name.lower())`."),
  "toLocaleString/*": inEnglish,
  "toPrecision/*": advice("Write `x.fixed(2)`, which counts decimals."),
  "fill/*": ({ call, receiver, args }, script) => {
    const [size, ...others] = script.argumentsOf(receiver, "Array") ?? [];
    const help = "Fill a list in a loop: `for i in 0..n { items.push(…); }`.";
    const isSure =
      size && others.length === 0 && args.length < 2 && args.every((arg) => !hasEffects(arg, script.variables));
    return isSure
      ? { ...replace(script, call, code`range(${size}).map(fn(#_) ${args[0] ?? "null"})`), help, stage: "meaning" }
      : { help };
  },
});
