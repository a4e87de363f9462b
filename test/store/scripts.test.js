import fc from "fast-check";
import t from "tap";
import { holds } from "../support/holds.js";
import { onBothStores } from "../support/stores.js";
import { ALL, AWKWARD, open, save } from "./support.js";

const bytesOf = async (store, tenant) => (await store.tenants.list(ALL)).find(({ name }) => name === tenant).bytes;

onBothStores(t, "versions, drafts and publishing", async (t, location) => {
  const store = await open(t, location);
  const put = async (source, draft) => {
    const { version, liveVersion, latestVersion } = await save(store, "acme", "rule", source, { draft });
    return [version, liveVersion, latestVersion];
  };
  t.strictSame(await put("a", true), [1, null, 1], "a first draft leaves nothing live");
  t.strictSame(await put("a"), [1, 1, 1], "the same content releases the draft");
  t.strictSame(await put("b"), [2, 2, 2]);
  t.strictSame(await put("c", true), [3, 2, 3]);
  t.strictSame(await put("b"), [2, 2, 3], "saving what is live changes nothing");
  t.strictSame(await put("b", true), [4, 2, 4], "a draft that goes back is still the latest");
  t.strictSame(await put("a"), [5, 5, 5], "older content gets a new number");
  t.strictSame(await store.scripts.publish("acme", "rule", 3), { liveVersion: 3, latestVersion: 5 });
  t.equal((await store.scripts.load(await store.scripts.find("acme", "rule"))).source, "c");
  await t.rejects(store.scripts.publish("acme", "rule", Number.MAX_SAFE_INTEGER), { code: "not-found" });
  await t.rejects(store.scripts.publish("other", "rule", 1), { code: "not-found" });
  t.strictSame((await store.tenants.list(ALL)).length, 1, "a refused write makes no tenant");
});

onBothStores(t, "each field counts as a change", async (t, location) => {
  const store = await open(t, location);
  const changes = [{}, { description: "d" }, { strict: true }, { limits: { fuel: 1 } }, { contextSchema: true }];
  changes.push({ resultSchema: true }, { functions: { f: {} } });
  for (const [index, fields] of changes.entries()) {
    t.equal((await save(store, "acme", "rule", "x", fields)).version, index + 1);
    t.equal((await save(store, "acme", "rule", "x", { strict: false, ...fields })).version, index + 1);
  }
});

onBothStores(t, "any text comes back as it was sent", async (t, location) => {
  const store = await open(t, location);
  const unit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
  for (const text of [AWKWARD, "", ...fc.sample(fc.string({ unit, maxLength: 200 }), { seed: 6, numRuns: 20 })]) {
    const contextSchema = { properties: { [text]: true, ["__proto__"]: false } };
    await save(store, "acme", "rule", text, { description: text, contextSchema });
    const head = await store.scripts.find("acme", "rule");
    const body = await store.scripts.load(head);
    t.strictSame([head.description, body.source], [text, text]);
    t.equal(JSON.stringify(body.contextSchema), JSON.stringify(contextSchema));
  }
});

onBothStores(t, "saves at once, from two stores, get distinct versions", async (t, location) => {
  const stores = await Promise.all([open(t, location), open(t, location)]);
  const saves = await Promise.all(Array.from({ length: 30 }, (_, n) => save(stores[n % 2], "acme", "rule", `${n}`)));
  t.equal(new Set(saves.map(({ version }) => version)).size, 30);
  t.equal(saves.filter(({ isNewName }) => isNewName).length, 1);

  const precondition = (state) => state.latestVersion === 30;
  const rivals = Array.from({ length: 6 }, (_, n) => save(stores[n % 2], "acme", "rule", `r${n}`, { precondition }));
  const outcomes = (await Promise.allSettled(rivals)).map(({ reason }) => reason?.code ?? "saved");
  t.strictSame(outcomes.toSorted(), [...Array(5).fill("precondition-failed"), "saved"]);
});

