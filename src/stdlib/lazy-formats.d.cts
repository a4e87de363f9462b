type Utf8 = typeof import("@exodus/bytes/utf8.js", { with: { "resolution-mode": "import" } });
type Base64 = typeof import("@exodus/bytes/base64.js", { with: { "resolution-mode": "import" } });
type Sha2 = typeof import("@noble/hashes/sha2.js", { with: { "resolution-mode": "import" } });
type OlderHashes = typeof import("@noble/hashes/legacy.js", { with: { "resolution-mode": "import" } });
type Hmac = typeof import("@noble/hashes/hmac.js", { with: { "resolution-mode": "import" } });
type HashUtils = typeof import("@noble/hashes/utils.js", { with: { "resolution-mode": "import" } });

/** As the WHATWG URL Standard defines it. */
interface UrlRecord {
  readonly scheme: string;
  readonly host: string | number | readonly number[] | null;
  readonly port: number | null;
  readonly query: string | null;
  readonly fragment: string | null;
}

interface UrlParser {
  basicURLParse(text: string): UrlRecord | null;
  serializeHost(host: NonNullable<UrlRecord["host"]>): string;
  serializePath(url: UrlRecord): string;
  parseUrlencodedString(query: string): [key: string, value: string][];
}

export function loadBytes(): Utf8 & Base64;
export function loadHashes(): Sha2 & OlderHashes & Hmac & HashUtils;
export function loadIp(): typeof import("ipaddr.js");
export function loadUrl(): UrlParser;
