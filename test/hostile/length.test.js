// Flat chains, which may be of any length.
import t from "tap";
import { startService } from "../support/service.js";
import { onBothTiers, stillWorks, throughTools, times } from "./support.js";

const service = await startService(t);
const LONG = 20_000;

const last = LONG - 1;
const CHAINS = {
  terms: [`return ${times(LONG, () => "1", "+")};`, LONG],
  fields: [`let s = struct { n: 7 }; s.a = s; return s${".a".repeat(LONG)}.n;`, 7],
  arms: [`match ${last} { ${times(LONG, (i) => `${i} => { return ${i}; }`)} }`, last],
  "else if": [`let x = ${last}; ${times(LONG, (i) => `if x == ${i} { return ${i}; }`, " else ")}`, last],
  statements: [`let x = 0; ${"x += 1;".repeat(LONG)} return x;`, LONG],
  variables: [
    `let first=1;${times(70_000, (i) => `let _${i.toString(36)}=2;`)}return first+_${(69_999).toString(36)};`,
    3,
  ],
};

for (const [name, [source, value]] of Object.entries(CHAINS)) {
  t.test(`a flat chain of ${name}`, async (t) => {
    const reply = await onBothTiers(t, service, source, { json: `${value}` });
    const formatted = await throughTools(t, service, source, reply);
    const essence = (text) => text.replace(/[\s,]/g, "");
    t.ok(essence(formatted) === essence(source), "formatting loses nothing");
    await stillWorks(t, service);
  });
}
