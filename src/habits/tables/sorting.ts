// Sorting and reversing. Other languages do both in place and sort by a comparison; plain gives a new list, by a key.
import { code, print, replace, replaceStatement, type Code, type Hole } from "../code.ts";
import { foreignMember, foreignName, JS, PYTHON, type Remedy, type Rules } from "../habit.ts";
import { CHANGING_METHODS } from "../meaning/effects.ts";
import {
  descendants,
  isLoop,
  isNamed,
  isWithin,
  methodCall,
  numberOf,
  ownerOf,
  ungrouped,
  type MethodCall,
  type Node,
  type NodeOf,
} from "../reader/tree.ts";
import type { Script } from "../script.ts";
import { itemsOf } from "./comprehensions.ts";
import { namedArgument } from "./globals.ts";
import { mayBeOwn } from "./methods.ts";
import { asNumber } from "./numbers.ts";
import { isEquality, isInequality } from "./operators.ts";

const HELP =
  '`sorted()` and `sorted_by(fn(x) x.price, "desc")` give a new list in order, and `reversed()` one turned round.';

const ORDER_HELP =
  "`sorted()` gives a new list, with numbers in order of size. JavaScript's `sort()` orders them as text, 10 before 9.";

interface SortKey {
  /** An expression of the comparison's first parameter. */
  readonly text: string;
  readonly isDescending: boolean;
}

/** Reads a comparison of `a` and `b` as the keys that it orders by, most important first. */
class Comparison {
  readonly #script: Script;
  readonly #parameters: readonly Node[];

  constructor(fn: NodeOf<"function">, script: Script) {
    this.#script = script;
    this.#parameters = fn.parameters;
  }

  keysOf(node: Node | undefined): SortKey[] | undefined {
    const inner = node && ungrouped(node);
    if (inner?.kind === "block") return this.#ofStatements(inner.statements);
    if (inner?.kind === "conditional") return this.#ofChoice(inner.test, inner.yes, [inner.no]);
    if (inner?.kind === "binary" && inner.operator.text === "||")
      return both(this.keysOf(inner.left), this.keysOf(inner.right));
    if (inner?.kind === "binary" && inner.operator.text === "-") return this.#ofDifference(inner);
    const method = inner && methodCall(inner, "localeCompare");
    return method?.args.length === 1
      ? this.#key(method.receiver, method.args[0], ".without_accents().lower()")
      : undefined;
  }

  #ofDifference({ left, right }: NodeOf<"binary">): SortKey[] | undefined {
    const script = this.#script;
    const keys = this.#key(left, right, "");
    if (["number", "date", "bool"].includes(script.kindOf(left) ?? "")) return keys;
    return keys?.map((key) => ({ ...key, text: print(script, asNumber(key.text, script)) }));
  }

  #ofStatements([first, ...rest]: readonly Node[]): SortKey[] | undefined {
    if (first?.kind === "if") return this.#ofChoice(first.test, first.body, first.otherwise ? [first.otherwise] : rest);
    return first?.kind === "block" ? this.keysOf(first) : this.keysOf(resultOf(first));
  }

  #ofChoice(condition: Node, yes: Node, no: readonly Node[]): SortKey[] | undefined {
    const test = ungrouped(condition);
    if (test.kind !== "binary") return undefined;
    const { left, right, operator } = test;
    const otherwise = numberOf(resultOf(no[0])) === undefined ? this.#ofStatements(no) : [];
    const [tested] = this.#key(left, right, "") ?? [];
    if (!tested) return undefined;
    if (isInequality(operator.text)) return both(this.keysOf(yes), otherwise);
    if (isEquality(operator.text)) return both(otherwise, numberOf(resultOf(yes)) === 0 ? [] : this.keysOf(yes));
    const sign = numberOf(resultOf(yes));
    if (!sign || sign * (numberOf(resultOf(no[0])) ?? 0) > 0 || !/^[<>]/.test(operator.text)) return undefined;
    const isTurned = operator.text.startsWith(">") !== sign > 0;
    const key = { text: tested.text, isDescending: tested.isDescending !== isTurned };
    return both(
      [key],
      otherwise?.filter(({ text }) => text !== key.text),
    );
  }

  /** `left` and `right` must be the same but for which parameter each is of. */
  #key(left: Node, right: Node, suffix: string): SortKey[] | undefined {
    const [a, b] = this.#parameters;
    for (const [ofA, ofB, isDescending] of [
      [left, right, false],
      [right, left, true],
    ] as const) {
      const text = this.#script.text(ofA);
      if (this.#mentions(ofA, b).length > 0 || this.#mentions(ofB, a).length > 0 || this.#mentions(ofA, a).length === 0)
        continue;
      const renamed = this.#mentions(ofB, b).reduceRight(
        (written, { start, end }) =>
          written.slice(0, start - ofB.start) + this.#script.text(a) + written.slice(end - ofB.start),
        this.#script.text(ofB),
      );
      if (renamed === text) return [{ text: text + suffix, isDescending }];
    }
    return undefined;
  }

  #mentions(node: Node, parameter: Node): Node[] {
    const variable = this.#script.variables.of(parameter);
    return descendants(node)
      .filter((part) => this.#script.variables.of(part) === variable)
      .sort((x, y) => x.start - y.start);
  }
}

