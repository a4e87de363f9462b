// <orrery-editor> in a product's own page: on another origin, under a strict policy, in a form.
import t from "tap";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";
import { serve } from "./support.js";

const MARKUP = '<img src="/seen" onerror="window.ran = true"><script>window.ran = true</script> [link](javascript:1)';
const SCHEMA = {
  type: "object",
  properties: { quantity: { type: "integer", description: `How many. ${MARKUP}` }, price: { type: "number" } },
};

const attribute = (text) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");

/** Serves a page whose policy is `default-src 'none'`, the service's scripts, and the query's `policy`. */
function startProduct(t, service) {
  return serve(t, (request, reply) => {
    const query = new URL(request.url, "http://localhost").searchParams;
    reply.setHeader("content-type", "text/html");
    reply.setHeader(
      "content-security-policy",
      `default-src 'none'; script-src ${service.url}; ${query.get("policy") ?? ""}`,
    );
    reply.end(`<!doctype html><script src="${service.url}/editor.js" type="${query.get("type") ?? ""}"></script>
      <form><fieldset><label for="rule">Discount rule</label>
        <orrery-editor id="rule" name="source" required value="return 1;" context-schema="${attribute(JSON.stringify(SCHEMA))}"></orrery-editor>
      </fieldset><button>Save</button></form>`);
  });
}

