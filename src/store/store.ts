// Scripts, contracts, keys, tenants and the history of runs, on SQLite or PostgreSQL.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { ContractStore } from "./contracts.ts";
import type { Change, Database } from "./database.ts";
import { reasonOf } from "./errors.ts";
import { HistoryStore } from "./history/history.ts";
import { KeyStore } from "./keys.ts";
import { migrate } from "./migrations.ts";
import { adviceFor, postgresAddress } from "./postgres-url.ts";
import { ScriptStore } from "./scripts.ts";
import { TenantStore } from "./tenants.ts";
import { TokenStore } from "./tokens.ts";

/** PostgreSQL if there is a `databaseUrl`, and else SQLite in `dataDir`. */
export interface StoreLocation {
  readonly dataDir: string;
  readonly databaseUrl?: string;
  readonly databaseSchema?: string;
}

/** Every method may reject with a `StoreError`. */
export interface Store {
  readonly scripts: ScriptStore;
  readonly contracts: ContractStore;
  readonly history: HistoryStore;
  readonly keys: KeyStore;
  readonly tokens: TokenStore;
  readonly tenants: TenantStore;
  /** Other processes' changes may be missed, so whatever is cached must also expire. */
  watch(listener: (change: Change) => void): void;
  reportedSince: Database["reportedSince"];
  /** Why a save would fail now, if it would. It never rejects. */
  fault(): Promise<string | undefined>;
  close(): Promise<void>;
}

/** Opens and migrates the database. If it cannot, the error names the setting and the cause. */
export async function openDatabase(
  { dataDir, databaseUrl, databaseSchema }: StoreLocation,
  mustExist = false,
): Promise<Database> {
  let database: Database | undefined;
  const file = resolve(dataDir, "orrery.db");
  try {
    if (databaseUrl) {
      const postgres = new (await import("./postgres.ts")).PostgresDatabase(
        postgresAddress(databaseUrl, databaseSchema),
      );
      database = postgres;
      await postgres.checkFitness();
    } else {
      if (mustExist && !existsSync(file)) throw new Error("there is no such file");
      database = new (await import("./sqlite.ts")).SqliteDatabase(file);
    }
    await migrate(database);
    return database;
  } catch (error) {
    await database?.close();
    const where = databaseUrl ? "at ORRERY_DATABASE_URL" : `${file} (ORRERY_DATA_DIR)`;
    const advice = databaseUrl ? adviceFor(error, databaseUrl) : "";
    throw new Error(`Cannot open the database ${where}: ${reasonOf(error)}.${advice}`, { cause: error });
  }
}

export async function openStore(location: StoreLocation): Promise<Store> {
  const database = await openDatabase(location);
  const listeners: ((change: Change) => void)[] = [];
  return {
    scripts: new ScriptStore(database),
    contracts: new ContractStore(database),
    history: new HistoryStore(database),
    keys: new KeyStore(database),
    tokens: new TokenStore(database),
    tenants: new TenantStore(database),
    watch(listener) {
      if (listeners.push(listener) === 1) database.watch((change) => listeners.forEach((each) => each(change)));
    },
    reportedSince: () => database.reportedSince(),
    // It changes nothing, but fails as a write would.
    fault: () =>
      database.write([], (sql) => sql.query("DELETE FROM orrery_keys WHERE 1 = 0")).then(() => undefined, reasonOf),
    close: () => database.close(),
  };
}
