// Messages on a pipe: four bytes of length, four of a tag, then UTF-8.
import type { Readable, Writable } from "node:stream";

const HEADER_BYTES = 8;

/** The tag of a message to a worker is the time that its tasks may run, in ms, or else this. */
export const TO_WORKER = {
  /** The text is the time that compiling may take from now on, in ms. */
  compileLimit: 0,
} as const;

/** The tags of a worker's messages. */
export const FROM_WORKER = {
  ready: 0,
  /** The text says why. */
  cannotStart: 1,
  results: 2,
  /** Results, from a worker that has grown and asks to be replaced. */
  lastResults: 3,
  /** The text is a `Cutoff`. */
  cutOff: 4,
} as const;

/** Enough for a full message of the quick lane's. Only the pages that are used take memory. */
const KEPT_BYTES = 2 ** 20;
const MOST_BYTES_A_UNIT = 3;

export class FrameWriter {
  readonly #stream: Writable;
  readonly #kept = Buffer.allocUnsafeSlow(KEPT_BYTES);

  constructor(stream: Writable) {
    this.#stream = stream;
  }

  /** The text is that of all the `pieces`. Joining large ones first would copy them once more. */
  write(tag: number, ...pieces: string[]): void {
    const frame = this.#roomFor(pieces);
    let end = HEADER_BYTES;
    for (const piece of pieces) end += frame.write(piece, end);
    frame.writeUInt32LE(end - HEADER_BYTES, 0);
    frame.writeUInt32LE(tag, 4);
    this.#stream.write(frame.subarray(0, end));
  }

  /** The kept buffer saves measuring the text. It is free unless some of an earlier frame has still to be written. */
  #roomFor(pieces: readonly string[]): Buffer {
    const sum = (sizeOf: (piece: string) => number): number =>
      pieces.reduce((total, piece) => total + sizeOf(piece), HEADER_BYTES);
    const isFree = this.#stream.writableLength === 0;
    if (isFree && sum(({ length }) => length * MOST_BYTES_A_UNIT) <= KEPT_BYTES) return this.#kept;
    return Buffer.allocUnsafe(sum((piece) => Buffer.byteLength(piece)));
  }
}

export function readFrames(stream: Readable, onFrame: (tag: number, bytes: Buffer) => void): void {
  let chunks: Buffer[] = [];
  let held = 0;
  let needed = HEADER_BYTES;
  stream.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    held += chunk.length;
    if (held < needed) return;
    let rest = chunks.length === 1 ? chunk : Buffer.concat(chunks, held);
    for (;;) {
      needed = HEADER_BYTES + (rest.length < HEADER_BYTES ? 0 : rest.readUInt32LE(0));
      if (rest.length < needed) break;
      onFrame(rest.readUInt32LE(4), rest.subarray(HEADER_BYTES, needed));
      rest = rest.subarray(needed);
    }
    chunks = rest.length > 0 ? [rest] : [];
    held = rest.length;
  });
}
