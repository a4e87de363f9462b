import { execFile } from "node:child_process";
import { promisify } from "node:util";
import t from "tap";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";
import { axeFaults } from "./support.js";

const KEY = "a-key-for-the-playground-tests-only";
const MARKUP = "<img src=x onerror=alert(1)>";

/** The steps that a user takes on `page`. */
function userOf(page) {
  const tab = (name) => page.getByRole("tab", { name }).click();
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  const text = (selector) => page.locator(selector).innerText();
  const settled = () => page.locator('#output-pane[aria-busy="false"]').waitFor();

  async function type(name, content) {
    const field = page.getByRole("textbox", { name, exact: true });
    await field.press("Control+A");
    await (content === "" ? field.press("Delete") : page.keyboard.insertText(content));
  }

  async function write(source, context = "", options = "") {
    await tab("Options");
    await type("Options", options);
    await tab("Context");
    await type("Context", context);
    await type("Script", source);
  }

  async function run(...texts) {
    if (texts.length > 0) await write(...texts);
    await tab("Result");
    await page.keyboard.press("Control+Enter");
    await settled();
    return text("#result");
  }

  async function copied(button) {
    await page.evaluate(() => navigator.clipboard.writeText(""));
    await click(button);
    return until(() => page.evaluate(() => navigator.clipboard.readText()));
  }

  const source = () => page.locator("#script").evaluate((editor) => editor.value);
  return { tab, click, text, settled, write, run, copied, source };
}

t.test("the page's files are public, and its policy is strict", async (t) => {
  const { url } = await startService(t, { ORRERY_ADMIN_KEY: KEY });
  const policy = (await fetch(url)).headers.get("content-security-policy");
  t.match(policy, "default-src 'none'");
  t.notMatch(policy, /unsafe|\*|data:|blob:/);
  const { status, headers } = await fetch(`${url}/editor.js`, { headers: { origin: "http://shop.example" } });
  t.strictSame(
    [status, headers.get("access-control-allow-origin"), headers.get("content-encoding")],
    [200, "*", "gzip"],
  );
});

