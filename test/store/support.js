import { Readable, Writable } from "node:stream";
import { openStore } from "../../src/store/store.ts";
import { exportStore, importStore } from "../../src/store/transfer.ts";

export const ALL = { limit: 1000 };

/** Text that one database or another is known to change. */
export const AWKWARD = "a\0b \ud800 \udc00 😀 é e\u0301 \u2028\u2029 \r\n\r \\u0000 $1 ?1 ' \" \ufeff";

export async function open(t, location) {
  const store = await openStore(location);
  t.teardown(() => store.close());
  return store;
}

/** Saves `source`, pinning the current versions of the scripts named in `uses`. */
export async function save(
  store,
  tenant,
  name,
  source,
  { uses = [], mostBytes = 2 ** 30, precondition, ...rest } = {},
) {
  const imports = await Promise.all(uses.map(async (used) => (await store.scripts.find(tenant, used)).id));
  return store.scripts.save(tenant, name, { source, imports, ...rest }, { mostBytes, precondition });
}

export async function exported(location) {
  const chunks = [];
  await exportStore(location, new Writable({ write: (chunk, _encoding, done) => done(void chunks.push(chunk)) }));
  return Buffer.concat(chunks).toString();
}

/** Feeds `text` in pieces that split lines and characters. */
export function imported(location, text) {
  const bytes = Buffer.from(text);
  const pieces = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, at) => bytes.subarray(at * 7, at * 7 + 7));
  return importStore(location, Readable.from(pieces));
}
