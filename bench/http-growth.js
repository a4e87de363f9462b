// How time and memory grow: with the size of a request, and with long use. Memory is that of all the processes.
import { inMib, inMs, largeOrder, medianTimes, ORDER, RULE, RULE_REQUEST, withService } from "./http-support.js";

let serial = 0;

function longSource(functions) {
  const line = (index) =>
    `let f${index} = fn(x) { if x > ${index} { return x - 1; } return x + 2; }; n = f${index}(*n);\n`;
  const lines = Array.from({ length: functions }, (_, index) => line(index)).join("");
  // The comment keeps it out of the cache.
  return () => JSON.stringify({ source: `// ${++serial}\nlet n = 0;\n${lines}return n;` });
}

const always = (request) => {
  const body = JSON.stringify(request);
  return () => body;
};

/** Each gives a path and a maker of bodies, for a size of 1 or 10. */
const SIZED = {
  source: (size) => ["/v1/run", longSource(1000 * size)],
  context: (size) => ["/v1/run", always({ source: RULE, context: largeOrder(700_000 * size) })],
  batch: (size) => ["/v1/batch", always({ source: RULE, contexts: new Array(1000 * size).fill(ORDER) })],
};

/** How far one request takes the peak above that of a service that has only run a small rule. */
function memoryOf([path, body]) {
  return withService(async (service, connect) => {
    const connection = await connect();
    await connection.post("/v1/run", RULE_REQUEST);
    const before = service.memory("VmHWM");
    await connection.post(path, body());
    return service.memory("VmHWM") - before;
  });
}

function timesOf(...requests) {
  return withService(async (_, connect) => {
    const connection = await connect();
    return medianTimes(
      7,
      ...requests.map(
        ([path, body]) =>
          () =>
            connection.post(path, body()),
      ),
    );
  });
}

export async function measureScaling() {
  const rows = [];
  for (const [what, request] of Object.entries(SIZED)) {
    const row = (cost, [large, small], unit) => ({
      measure: `ten times the ${what}: ${cost}`,
      ratio: large / small,
      target: 12,
      atMost: true,
      detail: `${unit(large)} against ${unit(small)}`,
    });
    rows.push(row("time", await timesOf(request(10), request(1)), inMs));
    rows.push(row("memory", [await memoryOf(request(10)), await memoryOf(request(1))], inMib));
  }
  return rows;
}

const json = JSON.stringify;

/** One round of the mix: for each request, its path, body, status and number of runs. */
const mix = (n) => [
  ["/v1/run", RULE_REQUEST, 200, 1],
  ["/v1/scripts/rule/run", json({ context: ORDER }), 200, 1],
  ["/v1/run", json({ source: `let v${n} = ${n}; return struct { k${n}: v${n} + 1 };` }), 200, 1],
  ["/v1/run", json({ source: `return ${n % 5000} * 2;`, tier: "compiled" }), 200, 1],
  ["/v1/run", json({ source: "return self;", context: { [`key number ${n}`]: `value number ${n}` } }), 200, 1],
  ["/v1/run", json({ source: 'dbg(self); return ["n", self].upper().split("1");', context: n }), 200, 1],
  ["/v1/run", json({ source: "return 10 - self;", context: 11 + n }), 422, 1],
  ["/v1/run", json({ source: `return missing_${n % 100};` }), 422, 1],
  ["/v1/batch", json({ source: RULE, contexts: new Array(17).fill(ORDER) }), 200, 17],
];

export function measureLongUse() {
  return withService(async (service, connect) => {
    await service.put("/v1/scripts/rule", { source: RULE });
    const connections = await Promise.all(Array.from({ length: 16 }, connect));
    let runs = 0;
    async function memoryAfter(total) {
      const load = async (connection) => {
        while (runs < total) {
          for (const [path, body, status, count] of mix(++serial)) {
            await connection.post(path, body, status);
            runs += count;
          }
        }
      };
      await Promise.all(connections.map(load));
      return service.memory();
    }
    const early = await memoryAfter(100_000);
    const late = await memoryAfter(1_000_000);
    const measure = "resident memory after a million mixed runs, against after 100,000";
    return [
      { measure, ratio: late / early, target: 1.2, atMost: true, detail: `${inMib(late)} against ${inMib(early)}` },
    ];
  });
}
