// What plain's operations take and give.
import { notIterable, usualHelp } from "../../../runtime/mistakes.ts";
import { TWO_NAMES_FOR_RANGE } from "../../../runtime/plain/mistakes.ts";
import type { Token } from "../../../syntax/token.ts";
import { quoted } from "../../../syntax/wording.ts";
import { foldOperations } from "../binary.ts";
import { wrongArgument } from "../calls.ts";
import type { Checking, Rules } from "../context.ts";
import { accepts, instantiate } from "../from-library.ts";
import { culprit, described } from "../text.ts";
import { isKnown, NUMBER, optionsOf, STR, UNKNOWN, unsure, type FunctionType } from "../type.ts";
import { checkCondition, isLogical, logicalType } from "./conditions.ts";
import { asNumberRepair, reportMismatch } from "./expect.ts";
import { fieldType, indexType, itemsOf, memberType, storedField, valuesOf } from "./members.ts";
import { checkEquality, checkMembership, operationType, prefixType } from "./operators.ts";
import { patternAsText } from "./patterns.ts";
import { FlowVariables } from "./variables.ts";

/** `items.sum()` and `items.join(", ")`, where a field of each item was meant. */
function checkItems(checking: Checking, { list, library, unsure: isUnsure }: FunctionType, at: Token): void {
  const item = list && !isUnsure ? itemsOf(checking.world, list) : UNKNOWN;
  const traits = library?.traits ?? [];
  const kinds = traits.includes("adds-up")
    ? ["number"]
    : traits.includes("joins")
      ? ["number", "str", "bool"]
      : undefined;
  if (!kinds || !isKnown(item) || item.kind === "host" || kinds.includes(item.kind)) return;
  checking.report({
    code: "type-mismatch",
    at,
    message: `${quoted(at.text)} needs a list of ${kinds.length === 1 ? "numbers" : "strings or numbers"}, but each of these items is ${described(item, "plain")}`,
    help: item.kind === "struct" ? "Take one field from each first, as in `.map(fn(item) item.price)`." : undefined,
  });
}

export const PLAIN_RULES: Rules = {
  wrongOperand: "type-mismatch",
  variables: (checking) => new FlowVariables(checking),
  number: () => NUMBER,
  binary: (checking, chain, use) =>
    isLogical(chain) ? logicalType(checking, chain, use) : foldOperations(checking, chain, operationType),
  prefix: prefixType,
  condition: (checking, condition) => void checkCondition(checking, condition),
  member: memberType,
  field: fieldType,
  index: indexType,
  items: itemsOf,
  storedField,

  slip(checking, chain, index, owner, callee) {
    patternAsText(checking, chain, index, owner, callee);
    if (callee.kind === "fn" && index > 0) checkItems(checking, callee, chain.steps[index - 1].last);
  },

  pattern(checking, subject, _, at) {
    const pattern = { type: checking.typeOf(at), at };
    if (pattern.type.kind === "range") checkMembership(checking, subject, pattern);
    else checkEquality(checking, subject, pattern);
  },

  turn(checking, { key, iterable: at }) {
    const { world } = checking;
    const type = checking.typeOf(at);
    const [number, str] = type.unsure ? [unsure(NUMBER), unsure(STR)] : [NUMBER, STR];
    if (type.kind === "list") return { key: number, value: itemsOf(world, type) };
    if (type.kind === "range" && key && !type.unsure) reportMismatch(checking, { type, at }, TWO_NAMES_FOR_RANGE);
    if (type.kind === "range") return { key: number, value: number };
    if (type.kind === "struct") return { key: str, value: key ? valuesOf(world, type) : str };
    if (isKnown(type)) reportMismatch(checking, { type, at }, notIterable(culprit(type, "plain")));
    return { key: UNKNOWN, value: UNKNOWN };
  },

  argument(checking, callee, parameter, given) {
    const { library } = checking.world;
    if (accepts(parameter.type, given.type, library)) return;
    const asked = optionsOf(instantiate(parameter.type, library));
    const needed = asked.map((type) => described(type, "plain")).join(" or ");
    const message = wrongArgument(callee, parameter, needed, described(given.type, "plain"));
    const repair = asked.some(({ kind }) => kind === "number") ? asNumberRepair(given) : undefined;
    reportMismatch(checking, given, { message, help: usualHelp(given.type.kind, "plain") }, repair);
  },
};
