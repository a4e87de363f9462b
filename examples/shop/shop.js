// The shop's business, and all of its use of Orrery.
import { declarations, FIRST_RULE, limits } from "./rule.js";

export const PRODUCTS = [
  { sku: "chart", title: "Star chart", price: 1200 },
  { sku: "globe", title: "Moon globe", price: 4500 },
];

const SCRIPT = "discount";
const NO_DISCOUNT = { percent: 0, reason: "" };

export class Shop {
  /** For the shopkeeper, oldest first. */
  notes = [];
  #orders = [];
  #orrery;

  constructor(orrery) {
    this.#orrery = orrery;
  }

  /** Gives a new shop its first rule, and leaves an existing one alone. */
  async open() {
    try {
      await this.rule();
    } catch (error) {
      if (error.code !== "not-found") throw error;
      await this.saveRule(FIRST_RULE);
    }
  }

  rule() {
    return this.#orrery.getScript(SCRIPT);
  }

  /** Gives why the rule was not saved, if it was not. `etag` says which rule the shopkeeper was looking at. */
  async saveRule(source, etag) {
    try {
      const saved = await this.#orrery.saveScript(SCRIPT, { source, ...declarations, limits }, { ifMatch: etag });
      return saved.status === "error" ? saved.error.snippet : undefined;
    } catch (error) {
      if (error.status === 412) return "Someone else changed the rule meanwhile. Save again to replace theirs.";
      throw error;
    }
  }

  async checkout(customer, items) {
    const subtotal = items.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
    const { percent, reason } = await this.#discountFor({ customer, subtotal, items });
    const discount = Math.round((subtotal * percent) / 100);
    const order = { customer, subtotal, discount, reason, total: subtotal - discount };
    this.#orders.push(order);
    return order;
  }

  /** Neither a broken rule nor an outage may lose a sale. */
  async #discountFor(context) {
    const handlers = {
      past_orders: (customer) => this.#orders.filter((order) => order.customer === customer).length,
      notify: (message) => this.notes.push(message),
    };
    try {
      const result = await this.#orrery.run(
        { script: SCRIPT, context },
        { handlers, signal: AbortSignal.timeout(10_000) },
      );
      if (result.status === "ok") return result.value;
      this.notes.push(`The rule failed, so no discount was given.\n${result.error.snippet ?? result.error.message}`);
    } catch (error) {
      this.notes.push(`The rule could not be run, so no discount was given: ${error.message}`);
    }
    return NO_DISCOUNT;
  }
}
