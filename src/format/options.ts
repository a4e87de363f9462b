// The formatter's options. The HTTP schema, the command line and the docs derive from this table.

export const FORMAT_OPTIONS = {
  width: { default: 80, min: 10, max: 1000, about: "The column that lines stay within, where they can." },
  indent: { default: 4, min: 1, max: 16, about: "The columns that one level of indentation takes." },
  useTabs: { default: false, about: "Indent with tabs." },
  keepParentheses: { default: false, about: "Keep parentheses that are not needed." },
  keepBlocks: { default: false, about: "Keep blocks that are not needed, as in `fn(x) { return x; }`." },
  keepBlankLines: { default: false, about: "Keep every blank line between statements, not only one of a run." },
  compactBlocks: { default: false, about: "Keep a block of one short statement, or a short struct, on one line." },
} as const;

type Table = typeof FORMAT_OPTIONS;

export type FormatSettings = {
  readonly [Name in keyof Table]: Table[Name]["default"] extends number ? number : boolean;
};

export type FormatOptions = Partial<FormatSettings>;

/** Fills in the defaults. Throws a `RangeError` that names an unknown or unusable option. */
export function formatSettings(options: FormatOptions = {}): FormatSettings {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(FORMAT_OPTIONS, name));
  if (unknown !== undefined) {
    const known = Object.keys(FORMAT_OPTIONS).join(", ");
    throw new RangeError(`There is no format option ${JSON.stringify(unknown)}. The options are: ${known}.`);
  }
  const entries = Object.entries(FORMAT_OPTIONS).map(([name, rule]) => {
    const value: unknown = options[name as keyof Table] ?? rule.default;
    if (!("min" in rule)) {
      if (typeof value !== "boolean") throw new RangeError(`The format option "${name}" must be true or false.`);
    } else if (typeof value !== "number" || !Number.isInteger(value) || value < rule.min || value > rule.max) {
      throw new RangeError(`The format option "${name}" must be a whole number from ${rule.min} to ${rule.max}.`);
    }
    return [name, value];
  });
  return Object.fromEntries(entries) as FormatSettings;
}
