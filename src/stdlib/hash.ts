import { ArgumentError, definePackage, t } from "../host/index.ts";
import { charge } from "../runtime/meter.ts";
import { textToText, utf8Of } from "./encoding.ts";
import { loadHashes } from "./lazy-formats.cjs";
import { onFirstUse } from "./on-first-use.ts";

const hashes = onFirstUse(loadHashes);
const BLOCK_BYTES = 64;
const BLOCK_FUEL = 40;

/** The bytes of `text`, with their hashing paid for. */
function paidBytes(text: string): Uint8Array {
  const bytes = utf8Of(text);
  charge(BLOCK_FUEL * (2 + Math.floor(bytes.length / BLOCK_BYTES)));
  return bytes;
}

const hexOf =
  (algorithm: "sha256" | "sha1" | "md5") =>
  (text: string): string =>
    hashes().bytesToHex(hashes()[algorithm](paidBytes(text)));

function hmacSha256(key: string, text: string): string {
  const { bytesToHex, hmac, sha256 } = hashes();
  return bytesToHex(hmac(sha256, paidBytes(key), paidBytes(text)));
}

function bucket(text: string, n: bigint): bigint {
  if (n === 0n) throw new ArgumentError("There must be at least one bucket", { position: 1 });
  const { buffer, byteOffset } = hashes().sha256(paidBytes(text));
  return new DataView(buffer, byteOffset).getBigUint64(0) % n;
}

export const hash = definePackage("hash", { doc: "Digests of a text's UTF-8 bytes, in lower-case hex." })
  .function(
    "sha256",
    { ...textToText, doc: "Its SHA-256.", example: ['hash.sha256("abc").slice(0, 8)', "ba7816bf"] },
    hexOf("sha256"),
  )
  .function(
    "sha1",
    {
      ...textToText,
      doc: "Its SHA-1, for systems that ask for it. It is not secure.",
      example: ['hash.sha1("abc").slice(0, 8)', "a9993e36"],
    },
    hexOf("sha1"),
  )
  .function(
    "md5",
    {
      ...textToText,
      doc: "Its MD5, for systems that ask for it. It is not secure.",
      example: ['hash.md5("abc").slice(0, 8)', "90015098"],
    },
    hexOf("md5"),
  )
  .function(
    "hmac_sha256",
    {
      doc: "The signature of `text` under `key`, as webhooks use it.",
      params: [["key", t.str], ...textToText.params],
      returns: t.str,
      example: ['hash.hmac_sha256("", "").slice(0, 8)', "b613679a"],
    },
    hmacSha256,
  )
  .function(
    "bucket",
    {
      doc: "A number from 0 up to `n` that is always the same for `text`, for rollouts: the first eight bytes of its SHA-256, big-endian, modulo `n`.",
      params: [...textToText.params, ["n", t.bigUnsigned]],
      returns: t.bigUnsigned,
      example: ['hash.bucket("user-1", 100)', "94"],
    },
    bucket,
  );
