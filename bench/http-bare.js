// The yardstick for throughput: a Fastify route that does the small rule's sum in JavaScript.
import Fastify from "fastify";

const app = Fastify();
app.post("/", async ({ body }) => {
  let value = 0;
  for (const item of body.context.items) value += item.price * item.quantity;
  return { status: "ok", value };
});
console.log(await app.listen({ host: "127.0.0.1", port: 0 }));
