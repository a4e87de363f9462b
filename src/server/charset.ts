import { isUtf8 } from "node:buffer";
import { Problem, unsupportedType } from "./problems.ts";

/** The encoding that the first bytes show: a byte-order mark, or the zero half of an ASCII character in UTF-16. */
function evidentEncoding(bytes: Buffer): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  const start = bytes.length >= 4 ? bytes.readUInt32BE(0) : 1;
  if (start === 0xfffe0000 || start === 0xfeff) return "utf-32";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (bytes.length % 2 === 1 || bytes.length < 4) return undefined;
  if (first > 0 && second === 0 && third > 0 && bytes[3] === 0) return "utf-16le";
  return first === 0 && second > 0 && third === 0 && bytes[3] > 0 ? "utf-16be" : undefined;
}

function decoderFor(encoding: string, fatal: boolean): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal, ignoreBOM: true });
  } catch {
    throw unsupportedType(`The charset ${encoding} is not supported. Send UTF-8.`);
  }
}

function undecodable(bytes: Buffer, encoding: string): Problem {
  const text = decoderFor(encoding, false).decode(bytes);
  const lines = text.slice(0, text.indexOf("\ufffd")).split("\n");
  const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  const advice = "Save it as UTF-8, or name its encoding, as in Content-Type: text/plain; charset=windows-1252.";
  const detail = `The body is not valid ${encoding.toUpperCase()} at ${place}. ${advice}`;
  return new Problem(400, "invalid-encoding", detail, { pointer: "" });
}

/** The text of a body, its byte-order mark included. No byte is ever replaced or guessed at. */
export function decodeBody(bytes: Buffer, contentType: string): string {
  const encoding = evidentEncoding(bytes) ?? /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1] ?? "utf-8";
  if (/^utf-?8$/i.test(encoding) && isUtf8(bytes)) return bytes.toString();
  const decoder = decoderFor(encoding, true);
  try {
    return decoder.decode(bytes);
  } catch {
    throw undecodable(bytes, encoding);
  }
}
