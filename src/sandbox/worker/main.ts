// A worker process: a pipe on one side, one warm isolate on the other. It gets one message at a time, and looks at
// neither the tasks nor their results. After any fault of the isolate it says why and ends; the pool replaces it.
import { Socket } from "node:net";
import { FROM_WORKER, readFrames, TO_WORKER, writeFrame } from "../frames.ts";
import type { Cutoff, WorkerSetup } from "../protocol.ts";
import { Isolate } from "./isolate.ts";

const WATCH_MS = 100;
/** Room for Node itself, and for the code that V8 generates. */
const BASE_BYTES = 192 * 2 ** 20;

const pipe = new Socket({ fd: 3 });

/** `process.exit` would wait for an isolate that is still running on its own thread. */
function die(): void {
  process.kill(process.pid, "SIGKILL");
}

function sendAndExit(tag: number, text: string): void {
  if (pipe.writableEnded) return;
  writeFrame(pipe, tag, text);
  pipe.end(die);
}

const cutOff = (why: Cutoff): void => sendAndExit(FROM_WORKER.cutOff, why);

function serve(setup: WorkerSetup): (tag: number, message: string) => Promise<void> {
  const isolate = new Isolate(setup, (why) => cutOff(why));
  let compileMs = 0;
  let hasGrown = false;
  // The isolate's own limit is checked only after a full collection, and misses what V8 holds outside the heap.
  setInterval(() => {
    const bytes = process.memoryUsage.rss() - BASE_BYTES - setup.cacheBytes;
    hasGrown = bytes > setup.heapBytes;
    if (bytes > setup.heapBytes * 3) cutOff("heap");
  }, WATCH_MS);

  return async (tag, message) => {
    if (tag === TO_WORKER.compileLimit) return void (compileMs = Number(message));
    const results =
      setup.lane === "quick" ? isolate.performAll(message, tag) : await isolate.performOne(message, compileMs, tag);
    if (results === undefined || pipe.writableEnded) return;
    if (hasGrown) sendAndExit(FROM_WORKER.lastResults, results);
    else writeFrame(pipe, FROM_WORKER.results, results);
  };
}

let perform: ReturnType<typeof serve> | undefined;

readFrames(pipe, (tag, bytes) => {
  if (perform) return void perform(tag, bytes.toString());
  try {
    perform = serve(JSON.parse(bytes.toString()) as WorkerSetup);
    writeFrame(pipe, FROM_WORKER.ready, "");
  } catch (error) {
    sendAndExit(FROM_WORKER.cannotStart, (error as Error).message);
  }
});

// The pipe closes however the server ends.
pipe.on("end", die).on("error", die);
// Ctrl+C reaches the whole process group, and the server still needs its workers to finish what it accepted.
process.on("SIGINT", () => {});
