// A bounded soak on loopback: good and hostile tenants behind one key, slow clients and bursts, while workers are
// killed at random and the service is restarted.
// Usage: npm run soak [-- SECONDS]. Linux only.
import { mkdtempSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isAlive, startService } from "../support/service.js";
import { burstRequest, GOOD, HOSTILE, largeRequest, storedSource } from "./traffic.js";

const seconds = Number(process.argv[2] ?? 90);
const QUEUE_SIZE = 24;
const REQUEST_TIMEOUT_MS = 2000;
const LONGEST_WAIT_MS = 60_000;
const MOST_GROWTH = 1.3;

const ADMIN_KEY = "the-admin-key-of-the-soak-0123456789";
const GOOD_TENANTS = ["ada", "bo", "cy", "di"];

const dataDir = mkdtempSync(join(tmpdir(), "orrery-soak-"));
const settings = {
  ORRERY_DATA_DIR: dataDir,
  ORRERY_ADMIN_KEY: ADMIN_KEY,
  ORRERY_WORKERS: "2",
  ORRERY_CACHE_BYTES: `${16 * 2 ** 20}`,
  ORRERY_MAX_BYTES_IN_FLIGHT: `${16 * 2 ** 20}`,
  ORRERY_QUEUE_SIZE: `${QUEUE_SIZE}`,
  ORRERY_REQUEST_TIMEOUT_MS: `${REQUEST_TIMEOUT_MS}`,
};
const launch = () => startService(null, settings, { keepLogs: false });

const counts = {};
const faults = [];
const count = (what) => (counts[what] = (counts[what] ?? 0) + 1);
const pick = (items) => items[Math.floor(Math.random() * items.length)];

let service = await launch();
let serial = 0;
let isOver = false;
let isKilling = false;

const { key } = (await service.post("/v1/keys", { tenant: "*", scopes: ["run", "eval", "write"] }, { key: ADMIN_KEY }))
  .body;
const actingAs = (tenant, timeoutMs = LONGEST_WAIT_MS) => ({
  key,
  headers: { "orrery-tenant": tenant },
  signal: AbortSignal.timeout(timeoutMs),
});

async function send(tenant, kind, { path, body, isRight }) {
  const target = service;
  // Only a request sent to a service that was already told to stop may go without an answer.
  const mayGoUnanswered = target.isStopping;
  const mayBeRefused = isKilling || !GOOD_TENANTS.includes(tenant);
  try {
    const reply = await target.post(path, body, actingAs(tenant));
    if (reply.body?.code === "overloaded" && !mayBeRefused) faults.push(`${tenant} paid for another: ${reply.text}`);
    if (reply.status === 503 && reply.headers.has("retry-after")) count(`503 ${reply.body.code}`);
    else if (isRight(reply.status, reply.body)) return count("right answers");
    else faults.push(`${kind}: ${reply.status} ${reply.text.slice(0, 300)}`);
  } catch (error) {
    if (mayGoUnanswered && error.cause) count("not accepted during the restart");
    else faults.push(`${kind}: ${error.cause?.message ?? error.message}`);
  }
  await sleep(50);
}

const sendOneOf = (tenant, kinds) => {
  const [kind, make] = pick(Object.entries(kinds));
  return send(tenant, kind, make(++serial, tenant));
};

/** Sends a byte now and then, and expects to be dropped. */
async function dawdle() {
  const socket = connect(new URL(service.url).port, "127.0.0.1").on("error", () => {});
  const headers = `Authorization: Bearer ${key}\r\nOrrery-Tenant: slow\r\nContent-Length: 100000`;
  socket.resume().write(`POST /v1/run HTTP/1.1\r\nHost: 127.0.0.1\r\n${headers}\r\n\r\n`);
  const deadline = Date.now() + REQUEST_TIMEOUT_MS + 10_000;
  while (!socket.destroyed && Date.now() < deadline) await sleep(200, socket.write(" "));
  if (socket.destroyed) count("slow clients dropped");
  else faults.push("A slow client was never dropped.");
  socket.destroy();
}

async function hangUp() {
  const { path, body } = burstRequest();
  await service.post(path, body, actingAs("bursty", 10)).catch(() => count("hang-ups"));
}

const burst = () => Promise.all(Array.from({ length: QUEUE_SIZE * 2 }, () => send("bursty", "burst", burstRequest())));
const flood = () => Promise.all(Array.from({ length: 8 }, () => send("bulky", "flood", largeRequest())));

function killWorker() {
  const victim = isKilling && !service.isStopping && pick(service.workerIds());
  if (victim) count("workers killed", process.kill(victim, "SIGKILL"));
}

async function stop(signal, expectedExit) {
  const workers = service.workerIds();
  service.isStopping = true;
  const exit = await service.stop(signal);
  if (exit !== expectedExit) faults.push(`After ${signal} the service ended with ${exit}: ${service.stderr}`);
  for (let tries = 0; tries < 50 && workers.some(isAlive); tries++) await sleep(100);
  if (workers.some(isAlive)) faults.push(`A worker outlived the server after ${signal}.`);
}

async function repeat(pauseMs, work) {
  while (!isOver) {
    await work();
    if (pauseMs > 0) await sleep(pauseMs * (0.5 + Math.random()));
  }
}

/** The median of what the service holds over the next `ms`. */
async function memoryOver(ms) {
  const samples = [];
  for (const end = Date.now() + ms; Date.now() < end; await sleep(100)) samples.push(service.memory());
  return samples.sort((a, b) => a - b)[samples.length >> 1];
}

for (const tenant of GOOD_TENANTS)
  await service.put("/v1/scripts/own", { source: storedSource(tenant) }, actingAs(tenant));
const traffic = [
  ...Array.from({ length: 8 }, (_, n) => repeat(0, () => sendOneOf(GOOD_TENANTS[n % GOOD_TENANTS.length], GOOD))),
  ...Array.from({ length: 2 }, () => repeat(100, () => sendOneOf("hostile", HOSTILE))),
  ...Array.from({ length: 4 }, () => repeat(100, dawdle)),
  repeat(500, hangUp),
  repeat(8000, burst),
  repeat(5000, flood),
  repeat(1500, killWorker),
];

// Workers are killed for the first third. They are left alone while memory is watched, as a kill would hide a leak.
const sixth = (seconds * 1000) / 6;
isKilling = true;
await sleep(2 * sixth);
isKilling = false;
await stop("SIGTERM", 0);
service = await launch();
await sleep(sixth);
const early = await memoryOver(sixth);
await sleep(sixth);
const late = await memoryOver(sixth);
isOver = true;
await Promise.all(traffic);

const held = await service.metric("orrery_bytes_in_flight", { key: ADMIN_KEY });
if (held !== 0) faults.push(`${held} bytes are still counted as in flight.`);

// The last blow is one that the server cannot see coming, with its workers in mid-run.
service.run("loop {}", { limits: { fuel: 10_000_000_000, timeoutMs: 30_000 } }, actingAs("hostile")).catch(() => {});
await sleep(500);
await stop("SIGKILL", "SIGKILL");
rmSync(dataDir, { recursive: true });

const inMib = (bytes) => Math.round(bytes / 2 ** 20);
if (late > early * MOST_GROWTH) faults.push(`Memory grew from ${inMib(early)} to ${inMib(late)} MiB.`);
for (const expected of ["right answers", "503 overloaded", "workers killed", "slow clients dropped"]) {
  if (!counts[expected]) faults.push(`The soak never saw: ${expected}.`);
}
console.table({ ...counts, "MiB early": inMib(early), "MiB late": inMib(late), faults: faults.length });
for (const fault of faults.slice(0, 20)) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
