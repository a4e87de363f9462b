// Empty stores for tests. Each is removed when its test ends.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";

const serverUrl = process.env.ORRERY_TEST_DATABASE_URL;

/** Options for a test that needs PostgreSQL. */
export const withPostgres = { skip: !serverUrl && "set ORRERY_TEST_DATABASE_URL to test PostgreSQL" };

/** Runs SQL on a connection of its own, and gives the rows. */
export async function queryPostgres(connectionString, text) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "orrery-"));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const newSqlite = (t) => ({ dataDir: scratchFolder(t) });

export async function newPostgres(t) {
  const schema = `orrery_test_${randomBytes(8).toString("hex")}`;
  await queryPostgres(serverUrl, `CREATE SCHEMA ${schema}`);
  t.teardown(() => queryPostgres(serverUrl, `DROP SCHEMA ${schema} CASCADE`));
  const url = new URL(serverUrl);
  url.searchParams.set("options", `-csearch_path=${schema}`);
  return { dataDir: "unused", databaseUrl: url.href };
}

/** Runs `body(t, location)` as two tests: on an empty SQLite store, and on an empty PostgreSQL one. */
export function onBothStores(t, name, body) {
  t.test(`SQLite: ${name}`, async (t) => body(t, newSqlite(t)));
  t.test(`PostgreSQL: ${name}`, withPostgres, async (t) => body(t, await newPostgres(t)));
}

/** The settings that make a service use `location`. */
export const settingsFor = ({ dataDir, databaseUrl }) =>
  databaseUrl ? { ORRERY_DATABASE_URL: databaseUrl } : { ORRERY_DATA_DIR: dataDir };

/** A way to the test database that can be lost: `cut` breaks and refuses connections, and `stall` leaves them silent. */
export async function proxyTo(t, databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: url.port || 5432 };
  const sockets = new Set();
  let state = "open";
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  const relay = (from, to) => {
    sockets.add(from);
    from.on("data", (bytes) => state === "open" && to.write(bytes));
    from.on("error", () => {});
    from.on("close", () => {
      sockets.delete(from);
      to.destroy();
    });
  };
  const server = createServer({ noDelay: true }, (near) => {
    if (state === "cut") return near.destroy();
    const far = connect({ ...target, noDelay: true });
    relay(near, far);
    relay(far, near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => {
    server.close();
    dropAll();
  });
  url.host = `127.0.0.1:${server.address().port}`;
  const become = (next) => () => {
    state = next;
    if (next !== "stalled") dropAll();
  };
  return {
    dataDir: "unused",
    databaseUrl: url.href,
    cut: become("cut"),
    stall: become("stalled"),
    restore: become("open"),
  };
}
