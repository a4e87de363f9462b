// Sends one script down every way that the service has of taking one, and holds them all to the same answer.
export const LIMITS = { timeoutMs: 30_000 };

export const times = (count, make, between = "") => Array.from({ length: count }, (_, i) => make(i)).join(between);
export const nested = (count, open, middle, close = "") => open.repeat(count) + middle + close.repeat(count);

/** The first value in a reply, as it was written: parsing it would round long integers. */
export const valueIn = ({ text }) => /"status":"ok","value":(.*?),"text":"/s.exec(text)?.[1];

/** `{json}` for a value, `{text}` for a result that has no JSON form, or `{code}` for a failure. */
export function outcomeOf(reply) {
  const { error, text, code } = reply.body.results?.[0] ?? reply.body;
  const json = valueIn(reply);
  return json !== undefined ? { json } : text !== undefined ? { text } : { code: error?.code ?? code };
}

export async function stillWorks(t, service) {
  t.equal((await service.run("return 1 + 1;")).value, 2, "a small script runs straight afterwards");
}

/** Runs it on both tiers, and gives the reply. */
export async function onBothTiers(t, service, source, expected, limits = LIMITS) {
  const name = JSON.stringify(source.slice(-60));
  const replies = [];
  for (const tier of ["interpreter", "compiled"]) {
    const reply = await service.post("/v1/run", { source, tier, limits });
    t.strictSame(outcomeOf(reply), expected, `${tier}: ${name}`);
    replies.push(reply);
  }
  const [first, second] = replies.map(({ text }) => text.replace(/"ms":[^}]*/, ""));
  t.ok(first === second, "the tiers give the same reply");
  return replies[0].body;
}

export async function throughTools(t, service, source, { error }) {
  const compiles = error?.kind !== "compile";
  t.equal((await service.post("/v1/check", { source })).body.ok, compiles, "check");
  t.equal((await service.post("/v1/disassemble", { source })).status, compiles ? 200 : 422, "disassemble");
  const formatted = await service.post("/v1/format", { source });
  t.equal(formatted.body.error?.code, error?.code === "syntax" ? "syntax" : undefined, "format");
  return formatted.body.source;
}

/** Both tiers, the tools, a batch and a stored script. It gives the reply of the run. */
export async function everywhere(t, service, source, expected) {
  const reply = await onBothTiers(t, service, source, expected);
  await throughTools(t, service, source, reply);
  const batch = await service.post("/v1/batch", { source, contexts: [null], limits: LIMITS });
  t.strictSame(outcomeOf(batch), expected, "batch");
  const saved = await service.put("/v1/scripts/hostile", { source, limits: LIMITS });
  const stored = saved.status === 422 ? saved : await service.post("/v1/scripts/hostile/run", {});
  t.strictSame(outcomeOf(stored), expected, "stored");
  await stillWorks(t, service);
  return reply;
}
