// Without the `read` scope, nothing in a reply shows the text of a stored script.
import t from "tap";
import { startService } from "../support/service.js";

const admin = "a".repeat(32);
const service = await startService(t, { ORRERY_ADMIN_KEY: admin });
const keyWith = async (...scopes) =>
  (await service.post("/v1/keys", { tenant: "default", scopes }, { key: admin })).body.key;
const [runner, reader] = [await keyWith("run", "eval"), await keyWith("run", "eval", "read")];

const source = "let hushed = 1 + 0.5; return hushed - 5; // hushed";
await service.put("/v1/scripts/rule", { source }, { key: admin });
await service.put("/v1/scripts/outer", { source: "return modules.rule;" }, { key: admin });

const REQUESTS = [
  ["/v1/scripts/rule/run", { trace: true }],
  ["/v1/batch", { script: "rule", contexts: [1], trace: true }],
  ["/v1/run", { source: "return modules.rule;", trace: true }],
  ["/v1/run", { source: "return modules.outer;", modules: { rule: "" }, trace: true }],
  ["/v1/run", { source: "return modules.rule;", strict: true }],
  ["/v1/check", { source: "return modules.rule;" }],
  ["/v1/disassemble", { source: "return modules.rule;" }],
];

t.test("a stored source shows only to a reader", async (t) => {
  for (const [path, body] of REQUESTS) {
    const name = `${path} ${JSON.stringify(body)}`;
    t.match((await service.post(path, body, { key: reader })).text, "hushed", name);
    t.notMatch((await service.post(path, body, { key: runner })).text, /hushed|"fixes"/, name);
  }
});

t.test("a caller's own source still shows", async (t) => {
  t.match((await service.run("return 1 - 2; // mine", {}, { key: runner })).error.snippet, "mine");
});
