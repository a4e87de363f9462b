const LONGEST_COMPARED = 64;

/** Edits between two words, where swapping two neighbouring letters counts as one. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const replaced = previous[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current.push(
        Math.min(
          replaced,
          previous[column] + 1,
          current[column - 1] + 1,
          swapped ? older[column - 2] + 1 : row + column,
        ),
      );
    }
    older = previous;
    previous = current;
  }
  return previous[b.length];
}

const folded = (word: string): string => word.toLowerCase().replaceAll("_", "");

/**
 * The candidate that `word` is most likely a misspelling of, if any is really close: about one slip in three
 * letters, with case and underscores ignored. Among equally close ones the earliest wins.
 */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const wanted = folded(word);
  let best: string | undefined;
  let allowed = Math.min(3, Math.floor(wanted.length / 3));
  for (const candidate of candidates) {
    if (candidate === word || candidate.length > LONGEST_COMPARED) continue;
    const offered = folded(candidate);
    if (Math.abs(offered.length - wanted.length) > allowed) continue;
    const distance = editDistance(wanted, offered);
    if (distance === 0) return candidate;
    if (distance <= allowed) {
      best = candidate;
      allowed = distance - 1;
    }
  }
  return best;
}
