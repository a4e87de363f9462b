import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { adminFor, recordOf, startKeyed, verdict } from "../hosting/support.js";
import { holds } from "../support/holds.js";
import { newSqlite, settingsFor } from "../support/stores.js";
import { programs } from "./prying-programs.js";

const ROUNDS = Number(process.env.REDACTION_ROUNDS ?? 60);
const redact = ["customer.email", "cards[].number", "host.vault"];
const functions = { vault: { returns: {} }, notify: { params: [{ name: "what" }] } };
const contextWith = (secret) => ({
  total: 5,
  key: "email",
  customer: { name: "Ann", email: `${secret}@example.com` },
  cards: [
    { brand: "visa", number: `${secret}-1` },
    { brand: "amex", number: { digits: secret } },
  ],
});
const SECRETS = ["qzxqzxjvk", "wyvwyvkjh-and-longer"];
const REDACTED = { ...contextWith(""), customer: { name: "Ann" }, cards: [{ brand: "visa" }, { brand: "amex" }] };

const location = newSqlite(t);
const service = await startKeyed(t, settingsFor(location));
const acme = adminFor(service, "acme");
const record = { runs: "all", keep: 100_000, redact };
const modules = {
  pick: "return struct { mail: fn(c) c.email, name: fn(c) c.name };",
  safe: "return struct { secret: fn() host.vault() };",
};
for (const dialect of ["plain", "adastra"])
  await acme.put(`contracts/${dialect}`, { dialect, strict: false, functions, modules, record });

/** Gives the reply at the run's end. */
async function run(name, secret) {
  const context = contextWith(secret);
  let { body } = await acme.post(`scripts/${name}/run`, { context, seed: 1, now: "2026-01-01" });
  for (const answers = []; body.status === "suspended";) {
    answers.push({ value: secret });
    ({ body } = await acme.post(`scripts/${name}/run`, { context, resume: body.resume, answers }));
  }
  return body;
}

t.test("a script that may have seen nothing is recorded whole, less the secrets", async (t) => {
  const source = "host.notify(modules.pick.name(self.customer)); self.cards.map(fn(card) card.brand)";
  await acme.put("scripts/clean", { contract: "plain", source });
  const reply = await run("clean", SECRETS[0]);
  const kept = await recordOf(acme, reply);
  holds(t, kept, { value: ["visa", "amex"], effects: [{ args: ["Ann"] }], redacted: redact, replayable: true });
  t.strictSame(kept.context, REDACTED);
  const replay = (body) => acme.post(`runs/${reply.runId}/replay`, body);
  holds(t, (await replay()).body, { value: reply.value, usage: { fuel: reply.usage.fuel } });
  for (const candidate of ["self.customer?.email", "self.cards", "modules.pick.mail(self.customer)", "host.vault()"]) {
    t.strictSame(verdict(await replay({ source: candidate })), [409, "not-replayable"], candidate);
  }
  holds(t, (await acme.post("scripts/clean/compare", { source: "self" })).body, { runs: 1, skipped: 1 });
});

t.test("one that may have is recorded without anything that it gave out", async (t) => {
  await acme.put("scripts/prying", { contract: "plain", source: "dbg(1); host.notify(1); fail(self.customer.email)" });
  const reply = await run("prying", SECRETS[0]);
  const { context, error, replayable, ...rest } = await recordOf(acme, reply);
  t.strictSame(
    [context, error, replayable],
    [REDACTED, { kind: "runtime", code: reply.error.code, span: reply.error.span }, false],
  );
  t.strictSame(
    ["value", "effects", "logs", "calls"].filter((part) => part in rest),
    [],
  );
});

t.test("an error's words never quote a secret that the script did not use", async (t) => {
  await acme.put("scripts/clumsy", { contract: "plain", source: "self.customer.nope.more" });
  const reply = await run("clumsy", SECRETS[0]);
  t.match(reply.error.help, /`name`, `email`/);
  holds(t, await recordOf(acme, reply), { error: { help: /has `name`\./ }, replayable: true });
});

t.test("whatever a script does, no secret is stored, nor anything that depends on one", async (t) => {
  const runs = [];
  for (const dialect of ["plain", "adastra"]) {
    for (const source of fc.sample(programs(dialect), {
      seed: Number(process.env.REDACTION_SEED ?? 15),
      numRuns: ROUNDS,
    })) {
      const name = `s${runs.length}`;
      if ((await acme.put(`scripts/${name}`, { contract: dialect, source })).status !== 201) continue;
      runs.push({ source, replies: [await run(name, SECRETS[0]), await run(name, SECRETS[1])] });
      await acme.post(`scripts/${name}/unpublish`);
    }
  }
  const counts = { kept: 0, withheld: 0 };
  const leaks = [];
  for (const { source, replies } of runs) {
    const records = [await recordOf(acme, replies[0]), await recordOf(acme, replies[1])];
    counts[records[0].replayable ? "kept" : "withheld"]++;
    // Two runs that differ only in their secrets must leave the same, however a secret was disguised.
    const [first, second] = records.map(({ context, calls, value, effects, logs, error }) =>
      JSON.stringify([
        context,
        calls,
        value,
        effects,
        logs,
        error?.message,
        error?.help,
        error?.snippet,
        error?.related,
      ]),
    );
    if (first !== second) leaks.push(source);
  }
  t.strictSame(leaks, []);
  t.ok(counts.kept > ROUNDS / 5 && counts.withheld > ROUNDS / 5, "both kinds were tried", counts);

  const bytes = () =>
    readdirSync(location.dataDir)
      .map((file) => readFileSync(join(location.dataDir, file), "latin1"))
      .join();
  t.strictSame(
    [...SECRETS, "visa"].map((text) => bytes().toLowerCase().includes(text)),
    [false, false, true],
  );
});

t.test("an erased record leaves no bytes behind in SQLite", async (t) => {
  const { body } = await acme.post("scripts/clean/run", {
    context: { total: "erase-these-words" },
    ref: "erase-this-ref",
  });
  await recordOf(acme, body);
  const count = () =>
    readdirSync(location.dataDir).filter((file) => readFileSync(join(location.dataDir, file)).includes("erase-th"))
      .length;
  t.not(count(), 0);
  await acme.remove("runs?ref=erase-this-ref");
  t.equal(count(), 0);
});
