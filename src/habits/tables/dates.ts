// JavaScript's `Date`. It counts milliseconds, months from 0 and weekdays from Sunday, and changes in place; a Time does
// none of these. Its local time is taken to be UTC, as on a server. `new Date` is rewritten last, since it is what shows
// that a value is one.
import { code, fill, replace, replaceStatement, type Code, type Hole } from "../code.ts";
import {
  foreignMember,
  foreignName,
  foreignSyntax,
  JS,
  lookalike,
  table,
  type Habit,
  type Remedy,
  type Rules,
} from "../habit.ts";
import { methodCall, numberOf, ownerOf, ungrouped, type MethodCall, type Node, type NodeOf } from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { mayBeOwn } from "./methods.ts";

const MILLISECONDS = "($0.unix * 1000).round()";
const ISO = '$0.format("YYYY-MM-DDTHH:mm:ss.SSS[Z]")';

const GETTERS = table({
  getFullYear: "$0.year",
  getMonth: "$0.month - 1",
  getDate: "$0.day",
  getDay: "$0.weekday % 7",
  getHours: "$0.hour",
  getMinutes: "$0.minute",
  getSeconds: "$0.second",
  getTime: MILLISECONDS,
  "toISOString toJSON": ISO,
  toUTCString: '$0.format("ddd, DD MMM YYYY HH:mm:ss [GMT]")',
  toDateString: '$0.format("ddd MMM DD YYYY")',
});

/** A day past the end of a month runs on into the next, as in JavaScript. */
const byMonths = (months: string): string => `$0.add_days(1 - $0.day).add_months(${months}).add_days($0.day - 1)`;

/** How each setter moves a time, by `$1` of its units. */
const MOVES = table({
  setFullYear: byMonths("12 * $1"),
  setMonth: byMonths("$1"),
  setDate: "$0.add_days($1)",
  setHours: "$0.add_hours($1)",
  setMinutes: "$0.add_minutes($1)",
  setSeconds: "$0.add_seconds($1)",
});

const inUtc = (name: string): string => name.replace(/^([gs]et)UTC/, "$1");
const isDate = (node: Node, script: Script): boolean => script.kindOf(node) === "date";
const milliseconds = (date: Hole): Code => fill(MILLISECONDS, date, []);

function movedBy({ receiver, key, args }: MethodCall, script: Script): Code | undefined {
  const name = inUtc(key.text);
  if (name === "setTime" && args.length === 1) return code`time.from_unix_ms(${args[0]})`;
  if (name === "setHours" && args.length === 4 && numberOf(args[3]) !== undefined) {
    const [hours, minutes, seconds, thousandths] = args;
    const isMidnight = args.every((arg) => numberOf(arg) === 0);
    const since = code`${hours} * 3600 + ${minutes} * 60 + ${seconds} + ${thousandths} / 1000`;
    return isMidnight ? code`${receiver}.start_of_day()` : code`${receiver}.start_of_day().add_seconds(${since})`;
  }
  const [move, getter] = [MOVES.get(name), name.replace("set", "get")];
  if (!move || args.length !== 1) return undefined;
  const [target] = args;
  const base = target.kind === "binary" && "+-".includes(target.operator.text) ? methodCall(target.left) : undefined;
  const isRelative =
    target.kind === "binary" && base && inUtc(base.key.text) === getter && script.isSame(base.receiver, receiver);
  const by = !isRelative
    ? code`${target} - ${fill(GETTERS.get(getter)!, receiver, [])}`
    : target.operator.text === "+"
      ? target.right
      : code`-${target.right}`;
  return fill(move, receiver, [by]);
}

/** Whether only this variable holds its date, so that giving it a new one is the same as changing the old. */
function isUnshared(name: Node, change: Node, script: Script): boolean {
  const variable = script.variables.of(name);
  const isMade = (node: Node | undefined): boolean =>
    node?.kind === "new" || /^(?:crate\.)?time\.|^(\w+)\.(?:add_|start_)/.test(node ? script.text(node) : "");
  return (variable?.mentions ?? [name]).every((mention) => {
    const user = script.user(mention);
    if (user.kind === "declarator" || user.kind === "assign") return user.target === mention && isMade(user.value);
    return (
      variable !== undefined &&
      (["member", "binary", "new", "jump"].includes(user.kind) ||
        (user.kind !== "function" &&
          mention.start > change.end &&
          !script.ancestors(mention).some(({ kind }) => kind === "while" || kind === "each" || kind === "counting")))
    );
  });
}

function setter(method: MethodCall, script: Script): Remedy {
  const { call, receiver } = method;
  const help =
    "A Time never changes. Write `due = due.add_days(30);`, or use `add_months`, `at_time` or `start_of_day`.";
  const statement = script.statementOf(call);
  const moved = movedBy(method, script);
  if (!statement || !moved || !isUnshared(receiver, call, script)) return { help };
  return { ...replaceStatement(script, statement, code`${script.text(receiver)} = ${moved};`), help };
}

function construction([first, ...rest]: readonly Node[], script: Script): Code {
  if (!first) return code`time.now()`;
  if (rest.length === 0) {
    const kind = script.kindOf(first);
    if (kind === "date") return code`${first}`;
    if (kind) return kind === "number" ? code`time.from_unix_ms(${first})` : code`time.parse(${first}, "UTC")`;
    return /stamp|\bts$|ms$|millis|epoch/i.test(script.text(first))
      ? code`type_of(${first}) == "number" ? time.from_unix_ms(${first}) : time.parse(${first}, "UTC")`
      : code`time.parse(${first}, "UTC")`;
  }
  const steps = [
    "add_months($1)",
    "add_days($1 - 1)",
    "add_hours($1)",
    "add_minutes($1)",
    "add_seconds($1)",
    "add_seconds($1 / 1000)",
  ];
  return rest
    .slice(0, steps.length)
    .reduce(
      (made, arg, at) => fill(`$0.${steps[at]}`, made, [arg]),
      code`time.parse("2000-01-01").add_years(${first} - 2000)`,
    );
}

