// The yardstick for throughput: Fastify routes that do the same rules in JavaScript.
import Fastify from "fastify";
import { RULES } from "./everyday-rules.js";

const app = Fastify();
app.post("/", async ({ body }) => {
  let value = 0;
  for (const item of body.context.items) value += item.price * item.quantity;
  return { status: "ok", value };
});
for (const { name, js } of RULES) {
  const rule = new Function(`return ${js}`)();
  app.post(`/${name}`, async ({ body }) => ({ status: "ok", value: rule(body.context) }));
}
console.log(await app.listen({ host: "127.0.0.1", port: 0 }));
