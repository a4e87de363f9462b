// Calls of script functions, library functions and declared host functions.
import {
  arityOf,
  parameterLabel,
  typeText,
  type FunctionDescription,
  type ParameterDescription,
  type TypeDescription,
} from "../../host/description.ts";
import { notCallable, wrongArity } from "../../runtime/mistakes.ts";
import { RULES } from "../../syntax/dialect.ts";
import { ungrouped, type CallStep, type Expression, type FunctionLiteral } from "../../syntax/nodes.ts";
import { extentOf, type Extent } from "../../syntax/token.ts";
import { quoted, shown } from "../../syntax/wording.ts";
import { counted } from "../../text/counted.ts";
import type { LibraryIndex } from "../library-index.ts";
import { repair } from "../problem.ts";
import type { Checking } from "./context.ts";
import { accepts, instantiate, learn, type TypeVariables } from "./from-library.ts";
import { findMisfit } from "./json-fit.ts";
import { alwaysTrue } from "./plain/conditions.ts";
import { culprit, described } from "./text.ts";
import { detached, isKnown, UNKNOWN, unsure, WHOLE_FLOAT, type FunctionType, type Type } from "./type.ts";

const arityOfType = ({ library, parameters }: FunctionType): { minArity: number; maxArity: number } =>
  library ? arityOf(library) : { minArity: parameters.length, maxArity: parameters.length };

/** Says whether the count is right. */
function checkArity(checking: Checking, callee: FunctionType, step: CallStep): boolean {
  const { parameters, library } = callee;
  const arity = arityOfType(callee);
  const given = step.args.length;
  if (given >= arity.minArity && given <= arity.maxArity) return true;
  if (step.last.kind === "missing" || callee.unsure) return false;
  const signature = {
    name: library ? checking.world.library.pathOf(library) : "",
    parameters: library ? library.params.map(parameterLabel) : parameters.map(({ name }) => shown(name)),
    ...arity,
  };
  checking.report({ code: "arity-mismatch", at: step, ...wrongArity(signature, given) });
  return false;
}

/** An edit may give the function another body while the code around it is not checked again. */
const bodyOf = (node: FunctionLiteral): Extent => ({
  get first() {
    return node.body.first;
  },
  get last() {
    return node.last;
  },
});

function checkCallback(
  checking: Checking,
  name: string,
  expected: TypeDescription,
  found: FunctionType,
  at: Expression,
): void {
  if (expected.kind !== "fn" || found.unsure) return;
  const { library, dialect } = checking.world;
  const literal = ungrouped(at);
  const head = literal.kind === "function" ? extentOf(literal, literal.parameterList) : at;
  const { minArity, maxArity } = arityOfType(found);
  const most = expected.params.length;
  const least = expected.lastIsOptional ? most - 1 : most;
  if (minArity > most || maxArity < least) {
    const gives = `${least < most ? `${least} or ` : ""}${counted(most, "argument")}`;
    checking.report({
      code: "arity-mismatch",
      at: head,
      message: `${quoted(name)} calls this function with ${gives}, but it takes ${found.parameters.length}`,
    });
  } else if (expected.returns.kind === "bool" && RULES[dialect].hasTruthiness && found.returns.kind !== "nil") {
    checking.report(alwaysTrue(found.returns, literal.kind === "function" ? bodyOf(literal) : at));
  } else if (expected.returns.kind !== "nil" && !accepts(expected.returns, found.returns, library)) {
    const last = RULES[dialect].choicesHaveValues ? ", or by ending in a value with no `;`" : "";
    checking.report({
      code: "result-mismatch",
      at: literal.kind === "function" ? bodyOf(literal) : at,
      message: `${quoted(name)} needs this function to give \`${typeText(expected.returns)}\`, but it gives ${described(found.returns, dialect)}`,
      help:
        found.returns.kind === "nil"
          ? `A function with braces gives a value only through \`return\`${last}.`
          : undefined,
    });
  }
}

export const wrongArgument = (
  callee: FunctionDescription,
  { name }: ParameterDescription,
  needed: string,
  found: string,
): string => `${quoted(callee.name)} needs ${needed} for ${quoted(name)}, but this is ${found}`;

