// The files and the guide that an operator relies on, against the service itself.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { parse } from "yaml";
import { ROOT } from "../../scripts/bundle.js";
import { readSettings, SETTINGS } from "../../src/http/settings.ts";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { scratchFolder } from "../support/stores.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const needs = (tool) => ({ skip: spawnSync(tool, ["--version"]).error && `${tool} is not installed` });

function succeeds(t, tool, args, options) {
  const { status, stdout, stderr } = spawnSync(tool, args, { cwd: ROOT, encoding: "utf8", ...options });
  t.equal(status, 0, `${tool} ${args.join(" ")}`, { stdout, stderr });
  return stdout;
}

const service = await startService(t);
await service.run("return 1;");
const metrics = (await service.get("/metrics")).text;

const alerts = parse(read("monitoring/alerts.yml")).groups.flatMap(({ rules }) => rules);
const panels = JSON.parse(read("monitoring/grafana/dashboard.json")).panels.flatMap(({ targets }) => targets);
const queries = [...alerts, ...panels].map(({ expr }) => expr.replaceAll("$__rate_interval", "5m"));

t.test("every query names only metrics and labels that exist", async (t) => {
  const namesIn = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);
  const known = new Set([...namesIn(metrics, /^(\w+)[{ ]/gm), ...namesIn(metrics, /[{,](\w+)="/g)]);
  // What Prometheus adds to a scrape, and the words of its language.
  const added = "up job instance sum by rate increase histogram_quantile or unless offset".split(" ");
  for (const query of queries) {
    const words = namesIn(query.replace(/"[^"]*"/g, ""), /\b([a-z_]\w*)/g);
    const unknown = words.filter((word) => !known.has(word) && !added.includes(word));
    t.strictSame(unknown, [], query.split("\n")[0]);
  }
});

t.test("promtool accepts the metrics, the rules and the dashboard's queries", needs("promtool"), async (t) => {
  // Three of prom-client's own gauges end in _total, which promtool frowns on.
  const input = metrics.replace(/^(?:# \w+ )?nodejs_active_\w+_total .*\n/gm, "");
  succeeds(t, "promtool", ["check", "metrics"], { input });
  succeeds(t, "promtool", ["check", "config", "--syntax-only", "monitoring/prometheus.yml"]);
  succeeds(t, "promtool", ["test", "rules", "test/hosting/alerts.promtool.yml"]);
  const file = join(scratchFolder(t), "queries.json");
  const rules = queries.map((expr, index) => ({ record: `query_${index}`, expr }));
  writeFileSync(file, JSON.stringify({ groups: [{ name: "queries", rules }] }));
  succeeds(t, "promtool", ["check", "rules", file]);
});

t.test("docker-compose accepts its file, and the service its settings", needs("docker-compose"), async (t) => {
  const secrets = { ORRERY_ADMIN_KEY: "a".repeat(32), ORRERY_METRICS_KEY: "m", POSTGRES_PASSWORD: "p" };
  const { orrery } = parse(succeeds(t, "docker-compose", ["config"], { env: { ...process.env, ...secrets } })).services;
  holds(t, readSettings(orrery.environment), { adminKey: "a".repeat(32), metricsKey: "m", databaseUrl: /@postgres:/ });
});

t.test("the compose file mounts files that exist, publishes on loopback, and lets work finish", async (t) => {
  const { services } = parse(read("docker-compose.yml"));
  for (const { volumes = [], ports = [] } of Object.values(services)) {
    for (const mount of volumes) t.ok(!mount.startsWith("./") || existsSync(join(ROOT, mount.split(":")[0])), mount);
    for (const port of ports) t.match(port, /^127\.0\.0\.1:/);
  }
  t.ok(parseInt(services.orrery.stop_grace_period) * 1000 > readSettings({}).shutdownTimeoutMs);
});

t.test("the image's build step needs only what .dockerignore lets in", async (t) => {
  const context = scratchFolder(t);
  for (const path of read(".dockerignore").match(/(?<=^!).+/gm)) {
    cpSync(join(ROOT, path), join(context, path), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(context, "node_modules"));
  const [, step] = /^RUN node (.+)$/m.exec(read("Dockerfile"));
  succeeds(t, process.execPath, step.split(" "), { cwd: context });
});

t.test("the operations guide has every setting, metric and alert", async (t) => {
  const guide = read("docs/operations.md");
  const shown = ({ fallback, fallbackText }) => fallbackText ?? (String(fallback ?? "") ? `\`${fallback}\`` : "none");
  const rows = SETTINGS.filter(({ name }) => !read("docs/limits.md").includes(name)).map(
    (setting) => `| \`${setting.name}\` | ${shown(setting)} | ${setting.about} |`,
  );
  t.strictSame(guide.match(/^\| `[A-Z_]+` \|.*$/gm), rows);
  for (const [, name] of metrics.matchAll(/^# TYPE (orrery_\w+)/gm)) t.ok(guide.includes(`\`${name}`), name);
  for (const { alert } of alerts) t.ok(guide.includes(`\`${alert}\``), alert);
});
