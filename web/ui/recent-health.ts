// How each script in a list has done in the last week. The counts are read as the scripts come into the list.
import { nothing } from "lit";
import type { OrreryClient } from "../../src/client/client.ts";
import { lastDays, totalOf } from "./chart.ts";
import { eachInTurns, type Redraw } from "./job.ts";
import { pill } from "./parts.ts";
import { counted, figure } from "./words.ts";

export const HEALTH_DAYS = 7;

export class RecentHealth {
  readonly #client: OrreryClient;
  readonly #redraw: Redraw;
  readonly #totals = new Map<string, { runs: number; failed: number } | undefined>();

  constructor(client: OrreryClient, redraw: Redraw) {
    this.#client = client;
    this.#redraw = redraw;
  }

  want(names: readonly string[]): void {
    const unknown = names.filter((name) => !this.#totals.has(name));
    for (const name of unknown) this.#totals.set(name, undefined);
    void eachInTurns(unknown, async (name) => {
      // The list is of use without its counts.
      const stats = await this.#client.getStats(name).catch(() => undefined);
      this.#totals.set(name, stats && totalOf(lastDays(stats.days, HEALTH_DAYS)));
      this.#redraw();
    });
  }

  failures(name: string): number {
    return this.#totals.get(name)?.failed ?? 0;
  }

  text(name: string): string | undefined {
    const runs = this.#totals.get(name)?.runs;
    return runs === undefined
      ? undefined
      : `${runs === 0 ? "No runs" : counted(runs, "run")} in the last ${HEALTH_DAYS} days`;
  }

  pill(name: string): unknown {
    return this.failures(name) > 0 ? pill("bad", `${figure(this.failures(name))} failed`) : nothing;
  }
}
