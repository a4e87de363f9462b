// What the functions and methods of all three languages give, and what they are used on.

/** `date`, `set`, `map` and `regex` are JavaScript's, and last only until they are rewritten. */
export type Kind = "str" | "number" | "bool" | "list" | "struct" | "fn" | "date" | "set" | "map" | "regex";

function table(words: Partial<Record<Kind, string>>): ReadonlyMap<string, Kind> {
  const entries = Object.entries(words) as [Kind, string][];
  return new Map(entries.flatMap(([kind, names]) => names.split(/\s+/).map((name) => [name, kind] as const)));
}

const TEXT_TO_TEXT = `upper lower trim trim_start trim_end replace pad_start pad_end repeat toUpperCase toLowerCase
  trimStart trimEnd replaceAll padStart padEnd substring substr charAt strip lstrip rstrip zfill title capitalize`;
const LIST_TO_LIST = `map filter sort sorted sorted_by reverse reversed flatMap flat_map flat flatten unique unique_by
  toSorted toReversed zip chunks`;

export const METHOD_RESULTS = table({
  str: `${TEXT_TO_TEXT} join toFixed fixed toString toISOString format iso`,
  list: `${LIST_TO_LIST} split chars lines splitlines keys values items entries`,
  number: `indexOf findIndex find_index index_of count sum round abs getTime getDate getMonth getFullYear getDay getHours
    getMinutes`,
  bool: `includes contains startsWith endsWith starts_with ends_with startswith endswith some every any all test has
    isdigit matches`,
  struct: "group_by",
});

export const METHOD_OWNERS = table({
  str: `${TEXT_TO_TEXT} split chars startsWith endsWith starts_with ends_with startswith endswith match isdigit`,
  list: `${LIST_TO_LIST} push append extend shift unshift splice some every any all reduce fold findIndex sum`,
  struct: "items get setdefault",
});

export const FUNCTION_RESULTS = table({
  str: "str String type_of JSON.stringify json.stringify regex.replace url.encode",
  number: "len int float Number parseInt parseFloat parse_number round abs sum Date.now Date.parse Date.UTC",
  bool: "Boolean bool isinstance isNaN any all Array.isArray regex.test object.has",
  list: `list sorted reversed zip enumerate Array.from Object.keys Object.values Object.entries object.keys object.values
    object.entries regex.find_all regex.split`,
  struct: "dict Object.fromEntries Object.assign object.from_entries object.merge object.omit object.pick",
  set: "set",
});

/** What a function's first argument must be. */
export const FUNCTION_SUBJECTS = table({
  list: "sum enumerate zip",
  struct: "Object.keys Object.values Object.entries object.keys object.values object.entries",
});

export const CONSTRUCTED = table({
  date: "Date",
  set: "Set",
  map: "Map",
  regex: "RegExp",
  list: "Array",
  struct: "Object",
});
