// <orrery-studio> over time and among others: scopes, tokens, reloads, outages, a second author, and the page's looks.
import t from "tap";
import { startKeyed } from "../hosting/support.js";
import { NEEDS_BROWSER, startBrowser } from "../support/browser.js";
import { holds } from "../support/holds.js";
import { until } from "../support/until.js";
import { axeFaults, CONTRACT, liveMarkup, markup, startProduct } from "./support.js";

const giving = (percent) => `{ percent: ${percent}, reason: "" }`;
const [{ context }] = CONTRACT.samples;

t.test("the studio's session", NEEDS_BROWSER, async (t) => {
  const [product, browser] = await Promise.all([startProduct(t), startBrowser(t)]);
  await product.connect(await startKeyed(t, { ORRERY_CORS_ORIGINS: product.url }));
  const { calls } = product;
  await calls.put("scripts/rule", { contract: "discount", source: `${giving(1)}\r\n` });
  const user = await product.open(t, browser, { attributes: 'script="rule"' });
  const { page, faults, button, click, tab, sees, write, source, dialog, answer } = user;
  const studio = page.locator("orrery-studio");
  const setToken = async (grant) =>
    studio.evaluate((element, token) => (element.token = token), await product.token(grant));
  const latest = async () => calls.read(`scripts/rule/versions/${(await calls.read("scripts/rule")).latestVersion}`);

  await t.test("keeps unsaved text through a reload and a lost connection", async (t) => {
    await sees("No problems");
    t.equal(await studio.evaluate((element) => element.hasUnsavedChanges), false);
    await write(giving(22));
    await page.reload();
    await sees("Your unsaved changes from last time are back.");
    await sees("No problems");
    await page.context().setOffline(true);
    await write(giving(33));
    await click("Save draft");
    await sees(/not saved.*cannot be reached.*kept in this browser/);
    await page.context().setOffline(false);
    await sees("33", answer);
    await page.getByRole("textbox", { name: "Rule" }).press("Control+s");
    await sees("Saved as version 2, a draft.");
    t.strictSame(await page.evaluate(() => [localStorage.length, sessionStorage.length]), [0, 0]);
  });

  await t.test("opens a draft, not the live version beneath it", async (t) => {
    await page.reload();
    await sees("Editing version 2, not live");
    t.equal(await source(), giving(33));
  });

  await t.test("meets someone else's save with a diff, and keeps their test", async (t) => {
    const tests = [{ name: "Theirs", context, expect: { effects: [] } }];
    await write(giving(44));
    await calls.patch("scripts/rule", { source: giving(55), tests, author: markup("rival"), draft: true });
    await click("Save draft");
    await sees(`${markup("rival")} saved version 3`, dialog);
    t.strictSame(await dialog.locator(".cm-deletedLine, .cm-changedLine").allInnerTexts(), [giving(55), giving(44)]);
    t.equal(await liveMarkup(page), 0);
    t.equal((await latest()).source, giving(55));
    await click("Keep mine");
    await sees("Saved as version 4, a draft.");
    holds(t, await latest(), { source: giving(44), tests });
  });

  await t.test("notices a save made while the page was closed", async (t) => {
    await write(giving(66));
    await calls.patch("scripts/rule", { source: giving(77), draft: true });
    await page.reload();
    await click("Publish");
    await click("Keep mine");
    await sees("Changes from version 1", dialog);
    await calls.patch("scripts/rule", { source: giving(78), draft: true });
    await click("Publish now");
    await click("Use theirs");
    await sees("78", answer);
    t.equal(await studio.evaluate((element) => element.hasUnsavedChanges), false);
  });

  await t.test("does not publish over a live version that the review did not show", async (t) => {
    await click("Publish");
    await sees("Changes from version 1", dialog);
    await calls.post("scripts/rule/publish", { version: 2 });
    await click("Publish now");
    await sees("Changes from version 2", dialog);
    await sees("Someone else changed this rule just now", dialog);
    t.equal((await calls.read("scripts/rule")).liveVersion, 2);
    await click("Publish now");
    await sees("Version 6 is now live.");
  });

  await t.test("takes a save whose reply was lost for its own", async (t) => {
    await write(giving(88));
    await page.route("**/v1/scripts/rule", (route) =>
      route.request().method() === "PATCH" ? route.fetch().then(() => route.abort()) : route.continue(),
    );
    await click("Save draft");
    await sees("The draft was not saved.");
    await page.unrouteAll();
    await click("Save draft");
    await sees("Saved as version 7, a draft.");
    t.equal(await dialog.count(), 0);
  });

  await t.test("works by keyboard", async (t) => {
    await write(giving(99));
    await button("Publish").press("Enter");
    await sees("its test passes", dialog);
    await until(async () => (await button("Publish now").getAttribute("aria-disabled")) === "false");
    await dialog.getByLabel("Note").press("Enter");
    await sees("Version 8 is now live.");
    await until(() => button("Publish").evaluate((element) => element.matches(":focus[aria-disabled=true]")));
    await page.keyboard.press("Tab");
    await page.keyboard.press("End");
    await page.getByRole("tab", { name: "Versions", selected: true }).waitFor();
    await page.keyboard.press("ArrowRight");
    t.equal(await page.getByRole("tab", { name: "Edit" }).evaluate((element) => element.matches(":focus")), true);
  });

  await t.test("asks for a token before its own ends, and when it is refused", async (t) => {
    await studio.evaluate((element) => element.addEventListener("token-needed", () => (window.askedAt ??= Date.now())));
    await write(giving(111));
    await page.clock.install();
    const asked = page.waitForResponse("**/v1/token");
    await setToken({ expiresIn: 600 });
    const { expiresAt } = await (await asked).json();
    const made = product.tokensMade;
    await until(async () => {
      await page.clock.fastForward(20_000);
      return page.evaluate(() => window.askedAt);
    });
    t.ok((await page.evaluate(() => window.askedAt)) < Date.parse(expiresAt));
    await until(() => product.tokensMade > made);

    await studio.evaluate((element) => (element.token = "not-a-token"));
    await click("Save draft");
    await sees("Saved as version 9, a draft.");
    t.equal((await latest()).source, giving(111));
  });

  await t.test("shows only what its token's scopes allow", async (t) => {
    await product.run("rule", context);
    await setToken({ scopes: ["read"] });
    await sees("You can view this rule, but not change it.");
    t.equal(
      await button(/Publish|Save draft|Keep as a test|Tidy up/)
        .or(answer)
        .count(),
      0,
    );
    await tab("Runs");
    await sees("Last 30 days");
    t.equal(await page.getByText("Recent runs").count(), 0);
    await tab("Versions");
    await page.getByRole("heading", { name: "Version 9" }).waitFor();
    t.equal(await button(/Turn off|Roll back|Publish this|Copy to/).count(), 0);

    await setToken({ scopes: ["read", "write"] });
    await write('{ percent: self.totl, reason: "" }');
    await sees("1 problem");
    await click("Publish");
    await sees(/Line 1: .*totl/, dialog);
    await click("Close");
    t.equal(await answer.count(), 0);
  });

  await t.test("shows one tenant's text to no other", async (t) => {
    await setToken({ tenant: "other" });
    await sees(/^New$/);
    t.equal(await source(), CONTRACT.starter);
  });

  await t.test("takes the page's colours and font, and follows them", async (t) => {
    await page.evaluate(() =>
      Object.assign(document.body.style, {
        background: "rgb(40, 20, 60)",
        color: "rgb(250, 240, 230)",
        fontFamily: "serif",
        accentColor: "rgb(255, 200, 0)",
      }),
    );
    const style = (target, name) => target.evaluate((element, name) => getComputedStyle(element)[name], name);
    await until(
      async () => (await style(page.locator("orrery-editor .cm-editor"), "backgroundColor")) === "rgb(40, 20, 60)",
    );
    t.equal(await style(button("Publish"), "backgroundColor"), "rgb(255, 200, 0)");
    t.equal(await style(button("Publish"), "fontFamily"), "serif");
    await sees("10", answer);
    t.strictSame(await axeFaults(page), []);
  });

  t.strictSame(faults, []);
});
