// Python's methods of strings, lists and dictionaries.
import { code, fill, replaceStatement } from "../code.ts";
import { table } from "../habit.ts";
import { methodCall } from "../reader/tree.ts";
import { type Entry, type MethodRule, padding, statement } from "./method-entries.ts";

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

export const PYTHONS = table<Entry>({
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
  "zfill/1": '$0.matches("^[-+]") ? $0.slice(0, 1) + $0.slice(1).pad_start($1 - 1, "0") : $0.pad_start($1, "0")',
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
  "index/1": '$0.index_of($1) ?? fail("The item was not found")',
  "copy/0": 'type_of($0) == "list" ? [...$0] : { ...$0 }',
  "list.copy/0": "[...$0]",
  "struct.copy/0": "{ ...$0 }",
  "get/1": "$0[$1]",
  // A default stands in for a key that is absent, and not for a null.
  "get/2": ({ receiver }, script) =>
    receiver.kind === "struct" && receiver.entries.every((one) => one.kind === "entry" && script.kindOf(one.value))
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
      ...replaceStatement(script, place, fill("if !($1 in $0) { $0[$1] = $2; }", receiver, args), ...rest),
      help,
      together: true,
    };
  },
});
