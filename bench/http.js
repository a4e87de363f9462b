// The service over HTTP, on loopback, with its default settings.
import { measureLongUse, measureScaling } from "./http-growth.js";
import { measureBatch, measureEcho, measureFreshScript, measureWait } from "./http-latency.js";
import { measureFairness, measureManyScripts } from "./http-tenants.js";
import { measureThroughput } from "./http-throughput.js";

const PARTS = {
  throughput: measureThroughput,
  wait: measureWait,
  fairness: measureFairness,
  "many-scripts": measureManyScripts,
  fresh: measureFreshScript,
  batch: measureBatch,
  echo: measureEcho,
  scaling: measureScaling,
  "long-use": measureLongUse,
};

export async function measure(names = Object.keys(PARTS)) {
  const rows = [];
  for (const name of names) rows.push(...(await PARTS[name]()));
  return rows;
}

// `node bench/http.js wait echo` measures only those.
if (import.meta.main) console.log(await measure(process.argv.length > 2 ? process.argv.slice(2) : undefined));
