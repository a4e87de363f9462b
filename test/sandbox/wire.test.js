// The quick ways between the HTTP thread and a worker, each held to the plain way that it stands in for.
import { PassThrough, Writable } from "node:stream";
import fc from "fast-check";
import { Histogram, Registry } from "prom-client";
import t from "tap";
import { DEFAULT_LIMITS } from "../../src/engine/limits.ts";
import { decodeResult, decodeTask, encodeResult, encodeTask } from "../../src/sandbox/codec.ts";
import { FrameWriter, readFrames } from "../../src/sandbox/frames.ts";
import { histogram } from "../../src/sandbox/histograms.ts";
import { PART } from "../../src/sandbox/protocol.ts";
import { isDeepStrictEqual } from "node:util";

const holds = (t, property, numRuns = 300) => t.resolves(async () => fc.assert(property, { seed: 19, numRuns }));
const asJson = (data) => JSON.parse(JSON.stringify(data));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const anyText = fc.string({ unit: fc.constantFrom(...'a"\\\0\u0001é😀') });

t.test("a task and a result arrive as their JSON would", async (t) => {
  const limits = fc.record(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, fc.nat()])));
  const task = fc.record({
    op: fc.constantFrom("run", "run", "batch"),
    id: anyText,
    version: maybe(fc.nat()),
    hideStoredSource: fc.boolean(),
    options: fc.record({ limits, strict: maybe(fc.boolean()), seed: maybe(fc.nat(1)), now: maybe(anyText) }),
    purpose: maybe(fc.record({ ref: anyText })),
    hasProvedLong: maybe(fc.boolean()),
  });
  const arrives = (sent, tenant) =>
    isDeepStrictEqual(asJson(decodeTask(encodeTask(sent, tenant))), asJson({ ...sent, tenant }));
  await holds(t, fc.property(task, anyText, arrives));

  const ending = fc.constantFrom(["ok", ""], ["ok", ""], ["suspended", ""], ["error", "timeout"]);
  const run = fc.tuple(ending, fc.nat(), fc.nat()).map(([end, µs, fuel]) => [...end, µs / 1000, fuel]);
  const result = fc.record({
    kind: fc.constant("reply"),
    status: fc.constantFrom(200, 200, 422),
    runs: maybe(fc.array(run, { maxLength: 2 })),
    compileMs: fc.constantFrom(undefined, undefined, 0, 1.5),
    findings: fc.constantFrom(undefined, undefined, { passed: true }),
  });
  const returns = (sent) => isDeepStrictEqual(decodeResult(encodeResult(sent).split(PART)[0]), asJson(sent));
  await holds(t, fc.property(result, returns), 2000);
});

t.test("frames arrive whole, however late the pipe takes them", async (t) => {
  const piece = fc.oneof(anyText, fc.constantFrom("€".repeat(349_522), "€".repeat(349_523), "x".repeat(70_000)));
  const frames = fc.array(fc.tuple(fc.array(piece, { maxLength: 2 }), fc.boolean()), { maxLength: 5 });
  const arrive = (sent) => {
    const [far, received, late] = [new PassThrough(), [], []];
    readFrames(far, (tag, bytes) => received.push([tag, bytes.toString()]));
    let isLate;
    const pipe = new Writable({
      write(chunk, _, done) {
        const pass = () => (far.emit("data", Buffer.from(chunk)), done());
        if (isLate) late.push(pass);
        else pass();
      },
    });
    const writer = new FrameWriter(pipe);
    sent.forEach(([pieces, waits], tag) => ((isLate = waits), writer.write(tag, ...pieces)));
    while (late.length > 0) late.shift()();
    return isDeepStrictEqual(
      received,
      sent.map(([pieces], tag) => [tag, pieces.join("")]),
    );
  };
  await holds(t, fc.property(frames, arrive), 60);
});

t.test("a histogram is written as prom-client's own is", async (t) => {
  const buckets = [0.5, 1, 10];
  const observations = fc.array(fc.tuple(fc.nat(1), fc.constantFrom(0, 0.5, 0.75, 1, 10, 11)));
  const isSame = async (observed) => {
    const [ours, theirs] = [new Registry(), new Registry()];
    const labels = [200, 404].map((status) => ({ route: '/"a"', status }));
    const series = labels.map(histogram(ours, "some_seconds", "Help.", buckets));
    const own = new Histogram({
      name: "some_seconds",
      help: "Help.",
      buckets,
      labelNames: ["route", "status"],
      registers: [theirs],
    });
    for (const one of labels) own.zero(one);
    for (const [index, value] of observed) {
      series[index].observe(value);
      own.observe(labels[index], value);
    }
    return (await ours.metrics()) === (await theirs.metrics());
  };
  await holds(t, fc.asyncProperty(observations, isSame), 50);
});
