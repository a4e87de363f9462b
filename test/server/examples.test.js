// Sends what "Try it out" would, for every operation in openapi.yaml.
import { readFileSync } from "node:fs";
import t from "tap";
import { parse } from "yaml";
import { EXAMPLES } from "../../src/server/examples.ts";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";

const key = "a-key-for-the-example-tests-only!";
const { paths } = parse(readFileSync(new URL("../../openapi.yaml", import.meta.url), "utf8"));
const operations = new Map(
  Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [operation.operationId, { path, method, ...operation }]),
  ),
);

t.test("every operation has an example in src/server/examples.ts", async (t) => {
  t.strictSame(Object.keys(EXAMPLES).sort(), [...operations.keys()].sort());
});

t.test("each example succeeds, as the document gives it", async (t) => {
  const service = await startService(t, { ORRERY_ADMIN_KEY: key });
  const replies = new Map();
  for (const [name, { after }] of Object.entries(EXAMPLES)) {
    const { path, method, parameters = [], requestBody } = operations.get(name);
    const earlier = after && replies.get(after).body;
    const given = parameters.filter(({ example }) => example !== undefined);
    const values = {
      id: earlier?.runId ?? earlier?.id,
      ...Object.fromEntries(given.map(({ name, example }) => [name, example])),
    };
    const query = new URLSearchParams(
      given.filter((parameter) => parameter.in === "query").map(({ name, example }) => [name, example]),
    );
    const url = `${path.replace(/{(\w+)}/g, (_, parameter) => values[parameter])}?${query}`;
    const body = requestBody?.content["application/json"].example;
    // A record takes a moment to show.
    if (earlier?.runId)
      await until(async () => (await service.get(`/v1/runs/${earlier.runId}`, { key })).status === 200);
    const reply = await service.request(method.toUpperCase(), url, { key, body });
    replies.set(name, reply);
    const isWhole = (body !== undefined) === (requestBody !== undefined) && !url.includes("undefined");
    t.ok(isWhole && reply.status < 300 && reply.body?.ok !== false, name, { url, reply: reply.text });
  }
  t.equal(replies.get("run").body.value, 13.5);
  t.equal(replies.get("checkContract").body.broken.length, 1);
  t.equal(replies.get("compareScript").body.changed, 2);
});
