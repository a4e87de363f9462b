// All of the shop's use of Orrery.
import { OrreryClient } from "orrery/client";
import { DISCOUNT } from "./contract.js";

export const { ORRERY_URL = "http://localhost:8080", ORRERY_KEY } = process.env;

// A product with many shops calls `orrery.forTenant(shop.id)` for each.
const orrery = new OrreryClient({ url: ORRERY_URL, key: ORRERY_KEY });

/** At each start. A change that would break a live rule is refused. */
export async function declareContract() {
  const saved = await orrery.saveContract("discount", DISCOUNT);
  if (saved.status === "error") throw new Error(saved.error.snippet);
}

/** The shopkeeper's page. The studio does the rest. */
export const studio = `<script src="${ORRERY_URL}/studio.js" defer></script>
<orrery-studio token-url="/rule/token" script="discount"></orrery-studio>`;

/** The answer to `POST /rule/token`, for whoever is signed in. The key never leaves the server. */
export const tokenFor = (author) =>
  orrery.createToken({ contract: "discount", author, scopes: ["read", "write", "eval", "runs"] });

/** At checkout: the best discount that a live rule gives. Neither a failed rule nor an outage loses the sale. */
export async function discountFor(context, ref, handlers) {
  const signal = AbortSignal.timeout(10_000);
  const results = await orrery.runContract("discount", { context, ref }, { handlers, signal }).catch((error) => {
    console.error(`${ref} got no discount: ${error.message}`);
    return [];
  });
  const offers = results.filter(({ status }) => status === "ok").map(({ value }) => value);
  return offers.reduce((best, offer) => (offer.percent > best.percent ? offer : best), { percent: 0, reason: "" });
}
