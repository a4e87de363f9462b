import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { generateProgram } from "../support/programs.js";
import { compile, run, TIERS } from "../support/run.js";

const spanOf = (span) => span && [span.start, span.end];

/** Every field of every instruction. An argument is the same object before and after, but for a charge's. */
const contentOf = ({ tiers }) =>
  tiers.program.routines.map(({ code }) =>
    code.map(({ op, arg, span, origins, statement, ...rest }) => ({
      ...rest,
      op,
      arg: op === "Charge" ? arg.map((paid) => code.indexOf(paid)) : arg,
      span: spanOf(span),
      statement: spanOf(statement),
      origins: origins?.map((origin) => [spanOf(origin), origin.variable?.name, spanOf(origin.variable?.span)]),
    })),
  );

function repliesOf(script) {
  return TIERS.map((tier) => {
    const { usage, ...reply } = run(script, { tier, limits: { fuel: 20_000 } });
    return { ...reply, fuel: usage.fuel };
  });
}

function survivesPacking(source, options) {
  const script = compile(source, options);
  const replies = repliesOf(script);
  const content = contentOf(script);
  for (let round = 0; round < 2; round++) {
    script.tiers.pack();
    if (script.tiers.program.main.code.length > 0) return false;
    script.tiers.unpack();
  }
  return isDeepStrictEqual(contentOf(script), content) && isDeepStrictEqual(repliesOf(script), replies);
}

t.test("a program is the same after packing and unpacking", async (t) => {
  const sources = Array.from({ length: 60 }, (_, seed) => generateProgram(seed));
  sources.push(`${" ".repeat(40_000)}let far = "a"; return far - 1;`);
  t.strictSame(
    sources.filter((source) => !survivesPacking(source)),
    [],
  );
  const modules = new Map([["rates", { source: "let base = 2; return fn(x) x - base;" }]]);
  t.ok(survivesPacking("let rate = modules.rates; return rate(1);", { modules }));
});