const both = (first: SortKey[] | undefined, second: SortKey[] | undefined): SortKey[] | undefined =>
  first && second && [...first, ...second];

function resultOf(node: Node | undefined): Node | undefined {
  if (node?.kind === "block") return node.statements.length === 1 ? resultOf(node.statements[0]) : undefined;
  return node?.kind === "jump" ? node.value : node;
}

/** Sorting is stable, so several keys are sorted by in turn, the most important last. */
function byComparison(list: Hole, comparison: Node, script: Script): Code | undefined {
  const fn = script.variables.onlyValueOf(comparison) ?? comparison;
  if (fn.kind !== "function" || fn.parameters.length !== 2 || fn.parameters.some(({ kind }) => kind !== "name"))
    return undefined;
  const parameter = script.text(fn.parameters[0]);
  const [only] = fn.body.kind === "block" ? fn.body.statements : [];
  // Only plain's own functions give their last expression.
  const isGiven = fn.style === "fn" && only?.kind === "expression" && !only.closed;
  const keys = new Comparison(fn, script).keysOf(isGiven ? only.value : fn.body);
  if (!keys?.length) return undefined;
  return keys.reduceRight(
    (sorted: Code, { text, isDescending }) => {
      const order = isDescending ? '"desc"' : "";
      return text === parameter
        ? code`${sorted}.sorted(${order})`
        : code`${sorted}.sorted_by(fn(${parameter}) ${text}${order && ", "}${order})`;
    },
    code`${list}`,
  );
}

function byNamedArguments(list: Hole, args: readonly Node[]): Code | undefined {
  const [key, reverse] = [namedArgument(args, "key"), namedArgument(args, "reverse")];
  if (args.length !== Number(Boolean(key)) + Number(Boolean(reverse))) return undefined;
  const order = !reverse ? undefined : isNamed(reverse, "True", "true") ? '"desc"' : code`${reverse} ? "desc" : "asc"`;
  if (!key) return code`${list}.sorted(${order ?? ""})`;
  return order ? code`${list}.sorted_by(${key}, ${order})` : code`${list}.sorted_by(${key})`;
}

function ordered({ receiver, key, args }: MethodCall, script: Script): Code | undefined {
  if (key.text === "reverse") return code`${receiver}.reversed()`;
  return args.length === 1 && args[0].kind !== "assign"
    ? byComparison(receiver, args[0], script)
    : byNamedArguments(receiver, args);
}

/** Whether the list at `place` is read after `call`, under any name, in a way that its order could show in. */
function laterReads(place: Node, call: Node, script: Script): Node[] {
  const path = script.kinds.pathName(place);
  const loop = script.ancestors(call).findLast((outer) => isLoop(outer) || outer.kind === "function");
  const isOfTurn = isWithin(script.variables.of(descendants(place).at(-1)!)?.scope ?? script.root, loop ?? call);
  return script.nodes.filter((node) => {
    const isLater =
      node.start >= call.end || (loop !== undefined && !isOfTurn && isWithin(node, loop) && !isWithin(node, call));
    const user = script.parent(node);
    const other = isLater ? script.kinds.pathName(node) : undefined;
    const isCounted = user.kind === "member" && ["length", "len"].includes(user.key.text);
    return (
      other !== undefined &&
      !isCounted &&
      (other === path || (ownerOf(user) !== node && `${path}.`.startsWith(`${other}.`)))
    );
  });
}

