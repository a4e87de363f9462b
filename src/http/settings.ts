// Every setting of the service, in one table. The operations guide is checked against it.
import { DEFAULT_LIMITS, HOST_CALL_LIMITS, LIMIT_CEILINGS, LIMIT_NAMES, type Limits } from "../engine/limits.ts";
import { DAY_MS, MIB } from "../text/units.ts";
import { type Machine, sizesFor, thisMachine } from "./sizing.ts";

export interface Setting<T> {
  /** The environment variable. */
  readonly name: string;
  readonly fallback: T;
  readonly about: string;
  /** How the docs put a default that depends on the machine. */
  readonly fallbackText?: string;
  /** Throws an `Error` that says what the text must be. It must not quote the text, which may be a secret. */
  readonly parse: (text: string) => T;
}

export class SettingError extends Error {
  override readonly name = "SettingError";
}

function must(holds: boolean, what: string): void {
  if (!holds) throw new Error(`must be ${what}`);
}

const wholeNumber =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    must(/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most, `a whole number, ${range}`);
    return Number(text);
  };

const oneOf =
  (...choices: string[]) =>
  (text: string): string => {
    must(choices.includes(text), `one of ${choices.join(", ")}`);
    return text;
  };

const anyText = (text: string): string => text;
const flag = (text: string): boolean => oneOf("true", "false")(text) === "true";
const list = (text: string): string[] => text.split(",").flatMap((item) => item.trim() || []);

function secret(text: string): string {
  must(/^[\x21-\x7e]{32,}$/.test(text), "at least 32 printable ASCII characters, with no spaces");
  return text;
}

function databaseUrl(text: string): string {
  must(/^postgres(?:ql)?:\/\//.test(text), "a postgres:// URL");
  return text;
}

function schemaName(text: string): string {
  must(/^[A-Za-z_][\w-]{0,62}$/.test(text), "1 to 63 letters, digits, _ or -, starting with a letter or _");
  return text;
}

function origins(text: string): string[] {
  return list(text).map((item) => {
    const url = URL.parse(item);
    must(url !== null && url.href === `${url.origin}/`, "origins such as https://app.example.com, separated by commas");
    return url!.origin;
  });
}

function setting<T>(name: string, fallback: NoInfer<T>, parse: (text: string) => T, about: string): Setting<T> {
  return { name, fallback, parse, about };
}

function optional(name: string, parse: (text: string) => string, about: string): Setting<string | undefined> {
  return { name, fallback: undefined, parse, about };
}

/** Unless it is set, `sizesFor` works it out. */
function sized(
  name: string,
  fallbackText: string,
  parse: (text: string) => number,
  about: string,
): Setting<number | undefined> {
  return { name, fallback: undefined, fallbackText, parse, about };
}

// prettier-ignore
const GENERAL = {
  host: setting("HOST", "127.0.0.1", anyText, "The address to listen on."),
  port: setting("PORT", 8080, wholeNumber(0, 65535), "The port to listen on; 0 picks a free one."),
  dataDir: setting("ORRERY_DATA_DIR", "./data", anyText, "The folder of the SQLite database."),
  databaseUrl: optional("ORRERY_DATABASE_URL", databaseUrl, "A PostgreSQL database to use instead of SQLite."),
  databaseSchema: optional("ORRERY_DATABASE_SCHEMA", schemaName, "The PostgreSQL schema of the tables, if not the connection's own. It must exist."),
  outageGraceMs: setting("ORRERY_OUTAGE_GRACE_MS", 0, wholeNumber(0, DAY_MS), "For how long cached scripts and keys are still used when the database cannot confirm them."),
  adminKey: optional("ORRERY_ADMIN_KEY", secret, "Turns on keys and tenants. At least 32 characters."),
  metricsKey: optional("ORRERY_METRICS_KEY", anyText, "A key that opens `/metrics` and nothing else."),
  open: setting("ORRERY_OPEN", false, flag, "Without an admin key, accept more than loopback addresses and hosts."),
  corsOrigins: setting("ORRERY_CORS_ORIGINS", [], origins, "The origins whose pages may call the API, separated by commas."),
  tenantBytes: setting("ORRERY_MAX_TENANT_BYTES", 100 * MIB, wholeNumber(1), "The most that one tenant may store, over all versions."),
  recordBytes: setting("ORRERY_MAX_RECORD_BYTES", 100 * MIB, wholeNumber(1), "The most that one tenant's records of runs may take; the oldest go first."),
  packages: setting("ORRERY_PACKAGES", [], list, "Files of your own packages, separated by commas."),
  workers: sized("ORRERY_WORKERS", "one a core, up to 8, as memory allows", wholeNumber(1, 256), "Worker processes in the slow lane. Half as many more, rounded up, serve the quick lane. A second tenant adds a spare to each lane."),
  queueSize: setting("ORRERY_QUEUE_SIZE", 1024, wholeNumber(1), "Jobs that may wait in each lane; more get a 503."),
  queueTimeoutMs: setting("ORRERY_QUEUE_TIMEOUT_MS", 60_000, wholeNumber(1, DAY_MS), "How long a job may wait before it gets a 503."),
  requestTimeoutMs: setting("ORRERY_REQUEST_TIMEOUT_MS", 30_000, wholeNumber(1, DAY_MS), "How long a client may take to send its request, and to read each 8 MiB of its reply."),
  keepAliveMs: setting("ORRERY_KEEP_ALIVE_MS", 72_000, wholeNumber(1, DAY_MS), "How long an idle connection is kept. Set it above your load balancer's."),
  drainMs: setting("ORRERY_DRAIN_MS", 0, wholeNumber(0, DAY_MS), "How long to go on serving after SIGTERM, while not ready."),
  shutdownTimeoutMs: setting("ORRERY_SHUTDOWN_TIMEOUT_MS", 45_000, wholeNumber(0, DAY_MS), "How long accepted work may go on after that."),
  logLevel: setting("ORRERY_LOG_LEVEL", "info", oneOf("debug", "info", "warn", "error", "silent"), "`info` logs a line for each request; `warn`, `error` and `silent` log less."),
  maxBodyBytes: setting("ORRERY_MAX_BODY_BYTES", 8 * MIB, wholeNumber(1, 256 * MIB), "The largest request body."),
  bytesInFlight: sized("ORRERY_MAX_BYTES_IN_FLIGHT", "1/16 of the memory, up to 256 MiB", wholeNumber(1), "Large bodies and replies that may be held at once, half of them by one tenant; more get a 503."),
  maxSourceBytes: setting("ORRERY_MAX_SOURCE_BYTES", MIB, wholeNumber(1), "The largest script or module."),
  maxJsonDepth: setting("ORRERY_MAX_JSON_DEPTH", 256, wholeNumber(8, 1000), "How deep the JSON in a field may nest."),
  compileTimeoutMs: setting("ORRERY_COMPILE_TIMEOUT_MS", 10_000, wholeNumber(1, DAY_MS), "The processor time that compiling, checking or formatting may take."),
  heapBytes: setting("ORRERY_MAX_HEAP_BYTES", 512 * MIB, wholeNumber(64 * MIB), "The live heap of one worker, besides its cache."),
  cacheBytes: sized("ORRERY_CACHE_BYTES", "3/8 of the heap, up to 192 MiB", wholeNumber(MIB), "The compiled scripts that one worker keeps. An everyday rule takes about 14 KB."),
  maxEffects: setting("ORRERY_MAX_EFFECTS", HOST_CALL_LIMITS.maxEffects, wholeNumber(0), "Calls of host functions without `returns`, in one run."),
  maxAnswers: setting("ORRERY_MAX_ANSWERS", HOST_CALL_LIMITS.maxAnswers, wholeNumber(0, 10_000), "Calls of host functions with `returns`, in one run."),
  batchTimeoutMs: setting("ORRERY_BATCH_TIMEOUT_MS", 30_000, wholeNumber(1, DAY_MS), "After this long, the rest of a batch is not run."),
  contractCheckMs: setting("ORRERY_CONTRACT_CHECK_TIMEOUT_MS", 45_000, wholeNumber(1, DAY_MS), "How long saving a contract may spend checking its scripts."),
  batchBytes: setting("ORRERY_MAX_BATCH_BYTES", 64 * MIB, wholeNumber(1, 256 * MIB), "After this many bytes of replies, the rest of a batch is not run."),
};

/** What an operator may raise a limit to, where timers or V8's strings set a bound. */
const HIGHEST: Partial<Limits> = { timeoutMs: DAY_MS, callDepth: 100_000, outputBytes: 128 * MIB };

function limitSettings(prefix: string, values: Limits, role: string): Record<keyof Limits, Setting<number>> {
  const entries = LIMIT_NAMES.map((limit) => {
    const name = `ORRERY_${prefix}_${limit.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
    return [limit, setting(name, values[limit], wholeNumber(1, HIGHEST[limit]), `The ${role} \`limits.${limit}\`.`)];
  });
  return Object.fromEntries(entries);
}

