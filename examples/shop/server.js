// The shop's web server. It has no accounts, so it listens on loopback only.
import { readFileSync } from "node:fs";
import Fastify from "fastify";
import { declareContract, ORRERY_URL, tokenFor } from "./discounts.js";
import { basketPage, notesPage, receiptPage, rulePage } from "./pages.js";
import { PRODUCTS, Shop } from "./shop.js";

const { SHOP_PORT = 8090 } = process.env;
const STYLE = readFileSync(new URL("style.css", import.meta.url));
/** The studio needs no inline script or style. */
const POLICY = `default-src 'self' ${ORRERY_URL}/; worker-src blob:; img-src data:`;

const shop = new Shop();

const app = Fastify();
app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, async (_request, text) =>
  Object.fromEntries(new URLSearchParams(text)),
);
app.addHook("onRequest", async ({ method, headers }, reply) => {
  const { "sec-fetch-site": site = "same-origin" } = headers;
  if (method === "POST" && site !== "same-origin") return reply.code(403).send("Use the shop's own forms.");
});

const show = (reply, html) =>
  reply.type("text/html; charset=utf-8").header("content-security-policy", POLICY).send(html);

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

app.get("/style.css", (_request, reply) => reply.type("text/css").send(STYLE));
app.get("/notes", (_request, reply) => show(reply, notesPage(shop.notes)));
app.get("/rule", (_request, reply) => show(reply, rulePage()));
// A real shop checks who is signed in here, and gives their name.
app.post("/rule/token", () => tokenFor("The shopkeeper"));

try {
  await declareContract();
} catch (error) {
  console.error(`The shop cannot use Orrery at ${ORRERY_URL}: ${error.message}`);
  process.exit(1);
}
console.log(`The shop is at ${await app.listen({ host: "127.0.0.1", port: Number(SHOP_PORT) })}`);
