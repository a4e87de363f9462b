// Records what a release promises, from a built checkout of it. The tests in this folder hold every later version to it.
// Usage: node test/release/capture.js FOLDER
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { commandsOf, FIXTURES } from "./support.js";

const root = resolve(process.argv[2]);
const load = (path) => import(pathToFileURL(join(root, path)));
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const folder = join(FIXTURES, manifest.version);
const write = (name, data) => writeFileSync(join(folder, name), `${JSON.stringify(data, null, 2)}\n`);

/** Declarations that the public ones name but that no user can reach. Without them, their types read as `any`. */
const INNER_TYPES =
  /^src\/(schema\/(?!json-schema)|syntax\/(?!references)|runtime\/(?!host\/|script-error|operator-table))/;

async function captureTypes() {
  const outDir = join(folder, "types");
  const { writeDeclarations } = await load("scripts/declarations.js");
  writeDeclarations(["src/index.ts", "src/client/index.ts", "web/editor/module.ts"], { rootDir: ".", outDir });
  for (const path of readdirSync(outDir, { recursive: true }).filter((name) => INNER_TYPES.test(name))) {
    rmSync(join(outDir, path), { recursive: true });
  }
}

async function capturePackage() {
  const kindsOf = (module) => Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]));
  const entries = Object.entries(manifest.exports).filter(([, entry]) => entry.default);
  const exports = await Promise.all(entries.map(async ([path, entry]) => [path, kindsOf(await load(entry.default))]));
  const scripts = Object.keys(manifest.scripts).filter((name) => !name.startsWith("pre"));
  write("exports.json", { bin: manifest.bin, npmScripts: scripts, entries: Object.fromEntries(exports) });
}

const SETTING_TEXTS = [
  "0",
  "1",
  "8",
  "256",
  "65535",
  "86400000",
  "268435456",
  "true",
  "false",
  "debug",
  "info",
  "warn",
].concat("error", "silent", "k".repeat(32), "postgres://db/a", "postgresql://db/a", "https://a.example, http://b:8");

async function captureSettings() {
  const { SETTINGS } = await load("src/http/settings.ts");
  const settings = SETTINGS.map(({ name, fallback, fallbackText, parse }) => {
    const reads = SETTING_TEXTS.flatMap((text) => {
      try {
        return [[text, parse(text)]];
      } catch {
        return [];
      }
    });
    // A setting that takes any text needs no more than one.
    const kept = reads.length === SETTING_TEXTS.length ? reads.slice(-1) : reads;
    return [name, { ...(!fallbackText && { fallback: fallback ?? null }), reads: Object.fromEntries(kept) }];
  });
  write("settings.json", Object.fromEntries(settings));
}

const FUNCTIONS = {
  stock: { params: [{ name: "sku", schema: { type: "string" } }], returns: { type: "number" } },
  reorder: { params: [{ name: "order", schema: { type: "object" } }] },
};
const SOURCE = `let first = host.stock(self.sku);
host.reorder(struct { sku: self.sku, count: first * 1.5, at: time.now(), luck: math.random() });
return list(first + host.stock("lens") * modules.rates.vat, time.now(), math.random());`;
const RATES = "return struct { vat: 0.25 };";
const CONTEXT = { sku: "globe é日本", price: 4.5, tags: [1, null, { deep: true }] };
const ANSWERS = [{ value: 3 }, { value: 8 }];

/** Stored scripts change after the runs are suspended, so a token that pins nothing gives another answer. */
const SAVES = [
  ["/v1/scripts/rates", { source: RATES }],
  ["/v1/scripts/restock", { source: SOURCE, functions: FUNCTIONS }],
];
const LATER_SAVES = [
  ["/v1/scripts/rates", { source: "return struct { vat: 100 };" }],
  ["/v1/scripts/restock", { source: "return 0;" }],
];
const RUNS = {
  "sent source with its own module": ["/v1/run", { source: SOURCE, functions: FUNCTIONS, modules: { rates: RATES } }],
  "sent source with a stored import": ["/v1/run", { source: SOURCE, functions: FUNCTIONS }],
  "a stored script": ["/v1/scripts/restock/run", {}],
};

async function captureSuspendedRuns() {
  // A token names the stored versions that it ran, so the database is kept with it.
  const settings = { ORRERY_DATA_DIR: join(folder, "store") };
  const service = await (await load("test/support/service.js")).startService(undefined, settings);
  for (const [path, body] of SAVES) await service.put(path, body);
  const runs = [];
  for (const [name, [path, fields]] of Object.entries(RUNS)) {
    let request = { ...fields, context: CONTEXT };
    let reply = (await service.post(path, request)).body;
    const resumes = [];
    while (reply.status === "suspended") {
      resumes.push(reply.resume);
      request = { ...request, resume: reply.resume, answers: ANSWERS.slice(0, resumes.length) };
      reply = (await service.post(path, request)).body;
    }
    if (reply.status !== "ok") throw new Error(`${name} did not finish: ${JSON.stringify(reply)}`);
    const { value, text, effects, now, seed } = reply;
    runs.push({ name, path, body: { ...fields, context: CONTEXT }, resumes, end: { value, text, effects, now, seed } });
  }
  for (const [path, body] of LATER_SAVES) await service.put(path, body);
  await service.stop();
  write("suspended.json", { answers: ANSWERS, runs });
}

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
copyFileSync(join(root, "openapi.yaml"), join(folder, "openapi.yaml"));
write("commands.json", await commandsOf(join(root, "bin/orrery.js")));
await Promise.all([captureTypes(), capturePackage(), captureSettings(), captureSuspendedRuns()]);
console.log(`Wrote ${relative(".", folder)}`);
