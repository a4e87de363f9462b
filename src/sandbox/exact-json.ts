// Schemas are kept as parsed JSON, and a 19-digit id in an `enum` must survive that.
const { rawJSON } = JSON as JSON & { rawJSON(text: string): object };

const MAY_BE_HUGE = /[:,[]\s*-?(?:\d{16}|[\d.]+[eE])/;

/** `JSON.parse`, but `keep` has the say on each number beyond the safe integers. */
function parseKeeping(json: string, keep: (written: string, value: number) => unknown): unknown {
  if (!MAY_BE_HUGE.test(json)) return JSON.parse(json);
  return JSON.parse(json, (_key, value: unknown, { source = "" }: { source?: string } = {}) =>
    typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? keep(source, value) : value,
  );
}

/** For JSON that is only passed on. `JSON.stringify` would round a long integer, and make `1e999` null. */
export const parseAsWritten = (json: string): unknown => parseKeeping(json, (written) => rawJSON(written));

/** For JSON that is used: an integer too long for a float becomes `exact(digits)`. */
export const parseExactly = (json: string, exact: (digits: string) => unknown): unknown =>
  parseKeeping(json, (written, value) => (Number.isFinite(value) && /^-?\d+$/.test(written) ? exact(written) : value));
