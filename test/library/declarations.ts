// Compiled, never run. Each line after a `@ts-expect-error` must fail to compile, and every other line must not.
import { Cell, definePackage, defineState, defineType, run, t, type DataOf, type Type } from "orrery";

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
declare function exactly<Wanted>(): <Found>(
  value: Found & (Same<Found, Wanted> extends true ? unknown : never),
) => void;

interface Account {
  balance: number;
  owner: string;
}
const Account = defineType<Account>("Account", { display: (account) => account.owner });
const Money = defineType<bigint>("Money", { immutable: true });
const Item = t.struct({ sku: t.str, note: t.optional(t.str) });
const bank = definePackage("bank");

// Implementations get their types from the declaration.
bank.function(
  "all",
  {
    params: [
      ["a", t.float],
      ["b", t.bigSigned],
      ["c", t.list(Item)],
      ["d", t.fn([t.str], t.bool)],
      ["e", t.any],
      ["f", t.rest(Account)],
    ],
    fuel: (a, _b, c) => a + c.length,
  },
  (a, b, c, d, e, f) => {
    exactly<number>()(a);
    exactly<bigint>()(b);
    exactly<{ sku: string; note: string | undefined }[]>()(c);
    exactly<boolean>()(d("text"));
    exactly<Cell>()(e);
    exactly<Account[]>()(f);
    // @ts-expect-error -- the callback takes a string
    d(1);
  },
);
Account.method("pay", { params: [["amount", Money]], returns: Account, changes: true }, (account, amount) => {
  exactly<Account>()(account);
  exactly<bigint>()(amount);
  return account;
});
Account.field("balance", { type: t.float }).field("name", { type: t.str, get: (account) => account.owner });
Money.operator("*", { right: t.float, returns: Money }, (money, factor) => money * BigInt(factor));
exactly<bigint>()(0n as DataOf<typeof Money>);
exactly<number>()(defineState(() => ({ count: 0 }))().count);
exactly<string[]>()(Cell.nil().take(t.list(t.str)));

const result = run("return 1;");
if (result.status === "error") exactly<string>()(result.error.snippet);
// @ts-expect-error -- only a run that ended well has a value
void result.value;

const ofStr = { params: [["s", t.str]], returns: t.float } as const;
// @ts-expect-error -- a wrong result
bank.function("f", ofStr, (s) => s);
// @ts-expect-error -- no result
bank.function("f", ofStr, () => {});
// @ts-expect-error -- a promise
bank.function("f", ofStr, async () => 1);
// @ts-expect-error -- a wrong parameter
bank.function("f", ofStr, (s: number) => s);
// @ts-expect-error -- a parameter too many
bank.function("f", ofStr, (_s: string, n: number) => n);
// @ts-expect-error -- a parameter where none is declared
bank.function("f", { returns: t.float }, (n: number) => n);
// @ts-expect-error -- nil is not handled
bank.function("f", { params: [["s", t.optional(t.str)]], returns: t.unsigned }, (s) => s.length);
// @ts-expect-error -- a missing field
bank.function("f", { returns: Item }, () => ({ note: "x" }));
// @ts-expect-error -- another host type's data
bank.function("f", { returns: Account }, () => 1n);
// @ts-expect-error -- a wrong function as the result
bank.function("f", { returns: t.fn([t.float], t.str) }, () => (x: number) => x);
// @ts-expect-error -- fuel from a wrong parameter
bank.function("f", { ...ofStr, fuel: (n: number) => n }, () => 1);
// @ts-expect-error -- a wrong constant
bank.constant("C", { type: t.float }, "1");
// @ts-expect-error -- no such property
Account.field("balanse", { type: t.float });
// @ts-expect-error -- the property is a string
Account.field("owner", { type: t.float });
// @ts-expect-error -- the getter gives a string
Account.field("size", { type: t.float, get: (account) => account.owner });
// @ts-expect-error -- a wrong receiver
Account.method("m", { returns: Money }, (money: bigint) => money);
// @ts-expect-error -- a wrong result of an operator
Money.operator("+", { right: Money, returns: Money }, (a, b) => a > b);
// @ts-expect-error -- no such operator
Money.operator("**", { right: Money, returns: Money }, (a, b) => a ** b);
// @ts-expect-error -- a wrong conversion
Money.convertsFrom(t.float, (x) => x);
// @ts-expect-error -- a display that is no text
defineType<Account>("A", { display: (account) => account.balance });
// @ts-expect-error -- wrong data for the type
Cell.give("1", t.float);

// What is optional may be left out or null when it is given, and is `undefined` when it is taken.
bank.function("f", { returns: Item }, () => ({ sku: "a" }));
bank.function("f", { returns: t.list(Item) }, () => [{ sku: "a", note: null }] as const);
bank.function("f", { returns: t.optional(t.str) }, () => null);
bank.constant("C", { type: Item }, { sku: "a" });
Cell.give({ sku: "a" }, Item).write(Item, (item) => ({ sku: item.sku }));
exactly<string | undefined>()(Cell.give(null, t.optional(t.str)).take(t.optional(t.str)));
// @ts-expect-error -- only what is optional takes null
bank.function("f", { returns: Item }, () => ({ sku: null }));

// Programs that name a type with one argument keep compiling.
const note: Type<string | undefined> = t.optional(t.str);
const listOf = <T>(item: Type<T>): Type<T[]> => t.list(item);
exactly<{ sku: string; note: string | undefined }[]>()(Cell.nil().take(listOf(Item)));
bank.function("f", { params: [["note", note]] }, (text) => [text].push("what is returned is passed over"));
bank.function("f", { returns: t.data }, (): unknown => 1);

// Scripts cannot wait.
// @ts-expect-error -- a promise in place of no result
bank.function("f", {}, async () => {});
// @ts-expect-error -- a promise in place of any data
bank.function("f", { returns: t.data }, async () => 1);
// @ts-expect-error -- a method's promise
Account.method("m", {}, async () => {});
// @ts-expect-error -- a function that gives a promise, as the result
bank.function("f", { returns: t.fn([]) }, () => async () => {});
// @ts-expect-error -- a change that is made later
Cell.nil().write(t.float, async (x) => x);
