// The budget of the run in progress. Runs are synchronous, so one object serves them all, and generated code can
// treat it as a constant. Fuel is handed out a slice at a time; the clock is read between slices.
import { ScriptError } from "./script-error.ts";
import { IdleRun, type RunState } from "./run-state.ts";
import type { Site } from "./site.ts";

const FUEL_SLICE = 50_000;
const MOST_OVERDRAWN = 4 * FUEL_SLICE;
const DEEPEST_CALLS = 2000;

class Meter {
  /** What is left of the slice. Always a small integer. Whoever takes it below zero calls `refuel`. */
  fuel = 0;
  /** How far below zero generated code may take it first. The reserve covers that much. */
  floor = 0;
  /** Fuel not yet handed out. */
  reserve = Infinity;
  /** Bytes left. */
  memory = Infinity;
  depth = 0;
  maxDepth = 256;
  /** The instruction being run, whenever something may fail or warn. */
  site: Site | undefined = undefined;
  /** The sites of the `depth` calls in progress, outermost first. Generated code adds its own only as an error passes. */
  readonly calls: (Site | undefined)[] = Array.from({ length: DEEPEST_CALLS }, () => undefined);
  /** How far `calls` may have gaps. */
  deepest = 0;
  run: RunState = new IdleRun();
}

export const meter: Meter = new Meter();

function handOut(left: number): void {
  meter.fuel = Math.min(left, FUEL_SLICE) | 0;
  meter.reserve = left - meter.fuel;
  meter.floor = -Math.min(meter.reserve, MOST_OVERDRAWN) | 0;
}

/** Does `work` on the budget of `run`, then puts back the run that was in progress. */
export function metered<T, Run extends RunState>(run: Run, work: (run: Run) => T): T {
  const { fuel, floor, reserve, memory, depth, maxDepth, site, calls, run: outer } = meter;
  const outerCalls = depth === 0 ? calls : calls.slice(0, depth);
  handOut(run.budget.fuel);
  meter.memory = run.budget.memoryBytes;
  meter.depth = 0;
  meter.maxDepth = run.budget.callDepth | 0;
  meter.site = undefined;
  meter.run = run;
  try {
    return work(run);
  } finally {
    meter.fuel = fuel;
    meter.floor = floor;
    meter.reserve = reserve;
    meter.memory = memory;
    meter.depth = depth;
    meter.maxDepth = maxDepth;
    meter.site = site;
    meter.run = outer;
    for (let index = 0; index < meter.deepest || calls[index] !== undefined; index++) calls[index] = undefined;
    meter.deepest = depth;
    for (let index = 0; index < depth; index++) calls[index] = outerCalls[index];
  }
}

/** Does `work` free of charge, as when a result is handed over or a message is worded. `given` saves a closure. */
export function unmetered<T, Given = undefined>(work: (given: Given) => T, given?: Given): T {
  const { fuel, floor, reserve, memory, run } = meter;
  const { paused } = run;
  meter.reserve = meter.memory = Infinity;
  run.paused = true;
  try {
    return work(given as Given);
  } finally {
    meter.fuel = fuel;
    meter.floor = floor;
    meter.reserve = reserve;
    meter.memory = memory;
    run.paused = paused;
  }
}

/** Does `work` whose time is not the script's, and so counts toward no timeout. */
export function excused<T>(work: () => T): T {
  const { run } = meter;
  const { excusedMs } = run;
  const started = performance.now();
  const result = work();
  run.excusedMs = excusedMs + performance.now() - started;
  return result;
}

export const fuelUsed = (): number => meter.run.budget.fuel - meter.reserve - meter.fuel;
export const memoryUsed = (): number => meter.run.budget.memoryBytes - meter.memory;

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

function takeSlice(owed: number): void {
  const { run } = meter;
  const left = meter.reserve + meter.fuel - owed;
  if (!(left >= 0)) {
    handOut(0);
    throw new ScriptError("fuel-exhausted", `The script used up its ${grouped(run.budget.fuel)} steps of fuel`, {
      help: "Look for a loop that never ends, or do less work in one run.",
    });
  }
  handOut(left);
  if (!run.paused) run.checkIn();
}

/** Settles a slice that was taken below zero. */
export function refuel(): void {
  takeSlice(0);
}

/** Charges fuel, before the work is done. `amount` is a whole number of any size. */
export function charge(amount: number): void {
  if (amount <= meter.fuel) meter.fuel = (meter.fuel - amount) | 0;
  else takeSlice(amount);
}

export function memoryExhausted(): never {
  const limit = grouped(meter.run.budget.memoryBytes);
  meter.memory = 0;
  throw new ScriptError("memory-limit", `The script needs more than its ${limit} bytes of memory`, {
    help: "Every string, list and struct that a run makes counts, kept or not. Look for one that grows without end.",
  });
}

/** No one thing may be this large, whatever the limits: V8 would abort rather than fail. */
const LARGEST_ALLOCATION = 256 * 2 ** 20;

/** Fails unless one thing of this size could be allocated now. It counts nothing. */
export function requireMemory(bytes: number): void {
  if (!(bytes <= meter.memory)) memoryExhausted();
  requireHeap(bytes);
}

/** Fails if one thing of this size is more than the heap can take. */
export function requireHeap(bytes: number): void {
  if (bytes <= LARGEST_ALLOCATION) return;
  throw new ScriptError("heap-limit", `The script tried to make one value of ${grouped(bytes)} bytes`, {
    help: `No single value can be larger than ${grouped(LARGEST_ALLOCATION)} bytes.`,
  });
}

/** Counts memory, before it is allocated. */
export function allocate(bytes: number): void {
  requireMemory(bytes);
  meter.memory -= bytes;
}

export function callTooDeep(): never {
  throw new ScriptError("call-depth", `Functions are calling each other more than ${grouped(meter.maxDepth)} deep`, {
    help: "A function that calls itself needs a case where it stops. For long repetitions, use a loop.",
  });
}

/** Notes a call of a script's function at `meter.site`. The caller lowers `meter.depth` when it returns. */
export function enterCall(): void {
  if (meter.depth >= meter.maxDepth) callTooDeep();
  meter.calls[meter.depth++] = meter.site;
  if (meter.depth > meter.deepest) meter.deepest = meter.depth;
}
