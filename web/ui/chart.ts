// Runs and failures by day, as bars. It is drawn with attributes, since a page's policy may forbid inline styles.
import { html, svg, type TemplateResult } from "lit";
import { counted, figure } from "./words.ts";

export interface Day {
  /** Such as `2026-03-01`, in UTC. */
  readonly date: string;
  readonly runs: number;
  readonly failed: number;
}

export const CHART_DAYS = 30;

const DAY_MS = 86_400_000;
const HEIGHT = 100;
/** One failure among thousands of runs must still be seen. */
const LEAST_HEIGHT = 4;

export const dateOf = (daysAgo: number): string => new Date(Date.now() - daysAgo * DAY_MS).toISOString().slice(0, 10);

const dayText = (date: string): string =>
  new Date(date).toLocaleDateString("en", { month: "short", day: "numeric", timeZone: "UTC" });

/** Each of the last `count` days, oldest first, with those that had no runs filled in. */
export function lastDays(days: readonly Day[], count = CHART_DAYS): Day[] {
  const byDate = new Map(days.map((day) => [day.date, day]));
  const dates = Array.from({ length: count }, (_, index) => dateOf(count - 1 - index));
  return dates.map((date) => byDate.get(date) ?? { date, runs: 0, failed: 0 });
}

export const totalOf = (days: readonly Day[]): Omit<Day, "date"> => ({
  runs: days.reduce((sum, { runs }) => sum + runs, 0),
  failed: days.reduce((sum, { failed }) => sum + failed, 0),
});

export function chart(known: readonly Day[]): TemplateResult {
  const days = lastDays(known);
  const { runs, failed } = totalOf(days);
  const most = Math.max(1, ...days.map((day) => day.runs));
  const describe = (day: Day): string =>
    `${dayText(day.date)}: ${counted(day.runs, "run")}, ${figure(day.failed)} failed`;
  const bar = (kind: string, index: number, count: number): TemplateResult => {
    const height = count === 0 ? 0 : Math.max(LEAST_HEIGHT, (count / most) * HEIGHT);
    return svg`<rect class=${kind} x=${index * 10 + 1.5} width="7" y=${HEIGHT - height} height=${height} />`;
  };
  const column = (day: Day, index: number): TemplateResult =>
    svg`<g><title>${describe(day)}</title><rect class="slot" x=${index * 10} width="10" height=${HEIGHT} />
      ${bar("ran", index, day.runs)}${bar("failed", index, day.failed)}</g>`;
  const spoken =
    days
      .filter((day) => day.runs > 0)
      .map(describe)
      .join("; ") || "none";
  return html`<figure class="chart">
    <figcaption class="row">
      <span class="key ran"><b>${figure(runs)}</b> ${runs === 1 ? "run" : "runs"}</span>
      <span class="key failed"><b>${figure(failed)}</b> failed</span>
      <span class="quiet small end">Last ${CHART_DAYS} days</span>
    </figcaption>
    <svg
      role="img"
      aria-label="Runs by day: ${spoken}"
      viewBox="0 0 ${days.length * 10} ${HEIGHT}"
      preserveAspectRatio="none"
    >
      ${days.map(column)}
    </svg>
    <div class="row quiet small" aria-hidden="true">
      <span>${dayText(days[0].date)}</span><span class="end">Today</span>
    </div>
  </figure>`;
}
