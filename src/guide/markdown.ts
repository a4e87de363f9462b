// Markdown in which a product's own text stays text.

const longestTicks = (text: string): number =>
  (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Within a line. It can open no tag, link or table cell. */
export const prose = (text: string): string => oneLine(text).replace(/[\\`<>[\]|#]/g, "\\$&");

export function code(text: string): string {
  const ticks = "`".repeat(longestTicks(text) + 1);
  const margin = ticks.length > 1 ? " " : "";
  return ticks + margin + oneLine(text) + margin + ticks;
}

export function block(text: string, language = ""): string {
  const fence = "`".repeat(Math.max(3, longestTicks(text) + 1));
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

export const paragraphs = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join("\n\n");
