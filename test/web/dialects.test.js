import t from "tap";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";

t.test("the editor follows its dialect, and fixes all", NEEDS_BROWSER, async (t) => {
  const [service, browser] = await Promise.all([startService(t), startBrowser(t)]);
  const { page, faults } = await openPage(t, browser, `${service.url}/`);
  await page.evaluate(async () => {
    await customElements.whenDefined("orrery-editor");
    // The playground goes on working, so it is hidden and not removed.
    for (const part of document.body.children) part.style.display = "none";
    document.body.insertAdjacentHTML("afterbegin", '<orrery-editor id="own" dialect="plain"></orrery-editor>');
    document.querySelector("#own").value = "const n = self.a ?? 1\nreturn `if\nif ${n} if` === 'if'";
  });
  const editor = page.locator("#own");
  const hasErrors = (wanted) =>
    until(async () => (await editor.evaluate(({ diagnostics }) => diagnostics.length > 0)) === wanted);
  await hasErrors(true);

  await editor.locator(".cm-content").click();
  await page.keyboard.press("Shift+Alt+Period");
  await hasErrors(false);
  t.equal(await editor.evaluate(({ value }) => value), "let n = self.a ?? 1;\nreturn `if\nif ${n} if` == 'if';");
  t.equal(await editor.evaluate((element) => element.fixAll()), false, "nothing is left");

  const styleOf = (text) => editor.getByText(text, { exact: true }).first().getAttribute("class");
  t.equal(await styleOf("if ${"), await styleOf("'if'"), "a template's second line is text");
  t.not(await styleOf("if ${"), await styleOf("let"));

  await editor.evaluate((element) => (element.dialect = "adastra"));
  await hasErrors(true);
  t.equal(await editor.getAttribute("dialect"), "adastra");
  t.strictSame(faults, []);
});
