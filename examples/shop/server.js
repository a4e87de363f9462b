// The shop's web server. It has no accounts, so it listens on loopback only.
import { OrreryClient } from "orrery/client";
import Fastify from "fastify";
import { basketPage, receiptPage, rulePage } from "./pages.js";
import { PRODUCTS, Shop } from "./shop.js";

const { ORRERY_URL = "http://localhost:8080", ORRERY_KEY, SHOP_PORT = 8090 } = process.env;

// A product with many shops holds one key for the tenant `*`, and calls `forTenant(shop.id)` for each.
const shop = new Shop(new OrreryClient({ url: ORRERY_URL, key: ORRERY_KEY }));
const editorUrl = `${ORRERY_URL}/editor.js`;

const app = Fastify();
app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, async (_request, text) =>
  Object.fromEntries(new URLSearchParams(text)),
);
app.addHook("onRequest", async ({ method, headers }, reply) => {
  const { "sec-fetch-site": site = "same-origin" } = headers;
  if (method === "POST" && site !== "same-origin") return reply.code(403).send("Use the shop's own forms.");
});

const show = (reply, html) => reply.type("text/html; charset=utf-8").send(html);

async function showRule(reply, unsaved) {
  return show(reply, rulePage({ ...(await shop.rule()), ...unsaved, editorUrl, notes: shop.notes }));
}

const form = (properties) => ({ schema: { body: { type: "object", properties, required: Object.keys(properties) } } });
const text = { type: "string" };
const quantities = Object.fromEntries(PRODUCTS.map(({ sku }) => [sku, { type: "integer", minimum: 0, maximum: 99 }]));

app.get("/", async (_request, reply) => show(reply, basketPage()));

app.post("/checkout", form({ customer: text, ...quantities }), async ({ body }, reply) => {
  const items = PRODUCTS.filter(({ sku }) => body[sku] > 0).map(({ sku, price }) => ({
    sku,
    price,
    quantity: body[sku],
  }));
  return show(reply, receiptPage(await shop.checkout(body.customer, items)));
});

app.get("/rule", (_request, reply) => showRule(reply));

app.post("/rule", form({ source: text, etag: text }), async ({ body }, reply) => {
  // A form sends each line break as CRLF, which would make an untouched rule a new version.
  const source = body.source.replaceAll("\r\n", "\n");
  const refusal = await shop.saveRule(source, body.etag);
  return refusal ? showRule(reply.code(422), { source, refusal }) : reply.redirect("/rule", 303);
});

try {
  await shop.open();
} catch (error) {
  console.error(`The shop cannot use Orrery at ${ORRERY_URL}: ${error.message}`);
  process.exit(1);
}
console.log(`The shop is at ${await app.listen({ host: "127.0.0.1", port: Number(SHOP_PORT) })}`);
