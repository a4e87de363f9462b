import t from "tap";
import { diagnosticsOf, fixed } from "../support/analysis.js";
import { readCases } from "../support/run.js";

t.test("every case of diagnostics.jsonl", async (t) => {
  for (const { name, source, contextSchema, diagnostics: wanted, fixed: repaired } of readCases("diagnostics")) {
    const found = diagnosticsOf(source, { contextSchema }).filter(({ severity }) => severity !== "hint");
    const isFound = ({ code, from = -1, to = Infinity }) =>
      found.some((actual) => actual.code === code && actual.span.end > from && actual.span.start < to);
    t.strictSame(
      wanted.filter((one) => !isFound(one)),
      [],
      name,
    );
    t.strictSame(
      found.map(({ code }) => code),
      wanted.map(({ code }) => code),
    );
    if (repaired) t.equal(fixed(source, { contextSchema }), repaired);
  }
});

const unexpected = (cases, isExpected) =>
  cases.flatMap(({ name, source }) =>
    diagnosticsOf(source)
      .filter((diagnostic) => diagnostic.severity !== "hint" && !isExpected(diagnostic))
      .map(({ message }) => `${name}: ${message}`),
  );

t.test("generated programs get no false warning", async (t) => {
  t.strictSame(
    unexpected(readCases("generated"), ({ code }) => code === "fraction-dropped" || code === "unreachable-arm"),
    [],
  );
});

t.test("programs that run well are warned only of what the language allows but warns of", async (t) => {
  const passing = ["core", "context", "library", "algebra"].flatMap(readCases).filter(({ error }) => !error);
  const allowed = [
    "fraction-dropped",
    "literal-assignment",
    "unreachable-statement",
    "nil-index",
    "inconsistent-returns",
  ];
  const isTextAsNumber = ({ code, message }) =>
    /type-mismatch|index-type/.test(code) && /number|float/.test(message) && /a (string|bool)$/.test(message);
  t.strictSame(
    unexpected(passing, (diagnostic) => allowed.includes(diagnostic.code) || isTextAsNumber(diagnostic)),
    [],
  );
});

t.test("the cases of inputs.jsonl that are about diagnostics", async (t) => {
  const cases = readCases("inputs").filter((one) => one.dialect === "both" || one.diagnostics);
  for (const { name, source, dialect, contextSchema, resultSchema, modules, diagnostics = [] } of cases) {
    for (const one of dialect === "both" ? ["adastra", "plain"] : [dialect]) {
      const found = diagnosticsOf(source, { dialect: one, contextSchema, resultSchema, modules });
      t.strictSame(
        found.map(({ code }) => code),
        diagnostics.map(({ code }) => code),
        `${name} in ${one}`,
      );
    }
  }
});
