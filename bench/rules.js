// Everyday rules on a payload: in-process against cel-js and ZEN, and over HTTP against a bare route.
import assert from "node:assert/strict";
import { evaluateExpressionSync } from "@gorules/zen-engine";
import { parse } from "@marcbachmann/cel-js";
import { RULES } from "./everyday-rules.js";
import { geometricMean, median } from "./http-support.js";
import { ratesAgainstBare, withBareRoute } from "./http-throughput.js";

const CONTEXTS = 1000;
const TURNS = 11;
const WARM_UP_TURNS = 4;
const TURN_MS = 50;
const HTTP_TURNS = { rounds: 5, warmUpRounds: 2 };

/** Gives a function that takes one turn, going on round the contexts, and gives the µs that a run took. */
function turnsOf(evaluate, contexts) {
  let next = 0;
  let runsBetweenClocks = 1;
  return () => {
    const start = performance.now();
    let runs = 0;
    for (; performance.now() - start < TURN_MS; runs += runsBetweenClocks) {
      for (let left = runsBetweenClocks; left > 0; left--) evaluate(contexts[next++ % contexts.length]);
    }
    runsBetweenClocks = Math.ceil(runs / 100);
    return ((performance.now() - start) * 1000) / runs;
  };
}

async function inProcess() {
  const { ScriptFn } = await import("../dist/index.js");
  const rules = RULES.map((rule) => {
    const script = ScriptFn.compile(rule.plain, { dialect: "plain" });
    const engines = {
      orrery: (context) => script.run({ context }).value,
      // ZEN's library has no way to compile an expression once.
      zen: (context) => evaluateExpressionSync(rule.zen, context),
      ...(rule.cel && { cel: parse(rule.cel) }),
    };
    const json = JSON.stringify(rule.context);
    const contexts = Array.from({ length: CONTEXTS }, () => JSON.parse(json));
    const timers = Object.entries(engines).map(([engine, evaluate]) => {
      assert.deepEqual(JSON.parse(JSON.stringify(evaluate(JSON.parse(json)))), rule.value, `${rule.name} on ${engine}`);
      return { engine, takeTurn: turnsOf(evaluate, contexts), times: [] };
    });
    return { name: rule.name, timers };
  });
  // All the rules take turns in one process, as a product's would, so that no engine is tuned to just one.
  for (let turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
    for (const { takeTurn, times } of rules.flatMap(({ timers }) => timers)) {
      const time = takeTurn();
      if (turn >= 0) times.push(time);
    }
  }
  return rules.map(({ timers }) => {
    const [ours, ...peers] = timers;
    const ratios = ours.times.map((time, turn) => time / Math.min(...peers.map(({ times }) => times[turn])));
    return { ratio: median(ratios), ...Object.fromEntries(timers.map(({ engine, times }) => [engine, median(times)])) };
  });
}

const overHttp = () =>
  withBareRoute(async (service, bareUrl) => {
    const results = [];
    for (const { name, plain, context, value } of RULES) {
      await service.put(`/v1/scripts/${name}`, { source: plain, dialect: "plain" });
      const body = JSON.stringify({ context });
      const targets = [`${bareUrl}/${name}`, `${service.url}/v1/scripts/${name}/run`].map((url) => ({ url, body }));
      results.push(...(await ratesAgainstBare(service.dataDir, targets, value, HTTP_TURNS)));
    }
    return results;
  });

const figure = (number) => (number === undefined ? "–" : Number(number.toPrecision(number < 1 ? 2 : 3)));

export async function measure(parts = ["in-process", "http"]) {
  const local = parts.includes("in-process") ? await inProcess() : [];
  const served = parts.includes("http") ? await overHttp() : [];
  console.log("| rule | Orrery, µs | cel-js, µs | ZEN, µs | over the faster | requests a second | over a bare route |");
  console.log(`|${" --- |".repeat(7)}`);
  for (const [index, { name }] of RULES.entries()) {
    const { orrery, cel, zen, ratio } = local[index] ?? {};
    const figures = [orrery, cel, zen, ratio, served[index]?.rate, served[index]?.ratio];
    console.log(`| ${name} | ${figures.map(figure).join(" | ")} |`);
  }
  console.log();
  const rows = (results, what, worstOf, [mean, worst], atMost) => {
    const ratios = results.map(({ ratio }) => ratio);
    if (ratios.length === 0) return [];
    return [
      { measure: `everyday rules ${what}, geometric mean`, ratio: geometricMean(ratios), target: mean, atMost },
      { measure: `the worst everyday rule ${what}`, ratio: worstOf(...ratios), target: worst, atMost },
    ];
  };
  return [
    ...rows(local, "in-process, time against the faster of cel-js and ZEN", Math.max, [1, 3], true),
    ...rows(served, "over HTTP, requests a second against a bare route", Math.min, [0.6, 0.45], false),
  ];
}

// `node bench/rules.js in-process` measures only that.
if (import.meta.main) console.log(await measure(process.argv.length > 2 ? process.argv.slice(2) : undefined));
