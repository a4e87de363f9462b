// The React components under React 18, bundled as a product would, rendered on a server and hydrated.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import t from "tap";
import { ROOT } from "../../scripts/bundle.js";
import { ADMIN, startKeyed } from "../hosting/support.js";
import { NEEDS_BROWSER, openPage, startBrowser } from "../support/browser.js";
import { until } from "../support/until.js";
import { App } from "./react-app.js";
import { serve, userOn } from "./support.js";

const HYDRATE = `
  import { createElement } from "react";
  import { hydrateRoot } from "react-dom/client";
  import { App } from "./react-app.js";
  hydrateRoot(document.getElementById("app"), createElement(App, document.body.dataset));`;

t.test("objects are in the server's HTML", async (t) => {
  t.match(renderToString(createElement(App, {})), 'context-schema="{&quot;type&quot;:&quot;object&quot;');
});

t.test("the React components", NEEDS_BROWSER, async (t) => {
  const stdin = { contents: HYDRATE, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
  const product = await serve(t, async ({ url }, reply) => {
    const send = (type, body) => reply.writeHead(200, { "content-type": type }).end(body);
    if (url === "/app.js") return send("text/javascript", outputFiles[0].contents);
    if (url === "/editor-worker.js") return send("text/javascript", readFileSync(join(ROOT, "dist/web", url)));
    if (url === "/token")
      return send("text/plain", (await service.post("/v1/tokens", { contract: "any", author: "A" }, ADMIN)).body.token);
    const html = renderToString(createElement(App, { url: service.url }));
    send(
      "text/html",
      `<!doctype html><body data-url="${service.url}"><div id="app">${html}</div><script type="module" src="/app.js"></script>`,
    );
  });
  const [service, browser] = await Promise.all([startKeyed(t, { ORRERY_CORS_ORIGINS: product }), startBrowser(t)]);
  await service.put("/v1/contracts/any", { starter: "return 1;" }, ADMIN);
  const { page, faults } = await openPage(t, browser, "about:blank");
  page.on("console", (entry) => entry.text().startsWith("Warning:") && faults.push(entry.text()));
  await page.goto(product);
  const { click, sees } = userOn(page);
  const submitted = () => page.evaluate(() => [...new FormData(document.forms[0]).values()]);
  const field = page.getByRole("textbox", { name: "Wrapped" });

  await sees("hydrated");
  await field.press("End");
  await page.keyboard.type(" // typed");
  t.strictSame(await submitted(), Array(2).fill("return self.price; // typed"));
  await page.getByRole("textbox", { name: "Bare" }).press("x");

  await click("B");
  await field.press("Control+z");
  t.strictSame(await submitted(), Array(2).fill("return self.prize;"), "a new value replaces what was typed, for good");
  await until(() => page.evaluate(() => window.codes === "unknown-field"));
  t.match(await page.locator("[name=wrapped]").evaluate((editor) => editor.validationMessage), "prize");

  await click("Save draft");
  await sees("rule 1");
  t.strictSame(faults, []);
});
