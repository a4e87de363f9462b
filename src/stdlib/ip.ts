import { ArgumentError, definePackage, t } from "../host/index.ts";
import { quoted } from "../runtime/describe.ts";
import { loadIp } from "./lazy-formats.cjs";
import { onFirstUse } from "./on-first-use.ts";

const library = onFirstUse(loadIp);
const LONGEST_TEXT = 80;
/** The bytes before the IPv4 address in `::ffff:a.b.c.d`. */
const MAPPED = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255];

/** The addresses whose first `bits` are those of `bytes`, of which there are 4 or 16. */
interface Block {
  readonly bytes: number[];
  readonly bits: number;
}

/** IPv4 only as four decimal parts: other programs disagree about `010.1` and `0x7f.1`. */
function bytesOf(text: string): number[] | undefined {
  const { IPv4, IPv6 } = library();
  if (text.length > LONGEST_TEXT) return undefined;
  if (!text.includes(":")) return IPv4.isValidFourPartDecimal(text) ? IPv4.parse(text).toByteArray() : undefined;
  if (!/^[^%]*\./.test(text)) return IPv6.isValid(text) ? IPv6.parse(text).toByteArray() : undefined;
  // The library takes `::a.b.c.d` for `::ffff:a.b.c.d`, so the dotted end is read apart.
  const cut = text.lastIndexOf(":") + 1;
  const end = bytesOf(text.slice(cut));
  const start = text.slice(0, cut).includes(".") ? undefined : bytesOf(`${text.slice(0, cut)}0:0`);
  return start && end && [...start.slice(0, MAPPED.length), ...end];
}

function blockOf(address: string, prefix?: string): Block | undefined {
  const bytes = bytesOf(address);
  if (!bytes || (prefix !== undefined && !/^\d{1,3}$/.test(prefix))) return undefined;
  const bits = Number(prefix ?? 8 * bytes.length);
  if (bits > 8 * bytes.length) return undefined;
  const isMapped = bits >= 8 * MAPPED.length && MAPPED.every((byte, at) => bytes[at] === byte);
  return isMapped ? { bytes: bytes.slice(MAPPED.length), bits: bits - 8 * MAPPED.length } : { bytes, bits };
}

function inRange(address: string, cidr: string): boolean {
  const one = blockOf(address);
  if (!one) {
    const help = 'Write it like "192.0.2.7" or "2001:db8::7", with no port.';
    throw new ArgumentError(`${quoted(address)} is not an IP address`, { position: 0, help });
  }
  const [start, prefix, extra] = cidr.length > LONGEST_TEXT ? [""] : cidr.split("/");
  const range = extra === undefined ? blockOf(start, prefix) : undefined;
  if (!range) {
    const help = 'Write it like "192.0.2.0/24" or "2001:db8::/32".';
    throw new ArgumentError(`${quoted(cidr)} is not a range of IP addresses`, { position: 1, help });
  }

  if (one.bytes.length !== range.bytes.length) return false;
  return library().fromByteArray(one.bytes).match(library().fromByteArray(range.bytes), range.bits);
}

export const ip = definePackage("ip", { doc: "Internet addresses, IPv4 and IPv6." }).function(
  "in_range",
  {
    doc: "Whether `address` is in the range `cidr`. A bare address is a range of one. The families never match each other, except that `::ffff:a.b.c.d` counts as IPv4.",
    params: [
      ["address", t.str],
      ["cidr", t.str],
    ],
    returns: t.bool,
    fuel: 200,
    example: ['ip.in_range("192.0.2.77", "192.0.2.64/26")', "true"],
  },
  inRange,
);
