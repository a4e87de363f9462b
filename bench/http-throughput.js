// Requests a second at 32 connections, by wrk, against a bare route.
import assert from "node:assert/strict";
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { median, ORDER, RULE, RULE_REQUEST, TOTAL, withService } from "./http-support.js";

const TURNS = { rounds: 11, warmUpRounds: 3 };
const SECONDS = 1;

export async function requestsPerSecond(folder, { url, body }, seconds = SECONDS) {
  const script = join(folder, "request.lua");
  const lines = [
    `wrk.method = "POST"`,
    `wrk.headers["Content-Type"] = "application/json"`,
    `wrk.body = [==[${body}]==]`,
  ];
  writeFileSync(script, lines.join("\n"));
  const { stdout } = await promisify(execFile)("wrk", ["-t1", "-c32", `-d${seconds}s`, "-s", script, url]);
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}

/** The first of `targets` is the bare route, and each must reply with `value`. It gives a figure for each of the others. */
export async function ratesAgainstBare(folder, targets, value, { rounds, warmUpRounds }) {
  for (const target of targets) {
    const request = { method: "POST", body: target.body, headers: { "content-type": "application/json" } };
    assert.deepEqual((await (await fetch(target.url, request)).json()).value, value);
    for (let round = 0; round < warmUpRounds; round++) await requestsPerSecond(folder, target);
  }
  const rates = targets.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, target] of targets.entries()) rates[index].push(await requestsPerSecond(folder, target));
  }
  const [bare, ...others] = rates;
  return others.map((ours) => {
    // Each turn is set against the bare route's turn just before, as the machine's speed drifts.
    const ratios = ours.map((rate, round) => rate / bare[round]);
    const middle = ratios.indexOf(median(ratios));
    return { ratio: ratios[middle], rate: ours[middle], bareRate: bare[middle] };
  });
}

export function hasWrk() {
  const { error } = spawnSync("wrk", ["--version"]);
  if (error) console.error("Throughput is skipped: wrk is not installed.");
  return !error;
}

/** Does `work` with a new service and the address of the bare routes. Without wrk it gives no rows. */
export async function withBareRoute(work) {
  if (!hasWrk()) return [];
  const bare = spawn(process.execPath, [join(import.meta.dirname, "http-bare.js")]);
  try {
    const [address] = await once(bare.stdout, "data");
    return await withService((service) => work(service, address.toString().trim()));
  } finally {
    bare.kill();
  }
}

export const measureThroughput = () =>
  withBareRoute(async (service, bareUrl) => {
    await service.put("/v1/scripts/rule", { source: RULE });
    const targets = [
      { url: `${bareUrl}/`, body: RULE_REQUEST },
      { how: "sent as source", url: `${service.url}/v1/run`, body: RULE_REQUEST },
      { how: "stored", url: `${service.url}/v1/scripts/rule/run`, body: JSON.stringify({ context: ORDER }) },
    ];
    const results = await ratesAgainstBare(service.dataDir, targets, TOTAL, TURNS);
    return results.map(({ ratio, rate, bareRate }, index) => ({
      measure: `requests a second for a small rule, ${targets[index + 1].how}, against a bare route`,
      ratio,
      target: 0.45,
      atMost: false,
      detail: `${Math.round(rate)} against ${Math.round(bareRate)}`,
    }));
  });