/** A variable whose list came from elsewhere, such as a parameter, shares it with its source. */
function isBorrowed(place: Node, script: Script): boolean {
  const binder = script.variables.of(place)?.binder;
  return binder?.kind === "function" || binder?.kind === "each";
}

/** Whether the list may also be reached in a way that no path shows: it was stored somewhere, or picked from somewhere. */
function isHeldElsewhere(place: Node, call: Node, script: Script): boolean {
  const isStored = (use: Node): boolean => {
    const user = script.user(use);
    return (
      user.kind === "list" ||
      user.kind === "entry" ||
      (user.kind === "assign" && user.value === use) ||
      (methodCall(user, ...CHANGING_METHODS)?.args.includes(use) ?? false)
    );
  };
  if (script.variables.of(place)?.mentions.some((use) => use.end <= call.start && isStored(use))) return true;
  const sourcesOf = (node: Node): Node[] => {
    const value = ungrouped(node);
    if (value.kind === "binary") return [value.left, value.right].flatMap(sourcesOf);
    if (value.kind === "conditional") return [value.yes, value.no].flatMap(sourcesOf);
    return [methodCall(value, "find", "at", "get", "first", "last")?.receiver ?? value];
  };
  const made = script.variables.onlyValueOf(place);
  return (
    made !== undefined &&
    sourcesOf(made).some(
      (source) => source !== made && script.kinds.pathName(source) && laterReads(source, call, script).length > 0,
    )
  );
}

function inPlace(method: MethodCall, script: Script): Remedy {
  const { call, receiver } = method;
  const written = ordered(method, script);
  if (!written) return { help: HELP };
  if (method.key.text === "toSorted" || script.kinds.pathName(receiver) === undefined)
    return replace(script, call, written);
  const later = laterReads(receiver, call, script);
  const isHeld = isHeldElsewhere(receiver, call, script);
  const isShared =
    isHeld ||
    isBorrowed(receiver, script) ||
    later.some((read) => !script.isSame(read, receiver) && !script.text(receiver).startsWith(script.text(read)));
  const place = script.text(receiver);
  const update = isShared
    ? code`for #position, #item in ${written} { ${place}[#position] = #item; }`
    : code`${place} = ${written};`;
  const statement = script.statementOf(call);
  if (statement) return { ...replaceStatement(script, statement, update), help: HELP };
  if (later.length === 0 && !isHeld) return replace(script, call, written);
  // Its result is used, and so is its effect: it becomes a statement of its own, if nothing is worked out before it.
  const path = script.ancestors(call);
  const outer = path.find((node) => script.parent(node).kind === "block")!;
  const isFirst = path
    .slice(0, path.indexOf(outer))
    .every((node) => node.kind === "declarator" || (ownerOf(node) && node.start === call.start));
  if (!isFirst || !["declaration", "expression", "jump"].includes(outer.kind)) return { help: HELP };
  const rest =
    script.text({ start: outer.start, end: receiver.end }) + script.text({ start: call.end, end: outer.end });
  return { ...replaceStatement(script, outer, update, code`${rest}`), help: HELP };
}

function foreignSort(node: Node, script: Script): MethodCall | undefined {
  const method = methodCall(node, "sort", "toSorted", "reverse");
  return method && !mayBeOwn(method, script) && !script.surroundings.hasMethod(method.key.text) ? method : undefined;
}

const isDefaultSort = ({ key, args }: MethodCall): boolean => key.text !== "reverse" && args.length === 0;

export const SORTING: Rules = {
  call(node, script) {
    const method = foreignSort(node, script);
    if (method) {
      const { key } = method;
      const remedy = inPlace(method, script);
      if (!isDefaultSort(method)) return { ...foreignMember(key, key.text), ...remedy };
      // Python's `sort` gives nothing, so a result that is used shows JavaScript.
      const isUsed = key.text === "toSorted" || !script.statementOf(node);
      return { ...foreignMember(key, key.text, isUsed ? JS : undefined), ...remedy, help: ORDER_HELP };
    }
    const [list, ...others] = script.argumentsOf(node, "sorted") ?? [];
    const written = list && byNamedArguments(itemsOf(list, script), others);
    return (
      list && {
        ...foreignName(node.callee, "sorted", PYTHON),
        ...(written ? replace(script, node, written) : { help: HELP }),
      }
    );
  },
};
