// The manifest against Kubernetes' own schemas, and against the service. No cluster is involved.
import { readFileSync } from "node:fs";
import t from "tap";
import { parseAllDocuments } from "yaml";
import manifest from "../../package.json" with { type: "json" };
import { readSettings, SETTINGS } from "../../src/http/settings.ts";
import { startService } from "../support/service.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const objects = parseAllDocuments(read("deploy/kubernetes.yaml")).map((document) => document.toJS());
const pod = objects.find(({ kind }) => kind === "Deployment").spec.template.spec;
const [container] = pod.containers;
const env = Object.fromEntries(container.env.map(({ name, value }) => [name, value]));

t.test("each object fits the schema of its kind", async (t) => {
  for (const { apiVersion, kind, ...fields } of objects) {
    const { [kind]: Model } = await import(`kubernetes-models/${apiVersion}/${kind}`);
    t.doesNotThrow(() => new Model(fields).validate(), kind);
  }
});

t.test("its settings exist, and its times and sizes agree with them", async (t) => {
  const { cpu, memory } = container.resources.limits;
  const machine = { cores: Number(cpu), memoryBytes: parseInt(memory) * 2 ** 30, serverHeapBytes: 2 ** 31 };
  const { drainMs, shutdownTimeoutMs, workers, port } = readSettings(env, machine);
  t.strictSame(
    Object.keys(env).filter((name) => !SETTINGS.some((setting) => setting.name === name)),
    [],
  );
  t.strictSame([workers, port], [machine.cores, container.ports[0].containerPort]);
  t.ok(pod.terminationGracePeriodSeconds * 1000 > drainMs + shutdownTimeoutMs);
  t.ok(container.readinessProbe.periodSeconds * container.readinessProbe.failureThreshold * 1000 < drainMs);
});

t.test("its probes need no key", async (t) => {
  const service = await startService(t, { ...env, ORRERY_ADMIN_KEY: "k".repeat(32) });
  for (const probe of ["startupProbe", "readinessProbe", "livenessProbe"]) {
    t.equal((await service.get(container[probe].httpGet.path)).status, 200, probe);
  }
});

t.test("the image is this version's, on the one Node that every platform gets", async (t) => {
  t.equal(container.image.split(":")[1], manifest.version);
  const [, imageNode] = /^FROM node:([\d.]+)-/m.exec(read("Dockerfile"));
  t.strictSame(new Set(Object.values(manifest.optionalDependencies)), new Set([imageNode]));
});
