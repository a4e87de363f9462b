// Each of these needs a process that has run nothing yet.
import { execFileSync } from "node:child_process";
import t from "tap";

const LIBRARIES = [
  "decimal.js",
  "re2js",
  "temporal-polyfill",
  "@noble/hashes",
  "@exodus/bytes",
  "whatwg-url",
  "ipaddr.js",
];

function inNewProcess(code, env) {
  const program = `
    import { createRequire } from "node:module";
    import { run } from ${JSON.stringify(import.meta.resolve("../../src/index.ts"))};
    const files = () => Object.keys(createRequire(import.meta.url).cache).join();
    const loaded = () => ${JSON.stringify(LIBRARIES)}.filter((name) => files().includes(name));
    console.log(JSON.stringify((() => { ${code} })()));`;
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "--eval", program], { env: { ...process.env, ...env } }),
  );
}

const SOURCE = `
  hash.md5(url.parse("https://example.com").host); ip.in_range("::1", "::/0");
  let t = time.parse("2026-03-29T01:30");
  return list(t, t.in_zone("Europe/Berlin").start_of_day(), "Iıi".lower().upper(), list("ä", "z").sorted(),
    (decimal("3703.5001") / 6 * 2).fixed(2), regex.find_all("(?i)i+", "Iıi"));`;

t.test("a library loads when it is first used, at no cost in fuel, whatever the zone and locale", async (t) => {
  const { before, after, cold, warm } = inNewProcess(
    `run("return math.sqrt(4);");
    const before = loaded();
    const [cold, warm] = [1, 2].map(() => {
      const { text, usage } = run(${JSON.stringify(SOURCE)}, { limits: { timeoutMs: 30000 } });
      return { text, fuel: usage.fuel, memoryBytes: usage.memoryBytes };
    });
    return { before, after: loaded(), cold, warm };`,
    { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" },
  );
  t.strictSame(before, []);
  t.strictSame(after, LIBRARIES);
  t.strictSame(cold, warm);
  t.equal(cold.text, '[2026-03-29T01:30:00Z, 2026-03-29T00:00:00+01:00, "III", ["z", "ä"], "1234.50", ["I", "i"]]');
});
