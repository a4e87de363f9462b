// Installs the service's package from a tarball and from git, and uses its command, its library and its types.
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { ROOT } from "../../scripts/bundle.js";
import { folderWith, start } from "../cli/support.js";
import { readFromRoot } from "../library/guides.js";
import { holds } from "../support/holds.js";
import { HOST_ENV, HOST_NODE, INSTALLERS, output, printedBy, projectWith, typeFaults } from "./project.js";

// Nearly all of the time is npm's, and a cold cache makes it longer.
const timeout = 480_000;
t.setTimeout(timeout);

/** A repository of the files as they are now, and not built. Other tests are reading this one's dist/. */
async function bareClone(t) {
  const clone = folderWith(t);
  const filter = (path) => !/^(\.git|\.tap|node_modules|dist|data|test)$/.test(relative(ROOT, path));
  cpSync(ROOT, clone, { recursive: true, filter });
  const git = (...args) => output(clone, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message", "Everything");
  return clone;
}

async function servesScripts(t, project) {
  const { child, until, ended } = start(["serve"], {
    cwd: project,
    node: HOST_NODE,
    launcher: join(project, "node_modules/orrery/bin/orrery.js"),
    env: { PATH: HOST_ENV.PATH, PORT: "0", ORRERY_WORKERS: "1", ORRERY_PACKAGES: "shipping.ts" },
  });
  t.teardown(() => child.kill("SIGKILL"));
  const [, url] = await until("stdout", /listening at ([^"]+)"/);
  const client = `
    import { OrreryClient } from "orrery/client";
    const client = new OrreryClient({ url: "${url}" });
    const { value } = await client.run({ source: "return self.price * 3;", context: { price: 4.5 } });
    console.log(JSON.stringify(value ?? null));`;
  t.equal(await printedBy(project, client), 13.5, "the service runs a script");
  for (const path of ["/", "/editor.js", "/docs", "/openapi.yaml"]) {
    const reply = await fetch(url + path);
    t.strictSame([reply.status, (await reply.text()) !== ""], [200, true], path);
  }
  child.kill("SIGTERM");
  holds(t, await ended, { code: 0, stderr: "" });
}

async function works(t, project) {
  writeFileSync(join(project, "shipping.ts"), readFromRoot("examples/package/shipping.ts"));
  await servesScripts(t, project);

  // These three parts of the standard library are loaded only when a script uses them.
  const source = 'return list(decimal(10) / 4, regex.find("b+", "abb"), time.from_unix(0));';
  const text = '[2.5, "bb", 1970-01-01T00:00:00Z]';
  writeFileSync(join(project, "lazy.adastra"), source);
  const command = ["node_modules/.bin/orrery", "run", "lazy.adastra", "--timeout-ms", "30000"];
  t.equal(await output(project, ...command), text, "the command runs a script");
  const library = `
    import { run } from "orrery";
    console.log(JSON.stringify(run(${JSON.stringify(source)}, { limits: { timeoutMs: 30000 } }).text));`;
  t.equal(await printedBy(project, library), text, "the library runs a script");

  const typed = [readFromRoot("test/library/declarations.ts"), 'export * as client from "orrery/client";'];
  t.strictSame(typeFaults(project, typed), [], "right implementations compile, and wrong ones do not");
  t.ok(existsSync(join(project, "node_modules/orrery/dist/vscode/extension.cjs")), "it has the VS Code extension");
}

t.test("from npm pack, with npm 10 and with pnpm, and no install script", { timeout }, async (t) => {
  const clone = await bareClone(t);
  // The install from git shows that a clone can set itself up, so this one borrows the tools.
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"));
  mkdirSync(join(clone, "dist"));
  writeFileSync(join(clone, "dist/orrery-embed.tgz"), "");
  const tarball = join(clone, await output(clone, "npm", "pack", "--silent"));
  const project = await projectWith(t, tarball, [...INSTALLERS.npm10, "--ignore-scripts"]);
  t.notOk(existsSync(join(project, "node_modules/orrery/dist/orrery-embed.tgz")), "it holds no other package");
  await works(t, project);

  const withPnpm = await projectWith(t, tarball, [...INSTALLERS.pnpm, "--ignore-scripts"]);
  writeFileSync(join(withPnpm, "shipping.ts"), readFromRoot("examples/package/shipping.ts"));
  await servesScripts(t, withPnpm);
});

t.test("from a git URL, with npm 12", { timeout }, async (t) => {
  const url = `git+${pathToFileURL(await bareClone(t))}`;
  await works(t, await projectWith(t, url, [...INSTALLERS.npm12, "--allow-git=root"]));
});

t.test("the lockfile holds no download addresses", async (t) => {
  const { packages } = JSON.parse(readFromRoot("package-lock.json"));
  t.strictSame(
    Object.keys(packages).filter((path) => "resolved" in packages[path]),
    [],
  );
});