/** Whether a date goes where its kind is lost, while two values of no known kind are subtracted: that would give seconds. */
function mayBeSubtractedUnseen(script: Script): boolean {
  const isLost = (node: Node): boolean => {
    const user = script.user(node);
    if (user.kind === "declarator" || user.kind === "assign")
      return user.target !== node && !isDate(user.target, script);
    if (user.kind === "call") return script.variables.onlyValueOf(user.callee)?.kind !== "function";
    return (
      ["entry", "list", "function"].includes(user.kind) &&
      !isResult(node, script) &&
      !(user.kind === "function" && user.body !== node)
    );
  };
  const isUnknown = (node: Node): boolean => !script.kindOf(node);
  return (
    script.nodes.some((node) => isDate(node, script) && isLost(node)) &&
    script.nodes.some(
      (node) =>
        node.kind === "binary" &&
        node.operator.text === "-" &&
        [node.left, node.right].every((side) => isUnknown(side) || isDate(side, script)) &&
        [node.left, node.right].some(isUnknown),
    )
  );
}

function isResult(node: Node, script: Script): boolean {
  const outer = script.ancestors(node).find(({ kind }) => !["entry", "struct", "list", "group"].includes(kind));
  return outer?.kind === "jump" && script.functionOf(node) === script.root;
}

/** Where JavaScript turns a date into a number or into JSON unasked. */
function implied(node: Node, script: Script): Habit | undefined {
  if (!isDate(node, script) || ownerOf(script.user(node)) === script.grouped(node)) return undefined;
  const user = script.user(node);
  const at = { start: node.start, end: node.start + 1 };
  if (isResult(node, script)) {
    const isShort = user.kind === "entry" && user.key.start === node.start;
    const written = code`${node}.toISOString()`;
    return lookalike(
      at,
      "A Time is written with no milliseconds",
      replace(script, node, isShort ? code`${script.text(node)}: ${written}` : written),
    );
  }
  const other =
    user.kind === "binary" ? [user.left, user.right].map(ungrouped).find((side) => side !== node) : undefined;
  const operator = user.kind === "binary" || user.kind === "prefix" ? user.operator.text : "";
  const isCounted =
    operator === "-"
      ? !other || isDate(other, script) || script.kindOf(other) === "number" || !script.fact(mayBeSubtractedUnseen)
      : /^[<>]/.test(operator)
        ? script.kindOf(other!) === "number"
        : ["*", "/"].includes(operator) ||
          (user.kind === "prefix" && operator === "+") ||
          script.argumentsOf(user, "Number", "Math.min", "Math.max") !== undefined;
  return isCounted
    ? lookalike(at, "The difference of two Times is in seconds", replace(script, node, code`${node}.getTime()`))
    : undefined;
}

function call(node: NodeOf<"call">, script: Script): Habit | undefined {
  const name = script.globalName(node.callee) ?? "";
  if (["Date.now", "Date.parse", "Date.UTC"].includes(name)) {
    return {
      ...foreignName(node.callee, name, JS),
      ...replace(script, node, milliseconds(construction(node.args, script))),
    };
  }
  const method = methodCall(node);
  if (!method || mayBeOwn(method, script) || script.surroundings.hasMethod(method.key.text)) return undefined;
  const { receiver, key } = method;
  const finding = foreignMember(key, key.text, JS);
  const getter = GETTERS.get(inUtc(key.text));
  if (getter) return { ...finding, ...replace(script, node, fill(getter, receiver, [])) };
  if (MOVES.has(inUtc(key.text)) || key.text === "setTime") return { ...finding, ...setter(method, script) };
  if (
    key.text === "toLocaleDateString" &&
    /^(?:["']en-US["'])?$/.test(node.args.map((arg) => script.text(arg)).join())
  ) {
    return { ...finding, ...replace(script, node, code`${receiver}.format("M/D/YYYY")`) };
  }
  const isShown =
    /^toLocale(?:Date|Time)String$/.test(key.text) || (isDate(receiver, script) && /^to\w*String$/.test(key.text));
  return isShown
    ? { ...finding, help: 'Write `t.format("MMMM D, YYYY")`, after `t.in_zone(…)` for another zone.' }
    : undefined;
}

const defined = (...habits: (Habit | undefined)[]): Habit[] => habits.filter((habit) => habit !== undefined);

export const DATES: Rules = {
  name: (node, script) => (script.variables.binderOf(node) ? undefined : implied(node, script)),
  call: (node, script) => defined(implied(node, script), call(node, script)),
  new(node, script) {
    if (!script.argumentsOf(node, "Date")) return undefined;
    const finding = foreignSyntax(
      { start: node.start, end: node.callee.end },
      "There is no `new Date` in this language",
      JS,
    );
    const remedy = script.fact(mayBeSubtractedUnseen)
      ? {
          help: "Write `time.parse(text)` or `time.now()`. The difference of two Times is in seconds, not milliseconds.",
        }
      : replace(script, node, construction(node.args, script));
    return defined(implied(node, script), { ...finding, ...remedy, stage: "last" });
  },
};
