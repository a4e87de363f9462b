// Plain writes numbers, bools and strs into their cells in place. No script may be able to tell.
import { readFileSync } from "node:fs";
import t from "tap";
import { answerOf } from "../support/run.js";

t.test("sharing, capture and the order of evaluation, on both tiers", async (t) => {
  for (const line of readFileSync(new URL("plain-edges.txt", import.meta.url), "utf8")
    .trim()
    .split("\n")) {
    const [source, answer] = line.split(" ==> ");
    t.equal(answerOf(source, { dialect: "plain" }), answer, source);
  }
});
