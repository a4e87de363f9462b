// The fuel and memory of some of the cases, which must not change within a released version.
// `node test/release/counts.js` records them in counts.json, unless this version has been released.
import { existsSync, writeFileSync } from "node:fs";
import manifest from "../../package.json" with { type: "json" };
import { readCases, run } from "../support/run.js";

export const COUNTS_FILE = new URL("counts.json", import.meta.url);

export function countsNow() {
  const cases = ["library", "algebra", "additions", "plain"].flatMap((file) =>
    readCases(file).map((found) => ({ ...found, name: `${file}/${found.name}` })),
  );
  const counts = cases.map(({ name, source, context, dialect }) => {
    const options = { context, dialect: dialect === "plain" ? dialect : "adastra", tier: "interpreter" };
    const { fuel, memoryBytes } = run(source, { ...options, limits: { fuel: 100_000 } }).usage;
    return [name, `${fuel} ${memoryBytes}`];
  });
  return Object.fromEntries(counts);
}

if (import.meta.main) {
  const { version } = manifest;
  if (existsSync(new URL(`fixtures/${version}`, import.meta.url))) {
    throw new Error(`Version ${version} has been released. Raise the version before changing its counts.`);
  }
  writeFileSync(COUNTS_FILE, `${JSON.stringify({ version, counts: countsNow() }, null, 2)}\n`);
}
