// Bytes to text, for files and request bodies. No byte is ever replaced or guessed at.
import { SourceFile } from "./source-file.ts";

/** Its message follows the name of the file or body in a sentence: `is not valid UTF-8 at line 2, column 7 (…)`. */
export class DecodeError extends Error {
  override readonly name = "DecodeError";
  readonly reason: "unknown-encoding" | "invalid-bytes";

  constructor(reason: DecodeError["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

/** The encoding that the first bytes show: a byte-order mark, or the zero halves of ASCII characters in UTF-16. */
export function evidentEncoding(bytes: Uint8Array): string | undefined {
  // Nearly every text starts with two ASCII characters.
  if (bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] > 0) return undefined;
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) return "utf-32";
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";
  if (bytes.length % 2 === 1 || bytes.length < 4) return undefined;
  const [first, second, third, fourth] = bytes;
  if (first > 0 && second === 0 && third > 0 && fourth === 0) return "utf-16le";
  return first === 0 && second > 0 && third === 0 && fourth > 0 ? "utf-16be" : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch {
    const name = encoding.slice(0, 40).replace(/[^\w.:-]/g, "?");
    throw new DecodeError("unknown-encoding", `is in the encoding ${name.toUpperCase()}, which is not supported`);
  }
}

/** A decoder that is never asked to stream keeps nothing between texts, so one serves for all. */
let utf8Decoder: TextDecoder | undefined;

const CHUNK_BYTES = 4096;

/** The text before the first invalid sequence. A decoder does not say where it failed, so it is fed a little at a time. */
function validStart(bytes: Uint8Array, encoding: string): string {
  const feed = (bytewiseFrom: number): { text: string; at: number } => {
    const decoder = decoderFor(encoding);
    let text = "";
    let at = 0;
    try {
      while (at < bytes.length) {
        const size = at < bytewiseFrom ? CHUNK_BYTES : 1;
        text += decoder.decode(bytes.subarray(at, at + size), { stream: true });
        at += size;
      }
    } catch {
      // `at` is where the piece that failed starts.
    }
    return { text, at };
  };
  return feed(feed(Infinity).at).text;
}

function invalidBytes(bytes: Uint8Array, encoding: string): DecodeError {
  const before = validStart(bytes, encoding);
  const { line, column } = new SourceFile(before).positionAt(before.length);
  const byte = encoding === "utf-8" ? bytes[new TextEncoder().encode(before).length] : undefined;
  const found = byte === undefined ? "" : ` (the byte 0x${byte.toString(16).toUpperCase()})`;
  return new DecodeError(
    "invalid-bytes",
    `is not valid ${encoding.toUpperCase()} at line ${line}, column ${column}${found}`,
  );
}

/**
 * The text of `bytes`, with its byte-order mark if it has one. What the bytes show of their encoding outranks the
 * `declared` one. It throws `DecodeError`.
 */
export function decodeText(bytes: Uint8Array, declared = "utf-8"): string {
  // To `TextDecoder` ASCII means windows-1252, which would garble UTF-8 that was labelled carelessly.
  const encoding =
    evidentEncoding(bytes) ?? (declared === "utf-8" || /^(?:us-)?ascii$/i.test(declared) ? "utf-8" : declared);
  const decoder = encoding === "utf-8" ? (utf8Decoder ??= decoderFor(encoding)) : decoderFor(encoding);
  try {
    return decoder.decode(bytes);
  } catch {
    throw invalidBytes(bytes, decoder.encoding);
  }
}

export const withoutByteOrderMark = (text: string): string => (text.startsWith("\ufeff") ? text.slice(1) : text);
