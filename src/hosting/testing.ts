// Runs a script's tests: for whoever asks, and as the gate on going live. Each test is a run of its own, so it takes its
// turn in the queue, and one that brings a worker down costs the others nothing.
import type { FastifyRequest } from "fastify";
import { type Coverage, readTests, type ScriptTest, uncoveredLines } from "../engine/script-tests.ts";
import { Problem } from "../http/problems.ts";
import { BatchCaps } from "../sandbox/batch.ts";
import { type Failure, failureReply } from "../sandbox/failures.ts";
import { Refusal } from "../sandbox/refusal.ts";
import type { Reply, RunReply } from "../sandbox/types.ts";
import { counted } from "../text/counted.ts";
import { RawJson } from "../text/json-parts.ts";
import type { Bound } from "./binding.ts";
import { bindCandidate, bindSource, type Candidate, checkCandidate, isReply } from "./drafts.ts";
import { contractFor, findScript, invalid, reachesName } from "./reach.ts";
import { type Asked, runBound, runUncounted } from "./running.ts";

export interface TestResult {
  readonly name: string;
  readonly ok: boolean;
  readonly reply: RawJson;
}

const failed = ({ name }: ScriptTest, failure: Failure): TestResult => ({
  name,
  ok: false,
  reply: new RawJson(failureReply(failure)),
});

const inputsOf = ({ context, answers, now, seed }: ScriptTest): Asked => ({
  context: new RawJson(context),
  answers,
  now,
  seed,
});

/** A context or an answer that does not fit its schema is a fault of the test, and not of the request. */
const isBadInput = (error: unknown): error is Refusal => error instanceof Refusal && error.code !== "overloaded";

/** `code` is that of the run's error, or empty. */
export async function runTest(
  test: ScriptTest,
  run: (asked: Asked) => Promise<RunReply>,
): Promise<TestResult & { code: string }> {
  try {
    const { body, findings, runs } = await run({ ...inputsOf(test), purpose: { expect: test.expect } });
    const [[, code]] = runs;
    const ok = findings?.passed ?? code === test.expect.error;
    return { name: test.name, ok, reply: new RawJson(body.toString()), code };
  } catch (error) {
    if (!isBadInput(error)) throw error;
    const { code, message, pointer } = error;
    return { ...failed(test, { kind: "request", code, message, pointer }), ok: code === test.expect.error, code };
  }
}

/** Together they have a batch's caps. A test that is not run has failed. */
export async function runTests(
  request: FastifyRequest,
  bound: Bound,
  tests: readonly ScriptTest[],
): Promise<TestResult[]> {
  const caps = new BatchCaps(request.server.settings);
  const results: TestResult[] = [];
  for (const test of tests) {
    const { name, ok, reply } =
      results.length > 0 && caps.areMet
        ? failed(test, caps.failure("test", "Make the tests before it smaller."))
        : await runTest(test, (asked) => runBound(request, bound, asked));
    caps.spend(reply.text.length);
    results.push({ name, ok, reply });
  }
  return results;
}

export async function refuseIfTestsFail(
  request: FastifyRequest,
  bound: Bound,
  tests: readonly ScriptTest[],
): Promise<void> {
  const results = await runTests(request, bound, tests);
  const failures = results.filter(({ ok }) => !ok);
  if (failures.length === 0) return;
  const others = failures.length > 1 ? ` and ${counted(failures.length - 1, "other")}` : "";
  const detail = `This version fails its test ${JSON.stringify(failures[0].name)}${others}, so it cannot go live.`;
  throw new Problem(422, "tests-failed", `${detail} It can be saved as a draft.`, { members: { tests: results } });
}

/** These are runs apart, since watching a run slows it, and that must not change a test's verdict. */
async function uncoveredBy(request: FastifyRequest, bound: Bound, tests: readonly ScriptTest[]): Promise<number[]> {
  const cover = async (asked: Asked): Promise<Coverage | undefined> => {
    const watched = { ...asked, profile: true, purpose: { ...asked.purpose, wantsCoverage: true } };
    try {
      return (await runUncounted(request, bound, watched)).findings?.coverage;
    } catch (error) {
      if (!isBadInput(error)) throw error;
      return undefined;
    }
  };
  const caps = new BatchCaps(request.server.settings);
  const runs: Coverage[] = [];
  for (const test of tests) {
    const coverage = caps.areMet ? undefined : await cover(inputsOf(test));
    if (coverage) runs.push(coverage);
  }
  // Any run tells which lines there are, even one that may do nothing.
  const any = runs.at(0) ?? (await cover({ limits: { fuel: 0 }, purpose: { isContextTrusted: true } }));
  return uncoveredLines(any?.lines ?? [], runs);
}

export interface Tested {
  readonly ok: boolean;
  readonly tests: readonly TestResult[];
  readonly uncovered: readonly number[];
  readonly contractVersion?: number;
}

/** `given` is the JSON of tests to run in place of the version's own. It gives the 422 for a script that does not compile. */
export async function testScript(
  request: FastifyRequest,
  name: string,
  candidate: Candidate & { readonly contract?: string },
  given: string | undefined,
): Promise<Tested | Reply> {
  const { source, version } = candidate;
  checkCandidate(request, candidate);
  const contract = contractFor(request.caller, candidate.contract);
  const { scripts } = request.server.store;
  const mayBeNew = source !== undefined && contract !== undefined && reachesName(request.caller, name);
  const isNew = mayBeNew && !(await scripts.find(request.caller.tenant, name));
  const found = isNew ? undefined : await findScript(request, name, version ?? "latest");
  if (found && contract !== undefined && contract !== found.contract) {
    throw invalid("contract", `The script "${name}" does not have the contract "${contract}".`);
  }
  const bound = await (found
    ? bindCandidate(request, found, source)
    : bindSource(request, { source: source!, contract }));
  if (isReply(bound)) return bound;

  const tests = readTests(given ?? (found && (await scripts.tests(found))));
  const results = await runTests(request, bound, tests);
  const uncovered = await uncoveredBy(request, bound, tests);
  return { ok: results.every(({ ok }) => ok), tests: results, uncovered, contractVersion: bound.contractVersion };
}
