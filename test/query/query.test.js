import t from "tap";
import { Database, QueryCycle, REVISIONS_KEPT } from "../../src/query/database.ts";
import { Interrupted } from "../../src/query/interrupted.ts";
import { Input, Query, readPart } from "../../src/query/query.ts";

function logged() {
  const events = [];
  const database = new Database(({ kind, query }) => events.push(`${kind} ${query}`));
  const query = (name, compute, options) => new Query(database, () => name, compute, options);
  return { database, query, drain: () => events.splice(0) };
}

t.test("a query runs again only when what it read has changed, and an equal result stops there", async (t) => {
  const { database, query, drain } = logged();
  const text = new Input(database, "ab");
  const length = query("length", () => text.get().length);
  const double = query("double", () => length.get() * 2);
  t.strictSame([double.get(), double.get(), drain()], [4, 4, ["computed length", "computed double"]]);
  text.set("cd", "volatile");
  t.strictSame([double.get(), drain()], [4, ["unchanged length", "verified double"]]);
  text.set("abc", "volatile");
  t.strictSame([double.get(), drain()], [6, ["computed length", "computed double"]]);
});

t.test("a volatile change does not check queries of stable inputs", async (t) => {
  const { database, query, drain } = logged();
  const [typed, settings] = [new Input(database, 0), new Input(database, 10)];
  const fromSettings = query("settings", () => settings.get());
  const sum = query("sum", () => fromSettings.get() + typed.get());
  typed.set(1, "volatile");
  sum.get();
  drain();
  typed.set(2, "volatile");
  t.strictSame([sum.get(), drain()], [12, ["computed sum"]]);
  settings.set(20, "volatile");
  t.equal(sum.get(), 22);
  settings.set(30, "volatile");
  t.equal(sum.get(), 32, "an input that has become volatile is followed");
});

t.test("reading a part depends on that part alone", async (t) => {
  const { database, query, drain } = logged();
  const pair = new Input(database, [1, 2]);
  const first = query("first", () => readPart(database, () => pair.get()[0]));
  first.get();
  drain();
  pair.set([1, 3], "volatile");
  t.strictSame([first.get(), drain()], [1, ["verified first"]]);
});

t.test("a cycle is reported with its path, and can be mended", async (t) => {
  const { database, query } = logged();
  const loops = new Input(database, true);
  const a = query("a", () => b.get());
  const b = query("b", () => (loops.get() ? a.get() : 1));
  const top = query("top", () => a.get());
  t.throws(() => top.get(), new QueryCycle(["a", "b", "a"]));
  loops.set(false, "stable");
  t.equal(top.get(), 1);
});

t.test("stopped work keeps what it finished", async (t) => {
  const { database, query, drain } = logged();
  const parts = [1, 2, 3].map((n) => query(`part ${n}`, () => n));
  const total = query("total", () => parts.reduce((sum, part) => sum + part.get(), 0));
  const cancel = () => {
    throw new Interrupted("cancelled");
  };
  t.throws(() => database.run({ check: cancel }, () => total.get()), { reason: "cancelled" });
  const slice = () => database.run({ timeLimitMs: 0 }, () => total.get());
  t.throws(slice, { reason: "time-limit" });
  t.throws(slice, { reason: "time-limit" });
  t.equal(slice(), 6);
  t.strictSame(drain(), ["computed part 1", "computed part 2", "computed part 3", "computed total"]);
});

t.test("a large result that goes unused is evicted, and comes back when asked for", async (t) => {
  const { database, query, drain } = logged();
  const other = new Input(database, 0);
  const large = query("large", () => "value", { evictable: true });
  large.get();
  for (let turn = 0; turn <= REVISIONS_KEPT; turn++) other.set(turn, "volatile");
  t.strictSame([large.get(), drain()], ["value", ["computed large", "evicted large", "computed large"]]);
});

t.test("an input cannot be set while a query runs", async (t) => {
  const { database, query } = logged();
  const input = new Input(database, 0);
  t.throws(() => query("meddler", () => input.set(1, "stable")).get(), /A query is running/);
});
