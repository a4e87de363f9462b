import { readFileSync } from "node:fs";
import t from "tap";
import { maySee, parsePath } from "../../src/analysis/reads/uses.ts";
import { analyzed, found, SHOP_SCHEMA } from "../support/analysis.js";
import { run } from "../support/run.js";
import { compiled, CONTEXTS, MODULES, runningProgram } from "../support/running-programs.js";
import { plainProgram } from "../support/twin-programs.js";

const FIRST = Number(process.env.ORRERY_TEST_FIRST_SEED ?? 0);
const SEEDS = Number(process.env.ORRERY_TEST_SEEDS ?? 60);
const options = { dialect: "plain", modules: MODULES };
const programs = Array.from({ length: SEEDS }, (_, index) => runningProgram(FIRST + index, 30));

t.test("everyday rules that run well get no diagnostic, with a schema or without", async (t) => {
  for (const source of readFileSync(new URL("fixtures/sound-rules.txt", import.meta.url), "utf8").split("---\n")) {
    const errors = CONTEXTS.map((context) => run(compiled(source), { context }).error?.message);
    const said = [undefined, SHOP_SCHEMA].flatMap((contextSchema) => found(source, { ...options, contextSchema }));
    t.strictSame([errors, said], [[undefined, undefined], []], source);
  }
});

/** A callback over no items never runs, and `?.` may skip a key, so a warning there can be true of a program that runs. */
const isFalse = (source, { code, span }) => {
  const line = source.slice(source.lastIndexOf("\n", span.start) + 1, span.start);
  return code !== "always-true" && !/fn\(x\) [^)]*$/.test(line);
};

t.test("a program that runs every line without an error gets no warning about a wrong kind", async (t) => {
  const warned = programs.flatMap(({ source }) =>
    analyzed(source, options)
      .script.diagnostics.concat(analyzed(source, { ...options, contextSchema: SHOP_SCHEMA }).script.diagnostics)
      .filter((one) => one.severity === "warning" && isFalse(source, one) && !/^There is no field/.test(one.message))
      .map(({ message, span }) => `${message}: ${source.slice(0, span.start)}‸${source.slice(span.start)}`),
  );
  t.strictSame(warned, []);
  t.ok(programs.reduce((lines, { source }) => lines + source.split("\n").length, 0) > SEEDS * 8);
});

const SECRETS = {
  name: (context) => (context.name = "Zed"),
  "customer.email": (context) => (context.customer.email = "zed@example.org!"),
  "items[].price": (context) => context.items.forEach((item) => (item.price += 100)),
  "items[].sku": (context) => context.items.forEach((item) => (item.sku += "x")),
  "rates.eur": (context) => (context.rates.eur = 77),
  "tags[]": (context) => (context.tags = ["", "yy"]),
  "address.city": (context) => (context.address.city = ""),
};

t.test("what a program is said not to see has no bearing on its result, its logs or its error", async (t) => {
  let hidden = 0;
  for (const program of programs) {
    // Without most of its logging, so that less of the context is used whole.
    const lines = program.source.split("\n").filter((line, index) => index % 3 === 0 || !line.includes("dbg"));
    for (let count = 0; count < 4; count++) {
      const source = `${lines.join("\n")}${program.another()}`;
      const script = compiled(source);
      const seen = (context) => {
        const { text, logs, error } = run(script, { context, tier: "interpreter", limits: { fuel: 5000 } });
        return JSON.stringify([text, logs, error]);
      };
      const { uses } = analyzed(source, { ...options, uses: true, contextSchema: count % 2 ? SHOP_SCHEMA : undefined });
      const [context] = CONTEXTS.slice(count >> 1);
      const unseen = Object.keys(SECRETS).filter((path) => !maySee(uses, parsePath(path)));
      const other = structuredClone(context);
      for (const path of unseen) SECRETS[path](other);
      if (seen(other) !== seen(context)) return t.equal(seen(other), seen(context), source, { unseen });
      hidden += unseen.length;
    }
  }
  t.ok(hidden > SEEDS * 8, `${hidden} secrets were said to be unseen`);
});

t.test(
  "the programs that are compared with V8 are warned only of their constant conditions and dead code",
  async (t) => {
    const codes = new Set();
    for (let seed = 1; seed <= SEEDS; seed++)
      for (const { code } of analyzed(plainProgram(seed), options).script.diagnostics) codes.add(code);
    t.strictSame([...codes].sort(), ["always-true", "unreachable-statement"]);
  },
);
