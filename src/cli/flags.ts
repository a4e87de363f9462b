// Flags whose names and ranges come from the tables that the service uses too.
import { InvalidArgumentError, Option } from "commander";
import { instantOf } from "../engine/instant.ts";
import { DEFAULT_LIMITS, LIMIT_CEILINGS, LIMIT_FLOORS, LIMIT_NAMES, type Limits } from "../engine/limits.ts";
import { FORMAT_OPTIONS } from "../format/options.ts";
import { DEFAULT_DIALECT, DIALECTS } from "../syntax/dialect.ts";

const LIMIT_TEXTS: Readonly<Record<keyof Limits, string>> = {
  fuel: "most instructions",
  timeoutMs: "longest running time",
  memoryBytes: "most memory allocated",
  callDepth: "deepest calls",
  outputBytes: "largest result, as JSON",
};

const flagFor = (name: string): string => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const number = /^-?\d[\d_]*(?:e\d+)?$/.test(text) ? Number(text.replaceAll("_", "")) : NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** An ISO time, as it was written. Without an offset it is UTC, wherever this runs. */
export function instant(text: string): string {
  if (!Number.isNaN(instantOf(text))) return text;
  throw new InvalidArgumentError("It must be an ISO time, such as 2026-03-01T09:30:00Z.");
}

export const dialectFlag = (): Option =>
  new Option(
    "--dialect <name>",
    `for standard input, or a file whose name does not say (default: ${DEFAULT_DIALECT})`,
  ).choices(DIALECTS);

export const limitFlags = (): Option[] =>
  LIMIT_NAMES.map((name) =>
    new Option(`${flagFor(name)} <n>`, LIMIT_TEXTS[name])
      .argParser(wholeNumber(LIMIT_FLOORS[name], LIMIT_CEILINGS[name]))
      .default(DEFAULT_LIMITS[name]),
  );

export const formatFlags = (): Option[] =>
  Object.entries(FORMAT_OPTIONS).map(([name, rule]) => {
    const about = rule.about.charAt(0).toLowerCase() + rule.about.slice(1, -1);
    if (!("min" in rule)) return new Option(flagFor(name), about);
    const flag = new Option(`${flagFor(name)} <n>`, `${about} (default: ${rule.default})`);
    return flag.argParser(wholeNumber(rule.min, rule.max));
  });
