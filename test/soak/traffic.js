// The kinds of request in the soak. Each gives a request that depends on `n`, and a test of the one right answer.
import { isDeepStrictEqual as same } from "node:util";

const run = (body, isRight) => ({ path: "/v1/run", body: JSON.stringify(body), isRight });
const gives = (value) => (status, reply) => status === 200 && same(reply.value, value);
const failsWith =
  (...codes) =>
  (status, reply) =>
    status === 422 && codes.includes(reply.error.code);
const refusedAs = (code) => (status, reply) => status === 400 && reply.code === code;

const MOST_FUEL = 10_000_000_000;
/** Every tenant stores its own under the same name. */
export const storedSource = (tenant) => `return ["${tenant} ", self.n * 3];`;

export const GOOD = {
  cached: (n) => run({ source: "return self + 1;", context: n }, gives(n + 1)),
  fresh: (n) => run({ source: `let v${n} = ${n}; return v${n} * 2;` }, gives(n * 2)),
  compiled: (n) => run({ source: `return ["n", ${n % 500}];`, tier: "compiled" }, gives(`n${n % 500}`)),
  echo: (n) => run({ source: "return self;", context: { [`k${n}`]: ["é😀", n] } }, gives({ [`k${n}`]: ["é😀", n] })),
  stored: (n, tenant) => ({
    path: "/v1/scripts/own/run",
    body: JSON.stringify({ context: { n } }),
    isRight: gives(`${tenant} ${n * 3}`),
  }),
  long: (n) =>
    run({ source: "let sum = self; for i in 0..100000 { sum += 1; } return sum;", context: n }, gives(n + 100_000)),
  failing: (n) => run({ source: "return 1 - self;", context: n + 2 }, failsWith("arithmetic")),
  check: (n) => ({
    path: "/v1/check",
    body: JSON.stringify({ source: `return unknown${n};` }),
    isRight: (status, reply) => status === 200 && reply.diagnostics[0].code === "unresolved-name",
  }),
  batch: (n) => ({
    path: "/v1/batch",
    body: JSON.stringify({ source: "return self * 2;", contexts: [n, n + 1, n + 2] }),
    isRight: (status, reply) =>
      status === 200 &&
      same(
        reply.results.map(({ value }) => value / 2),
        [n, n + 1, n + 2],
      ),
  }),
};

const generous = { timeoutMs: 20_000 };

export const HOSTILE = {
  endless: (n) =>
    run({ source: `let x = ${n}; loop {}`, limits: { fuel: MOST_FUEL, timeoutMs: 100 } }, failsWith("timeout")),
  fuel: () => run({ source: "loop {}", limits: generous }, failsWith("fuel-exhausted")),
  recursion: () => run({ source: "let f = fn(n) f(n + 1); f(0);", limits: generous }, failsWith("call-depth")),
  doubling: () =>
    run(
      { source: 'let s = "ab"; loop { s = [s, s]; }', limits: generous },
      failsWith("memory-limit", "fuel-exhausted"),
    ),
  halves: () =>
    run(
      { source: "let a = list(1); for i in 0..60 { a = list(*a, *a); } return a;", limits: generous },
      failsWith("output-limit"),
    ),
  logging: () => run({ source: 'loop { dbg("again"); }', limits: generous }, failsWith("fuel-exhausted")),
  nestedSource: () => run({ source: `return ${"(".repeat(100_000)};` }, failsWith("syntax")),
  nestedContext: () => ({
    path: "/v1/run",
    body: `{"source":"","context":${"[".repeat(100_000)}`,
    isRight: refusedAs("json-too-deep"),
  }),
  brokenJson: (n) => ({ path: "/v1/run", body: `{"source":"return ${n};",}`, isRight: refusedAs("invalid-json") }),
};

/** Long enough that a burst of these must overflow the slow lane. */
export const burstRequest = () => HOSTILE.endless(0);

const LARGE = run({ source: "return self.len;", context: "x".repeat(2_000_000) }, gives(2_000_000));

/** Large enough that several at once must pass a tenant's share of the bytes in flight. */
export const largeRequest = () => LARGE;
