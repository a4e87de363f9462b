import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import t from "tap";
import { ROOT } from "../../scripts/bundle.js";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { until } from "../support/until.js";
import { newKey, startKeyed } from "./support.js";

const service = await startKeyed(t);
const shopKey = await newKey(service, "night-sky", ["run", "read", "write"]);
const shop = spawn(process.execPath, [join(ROOT, "examples/shop/server.js")], {
  env: { ORRERY_URL: service.url, ORRERY_KEY: shopKey.key, SHOP_PORT: "0" },
  stdio: ["ignore", "pipe", "inherit"],
});
t.teardown(() => shop.kill());
const [url] = /http\S+/.exec(await once(shop.stdout, "data"));

const submit = async (path, fields) =>
  (await fetch(url + path, { method: "POST", body: new URLSearchParams(fields) })).text();
const buy = (customer, globe = 0) => submit("/checkout", { customer, chart: 1, globe });
const rulePage = async () => (await fetch(`${url}/rule`)).text();
const currentTag = async () => (await service.get("/v1/scripts/discount", shopKey)).headers.get("etag");
const saveRule = async (source, etag) => submit("/rule", { source, etag: etag ?? (await currentTag()) });

t.test("checkout runs the rule, which asks the shop about the customer", async (t) => {
  t.match(await buy("<b>regular</b>"), "Total: $12.00");
  t.match(await buy("<b>regular</b>", 1), "Total: $54.15");
  t.match(await buy("<b>regular</b>"), /Thanks for coming back[^]*Total: \$10\.80/);
  const page = await rulePage();
  t.match(page, "&#60;b&#62;regular&#60;/b&#62; is a regular");
  t.notOk(page.includes(shopKey.key));
});

t.test("the shopkeeper edits the rule in the browser", NEEDS_BROWSER, async (t) => {
  const { page, faults } = await openPage(t, await startBrowser(t), `${url}/rule`);
  const editor = page.locator("orrery-editor");
  const type = (source) => page.getByRole("textbox", { name: "Discount rule" }).fill(source);
  const codes = () => editor.evaluate(({ diagnostics }) => diagnostics.map(({ code }) => code));

  await type('return struct { percent: host.past_order(self.customer), reason: "" };');
  await until(async () => (await codes()).includes("unresolved-name"));
  await type('return struct { percent: 50, reason: "Half price" };');
  await until(async () => (await codes()).length === 0);
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("Version 2 is live").waitFor();
  t.match(await buy("newcomer"), "Total: $6.00");
  t.strictSame(faults, []);
});

t.test("a rule with a mistake, or based on an old one, is not saved", async (t) => {
  const etag = await currentTag();
  t.match(await saveRule("return percent;"), /role="alert">[^<]*unresolved-name/);
  t.equal(await currentTag(), etag);
  await saveRule('return struct { percent: 25, reason: "" };', etag);
  t.match(await saveRule('return struct { percent: 75, reason: "" };', etag), "Someone else changed the rule");
  t.match(await buy("newcomer"), "Total: $9.00");
});

t.test("neither a failing rule nor an outage loses the sale", async (t) => {
  for (const source of ["loop {}", 'return struct { percent: self.subtotal, reason: "" };']) {
    await saveRule(source);
    t.match(await buy("newcomer"), "Total: $12.00");
  }
  t.match(await rulePage(), /fuel-exhausted[^]*invalid-result/);
  await service.stop();
  t.match(await buy("newcomer"), "Total: $12.00");
});
