// `npm run fuzz -- [--seconds 600] [--seed N] [target…]`. A fault is printed with its seed, which reproduces it.
import { parseArgs } from "node:util";
import { faultAt, TARGETS } from "./targets.js";

const MOST_FAULTS = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "600" },
    seed: { type: "string", default: String(Date.now() % 2 ** 31) },
  },
});
const targets = positionals.length > 0 ? positionals : Object.keys(TARGETS);
const [seconds, first] = [Number(values.seconds), Number(values.seed)];
if (!targets.every((target) => Object.hasOwn(TARGETS, target)) || !(seconds > 0) || !Number.isInteger(first)) {
  console.error(`Usage: npm run fuzz -- [--seconds N] [--seed N] [${Object.keys(TARGETS).join(" | ")}]…`);
  process.exit(2);
}

for (const target of targets) {
  const end = performance.now() + (seconds * 1000) / targets.length;
  let [seed, faults] = [first, 0];
  for (; performance.now() < end && faults < MOST_FAULTS; seed++) {
    const fault = faultAt(target, seed);
    if (fault === undefined) continue;
    faults++;
    process.exitCode = 1;
    console.log(`${fault}\n`);
  }
  console.log(`${target}: ${seed - first} inputs from seed ${first}, ${faults} faults`);
}