/** Whether there is no reason to think that this function's float has a fraction. */
function isWhole(library: LibraryIndex, name: string, [first, second]: readonly Type[]): boolean {
  const hasFraction = first?.kind === "number" && first.fraction;
  if (library.hasTrait(name, "raises")) return !hasFraction && second?.kind === "number" && second.form === "unsigned";
  if (library.hasTrait(name, "rounds")) return !second || (second.kind === "number" && second.literal?.value === 0);
  return library.hasTrait(name, "converts") && !hasFraction;
}

/** Whether the callback's result is handed back to it, as a fold's total is, and so may be unlike its start. */
const isFedBack = ({ returns }: { readonly returns: TypeDescription }, parameter: TypeDescription): boolean =>
  parameter.kind === "variable" && returns.kind === "variable" && parameter.name === returns.name;

function argumentType(
  checking: Checking,
  expected: TypeDescription,
  argument: Expression,
  variables: TypeVariables,
): Type {
  if (expected.kind !== "fn") return checking.typeOf(argument);
  const { library, dialect } = checking.world;
  const given = expected.params.map((part) => {
    const type = instantiate(part, library, variables);
    return isFedBack(expected, part) && !RULES[dialect].sharesCells ? unsure(type) : type;
  });
  const literal = ungrouped(argument);
  if (literal.kind === "function") return checking.callback(literal, given);
  const type = checking.typeOf(argument);
  if (type.kind === "fn") checking.called(type, given);
  return type;
}

function libraryCall(checking: Checking, callee: FunctionType, description: FunctionDescription, step: CallStep): Type {
  const { world, rules } = checking;
  const variables: TypeVariables = new Map();
  if (callee.list) variables.set("T", detached(rules.items(world, callee.list)));
  const cutsFraction = description.traits?.includes("cuts");
  const types = step.args.map((at, position) => {
    const parameter = description.params[Math.min(position, description.params.length - 1)];
    const expected = parameter.type;
    const type = cutsFraction ? checking.typeOf(at, "whole") : argumentType(checking, expected, at, variables);
    if (!callee.unsure && expected.kind !== "any" && expected.kind !== "variable") {
      rules.argument(checking, description, parameter, { type, at });
      if (type.kind === "fn") checkCallback(checking, description.name, expected, type, at);
    }
    learn(expected, type, variables);
    return type;
  });
  const result = instantiate(description.returns, world.library, variables);
  return description.returns.kind === "float" && isWhole(world.library, description.name, types) ? WHOLE_FLOAT : result;
}

function checkHosted(checking: Checking, callee: FunctionType, index: number, found: Type, argument: Expression): void {
  const { name, type } = callee.parameters[index];
  const misfit = findMisfit(checking, type, found, argument, argument);
  if (misfit)
    checking.report({
      code: "type-mismatch",
      at: misfit.at,
      message: `The parameter ${quoted(name)} ${misfit.reason}`,
    });
}

function functionCall(checking: Checking, callee: FunctionType, step: CallStep): Type {
  const countFits = checkArity(checking, callee, step);
  if (callee.library && countFits) return libraryCall(checking, callee, callee.library, step);
  const types = step.args.map((argument, index) => {
    const found = checking.typeOf(argument);
    if (countFits && callee.hosted && !callee.unsure) checkHosted(checking, callee, index, found, argument);
    return found;
  });
  checking.called(callee, types);
  return callee.returns;
}

export function callType(checking: Checking, callee: Type, step: CallStep, isField: boolean): Type {
  if (callee.kind === "fn") {
    const result = functionCall(checking, callee, step);
    return callee.unsure ? (result.kind === "never" ? UNKNOWN : unsure(result)) : result;
  }
  for (const argument of step.args) checking.typeOf(argument);
  if (!isKnown(callee)) return UNKNOWN;
  const isMax = callee.kind === "number" && callee.literal?.last.kind === "max";
  const isBare = isField && step.args.length === 0;
  checking.report(
    (callee.kind === "nil" && callee.missing) || {
      code: checking.rules.wrongOperand,
      at: step,
      ...notCallable(culprit(callee, checking.world.dialect), isMax),
      repair: isBare ? repair("Remove the parentheses", "instead", step, "") : undefined,
    },
  );
  return UNKNOWN;
}
