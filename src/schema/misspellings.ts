// An unknown keyword is ignored, so a misspelt one would switch its check off without a word. Published schemas are full
// of keywords of their own, though, so only a plain slip counts: in the same word, and with a value that would suit.
import { editDistance } from "../text/nearest.ts";
import { isJsonObject, isSchema } from "./json-schema.ts";
import { KEYWORDS, type Takes } from "./keywords.ts";

const SUITS: Readonly<Record<Takes, (json: unknown) => boolean>> = {
  any: () => true,
  types: (json) => [json].flat().every((name) => typeof name === "string"),
  text: (json) => typeof json === "string",
  flag: (json) => typeof json === "boolean",
  number: (json) => typeof json !== "object" && typeof json !== "boolean",
  array: Array.isArray,
  object: isJsonObject,
  schema: isSchema,
  items: (json) => typeof json === "object",
};

/** These check nothing, and a `$ref` may lead anywhere, so another spelling of one (`Title`, `defs`) is no slip. */
const NOTES = new Map<string, Takes>(
  Object.entries({
    title: "text",
    description: "text",
    default: "any",
    format: "text",
    $defs: "object",
    definitions: "object",
  }),
);

const folded = (word: string): string => word.toLowerCase().replace(/[\s_$-]/g, "");

const CANDIDATES = Array.from(
  new Map([...Object.entries(KEYWORDS).map(([name, [takes]]) => [name, takes] as const), ...NOTES]),
  ([name, takes]) => ({ name, takes, plain: folded(name) }),
);

/** Words in their own right. */
const OTHER_WORDS = new Set(["cost", "note", "forms", "than", "them"]);
const LONGEST_WORD = 32;

function slipsBetween(word: string, { name, plain }: (typeof CANDIDATES)[number]): number {
  if (NOTES.has(name) && [plain, `${plain}s`, plain.replace(/s$/, "")].includes(word)) return Infinity;
  // Another start makes another word, often the opposite: `noneOf`, `inclusiveMinimum`.
  const startsAlike = word[0] === plain[0] || word === plain.slice(1) || word === plain[1] + plain[0] + plain.slice(2);
  const allowed = plain.length < 4 ? 0 : plain.length < 8 ? 1 : 2;
  const slips = startsAlike && Math.abs(word.length - plain.length) <= allowed ? editDistance(word, plain) : Infinity;
  return slips <= allowed ? slips : Infinity;
}

/** The keywords that `name` is plainly a misspelling of: none, one, or several that are as near as each other. */
export function keywordsMeant(name: string, value: unknown): string[] {
  if (name.length > LONGEST_WORD || NOTES.has(name) || /^x-/i.test(name)) return [];
  const word = folded(name);
  if (OTHER_WORDS.has(word)) return [];
  const slips = CANDIDATES.map((candidate) =>
    SUITS[candidate.takes](value) ? slipsBetween(word, candidate) : Infinity,
  );
  const fewest = Math.min(...slips);
  return CANDIDATES.filter((_, at) => slips[at] === fewest && fewest < Infinity).map((candidate) => candidate.name);
}
