// Reading and erasing recorded runs, and reading counts. `batches.ts` writes them.
import type { Database, PageRequest } from "../database.ts";
import { conditions, fromColumn, toColumn } from "../rows.ts";
import { type ErasedRuns, eraseRuns } from "./erasure.ts";
import { firstCountedDay } from "./sweep.ts";

export interface RunFilter {
  readonly id?: string;
  readonly script?: string;
  readonly status?: string;
  readonly ref?: string;
  /** Only runs under this contract, of scripts that still have no other. */
  readonly contract?: string;
}

export interface RunSummary {
  readonly id: string;
  readonly at: string;
  readonly ref?: string;
  readonly script: string;
  readonly version: number;
  readonly status: "ok" | "error";
  readonly code?: string;
  readonly usage: unknown;
}

export interface RecordedRun extends RunSummary {
  /** The JSON object of all its other fields. */
  readonly body: string;
}

export interface Days {
  readonly from?: string;
  readonly to?: string;
}

export interface DayCounts {
  readonly date: string;
  readonly runs: number;
  readonly failed: number;
  readonly fuel: number;
}

export interface ErrorCount {
  readonly code: string;
  readonly version: number;
  readonly line: number;
  readonly count: number;
}

type RunRow = Omit<RecordedRun, "at" | "ref" | "code" | "usage"> & {
  at: number;
  ref: string | null;
  code: string | null;
  usage: string;
};

const SUMMARY = "id, ended_at AS at, ref, script, version, status, code, usage";
const IN_CONTRACT = `contract = ? AND script IN (SELECT name FROM orrery_scripts
  WHERE tenant = $1 AND latest_contract = ? AND (live IS NULL OR live_contract = ?))`;
const MOST_ERRORS = 100;

const within = ({ from = "", to }: Days): Record<string, string | undefined> => ({
  "day >= ?": from > firstCountedDay() ? from : firstCountedDay(),
  "day <= ?": to,
});

export class HistoryStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Newest first. */
  list(tenant: string, filter: RunFilter, page: PageRequest<string>): Promise<RunSummary[]> {
    return this.#runs(SUMMARY, tenant, filter, page);
  }

  /** As `list`, but whole. Each may take 256 KiB. */
  records(tenant: string, filter: RunFilter, page: PageRequest<string>): Promise<RecordedRun[]> {
    return this.#runs(`${SUMMARY}, body`, tenant, filter, page);
  }

  async erase(tenant: string, erased: ErasedRuns): Promise<void> {
    await this.#database.write([], (sql) => eraseRuns(sql, this.#database.dialect, tenant, erased));
    await this.#database.scrub?.();
  }

  async stats(tenant: string, script: string, days: Days): Promise<{ days: DayCounts[]; errors: ErrorCount[] }> {
    const { where, values } = conditions({ "tenant = ?": tenant, "script = ?": script, ...within(days) });
    return {
      days: await this.#database.query(
        `SELECT day AS date, runs, failed, fuel FROM orrery_script_days WHERE ${where} ORDER BY day`,
        ...values,
      ),
      errors: await this.#database.query(
        `SELECT code, version, line, CAST(sum(runs) AS BIGINT) AS count FROM orrery_script_errors WHERE ${where}
         GROUP BY code, version, line ORDER BY sum(runs) DESC, version DESC, line, code LIMIT ${MOST_ERRORS}`,
        ...values,
      ),
    };
  }

  /** Every tenant's, unless one is named. By tenant and date, which `after` joins with a space. */
  usage(
    tenant: string | undefined,
    days: Days,
    page: PageRequest<string>,
  ): Promise<(DayCounts & { tenant: string })[]> {
    const { where, values } = conditions({ "tenant = ?": tenant, ...within(days) });
    const { after = " ", limit } = page;
    const next = values.length + 1;
    return this.#database.query(
      `SELECT tenant, day AS date, runs, failed, fuel FROM orrery_usage
       WHERE ${where} AND (tenant, day) > ($${next}, $${next + 1}) ORDER BY tenant, day LIMIT $${next + 2}`,
      ...[...values, ...after.split(" "), limit],
    );
  }

  async #runs(columns: string, tenant: string, filter: RunFilter, page: PageRequest<string>): Promise<RecordedRun[]> {
    const { where, values } = conditions({
      "tenant = ?": tenant,
      "expires_at > ?": Date.now(),
      "id < ?": page.after,
      "id = ?": filter.id,
      "script = ?": filter.script,
      "status = ?": filter.status,
      "ref = ?": toColumn(filter.ref) ?? undefined,
      [IN_CONTRACT]: filter.contract,
    });
    const text = `SELECT ${columns} FROM orrery_runs WHERE ${where} ORDER BY id DESC LIMIT $${values.length + 1}`;
    return (await this.#database.query<RunRow>(text, ...values, page.limit)).map((row) => ({
      ...row,
      at: new Date(row.at).toISOString(),
      ref: fromColumn(row.ref),
      code: row.code ?? undefined,
      usage: JSON.parse(row.usage),
    }));
  }
}
