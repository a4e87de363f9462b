// Builds the named targets, or all of them, into dist/. A target is a file in scripts/build/.
import { readdirSync } from "node:fs";

const known = readdirSync(new URL("build/", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;

const unknown = wanted.find((target) => !known.includes(target));
if (unknown) {
  console.error(`There is no build target "${unknown}". The targets are: ${known.join(", ")}.`);
  process.exit(2);
}
await Promise.all(wanted.map(async (target) => (await import(`./build/${target}.js`)).build()));
