// Requests a second at 32 connections, by wrk, against a bare route.
import assert from "node:assert/strict";
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { median, ORDER, RULE, RULE_REQUEST, TOTAL, withService } from "./http-support.js";

const ROUNDS = 11;
const WARM_UP_ROUNDS = 3;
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

async function compare(service, bareUrl) {
  await service.put("/v1/scripts/rule", { source: RULE });
  const targets = [
    { url: bareUrl, body: RULE_REQUEST },
    { how: "sent as source", url: `${service.url}/v1/run`, body: RULE_REQUEST },
    { how: "stored", url: `${service.url}/v1/scripts/rule/run`, body: JSON.stringify({ context: ORDER }) },
  ].map((target) => ({ ...target, rates: [] }));
  for (const target of targets) {
    const request = { method: "POST", body: target.body, headers: { "content-type": "application/json" } };
    assert.equal((await (await fetch(target.url, request)).json()).value, TOTAL);
    for (let round = 0; round < WARM_UP_ROUNDS; round++) await requestsPerSecond(service.dataDir, target);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const target of targets) target.rates.push(await requestsPerSecond(service.dataDir, target));
  }
  const [bare, ...ours] = targets;
  return ours.map(({ how, rates }) => {
    // Each turn is set against the bare route's turn just before, as the machine's speed drifts.
    const ratios = rates.map((rate, round) => rate / bare.rates[round]);
    const middle = ratios.indexOf(median(ratios));
    return {
      measure: `requests a second for a small rule, ${how}, against a bare route`,
      ratio: ratios[middle],
      target: 0.45,
      atMost: false,
      detail: `${Math.round(rates[middle])} against ${Math.round(bare.rates[middle])}`,
    };
  });
}

export function hasWrk() {
  const { error } = spawnSync("wrk", ["--version"]);
  if (error) console.error("Throughput is skipped: wrk is not installed.");
  return !error;
}

export async function measureThroughput() {
  if (!hasWrk()) return [];
  const bare = spawn(process.execPath, [join(import.meta.dirname, "http-bare.js")]);
  try {
    const [address] = await once(bare.stdout, "data");
    return await withService((service) => compare(service, `${address.toString().trim()}/`));
  } finally {
    bare.kill();
  }
}
