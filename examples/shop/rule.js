// What the shop promises a discount rule, and asks of it. The editor and the service both check a rule against this.

const text = { type: "string" };
const whole = { type: "integer" };
const record = (properties) => ({ type: "object", properties, required: Object.keys(properties) });

export const declarations = {
  contextSchema: record({
    customer: { ...text, description: "Who is buying." },
    subtotal: { ...whole, description: "The price before any discount, in cents." },
    items: { type: "array", items: record({ sku: text, price: whole, quantity: whole }) },
  }),
  resultSchema: record({
    percent: { type: "number", minimum: 0, maximum: 100 },
    reason: { ...text, description: "Shown on the receipt." },
  }),
  functions: {
    past_orders: {
      description: "How many orders a customer has placed before.",
      params: [{ name: "customer", schema: text }],
      returns: whole,
    },
    notify: {
      description: "Leaves a note for the shopkeeper.",
      params: [{ name: "message", schema: text }],
    },
  },
};

/** A checkout should not wait long for a rule. */
export const limits = { fuel: 100_000 };

export const FIRST_RULE = `if host.past_orders(self.customer) >= 2 {
    host.notify([self.customer, " is a regular"]);
    return struct { percent: 10, reason: "Thanks for coming back" };
}
if self.subtotal >= 5000 {
    return struct { percent: 5, reason: "Orders of $50 or more" };
}
return struct { percent: 0, reason: "" };
`;
