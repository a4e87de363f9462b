import { randomInt } from "node:crypto";

const ID_DIGITS = 25;
/** A number this large is slow to write in hex by itself. */
const bytes = Buffer.alloc(14);
let last = 0;

/**
 * An id that sorts after all that this process has made: microseconds since 1970, then random digits that tell replicas
 * apart. Its steps are random too, so that no tenant can count the others' runs between two of its own.
 */
export function newRunId(now: number): string {
  last = Math.max(last + 1, now * 1000) + randomInt(16);
  bytes.writeUInt32BE(Math.floor(last / 2 ** 32), 0);
  bytes.writeUInt32BE(last % 2 ** 32, 4);
  bytes.writeUIntBE(randomInt(2 ** 44, 2 ** 48), 8, 6);
  return bytes.toString("hex", 1).slice(0, ID_DIGITS);
}
