// One rule's whole life in <orrery-studio>, with hostile markup in every text that the page shows.
import t from "tap";
import { startKeyed } from "../hosting/support.js";
import { NEEDS_BROWSER, startBrowser } from "../support/browser.js";
import { holds } from "../support/holds.js";
import { axeFaults, liveMarkup, markup, STARTER, startProduct } from "./support.js";

const PER_ITEM = `let visits = host.visits(self.customer);
let seen = [];
seen.push(self.customer);
dbg(self.customer);
if self.total > 1000 {
    host.notify(self.customer);
    return { percent: 50, reason: "Huge" };
}
let average = self.total / self.items.len;
{ percent: visits >= 2 && average >= 50 ? 10 : 0, reason: self.customer }
`;

t.test("the studio", NEEDS_BROWSER, async (t) => {
  const [product, browser] = await Promise.all([startProduct(t), startBrowser(t)]);
  const service = await startKeyed(t, { ORRERY_CORS_ORIGINS: product.url });
  await product.connect(service);
  const user = await product.open(t, browser, {});
  const { page, faults, origins, button, click, tab, sees, write, source, dialog, answer } = user;
  const stored = () => product.calls.read("scripts/big-orders");
  const order = (total, items = [{ price: total }]) => ({ customer: markup("buyer"), total, items });

  /** What is on the page is accessible, and shows each of `texts` as the text that it is. */
  async function isSound(t, ...texts) {
    for (const what of texts) await sees(markup(what));
    t.equal(await liveMarkup(page), 0);
    t.strictSame(await axeFaults(page), []);
  }

  await t.test("lists no rules, and begins a new one from the starter", async (t) => {
    await sees("No rules yet");
    await click("New rule");
    await page.keyboard.type("Big órders!\n");
    await page.getByRole("heading", { name: "Big orders" }).waitFor();
    t.equal(await source(), STARTER);
    await sees("10", answer);
    await sees("No problems");
    await isSound(t, "contract", "field", "key", "choice", "result", "customer", "comment");
  });

  await t.test("paints before it loads the analyzer", async (t) => {
    const startOf = (name) => page.evaluate((name) => performance.getEntriesByName(name)[0].startTime, name);
    t.equal(
      await page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => name.includes("worker"))),
      false,
    );
    t.ok(
      (await page.workers()[0].evaluate(() => performance.timeOrigin)) >
        (await page.evaluate(() => performance.timeOrigin)) + (await startOf("first-contentful-paint")),
    );
  });

  await t.test("refuses a typo, says why, and fixes it in a click", async (t) => {
    await write(STARTER.replace("reason: self.customer", "reason: self.custmer"));
    await sees("There is no answer until line 3 is fixed.", answer);
    await click("Save draft");
    await sees(/not saved\. Line 3 .*custmer/);
    await click("Publish");
    await sees("This cannot be published yet", dialog);
    await sees(/Line 3: .*custmer/, dialog);
    t.equal(await button("Publish now").count(), 0);
    await page.keyboard.press("Escape");
    t.equal((await product.calls.get("scripts/big-orders")).status, 404);
    await page
      .getByRole("group", { name: "Problems" })
      .getByRole("button", { name: /“customer”/ })
      .click();
    t.equal(await source(), STARTER);
  });

  await t.test("inserts fields and functions by a click", async (t) => {
    await write("for line in self.items { dbg(");
    await click(/^price/);
    await page.keyboard.insertText(" + ");
    await tab("Reference");
    for (const what of ["module", "function"]) await sees(markup(what));
    await page.getByRole("searchbox", { name: "Search the reference" }).fill("math clamp");
    await click(/^math\.clamp/);
    await page.keyboard.insertText("7");
    t.equal(await source(), "for line in self.items { dbg(line.price + math.clamp(7, low, high)");
  });

  await t.test("follows the input, and takes the replies to host calls in place", async (t) => {
    await write('{ percent: host.visits(self.customer) + host.stock() + self.total, reason: "" }');
    await answer.getByLabel("Reply to stock").fill("100");
    await click("Continue with this reply");
    await sees("183", answer);
    await page.getByLabel("Reply to visits").fill("5");
    await sees("185", answer);
    await page.getByLabel("total", { exact: true }).fill("1.5");
    await sees("106.5", answer);
    await click("Edit as JSON");
    await write('{"customer": "", "total": 2, "items": []}', page.getByRole("textbox", { name: "Input as JSON" }));
    await sees("107", answer);
    await click("Edit as a form");
    t.equal(await page.getByLabel("total", { exact: true }).inputValue(), "2");
  });

  await t.test("keeps an answer as a test, and publishes", async (t) => {
    await write(STARTER);
    await page.getByRole("combobox", { name: "Try it on" }).selectOption({ label: markup("sample") });
    await sees(markup("customer"), answer);
    await click("Keep as a test");
    await click("Publish");
    await sees("its test passes", dialog);
    await dialog.getByLabel("Note").fill(markup("note"));
    await click("Publish now");
    await sees("Version 1 is now live.");
    const expect = { value: { percent: 10, reason: markup("customer") }, effects: [] };
    holds(t, await stored(), {
      source: STARTER,
      live: true,
      tests: [{ name: markup("sample"), answers: [{ value: 3 }], expect }],
    });
  });

  await t.test("a failing test stops a change, and untested lines are marked", async (t) => {
    await write(PER_ITEM.replace("? 10", "? 12"));
    await click("Publish");
    await sees("1 test fails.", dialog);
    t.equal(await button("Publish now").count(), 0);
    await click("Close");
    await tab("Tests 1 failing");
    await sees("No test reaches lines 6 and 7");
    t.strictSame(await page.locator(".cm-unreached").allInnerTexts(), PER_ITEM.split("\n").slice(5, 7));
    await isSound(t, "customer");
    await tab("Edit");
    await write(PER_ITEM);
    await click("Save draft");
    await sees("Saved as version 2, a draft.");
    holds(t, await stored(), { liveVersion: 1, latestVersion: 2 });
  });

  await t.test("previews a change on recorded runs, and publishes it", async (t) => {
    await Promise.all(
      [20, 60, 70, 2000].map((total) => product.run("big-orders", order(total), `${markup("ref")} ${total}`)),
    );
    await click("Publish");
    await sees("2 of 4 recent runs would change.", dialog);
    t.match(await dialog.locator(".cm-deletedChunk").first().innerText(), "comment");
    await dialog.getByText("percent: 10 → 50").click();
    await sees(`Input of ${markup("ref")} 2000`, dialog);
    await isSound(t, "buyer");
    await click("Publish now");
    await sees("Version 2 is now live.");
    t.equal((await product.run("big-orders", order(2000))).value.percent, 50);
  });

  await t.test("finds a failure, and explains it step by step", async (t) => {
    await product.run("big-orders", order(5, []), markup("failed order"));
    await tab("Runs");
    await sees("Line 9 of the live version");
    t.match(await page.getByRole("img", { name: /Runs by day/ }).getAttribute("aria-label"), /1 failed/);
    await isSound(t, "ref");
    await page.getByLabel("Show").selectOption("Failed");
    await click(/failed order/);
    await sees("A calculation is not possible");
    t.equal(await page.locator("orrery-code .cm-lintRange-error").innerText(), "/");
    t.match(await page.getByRole("table", { name: "Values so far" }).innerText(), /visits\t2\nseen\t\[".*buyer/);
    await click("Back");
    await sees("line 5");
    await isSound(t, "failed order", "buyer");
    await click("Try this input in the editor");
    await sees("A calculation is not possible", answer);
  });

  await t.test("rolls back, and turns off", async (t) => {
    await tab("Versions");
    await click(/^Version 1/);
    await button("Roll back to this version").waitFor();
    await isSound(t, "author", "note");
    await click("Roll back to this version");
    await sees("4 of 6 recent runs would change.", dialog);
    await click("Roll back");
    await sees("Version 1 is now live.");
    t.equal((await product.run("big-orders", order(5, []))).status, "ok");
    await click("Turn off");
    await click("Turn it off");
    await sees("The rule is turned off.");
    t.equal((await stored()).liveVersion, null);
    await click("All rules");
    await button(/Big orders.*1 failed.*Not live/).waitFor();
    await isSound(t);
  });

  await t.test("fits a phone, in the dark, on every tab", async (t) => {
    await page.setViewportSize({ width: 340, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    // Axe takes a page with no background of its own to be white.
    await page.evaluate(() => (document.body.style.background = "Canvas"));
    await click(/Big orders/);
    for (const [name, text] of [
      ["Edit", "No problems"],
      ["Tests", "1 of 1 test"],
      ["Runs", "Succeeded"],
      ["Versions", "Copy to the editor"],
    ]) {
      await tab(name);
      await sees(text);
      t.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, name);
      if (name === "Edit" || name === "Versions") await isSound(t);
    }
  });

  t.strictSame(faults, []);
  t.strictSame([...origins].sort(), [product.url, service.url].sort());
});
