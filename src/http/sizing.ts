// The defaults that depend on the machine, or on the container's share of it.
import { availableParallelism, totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { MIB } from "../text/units.ts";

export interface Machine {
  readonly cores: number;
  readonly memoryBytes: number;
  /** The most that the server's own heap may grow to. */
  readonly serverHeapBytes: number;
}

interface Sizes {
  readonly workers: number;
  readonly cacheBytes: number;
  readonly bytesInFlight: number;
}

const MOST_WORKERS = 8;
/** The server, and the bodies that it holds. */
const SERVER_BYTES = 512 * MIB;
/** For each slow worker, besides its heap: Node itself, and its share of the quick lane and the spares. */
const WORKER_BYTES = 256 * MIB;

/** Node's own counts heed a container's limits. Without a limit, `constrainedMemory` is 0 or huge. */
export const thisMachine = (): Machine => ({
  cores: availableParallelism(),
  memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  serverHeapBytes: getHeapStatistics().heap_size_limit,
});

export function sizesFor(
  { cores, memoryBytes, serverHeapBytes }: Machine,
  given: Partial<Sizes> & { readonly heapBytes: number; readonly maxBodyBytes: number },
): Sizes {
  const fitting = Math.floor((memoryBytes - SERVER_BYTES) / (given.heapBytes + WORKER_BYTES));
  // A body is held about four times over on its way to a worker, and as text it may take two bytes a character.
  const inFlight = Math.floor(Math.min(memoryBytes / 16, serverHeapBytes / 8, 256 * MIB));
  return {
    workers: given.workers ?? Math.max(1, Math.min(cores, MOST_WORKERS, fitting)),
    cacheBytes: given.cacheBytes ?? Math.min(Math.floor((given.heapBytes * 3) / 8), 192 * MIB),
    bytesInFlight: given.bytesInFlight ?? Math.max(inFlight, 2 * given.maxBodyBytes),
  };
}
