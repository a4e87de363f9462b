// The service's own pages, as an operator has them: over plain HTTP, under a name and a proxy's prefix.
import t from "tap";
import { ADMIN, ADMIN_KEY, adminFor, callsAs, startKeyed } from "../hosting/support.js";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";
import { axeFaults, CONTRACT, liveMarkup, markup, serveUnder, userOn } from "./support.js";

const HOST = "orrery.test";

t.test("the service's pages", NEEDS_BROWSER, async (t) => {
  const [service, browser] = await Promise.all([
    startKeyed(t),
    startBrowser(t, [`--host-resolver-rules=MAP ${HOST} 127.0.0.1`, "--no-proxy-server"]),
  ]);
  const base = `${(await serveUnder(t, "/tools/orrery", service)).replace("127.0.0.1", HOST)}/tools/orrery/`;
  const [admin, acme] = [callsAs(service, ADMIN), adminFor(service, "acme")];
  await admin.put("contracts/discount", CONTRACT);
  await acme.put("scripts/average", {
    contract: "discount",
    source: '{ percent: self.total / self.items.len, reason: "" }',
  });
  await acme.post("scripts/average/run", { context: { customer: "", total: 1, items: [] } });
  await acme.put("scripts/rates", { source: "return struct { vat: 0.25 };" });
  const contextSchema = { type: "object", properties: { net: { type: "number" } }, required: ["net"] };
  await acme.put("scripts/tax", { source: "return 1;", contextSchema, description: markup("script") });
  await acme.patch("scripts/tax", { source: "return (self.net + 8) * modules.rates.vat;", draft: true });
  await until(async () => (await acme.read("scripts/average/stats")).days.length > 0);

  const { page, faults, origins } = await openPage(t, browser, `${base}console/`, { permissions: [] });
  const missing = [];
  page.on("response", (reply) => reply.status() === 404 && !reply.url().includes("/v1/") && missing.push(reply.url()));
  const { click, sees, write, source, dialog, answer } = userOn(page);
  const follow = (name) => page.getByRole("link", { name, exact: true }).first().click();
  async function isSound(t) {
    t.equal(await liveMarkup(page), 0);
    t.strictSame(await axeFaults(page), []);
  }

  await t.test("the console asks for a key", async (t) => {
    await page.getByLabel("Admin key").fill("wrong");
    await click("Sign in");
    await page.getByRole("alert").waitFor();
    await page.getByLabel("Admin key").fill(ADMIN_KEY);
    await click("Sign in");
    await sees(markup("contract"));
    await isSound(t);
  });

  await t.test("shows which scripts a change to a contract would break, and asks before it saves", async (t) => {
    await follow("discount");
    const field = page.getByRole("textbox", { name: "The contract as JSON" });
    await write(JSON.stringify(CONTRACT).replaceAll('"total"', '"amount"'), field);
    await click("Save");
    await sees("This change breaks 1 live script", dialog);
    await click("Cancel");
    await sees("acme / average");
    await isSound(t);
    t.equal((await admin.read("contracts/discount")).version, 1);
    await write(JSON.stringify({ ...CONTRACT, description: "Changed" }), field);
    await click("Save");
    await sees("Version 2 is in force.");
    t.equal((await admin.read("contracts/discount")).description, "Changed");
  });

  await t.test("makes a contract", async (t) => {
    await follow("Contracts");
    await click("New contract");
    await page.keyboard.type("shipping\n");
    await click("Save");
    await sees("Version 1 is in force.");
    t.equal((await admin.get("contracts/shipping")).status, 200);
  });

  await t.test("lists tenants with their failing scripts, and opens their studio", async (t) => {
    await follow("Tenants");
    await page.getByRole("link", { name: "average" }).waitFor();
    t.match(await page.getByRole("row", { name: /acme/ }).innerText(), /acme\s+1\s+1\s+average/);
    await isSound(t);
    await follow("average");
    await sees("Version 1 is live");
    await sees("No problems");
    await follow("acme");
    await sees("1 failed");
    await isSound(t);
  });

  await t.test("edits the draft of a script that has no contract, and keeps its declarations", async (t) => {
    await follow("tax");
    await sees(markup("script"));
    t.match(await source(), "modules.rates.vat");
    await sees(/^2$/, answer);
    await sees("No problems");
    await write("return self.net + 7;");
    await click("Publish");
    await click("Publish now");
    await sees("Version 3 is now live.");
    holds(t, await acme.read("scripts/tax"), { dialect: "adastra", contextSchema, description: markup("script") });
  });

  await t.test("makes and revokes a key", async (t) => {
    await follow("Keys");
    await click("New key");
    await page.keyboard.type("acme");
    await dialog.getByRole("checkbox", { name: /^read/ }).check();
    await isSound(t);
    await click("Make the key");
    const key = await dialog.getByLabel(/never shown again/).inputValue();
    holds(t, (await service.get("/v1/token", { key })).body, { tenant: "acme", scopes: ["run", "read"] });
    await click("Done");
    await click(/^Revoke/);
    await dialog.getByRole("button", { name: "Revoke" }).click();
    await sees("No keys yet");
    t.ok(await until(async () => (await service.get("/v1/token", { key })).status === 401));
  });

  await t.test("the playground runs", async (t) => {
    await follow("Playground");
    await page.getByLabel("API key").fill(ADMIN_KEY);
    await click(/^Run/);
    await sees("Finished");
    await sees("No problems");
    t.equal(page.url(), base);
  });

  await t.test("/docs shows, without another's logo, and “Try it out” works", async (t) => {
    for (const path of ["docs/", "docs"]) {
      await page.goto(base + path);
      await page.locator("#operations-Running-run").waitFor();
    }
    t.equal(await page.locator("img, .topbar").count(), 0);
    await click("Authorize");
    await page.locator(".auth-container input").fill(ADMIN_KEY);
    await page.keyboard.press("Enter");
    await click("Close");
    await page.locator("#operations-Running-run .opblock-summary-control").click();
    await click(/Try it out/);
    const replied = page.waitForResponse(`${base}v1/run`);
    await click("Execute");
    holds(t, await (await replied).json(), { status: "ok", value: 13.5 });
  });

  t.strictSame({ faults, missing }, { faults: [], missing: [] });
  t.strictSame([...origins], [new URL(base).origin]);

  await t.test("the console of a service without keys opens its one tenant", async (t) => {
    const open = await startService(t);
    await open.put("/v1/scripts/only", { source: "return 41 + 1;" });
    await page.goto(`${open.url}/console#/tenants`);
    await follow("only");
    await sees("42", answer);
    t.equal(await page.getByRole("link", { name: "Keys" }).count(), 0);
  });
});
