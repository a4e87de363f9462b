// Whole rules, written from habit, give what their authors meant once they are fixed.
import { runInNewContext } from "node:vm";
import t from "tap";
import { fixAll } from "../../src/index.ts";
import { readCases } from "../support/run.js";
import { answersOf, fixedOneByOne, PLAIN, rulesIn } from "./support.js";

// A rule's local time is taken to be UTC.
process.env.TZ = "UTC";

const v8Answer = (source, context) =>
  JSON.parse(runInNewContext(`JSON.stringify((function (self) {${source}\n})(${JSON.stringify(context)}) ?? null)`));

function check(t, { name, source, contexts, answers }) {
  t.strictSame(answersOf(fixedOneByOne(source, contexts), contexts), answers, `${name}, a fix at a time`);
  // Some fixes are sure only once a run has shown a value.
  const fixed = fixAll(source, PLAIN);
  t.strictSame(answersOf(fixedOneByOne(fixed, contexts), contexts), answers, `${name}, all at once`);
  t.notOk(answersOf(fixed, contexts.slice(0, 1))[0]?.error === "syntax", `${name} parses after one action`);
  t.equal(fixAll(fixed, PLAIN), fixed, `${name} is then left alone`);
}

t.test("JavaScript's rules give V8's answers", async (t) => {
  for (const rule of rulesIn("javascript.txt")) {
    check(t, { ...rule, answers: rule.contexts.map((context) => v8Answer(rule.source, context)) });
  }
});

t.test("Python's rules, and mixtures, give the answers beside them", async (t) => {
  for (const rule of rulesIn("python.txt")) check(t, rule);
});

t.test("the cases give their answers, but for the one that catches an error", async (t) => {
  for (const { name, source, runs } of readCases("habits")) {
    const contexts = runs.map(({ context }) => context);
    if (!source.includes("try {")) check(t, { name, source, contexts, answers: runs.map(({ value }) => value) });
    else t.strictSame(answersOf(fixedOneByOne(source, contexts), [{}]), [{ error: "syntax" }], name);
  }
});
