import t from "tap";
import { readSettings } from "../../src/http/settings.ts";
import { holds } from "../support/holds.js";
import { startService } from "../support/service.js";

t.test("a bad setting is named, and never quoted", async (t) => {
  const bad = {
    PORT: "80a",
    ORRERY_WORKERS: "0",
    ORRERY_OPEN: "yes",
    ORRERY_ADMIN_KEY: "too-short",
    ORRERY_DATABASE_URL: "mysql://user:password@db",
    ORRERY_CORS_ORIGINS: "https://a.example/path",
    ORRERY_MAX_FUEL: "-1",
    ORRERY_DEFAULT_TIMEOUT_MS: "30001",
  };
  for (const [name, text] of Object.entries(bad)) {
    const { message } = t.throws(() => readSettings({ [name]: text }));
    t.match(message, new RegExp(`^${name} must be`));
    t.notMatch(message, text);
  }
});

t.test("a lowered ceiling takes its default down with it", async (t) => {
  const { defaults, ceilings } = readSettings({ ORRERY_MAX_FUEL: "500", ORRERY_DEFAULT_CALL_DEPTH: " 7 " });
  holds(t, { defaults, ceilings }, { defaults: { fuel: 500, callDepth: 7 }, ceilings: { fuel: 500, callDepth: 2000 } });
});

t.test("start-up stops with the setting's name", async (t) => {
  await t.rejects(startService(t, { ORRERY_QUEUE_SIZE: "many" }), /exited with 1: .*ORRERY_QUEUE_SIZE/);
  const { port } = new URL((await startService(t)).url);
  await t.rejects(startService(t, { PORT: port }), /exited with 1: .*PORT.*EADDRINUSE/);
});
