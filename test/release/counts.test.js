import { readFileSync } from "node:fs";
import t from "tap";
import { COUNTS_FILE, countsNow } from "./counts.js";

t.test("fuel and memory counts change only on purpose: node test/release/counts.js records new ones", async (t) => {
  const { counts } = JSON.parse(readFileSync(COUNTS_FILE, "utf8"));
  const now = countsNow();
  const changed = Object.keys(counts).filter((name) => now[name] !== counts[name]);
  t.strictSame(
    changed.map((name) => `${name}: ${counts[name]} is now ${now[name]}`),
    [],
  );
});
