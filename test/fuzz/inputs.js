// Seeded sources of texts that need not be valid.
import { standardLibrary } from "../../src/stdlib/index.ts";
import { perDialect } from "../../src/syntax/dialect.ts";
import { parse } from "../../src/syntax/parse.ts";
import { ASSIGNMENT_OPERATORS, PUNCTUATION } from "../../src/syntax/token.ts";
import { PLAIN_LITERALS, plainOperatorScript } from "../support/plain-matrix.js";
import { chooser, EDGE_LITERALS, generateProgram } from "../support/programs.js";
import { readCases } from "../support/run.js";

const LITERALS = Object.values(EDGE_LITERALS).flat();
const ODDITIES = [
  '"',
  "'",
  "\\",
  "/*",
  "*/",
  "//",
  "\n",
  "\r",
  "\0",
  "\ufeff",
  "\u00a0",
  "“",
  "😀",
  "\ud800",
  "1e",
  "0.",
  "01",
  '"\\u{110000}"',
];
const NAMES = ["a", "b", "len", "dbg", "list", "math", "modules", "host", "__proto__"];
const SHARED_TOKENS = [...ASSIGNMENT_OPERATORS, ...PUNCTUATION, ...PUNCTUATION, ...NAMES];
const sourcesOf = (...files) => files.flatMap(readCases).map(({ source }) => source);

const MATERIAL = perDialect(({ name, keywords, binaryLevels, ownSigns, hasTemplates }) => ({
  operators: binaryLevels.flat(),
  tokens: [
    ...keywords,
    ...binaryLevels.flat(),
    ...ownSigns,
    ...SHARED_TOKENS,
    ...(hasTemplates ? ["`", "`a${", "}`", "}${"] : []),
  ],
  literals: { adastra: LITERALS, plain: PLAIN_LITERALS }[name],
  samples: { adastra: sourcesOf("core", "library", "algebra", "diagnostics"), plain: sourcesOf("plain") }[name],
  program: { adastra: generateProgram, plain: plainOperatorScript }[name],
}));

export function tokenSoup(seed, dialect = "adastra") {
  const { literals, tokens } = MATERIAL[dialect];
  const { below, chance, pick } = chooser(seed);
  const piece = () => pick(chance(0.1) ? ODDITIES : chance(0.15) ? literals : tokens) + (chance(0.7) ? " " : "");
  return Array.from({ length: below(40) }, piece).join("");
}

/** A valid script with a few tokens changed. Swapping like for like keeps many of them valid. */
export function mutatedProgram(seed, dialect = "adastra") {
  const { literals, operators, samples, program, tokens: spare } = MATERIAL[dialect];
  const { below, chance, pick } = chooser(seed);
  const tokens = parse(chance(0.3) ? program(seed) : pick(samples), { dialect }).tokens();
  const texts = tokens.map(({ text }) => text);
  const isOperand = ({ kind }) => ["name", "number", "string", "true", "false"].includes(kind);
  for (let left = 1 + below(3); left > 0; left--) {
    const at = below(tokens.length);
    if (isOperand(tokens[at])) texts[at] = chance(0.5) ? pick(literals) : pick(tokens.filter(isOperand)).text;
    else if (operators.includes(texts[at])) texts[at] = pick(operators);
    else if (chance(0.5)) texts[at] = pick(["", pick(spare), pick(ODDITIES), `${texts[at]} ${texts[at]}`, pick(texts)]);
  }
  return tokens.map(({ space }, at) => space + texts[at]).join("");
}

const ARGUMENTS = [
  ...LITERALS,
  ...[
    '"a,b"',
    '"(a)|b*"',
    '"$1"',
    '"\\0"',
    '"2024-02-29T23:59:59+05:30"',
    '"Europe/Berlin"',
    '"{\\"a\\":[1e2]}"',
    '"1e400"',
    '"__proto__"',
  ],
  ...[
    "list()",
    "list(3, -1, 2.5)",
    'list("b", "a", [])',
    "list(list(1), list(), struct { a: 1 })",
    "list(max, max)",
    "list(decimal(1), 2)",
    "loop_",
  ],
  ...["fn(x) x", "fn(x) true", "fn(x) []", "fn(a, b) a", "fn(x) x > 1", "fn(x) loop_.pop()"],
  ...['decimal("0.1")', 'decimal("-1e30")', "time.now()", "algebra.vec(0, 0)", "algebra.rotation(1)", "math"],
];

function libraryCalls() {
  const { root, strMethods, listMethods, numberMethods, types } = standardLibrary().description;
  const within = (members, prefix) =>
    members.flatMap((member) =>
      member.kind === "package" ? within(member.members, `${prefix}${member.name}.`) : { ...member, prefix },
    );
  const startsWith = (...starts) => ARGUMENTS.filter((text) => starts.some((start) => text.startsWith(start)));
  const makers = { Decimal: "decimal(", Time: "time.", Vector: "algebra.vec", Matrix: "algebra.rot" };
  return [
    ...within(root.members, ""),
    ...strMethods.map((method) => ({ ...method, receivers: startsWith('"') })),
    ...numberMethods.map((method) => ({ ...method, receivers: ["(2.5)", "(-7)", "(max)", "(0.0 / 0)"] })),
    ...listMethods.map((method) => ({ ...method, receivers: startsWith("list(", "loop_") })),
    ...types.flatMap(({ name, members }) =>
      members.map((member) => ({ ...member, receivers: startsWith(makers[name]) })),
    ),
  ];
}

const CALLS = libraryCalls();

/** One call of a library function, with arguments of any kind. */
export function libraryCall(seed) {
  const { chance, pick } = chooser(seed);
  const { name, params, prefix, receivers } = pick(CALLS);
  const likely = {
    str: /^"/,
    fn: /^fn/,
    list: /^(list|loop_)/,
    struct: /^struct/,
    float: /^[-+\d]/,
    unsigned: /^\d/,
    signed: /^[-+\d]/,
  };
  const argument = ({ type }) =>
    pick(ARGUMENTS.filter((text) => chance(0.03) || (likely[type.kind] ?? /./).test(text)));
  const call = `${receivers ? `${pick(receivers)}.` : prefix}${name}${params ? `(${params.map(argument).join(", ")})` : ""}`;
  return `let loop_ = list(1, 2); loop_.push(loop_); let r = ${call}; return list(r, r == r, *r);`;
}

/** The same call, with plain's spelling of what it lacks. */
export const plainLibraryCall = (seed) =>
  libraryCall(seed)
    .replace(/(?<![.\w])max\b/g, "18446744073709551615")
    .replace(/(?<=[ (])\+(?=\d)/g, "")
    .replace("*r", "str(r)");
