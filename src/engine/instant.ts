const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** An ISO time in milliseconds since 1970, or NaN. Without an offset it is UTC, whatever the machine's zone. */
export function instantOf(text: string): number {
  const [, date, time = "T00:00", offset = "Z"] = ISO_TIME.exec(text) ?? [];
  const milliseconds = Date.parse(`${date}${time}${offset}`);
  // `Date` would take 30 February for a day in March.
  return !Number.isNaN(milliseconds) && new Date(date).toISOString().startsWith(date) ? milliseconds : NaN;
}
