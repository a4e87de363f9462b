// What the tables of methods are written with. In a key, `name/2` takes two arguments and `name/*` any number, and
// `list.name` holds only for a receiver that is known to be a list. `$0` is the receiver and `$1` the first argument.
import { code, fill, replace, replaceStatement, type Code } from "../code.ts";
import { type Remedy } from "../habit.ts";
import { numberOf, ungrouped, type MethodCall, type Node } from "../reader/tree.ts";
import { type Script } from "../script.ts";
import { isEquality, isInequality } from "./operators.ts";

/** A template, or a rule that gives a template, code, a whole remedy, or nothing if the call is no habit. */
export type MethodRule = (method: MethodCall, script: Script) => string | Code | Remedy | undefined;

export type Entry = string | MethodRule;

export const advice = (help: string) => (): Remedy => ({ help });

/** For a method whose result differs from plain's, so that it is rewritten only where the result is not used. */
export const statement =
  (help: string, ...lines: string[]): MethodRule =>
  ({ call, receiver, args }, script) => {
    const place = script.statementOf(call);
    return place
      ? { ...replaceStatement(script, place, ...lines.map((line) => fill(line, receiver, args))), help }
      : { help };
  };

/** `position` is null where JavaScript gives -1. A comparison with -1 or 0 asks only whether there is one. */
export const search =
  (position: string, presence: string): MethodRule =>
  ({ call, receiver, args }, script) => {
    const user = script.user(call);
    const test =
      user.kind === "binary" && ungrouped(user.left) === call ? `${user.operator.text} ${numberOf(user.right)}` : "";
    const [operator, bound] = test.split(" ");
    const isThere = test === ">= 0" || test === "> -1" || (isInequality(operator) && bound === "-1");
    const isAbsent = test === "< 0" || (isEquality(operator) && bound === "-1");
    if ((isThere || isAbsent) && !/\?\./.test(script.text(call.callee))) {
      return replace(script, user, fill(isThere ? presence : `!${presence}`, receiver, args));
    }
    return code`(${fill(position, receiver, args)} ?? -1)`;
  };

export const padding =
  (name: string): MethodRule =>
  ({ args: [, filler] }) =>
    !filler
      ? `$0.${name}($1, " ")`
      : filler.kind === "number"
        ? `$0.${name}($1, "${filler.text}")`
        : `$0.${name}($1, $2)`;

/** On a list, `in` would look at the items, so what may be one goes to `object.has`, which refuses it. */
export const ownKeyTest = (owner: Node, key: Node, script: Script): Code =>
  script.kindOf(owner) === "struct" || script.globalName(owner) === "self"
    ? code`${key} in ${owner}`
    : code`object.has(${owner}, ${script.kindOf(key) === "str" ? key : code`str(${key})`})`;

export const isCallback = (node: Node, script: Script): boolean => script.kindOf(node) === "fn";
