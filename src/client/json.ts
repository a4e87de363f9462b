// JSON with exact 64-bit integers, which scripts have and JavaScript's numbers do not. Such an integer passes through
// `JSON` as a string that starts with a random mark.

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const newMark = (): string => crypto.getRandomValues(new Uint32Array(4)).join("x") + "x";

function needsBigInt(token: string): boolean {
  if (!/^-?\d{16,20}$/.test(token) || Number.isSafeInteger(Number(token))) return false;
  return BigInt(token) >= -(2n ** 63n) && BigInt(token) < 2n ** 64n;
}

/** An integer that a number cannot hold becomes a `bigint`. */
export function parseJson(text: string): unknown {
  if (!/[:,[]\s*-?\d{16}/.test(text)) return JSON.parse(text);
  const mark = newMark();
  const marked = text.replace(STRING_OR_NUMBER, (token) => (needsBigInt(token) ? `"${mark}${token}"` : token));
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === "string" && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

/** Writes a `bigint` as its digits, and refuses the numbers that `JSON.stringify` would turn into null. */
export function writeJson(data: unknown): string {
  let mark: string | undefined;
  const text = JSON.stringify(data, (key, value: unknown) => {
    if (typeof value === "number" && !Number.isFinite(value))
      throw new TypeError(`"${key}" is ${value}, which JSON cannot hold.`);
    return typeof value === "bigint" ? `${(mark ??= newMark())}${value}` : value;
  });
  return mark ? text.replace(new RegExp(`"${mark}(-?\\d+)"`, "g"), "$1") : text;
}
