// JSON that keeps every digit. Scripts have 64-bit integers, and `JSON.parse` would round a 19-digit id.
//
// Each number beyond the safe integers passes through `JSON` as a stand-in: another such number, which encodes its place
// in a list of the true texts. No real number is left among them, so none can be mistaken for one. This needs nothing
// newer than Node 20, where the client runs.

const { rawJSON, isRawJSON } = JSON as { rawJSON?(text: string): object; isRawJSON?(value: unknown): boolean };

const MAY_BE_HUGE = /(?:^|[:,[])\s*-?(?:\d{16}|[\d.]+[eE])/;
const ESCAPE_QUOTE_OR_NUMBER = /\\.|"|-?\d[\d.eE+-]*/g;
const FIRST_STAND_IN = 2 ** 53;

const isHuge = (value: unknown): value is number =>
  typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;

class StandIns {
  readonly texts: string[] = [];

  /** Doubles of this size are two apart. */
  for(text: string): number {
    return FIRST_STAND_IN + 2 * (this.texts.push(text) - 1);
  }

  textOf(standIn: number): string {
    return this.texts[(standIn - FIRST_STAND_IN) / 2];
  }
}

function replaceHugeNumbers(json: string, replace: (written: string) => string): string {
  let isInString = false;
  return json.replace(ESCAPE_QUOTE_OR_NUMBER, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && isHuge(Number(token)) ? replace(token) : token;
  });
}

function parseKeeping(json: string, keep: (written: string) => unknown): unknown {
  // This also throws for bad JSON, with its places as they were sent.
  const rounded: unknown = JSON.parse(json);
  if (!MAY_BE_HUGE.test(json)) return rounded;
  const standIns = new StandIns();
  const replaced = replaceHugeNumbers(json, (written) => String(standIns.for(written)));
  if (standIns.texts.length === 0) return rounded;
  return JSON.parse(replaced, (_key, value: unknown) => (isHuge(value) ? keep(standIns.textOf(value)) : value));
}

/** For JSON that is used: an integer too long for a float becomes a `bigint`, if it is one that `isWanted`. */
export function parseExactly(json: string, isWanted: (integer: bigint) => boolean = () => true): unknown {
  return parseKeeping(json, (written) => {
    const isInteger = /^-?\d+$/.test(written) && Number.isFinite(Number(written));
    return isInteger && isWanted(BigInt(written)) ? BigInt(written) : Number(written);
  });
}

/**
 * For JSON that is only passed on: `JSON.stringify` writes each huge number back as it came, `1e999` included. Only a
 * browser too old to have `JSON.rawJSON` rounds them.
 */
export const parseAsWritten = (json: string): unknown => parseKeeping(json, rawJSON ?? Number);

/**
 * For a `toJSON`. Where there is no `JSON.rawJSON`, as on Node 20, an integer that a float would round becomes a string
 * of its digits, so that none is lost.
 */
export const parseToStringify = (json: string): unknown =>
  parseKeeping(json, rawJSON ?? ((written) => (/^-?\d+$/.test(written) ? written : Number(written))));

/** `JSON.stringify` that writes a `bigint` as its digits. `check` sees each value first, and may throw. */
export function stringifyExactly(data: unknown, check?: (key: string, value: unknown) => void): string {
  const standIns = new StandIns();
  const json = JSON.stringify(data, (key, given: unknown) => {
    const value = given instanceof Number ? given.valueOf() : given;
    check?.(key, value);
    if (typeof value === "bigint") return standIns.for(String(value));
    return isHuge(value) || isRawJSON?.(value) ? standIns.for(JSON.stringify(value)) : value;
  });
  return standIns.texts.length === 0 ? json : replaceHugeNumbers(json, (standIn) => standIns.textOf(Number(standIn)));
}
