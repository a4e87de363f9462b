// Starting a service costs more than most of these tests, so they share one on each store.
import t from "tap";
import { startKeyed } from "../hosting/support.js";
import { onBothStores, settingsFor } from "../support/stores.js";
import { changes } from "./changes.js";
import { contracts, overruns } from "./contracts.js";
import { history, RECORD_BYTES } from "./history.js";
import { adminKeyChange, tokens } from "./tokens.js";

onBothStores(t, "the service", async (t, location) => {
  const service = await startKeyed(t, { ...settingsFor(location), ORRERY_MAX_RECORD_BYTES: String(RECORD_BYTES) });
  for (const suite of [contracts, changes, history, tokens]) t.test(suite.name, (t) => suite(t, service));
});

t.test("what cannot finish in time says so", overruns);
t.test("a token that no stored key made ends when the admin key changes", adminKeyChange);
