// Bounds the work of an engine that backtracks, from the pattern alone.
//
// A choice (which branch, or whether to repeat) is *decided* if the next character allows only one way on. The other
// ways then fail before they read anything. If every choice is decided there is one path through the text. Each
// undecided choice multiplies the paths by its number of ways, which for an endless repeat is the text's length. A repeat
// of something with several paths has exponentially many, and so has no bound here.
import { canBeEmpty, type Group, type Part } from "./parse.ts";
import { overlap, type UnitSet } from "./unit-set.ts";

/** `factor` × (the text's length + 1) ^ `degree`. */
interface Paths {
  readonly factor: number;
  readonly degree: number;
}

const ONE: Paths = { factor: 1, degree: 0 };
const UNBOUNDED: Paths = { factor: Infinity, degree: 0 };

const times = (a: Paths, b: Paths): Paths => ({ factor: a.factor * b.factor, degree: a.degree + b.degree });
const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** The characters that can be read first in `parts`, and then in what follows them. */
function firstOf(parts: readonly Part[], follow: UnitSet): UnitSet {
  return parts.reduceRight((after, part) => [...ownFirst(part), ...(canBeEmpty(part) ? after : [])], follow);
}

function ownFirst(part: Part): UnitSet {
  switch (part.kind) {
    case "unit":
      return part.set;
    case "boundary":
      return [];
    case "repeat":
      return ownFirst(part.part);
    case "group":
      return part.branches.flatMap((branch) => firstOf(branch, []));
  }
}

function pathsOfBranch(parts: readonly Part[], follow: UnitSet): Paths {
  let paths = ONE;
  let after = follow;
  for (const part of parts.toReversed()) {
    paths = times(paths, pathsOf(part, after));
    after = firstOf([part], after);
  }
  return paths;
}

function pathsOfGroup({ branches }: Group, follow: UnitSet): Paths {
  // Two ways to read nothing would make even the ways that fail multiply.
  if (branches.filter((branch) => branch.every(canBeEmpty)).length > 1) return UNBOUNDED;
  const firsts = branches.map((branch) => firstOf(branch, follow));
  const isDecided = firsts.every((first, index) => !firsts.slice(0, index).some((other) => overlap(first, other)));
  const paths = branches.map((branch) => pathsOfBranch(branch, follow));
  const factors = paths.map(({ factor }) => factor);
  return {
    factor: isDecided ? Math.max(...factors) : sum(factors),
    degree: Math.max(...paths.map(({ degree }) => degree)),
  };
}

function pathsOf(part: Part, follow: UnitSet): Paths {
  if (part.kind === "group") return pathsOfGroup(part, follow);
  if (part.kind !== "repeat") return ONE;
  const { least, most } = part;
  const first = ownFirst(part);
  const turn = pathsOf(part.part, most > 1 ? [...first, ...follow] : follow);
  const isEndless = most === Infinity;
  if (isEndless && (turn.factor > 1 || turn.degree > 0)) return UNBOUNDED;
  const turns = isEndless ? ONE : { factor: turn.factor ** most, degree: turn.degree * most };
  if (!overlap(first, follow)) return turns;
  return times(turns, isEndless ? { factor: 1, degree: 1 } : { factor: most - least + 1, degree: 0 });
}

function longestMatch(part: Part): number {
  if (part.kind === "group") return Math.max(...part.branches.map((branch) => sum(branch.map(longestMatch))));
  return part.kind === "repeat" ? part.most * longestMatch(part.part) : Number(part.kind === "unit");
}

/** How many ways can fail at one place in the text. */
function choiceCount(part: Part): number {
  if (part.kind === "group") return part.branches.length - 1 + sum(part.branches.flat().map(choiceCount));
  return part.kind === "repeat" ? Number(part.most > part.least) + choiceCount(part.part) : 0;
}

/** Gives the most steps that finding every match can take in a text of some length, or nothing if there is no bound. */
export function workBound(root: Group): ((length: number) => number) | undefined {
  const { factor, degree } = pathsOf(root, []);
  if (factor === Infinity) return undefined;
  const isAnchored = root.branches.every(([first]) => first?.kind === "boundary" && first.text === "^");
  const longest = longestMatch(root);
  const stepsPerCharacter = factor * (1 + choiceCount(root));
  return (length) => {
    let steps = stepsPerCharacter * (Math.min(length, longest) + 1);
    for (let power = isAnchored ? 1 : 0; power <= degree; power++) steps *= length + 1;
    return steps + length;
  };
}
