// What plain's operations take and give.
import { notIterable, usualHelp } from "../../../runtime/mistakes.ts";
import { TWO_NAMES_FOR_RANGE } from "../../../runtime/plain/mistakes.ts";
import { foldOperations } from "../binary.ts";
import { wrongArgument } from "../calls.ts";
import type { Rules } from "../context.ts";
import { accepts, instantiate } from "../from-library.ts";
import { culprit, described } from "../text.ts";
import { isKnown, NUMBER, optionsOf, STR, UNKNOWN, unsure } from "../type.ts";
import { checkCondition, isLogical, logicalType } from "./conditions.ts";
import { asNumberRepair, reportMismatch } from "./expect.ts";
import { fieldType, indexType, itemsOf, memberType, storedField, valuesOf } from "./members.ts";
import { checkEquality, checkMembership, operationType, prefixType } from "./operators.ts";
import { patternAsText } from "./patterns.ts";
import { FlowVariables } from "./variables.ts";

export const PLAIN_RULES: Rules = {
  wrongOperand: "type-mismatch",
  variables: (checking) => new FlowVariables(checking),
  number: () => NUMBER,
  binary: (checking, variables, chain, use) =>
    isLogical(chain) ? logicalType(checking, variables, chain, use) : foldOperations(checking, chain, operationType),
  prefix: prefixType,
  condition: (checking, condition) => void checkCondition(checking, condition),
  member: memberType,
  field: fieldType,
  index: indexType,
  items: itemsOf,
  storedField,
  slip: patternAsText,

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
