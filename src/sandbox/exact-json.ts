// Schemas are kept as parsed JSON, and a 19-digit id in an `enum` must survive that.
const { rawJSON } = JSON as JSON & { rawJSON(text: string): object };

/** `JSON.parse`, but an integer too long for a float becomes `keep(digits)`: by default, what stringifies to them. */
export function parseExactly(json: string, keep: (digits: string) => unknown = rawJSON): unknown {
  if (!/[:,[]\s*-?\d{16}/.test(json)) return JSON.parse(json);
  return JSON.parse(json, (_key, value: unknown, { source = "" }: { source?: string } = {}) =>
    !Number.isSafeInteger(value) && /^-?\d{16,20}$/.test(source) ? keep(source) : value,
  );
}
