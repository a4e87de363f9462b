// The libraries behind `hash`, `encoding`, `url` and `ip`, loaded as in lazy.cjs. The editor's download leaves them
// out: the `browser` field of package.json puts lazy-formats-absent.ts in this file's place.
exports.loadBytes = () => ({ ...require("@exodus/bytes/utf8.js"), ...require("@exodus/bytes/base64.js") });
exports.loadIp = () => require("ipaddr.js");

exports.loadHashes = () => ({
  ...require("@noble/hashes/sha2.js"),
  ...require("@noble/hashes/legacy.js"),
  ...require("@noble/hashes/hmac.js"),
  ...require("@noble/hashes/utils.js"),
});

/** The parser makes a `TextEncoder` and a `TextDecoder` as it loads, so an isolate, which has neither, borrows them. */
exports.loadUrl = () => {
  const lent = ["TextEncoder", "TextDecoder"].filter((name) => !(name in globalThis));
  for (const name of lent) globalThis[name] = require("@exodus/bytes/encoding.js")[name];
  try {
    return { ...require("whatwg-url/lib/url-state-machine.js"), ...require("whatwg-url/lib/urlencoded.js") };
  } finally {
    for (const name of lent) delete globalThis[name];
  }
};
