// A worker process: a pipe on one side, one warm isolate on the other. It gets one message at a time, and looks at
// neither the tasks nor their results. After any fault of the isolate it says why and ends; the pool replaces it.
import { Socket } from "node:net";
import { FrameWriter, FROM_WORKER, readFrames, TO_WORKER } from "../frames.ts";
import { type Cutoff, PART_BYTE, RECORD_BYTE, type WorkerSetup } from "../protocol.ts";
import { Isolate } from "./isolate.ts";
import { die, Watchdog } from "./watchdog.ts";

const MEASURE_MS = 100;
/** Room for Node itself, and for the code that V8 generates. */
const BASE_BYTES = 192 * 2 ** 20;

const pipe = new Socket({ fd: 3 });
const frames = new FrameWriter(pipe);

function sendAndExit(tag: number, text: string): void {
  if (pipe.writableEnded) return;
  frames.write(tag, text);
  pipe.end(die);
}

const cutOff = (why: Cutoff): void => sendAndExit(FROM_WORKER.cutOff, why);

/**
 * The parts of each record, each a string of its own. One for the whole message would be slower to read in slices, and
 * V8 maps fresh memory for any over 128 KiB, which costs more than running the tasks in it.
 */
function recordsOf(message: Buffer): string[][] {
  const next = (byte: number, from: number): number => {
    const at = message.indexOf(byte, from);
    return at < 0 ? message.length : at;
  };
  const records: string[][] = [];
  for (let start = 0; start < message.length;) {
    const recordEnd = next(RECORD_BYTE, start);
    const parts: string[] = [];
    for (let end; start <= recordEnd; start = end + 1) {
      end = Math.min(next(PART_BYTE, start), recordEnd);
      parts.push(message.toString("utf8", start, end));
    }
    records.push(parts);
  }
  return records;
}

function serve(setup: WorkerSetup): (tag: number, message: Buffer) => void {
  const atRest = BASE_BYTES + setup.cacheBytes;
  // The isolate's own limit is checked only after a full collection, and misses what V8 holds outside the heap.
  const watchdog = setup.lane === "slow" ? new Watchdog(atRest + 3 * setup.heapBytes) : undefined;
  const isolate = new Isolate(setup, cutOff);
  let compileMs = 0;
  let measuredAt = 0;

  function hasGrown(): boolean {
    if (performance.now() - measuredAt < MEASURE_MS) return false;
    measuredAt = performance.now();
    return process.memoryUsage.rss() > atRest + setup.heapBytes;
  }

  function resultsOf(message: Buffer, runMs: number): string | undefined {
    if (!watchdog) return isolate.performAll(recordsOf(message), runMs);
    const prepared = watchdog.within(compileMs, "compile-timeout", () => isolate.prepare(recordsOf(message)));
    return prepared && (prepared[0] ?? watchdog.within(runMs, "timeout", () => isolate.finish()));
  }

  return (tag, message) => {
    if (tag === TO_WORKER.compileLimit) return void (compileMs = Number(message.toString()));
    const results = resultsOf(message, tag);
    if (results === undefined || pipe.writableEnded) return;
    if (hasGrown()) sendAndExit(FROM_WORKER.lastResults, results);
    else frames.write(FROM_WORKER.results, results);
  };
}

let perform: ReturnType<typeof serve> | undefined;

readFrames(pipe, (tag, bytes) => {
  if (perform) return perform(tag, bytes);
  try {
    perform = serve(JSON.parse(bytes.toString()) as WorkerSetup);
    frames.write(FROM_WORKER.ready, "");
  } catch (error) {
    sendAndExit(FROM_WORKER.cannotStart, (error as Error).message);
  }
});

// The pipe closes however the server ends.
pipe.on("end", die).on("error", die);
// Ctrl+C reaches the whole process group, and the server still needs its workers to finish what it accepted.
process.on("SIGINT", () => {});
