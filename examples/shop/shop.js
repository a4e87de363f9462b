// The shop's own business.
import { discountFor } from "./discounts.js";

export const PRODUCTS = [
  { sku: "chart", title: "Star chart", price: 1200 },
  { sku: "globe", title: "Moon globe", price: 4500 },
];

export class Shop {
  /** For the shopkeeper, oldest first. */
  notes = [];
  #orders = [];
  #lastNumber = 1000;

  async checkout(customer, items) {
    const ref = `Order ${++this.#lastNumber}`;
    const subtotal = items.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
    const { percent, reason } = await discountFor({ customer, subtotal, items }, ref, {
      past_orders: (name) => this.#orders.filter((order) => order.customer === name).length,
      notify: (message) => this.notes.push(message),
    });
    const discount = Math.round((subtotal * percent) / 100);
    const order = { ref, customer, subtotal, discount, reason, total: subtotal - discount };
    this.#orders.push(order);
    return order;
  }
}
