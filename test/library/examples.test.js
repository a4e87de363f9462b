import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import t from "tap";
import { runOnBothTiers } from "../support/run.js";
import { startService } from "../support/service.js";
import { readFromRoot } from "./guides.js";

const requestOf = (path) => ({
  source: readFromRoot(`examples/${path}.orrery`),
  ...JSON.parse(readFromRoot(`examples/${path}.json`)),
});

const RESULTS = {
  "form-validation": { valid: false, problems: { name: "This is required.", email: "This is not an email address." } },
  "lead-routing": { queue: "dach-2", score: 70, reply_by: "2026-03-09" },
  pricing: {
    lines: [
      { sku: "tea", net: "44.37" },
      { sku: "mug", net: "26.97" },
    ],
    shipping: "4.90",
    tax: "14.49",
    total: "90.73",
  },
  "webhook-transform": {
    channel: "#sales",
    text: "Invoice 2026-0042 paid: 163.99 EUR",
    fields: [
      { title: "Seats", value: "144.00 EUR" },
      { title: "Storage", value: "19.99 EUR" },
    ],
    sent_at: "2026-03-01T09:30:00Z",
  },
};

t.test("each script gives its result, with no diagnostic", async (t) => {
  for (const file of readdirSync(new URL("../../examples/scripts", import.meta.url))) {
    if (!file.endsWith(".orrery")) continue;
    const name = file.replace(".orrery", "");
    const { source, dialect, context } = requestOf(`scripts/${name}`);
    const { json, error, diagnostics } = runOnBothTiers(source, { dialect, context });
    t.strictSame([error?.snippet ?? JSON.parse(json), diagnostics], [RESULTS[name], []], name);
  }
});

t.test("the custom package works in the service", async (t) => {
  const ORRERY_PACKAGES = fileURLToPath(new URL("../../examples/package/shipping.ts", import.meta.url));
  const service = await startService(t, { ORRERY_PACKAGES, ORRERY_WORKERS: "1" });
  const { body } = await service.post("/v1/run", { ...requestOf("package/quote"), limits: { timeoutMs: 30_000 } });
  t.strictSame([body.value, body.diagnostics], [{ box: { kilos: 2.25, fragile: true }, price: "9.30" }, []]);
});
