// What the shop promises a discount rule, and asks of it. The editor and the service both check a rule against this.

const text = (description) => ({ type: "string", description });
const whole = (description) => ({ type: "integer", description });
const record = (properties) => ({ type: "object", properties, required: Object.keys(properties) });

const CHART = { sku: "chart", price: 1200, quantity: 1 };
const GLOBE = { sku: "globe", price: 4500, quantity: 2 };

export const DISCOUNT = {
  description: "Decides the discount on each order at checkout.",
  contextSchema: record({
    customer: text("Who is buying."),
    subtotal: whole("The price before any discount, in cents."),
    items: {
      type: "array",
      description: "What is in the basket.",
      items: record({ sku: { enum: ["chart", "globe"] }, price: whole("For one, in cents."), quantity: whole() }),
    },
  }),
  resultSchema: record({
    percent: { type: "number", minimum: 0, maximum: 100, description: "How much to take off, from 0 to 100." },
    reason: text("Shown on the receipt."),
  }),
  functions: {
    past_orders: {
      description: "How many orders a customer has placed before.",
      params: [{ name: "customer", schema: text() }],
      returns: whole(),
    },
    notify: { description: "Leaves a note for the shopkeeper.", params: [{ name: "message", schema: text() }] },
  },
  // A checkout should not wait long for a rule.
  limits: { fuel: 100_000 },
  starter: `let orders = host.past_orders(self.customer);

if orders >= 2 {
    host.notify(\`\${self.customer} is a regular\`);
    return { percent: 10, reason: "Thanks for coming back" };
}
if self.subtotal >= 5000 {
    return { percent: 5, reason: "Orders of $50 or more" };
}
return { percent: 0, reason: "" };
`,
  samples: [
    { name: "A regular", context: { customer: "Ada", subtotal: 1200, items: [CHART] }, answers: [{ value: 4 }] },
    {
      name: "A large first order",
      context: { customer: "Bo", subtotal: 10200, items: [CHART, GLOBE] },
      answers: [{ value: 0 }],
    },
  ],
  record: { runs: "all" },
};