t.test("the editor", NEEDS_BROWSER, async (t) => {
  const [service, browser] = await Promise.all([startService(t), startBrowser(t)]);
  const product = await startProduct(t, service);
  const { page, faults } = await openPage(t, browser, `${product}?policy=worker-src blob:`);
  const editor = page.locator("orrery-editor");
  const value = () => editor.evaluate((element) => element.value);
  const codes = () => editor.evaluate((element) => element.diagnostics.map(({ code }) => code).join());

  /** Sets properties, waits for the analyzer to look, and leaves the cursor at the end. */
  async function set(properties) {
    await editor.evaluate(
      (element, values) =>
        new Promise((resolve) =>
          Object.assign(element, values).addEventListener("diagnostics", resolve, { once: true }),
        ),
      properties,
    );
    await page.getByRole("textbox", { name: "Discount rule" }).press("Control+End");
  }

  await t.test("takes typing, with events and a form value", async (t) => {
    await editor.evaluate((element) => {
      window.seen = [];
      for (const type of ["input", "change"])
        element.form.addEventListener(type, () => window.seen.push(`${type} ${element.value}`));
    });
    await set({ value: "" });
    await page.keyboard.type("1");
    t.strictSame(await page.evaluate(() => window.seen), ["input 1", "change 1"]);
    await set({ value: "" });
    await page.keyboard.type("if true {\nreturn 2;");
    t.equal(await value(), "if true {\n    return 2;\n}");
    t.equal(await page.evaluate(() => new FormData(document.forms[0]).get("source")), await value());
    t.equal(page.workers().length, 1);
  });

  await t.test("completes from the schema, and shows its documentation as text", async (t) => {
    await set({ value: "return self" });
    await page.keyboard.type(".qu");
    const documentation = editor.locator(".cm-completionInfo");
    t.match(await documentation.innerText(), "How many.");
    t.equal(await documentation.locator("img, script, a").count(), 0);
    await editor.getByRole("option", { name: /quantity/ }).click();
    t.equal(await value(), "return self.quantity");
    t.equal(await page.evaluate(() => window.ran), undefined);
  });

  await t.test("explains what is under the pointer, and the call being typed", async (t) => {
    await set({ value: "return self.quantity;" });
    await editor.getByText("quantity").hover();
    t.match(await editor.locator(".cm-lsp-hover-tooltip").innerText(), "How many.");
    await set({ value: "math.clamp" });
    await page.keyboard.type("(");
    t.match(await editor.locator(".cm-lsp-signature").innerText(), /clamp\(.*low.*high/);
    await page.keyboard.press("Escape");
  });

  await t.test("renames", async (t) => {
    await set({ value: 'let a = "😀"; let b = ["😀", a]; return a' });
    await page.keyboard.press("F2");
    await editor.getByLabel("New name").fill("face");
    await page.keyboard.press("Enter");
    await until(async () => (await value()).includes("face"));
    t.equal(await value(), 'let face = "😀"; let b = ["😀", face]; return face');
  });

  await t.test("underlines a mistake, and fixes it by key or by click", async (t) => {
    await set({ value: "let total = 1;\nreturn totl;" });
    t.equal(await editor.locator(".cm-lintRange-error").innerText(), "totl");
    await page.keyboard.press("Control+.");
    t.equal(await value(), "let total = 1;\nreturn total;");

    await set({ value: "return self.prize;" });
    await editor.locator(".cm-lintRange-warning").hover();
    await editor.locator(".cm-diagnosticAction").first().click();
    t.equal(await value(), "return self.price;");
  });

  await t.test("formats, or says why it cannot", async (t) => {
    await set({ value: "return(1+2) ;" });
    await page.keyboard.press("Shift+Alt+KeyF");
    await until(async () => (await value()) === "return 1 + 2;\n");
    await set({ value: "return (;" });
    await t.rejects(
      editor.evaluate((element) => element.format()),
      /syntax error/,
    );
  });

  await t.test("follows its declarations", async (t) => {
    await set({ value: "return host.stock(modules.shop.sku);" });
    t.equal(await codes(), "unresolved-name,unresolved-name");
    await set({
      functions: { stock: { params: [{ name: "sku", schema: { type: "string" } }], returns: { type: "integer" } } },
      modules: { shop: 'return struct { sku: "a" };' },
    });
    t.equal(await codes(), "");

    await editor.evaluate((element) =>
      Object.assign(element, { value: "return self.prize;", contextSchema: undefined }),
    );
    await until(async () => (await codes()) === "");
    await editor.evaluate((element) => element.format());
    t.equal(await codes(), "", "what the old schema found does not come back");

    const { body: packages } = await service.get("/v1/packages");
    packages.root.members = packages.root.members.filter(({ name }) => name !== "math");
    await set({ value: "return math.PI;" });
    await set({ packages });
    t.equal(await codes(), "unresolved-name");
  });

  await t.test("reports a schema that it cannot use, until it gets a good one", async (t) => {
    const complaint = editor.locator(".cm-lsp-message");
    await editor.evaluate((element) => (element.contextSchema = { typo: "object" }));
    t.match(await complaint.innerText(), /contextSchema.*typo/);
    await editor.evaluate((element) => (element.contextSchema = { type: "object" }));
    t.equal(await complaint.count(), 0);
  });

  await t.test("is validated, reset and disabled with its form", async (t) => {
    const message = () => editor.evaluate((element) => !element.form.checkValidity() && element.validationMessage);
    await set({ value: "\nreturn nothing;" });
    t.match(await message(), /^Line 2: .*nothing/);
    await set({ value: " " });
    t.equal(await message(), "Write a script.");
    await page.evaluate(() => document.forms[0].reset());
    t.equal(await value(), "return 1;");
    t.equal(await message(), false);

    await page.keyboard.press("Tab");
    t.equal(await page.evaluate(() => document.activeElement.textContent), "Save");
    await page.evaluate(() => (document.querySelector("fieldset").disabled = true));
    t.equal(await editor.locator(".cm-content").getAttribute("contenteditable"), "false");
    await page.evaluate(() => (document.querySelector("fieldset").disabled = false));
  });

  await t.test("under strict, a warning stops the form", async (t) => {
    const isValid = () => editor.evaluate((element) => element.form.checkValidity());
    await set({ contextSchema: SCHEMA, value: "return self.prize;" });
    await until(async () => (await codes()) === "unknown-field");
    t.equal(await isValid(), true);
    await editor.evaluate((element) => (element.strict = true));
    t.match(await editor.evaluate((element) => element.validationMessage), /^Line 1: .*prize/);
    await editor.evaluate((element) => element.setAttribute("strict", "false"));
    t.equal(await isValid(), true);
  });

  await t.test("follows its value attribute after an edit, and undo never crosses a switch", async (t) => {
    const switches = [
      (element) => element.setAttribute("value", "return 7;"),
      (element) => (element.value = "return 7;"),
      (element) => element.form.reset(),
      (element) => (element.replaceText("return 7;"), element.clearHistory()),
    ];
    for (const change of switches) {
      await page.keyboard.type(" ");
      await editor.evaluate(change);
      await page.keyboard.press("Control+z");
      t.equal(await page.evaluate(() => new FormData(document.forms[0]).get("source")), "return 7;", String(change));
    }
    await editor.evaluate((element) => element.replaceText("return 8;"));
    await page.keyboard.press("Control+z");
    t.equal(await value(), "return 7;");
  });

  await t.test("inserts text at the cursor, with a word of it selected", async (t) => {
    await set({ value: "  return" });
    await editor.evaluate((element) => element.insertText("if x {\n\tmath.x(x)\n}", "x"));
    await page.keyboard.type("1");
    t.equal(await value(), "  return if 1 {\n      math.x(x)\n  }");
  });

  await t.test("shows inlay hints if asked, and Ctrl+click goes to a definition", async (t) => {
    await editor.evaluate((element) => element.setAttribute("hints", ""));
    await set({ value: "let amount = self.price;\nreturn amount;" });
    t.match(await editor.locator(".cm-inlay-hint").getAttribute("data-label"), /^: \w+/);
    await editor.getByText("return").click({ modifiers: ["Control"], position: { x: 70, y: 8 }, force: true });
    await until(async () => (await editor.locator(".cm-activeLine").innerText()).startsWith("let"));
    await editor.evaluate((element) => element.removeAttribute("hints"));
    t.equal(await editor.locator(".cm-inlay-hint").count(), 0);
  });

  await t.test("shows whole popups in a modal that is moved by a transform", async (t) => {
    await editor.evaluate((element) => {
      const modal = document.body.appendChild(document.createElement("dialog"));
      Object.assign(modal.style, { transform: "translate(20px, 30px)", overflow: "hidden", width: "400px", margin: 0 });
      modal.append(Object.assign(element, { value: "" }));
      element.setAttribute("label", "Discount rule");
      modal.showModal();
    });
    await set({ value: '"a"' });
    await page.keyboard.type(".");
    const list = editor.getByRole("listbox");
    const [modal, popup] = [
      await page.locator("dialog").boundingBox(),
      await until(async () => {
        const box = await list.boundingBox();
        return box.y > 0 && box;
      }),
    ];
    t.ok(popup.y > modal.y && popup.y + popup.height > modal.y + modal.height + 50, "it reaches well below the modal", {
      modal,
      popup,
    });
    await page.mouse.click(popup.x + 20, popup.y + popup.height - 12);
    t.match(await value(), /^"a"\.\w+/);
    await page.locator("dialog").evaluate((modal) => modal.close());
  });

  await t.test("ends its worker when removed, and starts another when put back", async (t) => {
    await editor.evaluate((element) => (window.kept = element).remove());
    await until(() => page.workers().length === 0);
    await page.evaluate(() => document.querySelector("fieldset").append(window.kept));
    await set({ value: "break;" });
    t.equal(await codes(), "orphaned-break");
  });

  t.strictSame(faults, []);

  await t.test("says so when the analyzer cannot be loaded, and stops the form until it can", async (t) => {
    const { page } = await openPage(t, browser, "about:blank");
    await page.context().route("**/editor-worker.js", (route) => route.abort());
    await page.goto(`${product}?policy=worker-src blob:`);
    const isValid = () => page.evaluate(() => document.forms[0].checkValidity());
    t.match(await page.getByRole("alert").innerText(), "could not be loaded");
    t.equal(await isValid(), false);
    await page.context().unrouteAll();
    await page.getByRole("button", { name: "Try again" }).click();
    await until(isValid);
    t.equal(await page.getByRole("alert").count(), 0);
  });

  await t.test("works as a module, where workers are forbidden", async (t) => {
    const { page } = await openPage(t, browser, `${product}?type=module`);
    await page.getByRole("textbox").fill("return missing;");
    t.equal(await page.locator(".cm-lintRange-error").innerText(), "missing");
    t.equal(page.workers().length, 0);
  });
});

t.test("the module for bundlers loads where there is no page", async (t) => {
  t.type((await import("../../dist/web/editor.mjs")).OrreryEditor, "function");
});
