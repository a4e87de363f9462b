// The dialect of the run in progress, for code that both dialects share.
import { RULES, type Dialect, type PerDialect } from "../syntax/dialect.ts";
import { meter } from "./meter.ts";

/** The advice that suits the run's dialect. */
export const advice = <Text extends string | undefined>(texts: PerDialect<Text>): Text => texts[meter.run.rules.name];

/** Does `work` as a run of `dialect` would. It is for printing or converting a value once its run has ended. */
export function inDialect<T>(dialect: Dialect, work: () => T): T {
  const { run } = meter;
  const { rules } = run;
  run.rules = RULES[dialect];
  try {
    return work();
  } finally {
    run.rules = rules;
  }
}

/** A float as the run's dialect writes it: plain's zero has no sign. */
export const asWritten = (value: number): number => (value === 0 && !meter.run.rules.showsFloatOddities ? 0 : value);
