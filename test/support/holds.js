// A strict check of part of a value. tap's own `has` and `match` take "1" for 1, any text that contains the expected
// one, and any array that starts with the expected items, so that `[]` accepts them all.

const isObject = (value) => typeof value === "object" && value !== null;

/** The part of `actual` that `expected` speaks of, with each pattern standing in for the text that it matches. */
function partOf(actual, expected) {
  if (expected instanceof RegExp) return typeof actual === "string" && expected.test(actual) ? expected : actual;
  if (!isObject(actual) || !isObject(expected) || Array.isArray(actual) !== Array.isArray(expected)) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => partOf(item, expected[index]));
  if (Object.getPrototypeOf(expected) !== Object.prototype) return actual;
  return Object.fromEntries(Object.entries(expected).map(([key, part]) => [key, partOf(actual[key], part)]));
}

/**
 * Asserts that `actual` has what `expected` has. An object may have more fields, and a `RegExp` stands for any text
 * that it matches. All else, the length of an array included, must be strictly the same.
 */
export function holds(t, actual, expected, message = "holds what is expected") {
  t.currentAssert = holds;
  return t.strictSame(partOf(actual, expected), expected, message, { whole: actual });
}