onBothStores(t, "deleting keeps what others have pinned, and no longer", async (t, location) => {
  const store = await open(t, location);
  const { scripts } = store;
  await save(store, "acme", "base", "base 1");
  await save(store, "acme", "middle", "middle 1", { uses: ["base"] });
  await save(store, "acme", "top", "top 1", { uses: ["middle"] });
  await t.rejects(scripts.delete("acme", "base"), { code: "script-in-use", message: /"middle"/ });

  await save(store, "acme", "top", "top 2");
  const { id: baseId } = await scripts.find("acme", "base");
  await scripts.delete("acme", "middle");
  await scripts.delete("acme", "base");
  t.equal(await scripts.find("acme", "base", 1), undefined);
  const [middle] = (await scripts.load(await scripts.find("acme", "top", 1))).imports;
  const [base] = (await scripts.load(middle)).imports;
  t.equal((await scripts.load(base)).source, "base 1");
  await t.rejects(save(store, "acme", "late", "x", { imports: [baseId] }), { code: "import-deleted" });
  t.equal(await scripts.find("acme", "late"), undefined);

  holds(t, await save(store, "acme", "base", "base 1"), { version: 2, isNewName: true });
  await t.rejects(scripts.publish("acme", "base", 1), { code: "not-found" });
  t.equal((await scripts.versions("acme", "base", ALL)).length, 1);
  await save(store, "acme", "base", "base 3", { uses: ["base"] });
  await scripts.delete("acme", "base");

  await scripts.delete("acme", "top");
  await t.rejects(scripts.load(base), { code: "not-found" });
  t.equal(await bytesOf(store, "acme"), 0);
  await t.rejects(scripts.delete("acme", "top"), { code: "not-found" });
});

onBothStores(t, "a version of another tenant cannot be pinned", async (t, location) => {
  const store = await open(t, location);
  await save(store, "acme", "secret", "x");
  const imports = [(await store.scripts.find("acme", "secret")).id];
  await t.rejects(save(store, "rival", "thief", "x", { imports }), { code: "import-deleted" });
});

onBothStores(t, "the cap on bytes is exact, and for each tenant", async (t, location) => {
  const store = await open(t, location);
  await save(store, "acme", "a", "é".repeat(500));
  const size = await bytesOf(store, "acme");
  t.ok(size > 1000 && size < 1200);
  const another = (tenant, mostBytes) => save(store, tenant, "b", "é".repeat(500), { mostBytes });
  await t.rejects(another("acme", 2 * size - 1), { code: "storage-limit" });
  holds(t, await another("acme", 2 * size), { version: 1 });
  holds(t, await another("acme", 1), { version: 1 }, "an unchanged save needs no room");
  holds(t, await another("rival", size), { version: 1 });
});

onBothStores(t, "lists go in byte order", async (t, location) => {
  const store = await open(t, location);
  const names = ["b", "B", "_", "-", "a-b", "a_b", "ab", "9"];
  for (const name of names) await save(store, "acme", name, "x");
  const list = async (page) => (await store.scripts.list("acme", page)).map(({ name }) => name);
  t.strictSame(await list(ALL), names.toSorted());
  t.strictSame(await list({ after: "_", limit: 2 }), ["a-b", "a_b"]);
});

onBothStores(t, "erasing a tenant takes its scripts and keys, and no one else's", async (t, location) => {
  const store = await open(t, location);
  const changes = [];
  for (const tenant of ["acme", "rival"]) {
    await save(store, tenant, "base", "x");
    await save(store, tenant, "top", "x", { uses: ["base"] });
    await store.keys.create({ tenant, scopes: ["run"] });
  }
  await store.keys.create({ tenant: "*", scopes: ["run"] });
  const before = await store.scripts.find("acme", "base");
  store.watch((change) => changes.push(change));
  await store.tenants.delete("acme");
  t.ok(changes.includes("keys") && changes.includes("scripts acme"), "it has said so by then");
  holds(t, await store.tenants.list(ALL), [{ name: "rival", scripts: 2 }]);
  t.strictSame((await store.keys.list(ALL)).map(({ tenant }) => tenant).sort(), ["*", "rival"]);
  await t.rejects(store.scripts.load(before), { code: "not-found" });
  await t.rejects(store.tenants.delete("acme"), { code: "not-found" });
  await save(store, "acme", "base", "x");
  t.not((await store.scripts.find("acme", "base")).id, before.id);
});
