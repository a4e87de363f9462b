import { declarations } from "./rule.js";
import { PRODUCTS } from "./shop.js";

const escape = (text) => String(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;

const page = (title, body) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>
  body { font: 1rem/1.5 system-ui; max-width: 46rem; margin: 2rem auto; padding: 0 1rem; }
  label { display: block; margin: 0.75rem 0; }
  input, button { font: inherit; }
  button { margin-top: 0.75rem; }
  pre { overflow-x: auto; padding: 0.75rem; background: #f4f4f4; }
</style>
<nav><a href="/">Shop</a> · <a href="/rule">Discount rule</a></nav>
<main><h1>${title}</h1>${body}</main>
</html>`;

const quantityField = ({ sku, title, price }) =>
  `<label><input name="${sku}" type="number" min="0" max="99" value="1"> ${title}, ${dollars(price)}</label>`;

export const basketPage = () =>
  page(
    "The night sky shop",
    `<form method="post" action="/checkout">
      ${PRODUCTS.map(quantityField).join("")}
      <label>Your name <input name="customer" required></label>
      <button>Buy</button>
    </form>`,
  );

export const receiptPage = ({ customer, subtotal, discount, reason, total }) =>
  page(
    "Receipt",
    `<p>Thank you, ${escape(customer)}.</p>
    <p>Subtotal: ${dollars(subtotal)}</p>
    ${discount > 0 ? `<p>Discount: ${dollars(discount)} (${escape(reason)})</p>` : ""}
    <p><strong>Total: ${dollars(total)}</strong></p>`,
  );

/** The editor checks the rule as it is typed, in the browser, and needs no key. */
export const rulePage = ({ editorUrl, source, version, etag, refusal, notes }) =>
  page(
    "Discount rule",
    `<script src="${escape(editorUrl)}"></script>
    <p>Version ${version} is live.</p>
    ${refusal ? `<pre role="alert">${escape(refusal)}</pre>` : ""}
    <form method="post" action="/rule">
      <orrery-editor name="source" label="Discount rule" value="${escape(source)}"
        context-schema="${escape(JSON.stringify(declarations.contextSchema))}"
        result-schema="${escape(JSON.stringify(declarations.resultSchema))}"
        functions="${escape(JSON.stringify(declarations.functions))}"></orrery-editor>
      <input type="hidden" name="etag" value="${escape(etag)}">
      <button>Save</button>
    </form>
    <h2>Notes</h2>
    ${notes.map((note) => `<pre>${escape(note)}</pre>`).join("") || "<p>None yet.</p>"}`,
  );
