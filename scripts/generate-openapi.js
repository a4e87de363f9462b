// Writes openapi.yaml from the routes' schemas.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Registry } from "prom-client";
import { buildApp } from "../src/server/app.ts";
import { readSettings } from "../src/http/settings.ts";

const dataDir = mkdtempSync(join(tmpdir(), "orrery-"));
// No request is served, so there need be no sandbox.
const app = await buildApp(readSettings({ ORRERY_DATA_DIR: dataDir, ORRERY_LOG_LEVEL: "silent" }), {}, new Registry());
await app.ready();
writeFileSync(new URL("../openapi.yaml", import.meta.url), app.swagger({ yaml: true }));
await app.close();
rmSync(dataDir, { recursive: true });
