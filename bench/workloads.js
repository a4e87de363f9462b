// The workloads over HTTP, with every limit counted, beside the same programs in other engines.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { getQuickJS } from "quickjs-emscripten";
import { LIMIT_CEILINGS } from "../src/engine/limits.ts";
import { geometricMean } from "./http-support.js";
import { startService } from "../test/support/service.js";

const ROUNDS = 7;
const DIALECTS = ["Ad Astra", "plain"];

function readSuite(folder) {
  const path = (file) => fileURLToPath(new URL(`${folder}/${file}`, import.meta.url));
  const index = JSON.parse(readFileSync(path("index.json"), "utf8"));
  return Object.entries(index).map(([name, { n, answer }]) => ({
    name,
    n,
    answer,
    file: (type) => path(`${name}.${type}`),
  }));
}

async function timed(work) {
  const started = performance.now();
  const answer = await work();
  return { ms: performance.now() - started, answer: String(answer) };
}

/** Lua times itself, so that starting the process is not held against it. */
function luaEngine(command) {
  if (spawnSync(command, ["-v"]).error) return undefined;
  return ({ file, n }) => {
    const timer = `local started = os.clock(); local answer = loadfile(os.getenv("PROGRAM"))(${n})
      print((os.clock() - started) * 1000, string.format("%.0f", answer))`;
    const { stdout, status } = spawnSync(command, ["-e", timer], {
      encoding: "utf8",
      env: { ...process.env, PROGRAM: file("lua") },
    });
    const [ms, answer] = stdout.trim().split("\t");
    // LuaJIT has no integer division or bit operators, and cannot read a program that uses them.
    return status === 0 ? { ms: Number(ms), answer } : undefined;
  };
}

async function engines(service) {
  const quickJs = await getQuickJS();
  const ifTwinned = (run) => (program) => (existsSync(program.file("js")) ? run(program) : undefined);
  const orrery =
    (dialect, type) =>
    ({ file, n }) => {
      if (!existsSync(file(type))) return undefined;
      const body = JSON.stringify({
        source: readFileSync(file(type), "utf8"),
        dialect,
        context: { n },
        limits: LIMIT_CEILINGS,
      });
      const request = { method: "POST", headers: { "content-type": "application/json" }, body };
      return timed(async () => {
        const reply = await (await fetch(`${service.url}/v1/run`, request)).json();
        return reply.text ?? JSON.stringify(reply.error ?? reply);
      });
    };
  return {
    "Ad Astra": orrery("adastra", "adastra"),
    plain: orrery("plain", "orrery"),
    "Lua 5.4": luaEngine("lua5.4"),
    LuaJIT: luaEngine("luajit"),
    JavaScript: ifTwinned(async ({ file, n }) => {
      const { default: run } = await import(file("js"));
      return timed(() => run(n));
    }),
    QuickJS: ifTwinned(({ file, n }) => {
      const source = readFileSync(file("js"), "utf8").replace("export default", "const run =");
      return timed(() => quickJs.evalCode(`${source}; run(${n})`));
    }),
  };
}

/** The engines take turns, and each one's best time counts: a busy neighbour can only add to it. */
async function timesOf(program, all) {
  const times = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [engine, run] of Object.entries(all)) {
      const result = engine === "QuickJS" && round > 1 ? undefined : await run?.(program);
      if (!result) continue;
      if (result.answer !== program.answer)
        throw new Error(`${engine} gave ${result.answer} for ${program.name}, not ${program.answer}`);
      (times[engine] ??= []).push(result.ms);
    }
  }
  return Object.fromEntries(
    Object.entries(times).flatMap(([engine, each]) => [
      [engine, Math.min(...each)],
      ...(DIALECTS.includes(engine) ? [[`${engine}, first run`, each[0]]] : []),
    ]),
  );
}

function printTable(results, base) {
  const columns = [...new Set(results.flatMap(({ times }) => Object.keys(times)))].filter((engine) => engine !== base);
  const ratiosOf = (engine) => results.map(({ times }) => times[engine] / times[base]);
  const cell = (ratio) => (Number.isNaN(ratio) ? "–" : ratio.toFixed(2));
  const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
  row(["program", `${base}, ms`, ...columns]);
  row(["---", "---", ...columns.map(() => "---")]);
  results.forEach(({ name, times }, index) =>
    row([name, times[base].toFixed(0), ...columns.map((engine) => cell(ratiosOf(engine)[index]))]),
  );
  row([
    "geometric mean",
    "",
    ...columns.map((engine) => cell(geometricMean(ratiosOf(engine).filter((ratio) => ratio > 0)))),
  ]);
  console.log();
  return ratiosOf;
}

const atMost = (measure, ratio, target) => ({ measure, ratio, target, atMost: true });

/** A program that needs bit operators has no twin in plain. */
const measured = (ratios) => ratios.filter((ratio) => ratio > 0);

function againstLua(dialect, { workloads, programs }) {
  const [warm, first, others] = [workloads(dialect), workloads(`${dialect}, first run`), measured(programs(dialect))];
  return [
    atMost(`${dialect}: the workloads against Lua 5.4, geometric mean`, geometricMean(warm), 0.37),
    atMost(`${dialect}: their first runs against Lua 5.4, geometric mean`, geometricMean(first), 0.8),
    atMost(`${dialect}: the slowest workload against Lua 5.4`, Math.max(...warm), 2),
    atMost(`${dialect}: the other programs against Lua 5.4, geometric mean`, geometricMean(others), 1),
    atMost(`${dialect}: the slowest other program against Lua 5.4`, Math.max(...others), 1),
  ];
}

function betweenDialects({ workloads, programs }) {
  const ratios = [workloads, programs].flatMap((ratiosOf) =>
    ratiosOf("plain").map((plain, index) => plain / ratiosOf("Ad Astra")[index]),
  );
  return atMost(
    "plain against Ad Astra, geometric mean of all the programs in both",
    geometricMean(measured(ratios)),
    1,
  );
}

export async function measure() {
  const service = await startService(undefined, {}, { keepLogs: false });
  try {
    const all = await engines(service);
    const base = all["Lua 5.4"] ? "Lua 5.4" : "Ad Astra";
    const ratios = {};
    for (const folder of ["workloads", "programs", "losses"]) {
      const results = [];
      for (const program of readSuite(folder)) results.push({ name: program.name, times: await timesOf(program, all) });
      ratios[folder] = printTable(results, base);
    }
    if (base === "Ad Astra") {
      console.log("lua5.4 is not installed, so the targets against it were skipped.\n");
      return [];
    }
    return [...DIALECTS.flatMap((dialect) => againstLua(dialect, ratios)), betweenDialects(ratios)];
  } finally {
    await service.stop();
  }
}
