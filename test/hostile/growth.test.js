// Scripts that grow or never end, while another caller goes on being served.
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { LIMITS, onBothTiers, stillWorks } from "./support.js";

const service = await startService(t, { ORRERY_MAX_HEAP_BYTES: `${64 * 2 ** 20}`, ORRERY_MAX_TIMEOUT_MS: "600000" });
const HIGHEST = { fuel: 10_000_000_000, timeoutMs: 600_000, memoryBytes: 2 ** 32, outputBytes: 2 ** 24 };

/** A test during which small runs keep coming, and must all be right. */
function inCompany(name, body) {
  t.test(name, async (t) => {
    let isOver = false;
    const work = body(t).finally(() => (isOver = true));
    const wrong = [];
    for (let context = 0; !isOver; context++) {
      const reply = await service.run("return self;", { context });
      if (reply.value !== context) wrong.push(reply);
      await sleep(20);
    }
    await work;
    t.strictSame(wrong, [], "the other caller's answers");
    await stillWorks(t, service);
  });
}

const extending = (turn) =>
  `let s = "x".repeat(1000000); let all = list(); for i in 0..20000 { ${turn} } return all.len;`;

inCompany("doubling, repeating and padding", async (t) => {
  for (const source of [
    'let s = "ab"; loop { s = [s, s]; }',
    'return "ab".repeat(1000000000);',
    'return "a".pad_start(600000000, "😀");',
    'let s = "a".repeat(100000); return s.replace("a", s);',
  ]) {
    await onBothTiers(t, service, source, { code: "memory-limit" });
    await onBothTiers(t, service, source, { code: "heap-limit" }, HIGHEST);
  }
  await onBothTiers(t, service, 'return "".repeat(max);', { json: '""' });
});

inCompany("many extensions of one huge string", async (t) => {
  await onBothTiers(t, service, extending("all.push([s, i]);"), { json: "20000" });
  const indexed = extending("let t = [s, i]; t[5]; all.push(t);");
  await onBothTiers(t, service, indexed, { code: "memory-limit" }, { ...LIMITS, memoryBytes: 2 ** 24 });
  t.equal((await service.run(indexed, { limits: HIGHEST })).error.code, "heap-limit");
});

inCompany("millions of keys at the highest limits", async (t) => {
  const source = "let s = struct {}; for i in 0..50000000 { object.set(s, str(i), i); }";
  t.equal((await service.run(source, { limits: HIGHEST })).error.code, "heap-limit");
});

inCompany("endless logging", async (t) => {
  for (const logged of ['""', '"x".repeat(1000)']) {
    const limits = { ...LIMITS, fuel: 500_000 };
    const { logs } = await onBothTiers(t, service, `loop { dbg(${logged}); }`, { code: "fuel-exhausted" }, limits);
    t.ok(logs.length <= 2001 && logs.join("").length < 66_000);
    t.match(logs.at(-1), /cut/);
  }
});

inCompany("patterns built to backtrack, and schemas built to branch", async (t) => {
  const text = `${"a".repeat(20_000)}!`;
  await onBothTiers(t, service, `return regex.test("^(a+)+$", "${text}");`, { json: "false" });
  await onBothTiers(t, service, 'return regex.test("((a{1000}){1000}){1000}", "a");', { code: "invalid-argument" });
  const backtracking = await service.run("", { context: text, contextSchema: { pattern: "^(a+)+$" } });
  holds(t, backtracking, { code: "invalid-context", detail: /must match the pattern/ });

  const $defs = Array.from({ length: 60 }, (_, i) => ({ anyOf: new Array(2).fill({ $ref: `#/$defs/${i + 1}` }) }));
  const branching = await service.run("", { contextSchema: { $ref: "#/$defs/0", $defs: { ...$defs, 60: false } } });
  holds(t, branching, { code: "invalid-context", detail: /too many steps/ });
});

inCompany("host calls whose schemas are costly to check", async (t) => {
  const functions = { note: { params: [{ name: "text", schema: { pattern: "(a?){1000}(a?){1000}$" } }] } };
  const fields = { functions, context: "a".repeat(900), limits: { timeoutMs: 50 } };
  const reply = await service.run("loop { host.note(self); }", fields);
  // Whether the run stops itself or its worker is cut off depends on the machine.
  holds(t, reply.error, { kind: "limit", code: "timeout" });
});