t.test("the playground", NEEDS_BROWSER, async (t) => {
  const [service, browser] = await Promise.all([startService(t, { ORRERY_ADMIN_KEY: KEY }), startBrowser(t)]);
  const { page, faults, origins } = await openPage(t, browser, service.url, { colorScheme: "light" });
  const { tab, click, text, settled, write, run, copied, source } = userOf(page);

  await t.test("asks for the key", async (t) => {
    await page.getByLabel("Run as I type").uncheck();
    t.match(await run(), "needs an API key");
    await page.getByLabel("API key").fill(KEY);
    await run();
    t.match(await text("#usage"), /Finished[^]*\d fuel/);
  });

  await t.test("runs each example as it says", async (t) => {
    const special = {
      "Calling your product": /Waiting/,
      "Finding mistakes": /Failed/,
      "Running out of fuel": /Failed/,
    };
    for (const label of (await page.locator("#examples option").allTextContents()).slice(1)) {
      await page.getByLabel("Examples").selectOption({ label });
      await run();
      holds(t, await text("#usage"), special[label] ?? /Finished|Waiting/, label);
    }
  });

  await t.test("keeps long numbers exact, and shows output as text", async (t) => {
    await page.getByLabel("Dialect").selectOption("Ad Astra");
    const context = `{"id": 9223372036854775807, "note": "${MARKUP}"}`;
    const result = await run("dbg(self.note); return list(self.id + 1, self.note);", context);
    t.equal(result, `[9223372036854775808, "${MARKUP}"]`);
    await tab("Logs");
    t.equal(await text("#logs"), MARKUP);
    t.ok((await run("fail(self.note);", context)).includes(MARKUP));
    t.equal(await page.locator("main img:not(.cm-widgetBuffer)").count(), 0);
    t.match(await run("return 0.0 / 0;"), /^NaN[^]*not-json/);
    t.match(await run("return 1;", "{oops"), "The context must be JSON");
    t.match(await run("return 1;", "", '{"limitz": 1}'), "limitz");
  });

  await t.test("underlines a run-time error until the next edit", async (t) => {
    t.match(
      await run('let face = "😀"; let left = 10;\nreturn [face, left - self];', "30"),
      /arithmetic\s*line 2[^]*below zero/,
    );
    const underlined = page.locator("#script .cm-lintRange-error");
    t.equal(await underlined.innerText(), "-");
    await click("line 2");
    await page.keyboard.type("+");
    t.equal(await underlined.count(), 0);
    t.equal(await run(), '"😀40"');
  });

  await t.test("shows the profile, the trace and the assembly", async (t) => {
    await run("let sum = 0;\nfor i in 1..4 {\n    sum += i * i;\n}\nreturn sum;");
    const heat = await page.locator(".cm-heat-mark").allTextContents();
    t.match(await text("#usage"), new RegExp(`\\b${heat.reduce((sum, fuel) => sum + Number(fuel), 0)} fuel`));

    await tab("Trace");
    t.equal(await text("#trace .changed"), "sum\t0");
    await page.getByRole("slider").press("End");
    await click("Back");
    await until(async () => (await text("#trace table")).includes("sum\t14"));
    t.match((await page.locator(".cm-highlighted").allTextContents()).join(""), /sum \+= i \* i/);

    await page.getByRole("tab", { name: "Trace" }).press("ArrowRight");
    t.match(await text("#assembly pre"), /sum \+= i \* i;[^]*Return/i);
  });

  await t.test("runs again, unwatched, when a watched run times out", async (t) => {
    t.match(await run("loop {}", "", '{"limits": {"timeoutMs": 20, "fuel": 10000000000}}'), "timeout");
    t.match(await text("#notice"), "run again");
    t.equal(await page.locator(".cm-heat-mark").count(), 0);
  });

  await t.test("answers a suspended call, and lists effects", async (t) => {
    await page.getByLabel("Examples").selectOption({ label: "Calling your product" });
    t.match(await run(), 'host.stock("TEA-12")');
    await page.keyboard.type("3");
    await click("Answer");
    await settled();
    t.equal(await text("#result"), '"back-ordered"');
    await tab("Effects");
    t.equal(await text("#effects"), 'host.reorder("TEA-12", 2)');

    await run();
    await page.keyboard.type("The warehouse is closed");
    await click("Answer with an error");
    await settled();
    t.match(await text("#result"), /host-error[^]*The warehouse is closed/);
  });

  await t.test("completes from the context", async (t) => {
    await page.getByLabel("Dialect").selectOption("Ad Astra");
    await write("for item in self.items { item", '{"items": [{"sku": "a"}, {"weight": 1}]}');
    await until(() => page.locator("#script").evaluate((editor) => editor.contextSchema?.properties?.items));
    await page.keyboard.type(".w");
    await page.getByRole("option", { name: /weight/ }).click();
    t.match(await source(), /item\.weight$/);
  });

  await t.test("formats", async (t) => {
    await write("let f=fn(x){return (x);};");
    await click("Format");
    t.ok(await until(async () => (await source()) === "let f = fn(x) x;\n"));
  });

  await t.test("copies a curl command that works and leaves the key out", async (t) => {
    await write(`return ["it's $HOME \`id\` \\\\", self];`, '"é"');
    const command = await copied("Copy as curl");
    t.notMatch(command, KEY);
    const { stdout } = await promisify(execFile)("sh", ["-c", command], {
      env: { PATH: process.env.PATH, ORRERY_KEY: KEY },
    });
    t.equal(JSON.parse(stdout).value, "it's $HOME `id` \\é");
  });

  await t.test("makes a link that holds the script, and survives a reload", async (t) => {
    await write('return "😀";', "[1]", '{"strict": true}');
    const link = await copied("Copy link");
    const { page: other } = await openPage(t, browser, link);
    await until(async () => (await userOf(other).source()) === 'return "😀";');
    t.equal(await other.getByRole("textbox", { name: "Context" }).innerText(), "[1]");
    await other.reload();
    t.equal(await userOf(other).source(), 'return "😀";');
    await other.goto(link.slice(0, -10));
    t.match(await userOf(other).text("#notice:not(:empty)"), "damaged");
  });

  await t.test("knows the stored scripts that it imports", async (t) => {
    await service.put("/v1/scripts/tax", { source: "return struct { rate: 0.25 };" }, { key: KEY });
    t.equal(await run("return modules.tax.rate;"), "0.25");
    await until(() =>
      page.locator("#script").evaluate((editor) => editor.modules?.tax && editor.diagnostics.length === 0),
    );
  });

  await t.test("runs as one types, in the chosen dialect, and inserts from the reference", async (t) => {
    await page.getByLabel("Run as I type").check();
    await page.getByLabel("Dialect").selectOption("Plain");
    await write("return 7 / 2 + ", '{"extra": 10}');
    await tab("Reference");
    await page.getByRole("button", { name: /^extra/ }).click();
    await page.keyboard.type(";");
    await until(async () => (await text("#result")) === "13.5");
    t.equal(await source(), "return 7 / 2 + self.extra;");
    t.strictSame(await axeFaults(page), []);
  });

  await t.test("has two themes, and fits a phone", async (t) => {
    const background = () =>
      page.locator("#script .cm-editor").evaluate((editor) => getComputedStyle(editor).backgroundColor);
    t.equal(await background(), "rgb(255, 255, 255)");
    await click("Dark theme");
    t.equal(await background(), "rgb(22, 26, 38)");
    await page.setViewportSize({ width: 320, height: 640 });
    t.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    const { x, width } = await page.locator("#run").boundingBox();
    t.ok(x + width <= 320);
  });

  t.strictSame(faults, []);
  t.strictSame([...origins], [service.url]);
});
