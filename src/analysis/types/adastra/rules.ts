// What Ad Astra's operations take and give.
import { typeText } from "../../../host/description.ts";
import { LIST_HELP, notIterable, usualHelp } from "../../../runtime/mistakes.ts";
import type { Expression } from "../../../syntax/nodes.ts";
import { foldOperations } from "../binary.ts";
import { wrongArgument } from "../calls.ts";
import type { Rules } from "../context.ts";
import { accepts, instantiate } from "../from-library.ts";
import { culprit, described } from "../text.ts";
import { elementOf, FLOAT, isKnown, numberType, UNKNOWN, UNSIGNED, WHOLE_FLOAT } from "../type.ts";
import { checkCast, checkCondition } from "./casts.ts";
import { allowingForChanges, fieldType, indexType, memberType } from "./members.ts";
import { checkComparison, operationType, prefixType } from "./operators.ts";
import { joinedSearch, listRepair, wholeDivision } from "./traps.ts";
import { CellVariables } from "./variables.ts";

export const ADASTRA_RULES: Rules = {
  wrongOperand: "undefined-operator",
  variables: (checking) => new CellVariables(checking),
  binary: (checking, chain, use) =>
    foldOperations(checking, chain, (_, operation) => {
      if (use !== "whole") checking.report(wholeDivision(operation));
      return operationType(checking, operation);
    }),
  prefix: prefixType,
  condition: (checking, condition) => checkCondition(checking, condition, checking.typeOf(condition)),
  member: memberType,
  field: fieldType,
  index: indexType,
  items: (_, list) => list.item.type,
  slip: (checking, chain, index, owner) => checking.report(joinedSearch(chain, index, owner)),

  storedField: (world, _, key, { type }) =>
    world.isMarked(`replaced ${key}`) ? undefined : allowingForChanges(world, `.${key}`, type),

  number(literal) {
    if (literal.type !== "float") return numberType(literal.type, false, literal);
    return Number.isInteger(literal.value) ? WHOLE_FLOAT : FLOAT;
  },

  pattern(checking, { type }, { arrow }, pattern) {
    if (pattern.kind !== "bool" || !isKnown(type) || elementOf(type).kind === "bool")
      return checkComparison(checking, arrow, false, type, { type: checking.typeOf(pattern), at: pattern });
    const message = `A \`${pattern.value}\` arm needs a bool to match, but this \`match\` is on ${described(type)}`;
    checking.report({ code: "type-mismatch", at: pattern, message });
  },

  turn(checking, { iterable }) {
    const type = checking.typeOf(iterable);
    if (type.kind === "range" || type.kind === "list")
      return { key: UNKNOWN, value: type.kind === "list" ? type.item.type : UNSIGNED };
    const repair = iterable.kind === "array" ? listRepair(iterable) : undefined;
    if (isKnown(type)) checking.report({ code: "type-mismatch", at: iterable, ...notIterable(culprit(type)), repair });
    return { key: UNKNOWN, value: UNKNOWN };
  },

  argument(checking, callee, parameter, { type, at }) {
    const { library } = checking.world;
    const asked = instantiate(parameter.type, library);
    if (accepts(parameter.type, type, library)) {
      if (asked.kind === "number") checkCast(checking, asked, { type: type.kind === "nil" ? UNKNOWN : type, at });
      return;
    }
    const argument = at as Expression;
    const isArray = asked.kind === "list" && argument.kind === "array";
    const needed =
      asked.kind === "number" ? "a number" : isKnown(asked) ? described(asked) : `\`${typeText(parameter.type)}\``;
    checking.report({
      code: "type-mismatch",
      at,
      message: wrongArgument(callee, parameter, needed, described(type)),
      help: isArray ? LIST_HELP : (usualHelp(type.kind) ?? `It is \`${callee.signature}\`.`),
      repair: isArray ? listRepair(argument) : undefined,
    });
  },
};
