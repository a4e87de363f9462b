// The command line and the service are asked the same things, and must give the same text.
import t from "tap";
import { startService } from "../support/service.js";
import { folderWith, orrery } from "./support.js";

const functions = { note: { params: [{ name: "text" }] }, stock: { params: [], returns: { type: "integer" } } };
const CONTEXT = '{"id": 1234567890123456789}';

/** Each has a source, the command's flags, and the request's fields that mean the same. */
const RUNS = [
  [
    "time.now(); math.random(); return self.id + 1;",
    "--now 2026-03-01T09:30 --seed 7",
    { now: "2026-03-01T09:30", seed: 7 },
  ],
  ["return time.now();", "--now 2026-03-01T09:30:00+02:00", { now: "2026-03-01T09:30:00+02:00" }],
  ["return 1 + 2;", "--memory-bytes 0", { limits: { memoryBytes: 0 } }],
  ["let n = 1; return n + 2;", "--fuel 0", { limits: { fuel: 0 } }],
  ['dbg("hello"); host.note("sent"); return fn() 1;', "--tier compiled", { tier: "compiled" }],
  ["return host.stock();", "--strict", { strict: true }],
  ["return totl;", "--strict", { strict: true }],
];

/** Time is not the same twice, only the service gives `resume`, and a snippet names the file. */
const comparable = (json) =>
  json
    .trim()
    .replace(/"ms":[\d.]+/, '"ms":0')
    .replace(/,"resume":"[\w-]+"/, "")
    .replace("<stdin>:", "script:");

t.test("--json gives the service's reply, with long integers exact", async (t) => {
  const service = await startService(t);
  const cwd = folderWith(t, { "id.json": CONTEXT, "orrery.json": { functions } });
  const replies = [];
  for (const [source, flags, fields] of RUNS) {
    const body = `{"context": ${CONTEXT}, ${JSON.stringify({ source, functions, ...fields }).slice(1)}`;
    const { text } = await service.post("/v1/run", body);
    const { stdout } = await orrery(`run - -c id.json --json ${flags}`, {
      cwd,
      input: source,
      env: { TZ: "Asia/Tokyo" },
    });
    t.equal(comparable(stdout), comparable(text), source);
    replies.push(text);
  }
  t.match(replies[0], '"value":1234567890123456790,');
  t.strictSame(
    replies.map((text) => JSON.parse(text).status),
    ["ok", "ok", "ok", "error", "ok", "suspended", "error"],
  );
});
