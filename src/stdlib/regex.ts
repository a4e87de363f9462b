import { newList, pushItem } from "../runtime/create.ts";
import { quoted } from "../runtime/describe.ts";
import { ArgumentError, definePackage, t } from "../host/index.ts";
import { charge } from "../runtime/meter.ts";
import { nil, type List } from "../runtime/value.ts";
import { counted } from "../text/counted.ts";
import { listOf, pushText, strList } from "./own-types.ts";
import { matches, searchOf, type Search } from "./pattern.ts";
import { TextBuilder } from "./text-builder.ts";
import { searchFor } from "../runtime/text-search.ts";

function pushGroups(list: List, matcher: Search, first: number): void {
  for (let group = first; group <= matcher.groupCount(); group++) {
    const text = matcher.group(group);
    if (text !== null) pushText(list, text);
    else {
      charge(1);
      pushItem(list, nil);
    }
  }
}

function findAll(pattern: string, text: string): List {
  const matcher = searchOf(pattern, text);
  const found = newList([]);
  while (matcher.find()) pushText(found, matcher.group()!);
  return found;
}

function groupsOf(matcher: Search): List {
  const groups = newList([]);
  pushGroups(groups, matcher, 0);
  return groups;
}

function captures(pattern: string, text: string): List | undefined {
  const matcher = searchOf(pattern, text);
  return matcher.find() ? groupsOf(matcher) : undefined;
}

function capturesAll(pattern: string, text: string): List {
  const matcher = searchOf(pattern, text);
  const found = newList([]);
  while (matcher.find()) pushItem(found, groupsOf(matcher));
  return found;
}

function split(pattern: string, text: string): List {
  const matcher = searchOf(pattern, text);
  const pieces = newList([]);
  let start = 0;
  for (; matcher.find(); start = matcher.end()) {
    pushText(pieces, text.slice(start, matcher.start()));
    pushGroups(pieces, matcher, 1);
  }
  pushText(pieces, text.slice(start));
  return pieces;
}

const REFERENCE = /\$(?:(\$)|(\d{1,2})|\{(\w{1,64})\})/y;

function groupNamed(matcher: Search, name: string, written: string): number {
  const names = matcher.groupNumbers();
  const group = /^\d+$/.test(name) ? Number(name) : Object.hasOwn(names, name) ? names[name] : Infinity;
  if (group <= matcher.groupCount()) return group;
  throw new ArgumentError(
    `${quoted(written)} names no group: the pattern has ${counted(matcher.groupCount(), "group")}`,
    {
      position: 2,
      help: "Write `$$` for a dollar sign, and `${1}` if a digit follows.",
    },
  );
}

const BARE_NAME = /\$<?(\w{1,64})>?/y;

/** `$name` and `$<name>` are plain text, which is surely not meant if the pattern has a group of that name. */
function refuseBareName(matcher: Search, replacement: string, at: number): void {
  BARE_NAME.lastIndex = at;
  const [written, name] = BARE_NAME.exec(replacement) ?? [];
  if (written === undefined || !Object.hasOwn(matcher.groupNumbers(), name)) return;
  throw new ArgumentError(`${quoted(written)} does not stand for the group ${quoted(name)}`, {
    position: 2,
    help: `Write \`\${${name}}\` for the group, in quotes and not in a template, or \`$$\` for a dollar sign.`,
  });
}

/** A replacement, as plain text and the numbers of groups. */
function templateOf(matcher: Search, replacement: string): (string | number)[] {
  const parts: (string | number)[] = [];
  const search = searchFor(replacement, "$");
  let end = 0;
  for (let at = search(0); at >= 0; at = search(Math.max(end, at + 1))) {
    charge(4);
    REFERENCE.lastIndex = at;
    const [written, dollar, number, name] = REFERENCE.exec(replacement) ?? [];
    if (written === undefined) {
      refuseBareName(matcher, replacement, at);
      continue;
    }
    parts.push(replacement.slice(end, at), dollar ?? groupNamed(matcher, number ?? name, written));
    end = at + written.length;
  }
  parts.push(replacement.slice(end));
  return parts;
}

function replace(pattern: string, text: string, replacement: string): string {
  const matcher = searchOf(pattern, text);
  const template = templateOf(matcher, replacement);
  const result = new TextBuilder();
  let start = 0;
  for (; matcher.find(); start = matcher.end()) {
    result.add(text.slice(start, matcher.start()));
    for (const part of template) result.add(typeof part === "string" ? part : (matcher.group(part) ?? ""));
  }
  result.add(text.slice(start));
  return result.text();
}

const params = [
  ["pattern", t.str],
  ["text", t.str],
] as const;

export const regex = definePackage("regex", {
  doc: "Regular expressions in RE2 syntax, which has no look-around and no back-references, so a search takes linear time. A pattern matches anywhere unless it has `^` and `$`. Flags go in front, such as `(?i)` to ignore case. `\\d`, `\\w` and `\\s` are ASCII; `\\pL` is any letter.",
})
  .function(
    "test",
    {
      doc: "Whether the pattern matches.",
      params,
      returns: t.bool,
      example: ['regex.test("^\\d{4}$", "2026")', "true"],
    },
    matches,
  )
  .function(
    "find",
    {
      doc: "The first match, or nil.",
      params,
      returns: t.optional(t.str),
      example: ['regex.find("\\d+", "A-17")', "17"],
    },
    (pattern, text) => {
      const matcher = searchOf(pattern, text);
      return matcher.find() ? matcher.group()! : undefined;
    },
  )
  .function(
    "find_all",
    {
      doc: "Every whole match.",
      params,
      returns: strList,
      example: ['regex.find_all("\\d+", "1 and 23")', '["1", "23"]'],
    },
    findAll,
  )
  .function(
    "captures",
    {
      doc: "The first match and then each of its groups, or nil. A group that took no part is nil.",
      params,
      returns: t.optional(strList),
      example: ['regex.captures("(\\w)-(\\d+)", "A-17")', '["A-17", "A", "17"]'],
    },
    captures,
  )
  .function(
    "captures_all",
    {
      params,
      returns: listOf({ kind: "list", item: { kind: "str" } }),
      doc: "What `captures` gives, for every match.",
      example: ['regex.captures_all("(\\w)=(\\d)", "a=1 b=2")', '[["a=1", "a", "1"], ["b=2", "b", "2"]]'],
    },
    capturesAll,
  )
  .function(
    "split",
    {
      doc: "The pieces between matches, empty ones included. What a group matches is put between them; `(?:…)` avoids that.",
      params,
      returns: strList,
      example: ['regex.split(", *", "a, b,c")', '["a", "b", "c"]'],
    },
    split,
  )
  .function(
    "replace",
    {
      doc: "`text` with every match replaced. In `with`, `$1` or `${1}` is a group, `${name}` a named one, `$0` the whole match and `$$` a dollar sign.",
      params: [...params, ["with", t.str]],
      returns: t.str,
      example: ['regex.replace("(\\w+) (\\w+)", "Ada King", "$2, $1")', "King, Ada"],
    },
    replace,
  );