const DEFAULTS = limitSettings("DEFAULT", DEFAULT_LIMITS, "default of");
const CEILINGS = limitSettings("MAX", LIMIT_CEILINGS, "ceiling of");

export const SETTINGS: readonly Setting<unknown>[] = [GENERAL, DEFAULTS, CEILINGS].flatMap(Object.values);

type Values<Table> = { readonly [Key in keyof Table]: Table[Key] extends Setting<infer T> ? T : never };
export type Settings = Values<typeof GENERAL> &
  ReturnType<typeof sizesFor> & { readonly defaults: Limits; readonly ceilings: Limits };
export type Environment = Readonly<Record<string, string | undefined>>;

function readTable<Table extends Record<string, Setting<unknown>>>(table: Table, env: Environment): Values<Table> {
  const entries = Object.entries(table).map(([key, { name, fallback, parse }]) => {
    const text = env[name]?.trim();
    try {
      return [key, text ? parse(text) : fallback];
    } catch (error) {
      throw new SettingError(`${name} ${(error as Error).message}.`);
    }
  });
  return Object.fromEntries(entries);
}

/** An empty variable counts as unset. A bad one throws a `SettingError` that names it. */
export function readSettings(env: Environment, machine: Machine = thisMachine()): Settings {
  const ceilings = readTable(CEILINGS, env);
  const defaults = { ...readTable(DEFAULTS, env) };
  for (const limit of LIMIT_NAMES) {
    if (defaults[limit] <= ceilings[limit]) continue;
    const { name } = DEFAULTS[limit];
    if (env[name]?.trim()) throw new SettingError(`${name} must be at most ${CEILINGS[limit].name}.`);
    defaults[limit] = ceilings[limit];
  }
  const general = readTable(GENERAL, env);
  if (general.bytesInFlight !== undefined && general.bytesInFlight < general.maxBodyBytes) {
    throw new SettingError(`${GENERAL.bytesInFlight.name} must be at least ${GENERAL.maxBodyBytes.name}.`);
  }
  return { ...general, ...sizesFor(machine, general), defaults, ceilings };
}
