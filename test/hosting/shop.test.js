import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import t from "tap";
import { DISCOUNT } from "../../examples/shop/contract.js";
import { ROOT } from "../../scripts/bundle.js";
import { blocksOf, readFromRoot } from "../library/guides.js";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { userOn } from "../web/support.js";
import { newKey, startKeyed, verdict } from "./support.js";

// The service must know the shop's origin before the shop starts, so a free port is found first.
const probe = createServer();
await once(probe.listen(0, "127.0.0.1"), "listening");
const { port } = probe.address();
await once(probe.close(), "close");

const service = await startKeyed(t, { ORRERY_CORS_ORIGINS: `http://127.0.0.1:${port}` });
const shopKey = await newKey(service, "*", ["run", "read", "write", "eval", "runs", "contracts"]);
const shop = spawn(process.execPath, [join(ROOT, "examples/shop/server.js")], {
  env: { ORRERY_URL: service.url, ORRERY_KEY: shopKey.key, SHOP_PORT: port },
  stdio: ["ignore", "pipe", "ignore"],
});
t.teardown(() => shop.kill());
const [url] = /http\S+/.exec(await once(shop.stdout, "data"));

const buy = async (customer, globe = 0) =>
  (await fetch(`${url}/checkout`, { method: "POST", body: new URLSearchParams({ customer, chart: 1, globe }) })).text();
const saveRule = (source) => service.put("/v1/scripts/discount", { contract: "discount", source }, shopKey);

t.test("the README shows the shop's integration as it is", async (t) => {
  t.ok(blocksOf("README.md", "js").includes(readFromRoot("examples/shop/discounts.js").replace(/^.*\n/, "")));
});

t.test("with no rule there is no discount, and the key is in no page", async (t) => {
  t.match(await buy("<b>regular</b>"), "Total: $12.00");
  t.notOk((await (await fetch(`${url}/rule`)).text()).includes(shopKey.key));
});

t.test("the shopkeeper cannot publish a typo, and publishes the starter", NEEDS_BROWSER, async (t) => {
  const { page, faults } = await openPage(t, await startBrowser(t), `${url}/rule`);
  const { click, sees, write, dialog } = userOn(page);
  await write(DISCOUNT.starter.replace("self.customer", "self.custmer"));
  await click("Publish");
  await sees("This cannot be published yet", dialog);
  await click("Close");
  await write(DISCOUNT.starter);
  await click("Publish");
  await click("Publish now");
  await sees("Version 1 is now live.");
  t.equal((await service.get("/v1/scripts/discount/events", shopKey)).body.items[0].author, "The shopkeeper");
  t.strictSame(faults, []);
});

t.test("checkout runs the rule, which asks the shop about the customer", async (t) => {
  t.strictSame(verdict(await saveRule(DISCOUNT.starter.replace("self.customer", "self.custmer"))), [
    422,
    "unknown-field",
  ]);
  await saveRule(DISCOUNT.starter);
  t.match(await buy("<b>regular</b>", 1), "Total: $54.15");
  t.match(await buy("<b>regular</b>"), /Thanks for coming back[^]*Total: \$10\.80/);
  t.match(await (await fetch(`${url}/notes`)).text(), "&#60;b&#62;regular&#60;/b&#62; is a regular");
});

t.test("neither a failing rule nor an outage loses the sale", async (t) => {
  for (const source of [
    'while self.subtotal > 0 {}\n{ percent: 5, reason: "" }',
    '{ percent: self.subtotal, reason: "" }',
  ]) {
    t.equal((await saveRule(source)).status, 200);
    t.match(await buy("newcomer"), "Total: $12.00");
  }
  await service.stop();
  t.match(await buy("newcomer"), "Total: $12.00");
});
