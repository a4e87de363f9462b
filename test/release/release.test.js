// A program written against a release keeps working. The fixtures are what that release said and did: never edit them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { parse } from "yaml";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../../scripts/bundle.js";
import { SETTINGS } from "../../src/http/settings.ts";
import { folderWith } from "../cli/support.js";
import { startService } from "../support/service.js";
import { openapiBreaks } from "./openapi-breaks.js";
import { commandsOf, releases } from "./support.js";
import { typeBreaks } from "./type-breaks.js";

const readYaml = (path) => parse(readFileSync(path, "utf8"));
const missing = (wanted, present) => wanted.filter((item) => !present.includes(item));
const pick = (object, like) => Object.fromEntries(Object.keys(like).map((key) => [key, object[key]]));

for (const { version, path, json } of releases()) {
  t.test(`the routes and fields of ${version}`, async (t) => {
    t.strictSame(openapiBreaks(readYaml(path("openapi.yaml")), readYaml(join(ROOT, "openapi.yaml"))), []);
  });

  t.test(`the exports, commands and scripts of ${version}`, async (t) => {
    const { bin, npmScripts, entries } = json("exports.json");
    t.strictSame(missing(Object.keys(bin), Object.keys(manifest.bin)), []);
    t.strictSame(missing(npmScripts, Object.keys(manifest.scripts)), []);
    for (const [entry, kinds] of Object.entries(entries)) {
      const module = await import(manifest.name + entry.slice(1));
      t.strictSame(Object.fromEntries(Object.keys(kinds).map((name) => [name, typeof module[name]])), kinds, entry);
    }
  });

  t.test(`the types of ${version}`, async (t) => {
    const pairs = [
      [path("types/src/index.d.ts"), join(ROOT, manifest.exports["."].types)],
      [path("types/src/client/index.d.ts"), join(ROOT, manifest.exports["./client"].types)],
      [path("types/web/editor/module.d.ts"), join(ROOT, "web/editor/module.ts")],
    ];
    t.strictSame(typeBreaks(pairs).flat(), []);
  });

  t.test(`the settings of ${version}, with their defaults and the values that they took`, async (t) => {
    for (const [name, released] of Object.entries(json("settings.json"))) {
      const setting = SETTINGS.find((candidate) => candidate.name === name);
      const reads = Object.fromEntries(Object.keys(released.reads).map((text) => [text, setting?.parse(text)]));
      t.strictSame(pick({ fallback: setting?.fallback ?? null, reads }, released), released, name);
    }
  });

  t.test(`the command line of ${version}`, async (t) => {
    const commands = await commandsOf(join(ROOT, manifest.bin.orrery));
    const count = (all, pattern) => all.filter((argument) => pattern.test(argument)).length;
    for (const [name, released] of Object.entries(json("commands.json"))) {
      const command = commands[name] ?? { arguments: [], flags: [] };
      const noMoreNeeded = count(command.arguments, /^</) <= count(released.arguments, /^</);
      const noFewerTaken = [/./, /\.\.\./].every(
        (kind) => count(command.arguments, kind) >= count(released.arguments, kind),
      );
      t.strictSame(missing(released.flags, command.flags), [], `the flags of orrery ${name}`);
      t.ok(noMoreNeeded && noFewerTaken, `the arguments of orrery ${name}`, { released, command });
    }
  });

  t.test(`runs that ${version} suspended are continued from each of their calls`, async (t) => {
    const { answers, runs } = json("suspended.json");
    const store = folderWith(t, { "orrery.db": readFileSync(path("store/orrery.db")) });
    const service = await startService(t, { ORRERY_DATA_DIR: store });
    for (const { name, path: route, body, resumes, end } of runs) {
      for (const [index, resume] of resumes.entries()) {
        let reply = { status: "suspended", resume };
        for (let given = index + 1; reply.status === "suspended"; given++) {
          reply = (await service.post(route, { ...body, resume: reply.resume, answers: answers.slice(0, given) })).body;
        }
        t.strictSame(pick(reply, end), end, `${name}, from call ${index + 1}`, { reply });
      }
    }
  });
}
