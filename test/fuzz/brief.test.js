// The targets that no other test runs. `npm run fuzz` runs them all, at length.
import t from "tap";
import { faultAt } from "./targets.js";

for (const [target, count] of Object.entries({
  tokens: 1000,
  mutations: 500,
  library: 1500,
  "plain-tokens": 600,
  "plain-mutations": 500,
  "plain-library": 800,
})) {
  const faults = Array.from({ length: count }, (_, seed) => faultAt(target, seed)).filter(Boolean);
  t.strictSame(faults.slice(0, 3), [], `${count} seeds of ${target}`);
}
