// Starting a service costs more than most of these tests, so they share one on each store.
import t from "tap";
import { startKeyed } from "../hosting/support.js";
import { startService } from "../support/service.js";
import { newSqlite, onBothStores, settingsFor } from "../support/stores.js";
import { changes } from "./changes.js";
import { contracts, overruns, TIGHT_CAPS } from "./contracts.js";
import { history, RECORD_BYTES } from "./history.js";
import { adminKeyChange, tokens } from "./tokens.js";

onBothStores(t, "the service", async (t, location) => {
  const service = await startKeyed(t, { ...settingsFor(location), ORRERY_MAX_RECORD_BYTES: String(RECORD_BYTES) });
  for (const suite of [contracts, changes, history, tokens]) t.test(suite.name, (t) => suite(t, service));
});

t.test("with other settings", async (t) => {
  const settings = settingsFor(newSqlite(t));
  const open = await startService(t, settings);
  const keyed = await startKeyed(t, { ...settings, ...TIGHT_CAPS });
  t.test("a token that no stored key made ends when the admin key changes", (t) => adminKeyChange(t, open, keyed));
  t.test("what cannot finish in time says so", (t) => overruns(t, keyed));
});
