// The thread that writes records and counts, on a connection of its own. It takes one errand at a time, and keeps at
// it for as long as the database is away; meanwhile the HTTP thread's backlog fills, and sheds what it must.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import type { Database } from "../store/database.ts";
import { reasonOf, StoreError } from "../store/errors.ts";
import { writeBatch } from "../store/history/batches.ts";
import { sweep } from "../store/history/sweep.ts";
import { openDatabase } from "../store/store.ts";
import type { Errand, Report, WriterSettings } from "./recorder.ts";

const RETRY_MS = 250;

const settings = workerData as WriterSettings;
let database: Database | undefined;

async function perform(errand: Errand): Promise<Report> {
  if (errand === "close") return database?.close().then(() => ({})) ?? {};
  for (;;) {
    try {
      database ??= await openDatabase(settings, true);
      if (errand === "sweep") return { hasMore: await sweep(database) };
      await writeBatch(database, errand, settings.recordBytes);
      return {};
    } catch (error) {
      const isPassing = !database || (error instanceof StoreError && error.code === "database-unavailable");
      if (!isPassing || errand === "sweep") return { fault: reasonOf(error) };
      await sleep(RETRY_MS);
    }
  }
}

parentPort!.on("message", (errand: Errand) => void perform(errand).then((report) => parentPort!.postMessage(report)));
