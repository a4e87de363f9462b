// What a change of a contract would do to all tenants' live scripts. They are read a page at a time, by key, and checked
// by one worker at a time under a name of their own: the cost grows in step with their number, and tenants keep their turns.
import { randomUUID } from "node:crypto";
import type { FastifyRequest } from "fastify";
import { readTests, type ScriptTest } from "../engine/script-tests.ts";
import { clientOf } from "../http/access.ts";
import { limitsFor } from "../http/limits.ts";
import type { Client, SentScript } from "../sandbox/types.ts";
import type { ContractVersion, LiveScript, NewContract } from "../store/contracts.ts";
import { isNotFound } from "../store/errors.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { Bound } from "./binding.ts";
import { runUncounted } from "./running.ts";
import { runTest } from "./testing.ts";

/** No tenant's name has a space. */
const CHECKER = "contract check";
const SCRIPTS_AT_ONCE = 25;
/** For all of one script's tests. */
const TESTS_MS = 3000;

export interface ScriptName {
  readonly tenant: string;
  readonly script: string;
  readonly version: number;
}

export interface Broken extends ScriptName {
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly tests: readonly string[];
}

export interface Impact {
  checked: number;
  readonly broken: Broken[];
  readonly unchecked: ScriptName[];
  /** The key of the last script that was looked at, if there may be more. */
  last?: string;
}

export interface Extent {
  readonly after?: string;
  /** Only scripts that went live after this stamp. */
  readonly since?: number;
  readonly runsTests: boolean;
  /** Asked before each script but the first. */
  isEnough(impact: Impact, seen: number): boolean;
}

const keyOf = ({ tenant, head }: LiveScript): string => `${tenant} ${head.name}`;

async function* inGroups<Item>(items: AsyncIterable<Item>, size: number): AsyncGenerator<Item[]> {
  const group: Item[] = [];
  for await (const item of items) if (group.push(item) === size) yield group.splice(0);
  if (group.length > 0) yield group;
}

export class ImpactCheck {
  readonly #request: FastifyRequest;
  readonly #name: string;
  readonly #before: NewContract;
  readonly #after: NewContract;
  readonly #client: Client;

  private constructor(request: FastifyRequest, name: string, before: NewContract, after: NewContract) {
    this.#request = request;
    this.#name = name;
    this.#before = before;
    this.#after = after;
    this.#client = { tenant: CHECKER, signal: clientOf(request).signal };
  }

  static async of(request: FastifyRequest, before: ContractVersion, after: NewContract): Promise<ImpactCheck> {
    const content = await request.server.contracts.content(before);
    return new ImpactCheck(request, before.name, { ...before, ...content }, after);
  }

  async run({ after, since, runsTests, isEnough }: Extent): Promise<Impact> {
    const all = this.#request.server.store.contracts.liveScripts(this.#name, after, since);
    const impact: Impact = { checked: 0, broken: [], unchecked: [] };
    let seen = 0;
    let last: string | undefined;
    const isOver = (): boolean => last !== undefined && isEnough(impact, seen);
    for await (const scripts of inGroups(all, SCRIPTS_AT_ONCE)) {
      if (isOver()) return { ...impact, last };
      const gained = await this.#analyze(scripts);
      for (const [index, live] of scripts.entries()) {
        if (isOver()) return { ...impact, last };
        await this.#judge(live, gained[index], runsTests, impact);
        last = keyOf(live);
        seen++;
      }
    }
    return impact;
  }

  async #judge(
    live: LiveScript,
    diagnostics: LocatedDiagnostic[] | undefined,
    runsTests: boolean,
    impact: Impact,
  ): Promise<void> {
    const script = { tenant: live.tenant, script: live.head.name, version: live.head.version };
    const tests = diagnostics && runsTests && live.head.testsDigest ? await this.#newlyFailing(live) : undefined;
    if (diagnostics?.length || tests?.names.length) {
      impact.broken.push({ ...script, diagnostics: diagnostics!, tests: tests?.names ?? [] });
    }
    if (!diagnostics || tests?.isCutShort) impact.unchecked.push(script);
    else impact.checked++;
  }

  /** For each script, what it would gain; or nothing if even alone it takes too long to tell. */
  async #analyze(scripts: readonly LiveScript[]): Promise<(LocatedDiagnostic[] | undefined)[]> {
    const [before, after] = [this.#before, this.#after].map((contract) => ({ ...contract, source: "" }));
    const contents = scripts.map(({ content }) => content);
    const gained = await this.#request.server.sandbox.impact(before, after, contents, this.#client);
    if (gained || scripts.length === 1) return gained ?? [undefined];
    const alone = [];
    for (const script of scripts) alone.push(...(await this.#analyze([script])));
    return alone;
  }

  #bind({ content, head }: LiveScript, contract: NewContract): Bound {
    // As a stored script, which still runs when it has only warnings.
    const load = async (): Promise<SentScript & { imports: Map<string, never> }> => ({
      ...contract,
      source: JSON.parse(content).source,
      imports: new Map<string, never>(),
    });
    const script = { id: randomUUID(), version: head.version, load };
    return { script, client: this.#client, limits: contract.limits, strict: contract.strict };
  }

  async #newlyFailing(live: LiveScript): Promise<{ names: string[]; isCutShort: boolean }> {
    const request = this.#request;
    const stored = await request.server.store.scripts.tests(live.head).catch((error: unknown) => {
      if (!isNotFound(error)) throw error;
      // It was deleted a moment ago.
      return undefined;
    });
    const tests = readTests(stored);
    const [before, after] = [this.#before, this.#after].map((contract) => this.#bind(live, contract));
    const deadline = performance.now() + TESTS_MS;
    const now = new Date().toISOString();

    /** It gives nothing if the budget ran out first. */
    const passes = async (bound: Bound, test: ScriptTest): Promise<boolean | undefined> => {
      const left = Math.ceil(deadline - performance.now());
      if (left <= 0) return undefined;
      const own = limitsFor(request, undefined, bound.limits).timeoutMs;
      const asked = { now: test.now ?? now, limits: { timeoutMs: Math.min(own, left) } };
      const { ok, code } = await runTest(test, (input) => runUncounted(request, bound, { ...input, ...asked }));
      return code === "timeout" && left < own ? undefined : ok;
    };

    const names: string[] = [];
    for (const test of tests) {
      const passesAfter = await passes(after, test);
      const isBroken = passesAfter === false ? await passes(before, test) : passesAfter && false;
      if (isBroken === undefined) return { names, isCutShort: true };
      if (isBroken) names.push(test.name);
    }
    return { names, isCutShort: false };
  }
}
