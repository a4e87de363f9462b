import { studio } from "./discounts.js";
import { PRODUCTS } from "./shop.js";

const escape = (text) => String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;

const LINKS = { "/": "Shop", "/rule": "Discount rule", "/notes": "Notes" };

const navigation = (current) =>
  Object.entries(LINKS)
    .map(([path, label]) => `<a href="${path}" aria-current="${path === current && "page"}">${label}</a>`)
    .join("");

const page = (path, title, body) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/style.css">
<header><nav><b>The night sky shop</b>${navigation(path)}</nav></header>
<main><h1 class="${body === studio ? "unseen" : ""}">${title}</h1>${body}</main>
</html>`;

const quantityField = ({ sku, title, price }) =>
  `<label><input name="${sku}" type="number" min="0" max="99" value="1"> ${title}, ${dollars(price)}</label>`;

export const basketPage = () =>
  page(
    "/",
    "Your basket",
    `<form method="post" action="/checkout">
      ${PRODUCTS.map(quantityField).join("")}
      <label>Your name <input name="customer" required></label>
      <button>Buy</button>
    </form>`,
  );

export const receiptPage = ({ ref, customer, subtotal, discount, reason, total }) =>
  page(
    "/checkout",
    ref,
    `<p>Thank you, ${escape(customer)}.</p>
    <p>Subtotal: ${dollars(subtotal)}</p>
    ${discount > 0 ? `<p>Discount: ${dollars(discount)} (${escape(reason)})</p>` : ""}
    <p><strong>Total: ${dollars(total)}</strong></p>`,
  );

export const rulePage = () => page("/rule", "Discount rule", studio);

export const notesPage = (notes) =>
  page(
    "/notes",
    "Notes",
    notes.map((note) => `<p>${escape(note)}</p>`).join("") || "<p>The rule has left none yet.</p>",
  );
