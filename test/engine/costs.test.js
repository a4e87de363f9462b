// Hosts set limits by what their scripts use today, so a change in what anything costs is a break for them.
import t from "tap";
import { answerOf, runOnBothTiers } from "../support/run.js";

t.test("memory is counted in fixed amounts", async (t) => {
  const bytes = {
    "list();": 32,
    "list(self, self, self);": 32 + 3 * 16,
    "let xs = list(); for i in 0..1000 { xs.push(i); }": 32 + 1000 * 16,
    "struct { a: self, b: self };": 32 + 2 * 16,
    "let s = struct {}; s.a = self;": 32 + 16,
    "[self, self, self];": 32 + 3 * 8,
    '"ab".repeat(500);': 32 + 1000 * 2,
  };
  for (const [source, expected] of Object.entries(bytes)) {
    t.equal(runOnBothTiers(source, { context: 1 }).memoryBytes, expected, source);
  }
});

t.test("a run given exactly its fuel finishes, wherever a slice of fuel ends", async (t) => {
  // Slices are 50,000 steps. As the count grows, the end of the first moves through the last steps of the run.
  const lastSteps = { "a loop's": "", "a built-in's": 'return "x".repeat(3200);' };
  for (const [whose, ending] of Object.entries(lastSteps)) {
    const script = (turns) => `for i in 0..${turns} {} ${ending}`;
    const base = runOnBothTiers(script(0)).fuel;
    const atBoundary = Math.floor((50_000 - base) / (runOnBothTiers(script(1)).fuel - base));
    for (let turns = atBoundary - 3; turns <= atBoundary + 3; turns++) {
      const { fuel, text } = runOnBothTiers(script(turns));
      const answers = [fuel, fuel - 1].map((given) => answerOf(script(turns), { limits: { fuel: given } }));
      t.strictSame(answers, [text, "!fuel-exhausted"], `${whose} last step, at ${fuel}`);
    }
  }
});
