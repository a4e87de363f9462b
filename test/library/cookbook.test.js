// The cookbook has a script for each task of tasks.jsonl, found by the input that it shows.
import t from "tap";
import { readCases, runOnBothTiers } from "../support/run.js";
import { blocksOf } from "./guides.js";
import { IN_JAVASCRIPT } from "./tasks-in-javascript.js";

const said = (block, what) => JSON.parse(new RegExp(`^// ${what}: (.*)$`, "m").exec(block)[1]);
const recipes = new Map(
  blocksOf("docs/cookbook.md", "orrery").map((block) => [JSON.stringify(said(block, "self")), block]),
);

/** In characters, without comments and white space. */
const sizeOf = (code) => code.replace(/^\/\/.*$/gm, "").replace(/\s/g, "").length;
const bodyOf = (method) => /\{([^]*)\}/.exec(method.toString())[1];

for (const { name, runs } of readCases("tasks")) {
  t.test(name, async (t) => {
    const source = recipes.get(JSON.stringify(runs[0].context));
    t.strictSame(said(source, "gives"), runs[0].value, "it shows the right answer");
    for (const { context, value } of runs) {
      const { json, error, diagnostics } = runOnBothTiers(source, { context, dialect: "plain" });
      t.strictSame([error?.snippet ?? JSON.parse(json), diagnostics], [value, []]);
      t.strictSame(IN_JAVASCRIPT[name](context), value, "so does its JavaScript");
    }
    const ratio = sizeOf(source) / sizeOf(bodyOf(IN_JAVASCRIPT[name]));
    t.ok(ratio <= 1.5, `it has ${ratio.toFixed(2)} times the code of its JavaScript`);
  });
}
