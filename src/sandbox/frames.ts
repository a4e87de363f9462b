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

/** The text is that of all the `pieces`. Joining large ones first would copy them once more. */
export function writeFrame(stream: Writable, tag: number, ...pieces: string[]): void {
  const length = pieces.reduce((total, piece) => total + Buffer.byteLength(piece), 0);
  const frame = Buffer.allocUnsafe(HEADER_BYTES + length);
  frame.writeUInt32LE(length, 0);
  frame.writeUInt32LE(tag, 4);
  pieces.reduce((at, piece) => at + frame.write(piece, at), HEADER_BYTES);
  stream.write(frame);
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
