import t from "tap";
import { SETTINGS } from "../src/http/settings.ts";
import { readFromRoot } from "./library/guides.js";

const UNITS = { KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };

t.test("each figure on the page of limits is its setting's default", async (t) => {
  const rows = readFromRoot("docs/limits.md").match(/^\|.*`ORRERY_.*$/gm);
  for (const row of rows) {
    const figures = Array.from(
      row.matchAll(/\| ([\d,]+)(?: (\wiB))? +(?=\|)/g),
      ([, digits, unit]) => Number(digits.replaceAll(",", "")) * (UNITS[unit] ?? 1),
    );
    const names = row.match(/ORRERY_\w+/g);
    const defaults = names.map((name) => SETTINGS.find((setting) => setting.name === name).fallback);
    t.strictSame(figures.slice(-names.length), defaults, names.join(", "));
  }
});
