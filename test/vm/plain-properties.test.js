// Plain against V8, and its two tiers against each other.
import assert from "node:assert/strict";
import t from "tap";
import { plainOperatorScript } from "../support/plain-matrix.js";
import { answerOf, compile, runOnBothTiers } from "../support/run.js";
import { checkAgainstV8, plainProgram } from "../support/twin-programs.js";

const dialect = "plain";

function faultsOf(count, make, check) {
  const faults = [];
  for (let seed = 1; seed <= count && faults.length < 3; seed++) {
    try {
      check(seed);
    } catch (error) {
      faults.push(`seed ${seed}:\n${make(seed)}\n${error.message}`);
    }
  }
  return faults;
}

t.test("a program that JavaScript can also say gives V8's answer, on both tiers", async (t) => {
  t.strictSame(faultsOf(70, plainProgram, checkAgainstV8), []);
});

t.test("every operation gives the same on both tiers, however its operands are held", async (t) => {
  const endings = { ok: 0, runtime: 0, compile: 0 };
  const faults = faultsOf(1200, plainOperatorScript, (seed) => {
    const { error } = runOnBothTiers(plainOperatorScript(seed), { dialect });
    endings[error?.kind ?? "ok"]++;
    assert.doesNotMatch(
      `${error?.code} ${error?.message} ${error?.help}`,
      /undefined-operator|not-single|\bnil\b|\b(un)?signed|value_or|list\(/i,
    );
  });
  t.strictSame(faults, []);
  t.ok(endings.ok > 120 && endings.runtime > 300 && endings.compile < 40, JSON.stringify(endings));
});

t.test("a run stops in the same place on both tiers, whatever its limits", async (t) => {
  for (let seed = 1; seed <= 4; seed++) {
    const script = compile(plainProgram(seed), { dialect });
    const { fuel, memoryBytes } = runOnBothTiers(script);
    t.equal(runOnBothTiers(script, { limits: { fuel, memoryBytes } }).status, "ok");
    for (const share of [1, 0.7, 0.4]) {
      t.equal(answerOf(script, { limits: { fuel: Math.ceil(fuel * share) - 1 } }), "!fuel-exhausted");
      t.equal(answerOf(script, { limits: { memoryBytes: Math.ceil(memoryBytes * share) - 1 } }), "!memory-limit");
    }
  }
});
