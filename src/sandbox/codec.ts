// Tasks and results as JSON. Writing and reading the keys of an object took longer than a short rule does, so what
// every run has goes in an array.
import { PART, type Result, type RunTask, type Task } from "./protocol.ts";

type PackedRun = [
  id: string,
  tenant: string,
  version: number | null,
  hideStoredSource: boolean,
  fuel: number,
  timeoutMs: number,
  memoryBytes: number,
  callDepth: number,
  outputBytes: number,
  otherOptions: Partial<RunTask["options"]> | null,
  others: Partial<RunTask> | null,
];

/** A run that ended well, of a script that was compiled already, and about which nothing was to be found. */
type PackedResult = [ms: number, fuel: number];

const isPackedField = (key: string): boolean =>
  key === "op" || key === "id" || key === "options" || key === "version" || key === "hideStoredSource";
const isPackedOption = (key: string): boolean => key === "limits";

function othersOf<T extends object>(object: T, isPacked: (key: string) => boolean): Partial<T> | null {
  let others: Partial<T> | null = null;
  for (const key in object)
    if (object[key] !== undefined && !isPacked(key)) (others ??= {} as Partial<T>)[key] = object[key];
  return others;
}

export function encodeTask(task: Task, tenant: string): string {
  if (task.op !== "run") return JSON.stringify({ ...task, tenant });
  const { id, version = null, hideStoredSource = false, options } = task;
  const { fuel, timeoutMs, memoryBytes, callDepth, outputBytes } = options.limits;
  const [otherOptions, others] = [othersOf(options, isPackedOption), othersOf(task, isPackedField)];
  // prettier-ignore
  const packed: PackedRun = [
    id, tenant, version, hideStoredSource, fuel, timeoutMs, memoryBytes, callDepth, outputBytes, otherOptions, others,
  ];
  return JSON.stringify(packed);
}

export function decodeTask(json: string): Task {
  const read = JSON.parse(json) as Task | PackedRun;
  if (!Array.isArray(read)) return read;
  const [
    id,
    tenant,
    version,
    hideStoredSource,
    fuel,
    timeoutMs,
    memoryBytes,
    callDepth,
    outputBytes,
    otherOptions,
    others,
  ] = read;
  const options = { limits: { fuel, timeoutMs, memoryBytes, callDepth, outputBytes }, ...otherOptions };
  return { op: "run", id, tenant, version: version ?? undefined, hideStoredSource, options, ...others };
}

function packedResult(result: Result): string | undefined {
  if (result.kind !== "reply" || result.status !== 200 || result.runs?.length !== 1) return undefined;
  const [[status, , ms, fuel]] = result.runs;
  return status === "ok" && result.compileMs === undefined && !result.findings ? `[${ms},${fuel}]` : undefined;
}

export const encodeResult = (result: Result, body = ""): string =>
  (packedResult(result) ?? JSON.stringify(result)) + PART + body;

export function decodeResult(json: string): Result {
  const read = JSON.parse(json) as Result | PackedResult;
  return Array.isArray(read) ? { kind: "reply", status: 200, runs: [["ok", "", read[0], read[1]]] } : read;
}
