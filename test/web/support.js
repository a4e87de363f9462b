import { once } from "node:events";
import { createServer, request } from "node:http";
import axe from "axe-core";
import { openPage } from "../support/browser.js";
import { actingAs, ADMIN, adminFor, callsAs, recordOf } from "../hosting/support.js";

/** Text that does something if a page takes it for HTML, an attribute or Markdown. `what` tells where it came from. */
export const markup = (what) => `"'><img src=/seen onerror=alert(1)><b id=live>${what}</b>`;

/** Serves `handle` on loopback until the test ends, and gives its address. */
export async function serve(t, handle) {
  const server = createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t?.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** A proxy that has the service under `prefix`, and nothing anywhere else. */
export const serveUnder = (t, prefix, service) =>
  serve(t, (incoming, reply) => {
    const { url, method, headers } = incoming;
    if (!url.startsWith(`${prefix}/`)) return reply.writeHead(404).end();
    const passed = request(service.url + url.slice(prefix.length), { method, headers }, (answer) =>
      answer.pipe(reply.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(passed.on("error", () => reply.destroy()));
  });

/** What axe finds against WCAG 2.2 AA and its own best practices. */
export async function axeFaults(page) {
  if (!(await page.evaluate(() => window.axe !== undefined))) await page.evaluate(axe.source);
  const options = { resultTypes: ["violations"], rules: { "target-size": { enabled: true } }, preload: false };
  const { violations } = await page.evaluate((options) => window.axe.run(options), options);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

/** The elements that `markup` would make. */
export const liveMarkup = (page) => page.locator('#live, img[src="/seen"]').count();

/** The steps that a user takes on `page`. */
export function userOn(page) {
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  const editor = page.getByRole("textbox", { name: "Rule", exact: true });
  return {
    button,
    click: (name) => button(name).click(),
    tab: (name) => page.getByRole("tab", { name }).click(),
    /** Waits for this text to show, within `area` if one is given. */
    sees: (text, area = page) => area.getByText(text).filter({ visible: true }).first().waitFor(),
    dialog: page.getByRole("dialog"),
    answer: page.getByRole("group", { name: "Answer" }),
    source: () => page.locator("orrery-editor").evaluate((element) => element.value),
    async write(text, field = editor) {
      await field.press("Control+A");
      await page.keyboard.insertText(text);
    },
  };
}

const text = (description) => ({ type: "string", description });

export const STARTER = `// ${markup("comment")}
let visits = host.visits(self.customer);
{ percent: visits >= 2 ? 10 : 0, reason: self.customer }
`;

/** Every text in it that a page shows is hostile. */
export const CONTRACT = {
  description: markup("contract"),
  contextSchema: {
    type: "object",
    properties: {
      customer: text(markup("field")),
      total: { type: "number" },
      tier: { enum: ["gold", markup("choice")] },
      items: {
        type: "array",
        items: { type: "object", properties: { price: { type: "number" } }, required: ["price"] },
      },
      [markup("key")]: text("A key"),
    },
    required: ["customer", "total", "items"],
  },
  resultSchema: {
    type: "object",
    properties: { percent: { type: "number" }, reason: text(markup("result")) },
    required: ["percent", "reason"],
  },
  functions: {
    visits: {
      description: markup("function"),
      params: [{ name: "customer", schema: text() }],
      returns: { type: "integer" },
    },
    stock: { params: [], returns: { type: "integer" } },
    notify: { params: [{ name: "message", schema: text() }] },
  },
  modules: { rates: `// ${markup("module")}\n{ vat: 0.2 }` },
  starter: STARTER,
  samples: [
    {
      name: markup("sample"),
      context: { customer: markup("customer"), total: 80, items: [{ price: 80 }], [markup("key")]: "" },
      answers: [{ value: 3 }],
    },
  ],
  record: { runs: "all" },
};

/**
 * A product whose page holds the studio, on an origin of its own and under a policy that allows nothing inline.
 * Start the service with `url` among its origins, and then call `connect`.
 */
export async function startProduct(t) {
  let service;
  const url = await serve(t, async (incoming, reply) => {
    const { pathname, searchParams } = new URL(incoming.url, "http://localhost");
    const { attributes = "", ...grant } = JSON.parse(searchParams.get("with") ?? "{}");
    if (pathname === "/token") return reply.end(JSON.stringify({ token: await product.token(grant) }));
    if (pathname !== "/") return reply.writeHead(204).end();
    const tokens = attributes.includes("token")
      ? ""
      : `token-url="/token?${new URLSearchParams({ with: JSON.stringify(grant) })}"`;
    reply.setHeader("content-type", "text/html");
    reply.setHeader(
      "content-security-policy",
      `default-src 'none'; script-src ${service.url}; connect-src 'self' ${service.url}; worker-src blob:`,
    );
    reply.end(`<!doctype html><html lang="en"><title>Rules</title><meta name="color-scheme" content="light dark">
      <meta name="viewport" content="width=device-width"><script src="${service.url}/studio.js" defer></script>
      <main><h1>Rules</h1><orrery-studio ${tokens} ${attributes}></orrery-studio></main>`);
  });
  const product = {
    url,
    tokensMade: 0,
    async connect(started) {
      service = started;
      product.calls = adminFor(service, "acme");
      const { status, text } = await callsAs(service, ADMIN).put("contracts/discount", CONTRACT);
      if (status !== 201) throw new Error(text);
    },
    async token({ tenant = "acme", ...grant } = {}) {
      product.tokensMade++;
      const body = {
        contract: "discount",
        author: markup("author"),
        scopes: ["read", "write", "eval", "runs"],
        ...grant,
      };
      return (await service.post("/v1/tokens", body, actingAs(ADMIN, tenant))).body.token;
    },
    /** Runs a live rule as the product does, and waits for its record. */
    async run(script, context, ref) {
      const send = async (fields) =>
        (await product.calls.post(`scripts/${script}/run`, { context, ref, ...fields })).body;
      const first = await send();
      const reply =
        first.status === "suspended" ? await send({ resume: first.resume, answers: [{ value: 2 }] }) : first;
      await recordOf(product.calls, reply);
      return reply;
    },
    /** `attributes` go on the tag, and the other settings into its tokens. */
    async open(t, browser, settings, options) {
      const opened = await openPage(
        t,
        browser,
        `${url}/?${new URLSearchParams({ with: JSON.stringify(settings) })}`,
        options,
      );
      return { ...opened, ...userOn(opened.page) };
    },
  };
  return product;
}
