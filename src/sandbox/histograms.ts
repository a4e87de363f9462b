// Histograms for what is observed on every run. prom-client's own builds a key from the labels at each observation,
// which came to a twentieth of a request. Here the caller keeps each series, and prom-client only writes them out.
import type { Metric, Registry } from "prom-client";

type Labels = Readonly<Record<string, string | number>>;

export class Series {
  readonly labels: Labels;
  /** By bucket, with one more for what is above the last bound. */
  readonly counts: Float64Array;
  sum = 0;
  readonly #bounds: readonly number[];

  constructor(labels: Labels, bounds: readonly number[]) {
    this.labels = labels;
    this.#bounds = bounds;
    this.counts = new Float64Array(bounds.length + 1);
  }

  observe(value: number): void {
    const bounds = this.#bounds;
    let bucket = 0;
    while (bucket < bounds.length && value > bounds[bucket]) bucket++;
    this.counts[bucket]++;
    this.sum += value;
  }
}

/** Registers a histogram, and gives the function that starts each of its series. */
export function histogram(
  registry: Registry,
  name: string,
  help: string,
  bounds: readonly number[],
): (labels?: Labels) => Series {
  const all: Series[] = [];
  const linesOf = ({ labels, counts, sum }: Series): object[] => {
    let count = 0;
    const buckets = [...bounds, "+Inf"].map((le, bucket) => ({
      metricName: `${name}_bucket`,
      labels: { le, ...labels },
      value: (count += counts[bucket]),
    }));
    return [
      ...buckets,
      { metricName: `${name}_sum`, labels, value: sum },
      { metricName: `${name}_count`, labels, value: count },
    ];
  };
  const get = async (): Promise<object> => ({ name, help, type: "histogram", values: all.flatMap(linesOf) });
  // A registry asks no more of a metric than these two.
  registry.registerMetric({ name, get } as unknown as Metric);
  return (labels = {}) => all[all.push(new Series(labels, bounds)) - 1];
}
