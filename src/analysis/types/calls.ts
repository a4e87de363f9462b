// Calls of script functions, library functions and declared host functions.
import {
  arityOf,
  parameterLabel,
  typeText,
  type FunctionDescription,
  type TypeDescription,
} from "../../host/description.ts";
import { LIST_HELP, notCallable, usualHelp, wrongArity } from "../../runtime/mistakes.ts";
import { ungrouped, type CallStep, type Expression, type FunctionLiteral } from "../../syntax/nodes.ts";
import { extentOf, type Extent } from "../../syntax/token.ts";
import { counted, quoted, shown } from "../../syntax/wording.ts";
import type { LibraryIndex } from "../library-index.ts";
import { repair } from "../problem.ts";
import { listRepair } from "./arrays.ts";
import { checkCast } from "./casts.ts";
import type { Checking } from "./context.ts";
import { accepts, instantiate, learn, type TypeVariables } from "./from-library.ts";
import { findMisfit } from "./json-fit.ts";
import { useWhole } from "./reads.ts";
import { culprit, described } from "./text.ts";
import { detached, isKnown, UNKNOWN, WHOLE_FLOAT, type FunctionType, type Type } from "./type.ts";

const arityOfType = ({ library, parameters }: FunctionType): { minArity: number; maxArity: number } =>
  library ? arityOf(library) : { minArity: parameters.length, maxArity: parameters.length };

/** Says whether the count is right. */
function checkArity(checking: Checking, callee: FunctionType, step: CallStep): boolean {
  const { parameters, library } = callee;
  const arity = arityOfType(callee);
  const given = step.args.length;
  if (given >= arity.minArity && given <= arity.maxArity) return true;
  if (step.last.kind === "missing") return false;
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
  if (expected.kind !== "fn") return;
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
  } else if (expected.returns.kind !== "nil" && !accepts(expected.returns, found.returns, checking.world.library)) {
    checking.report({
      code: "result-mismatch",
      at: literal.kind === "function" ? bodyOf(literal) : at,
      message: `${quoted(name)} needs this function to give \`${typeText(expected.returns)}\`, but it gives ${described(found.returns)}`,
      help: found.returns.kind === "nil" ? "A function with braces gives a value only through `return`." : undefined,
    });
  }
}

function checkArgument(
  checking: Checking,
  callee: FunctionDescription,
  index: number,
  found: Type,
  at: Expression,
): void {
  const { library } = checking.world;
  const { name, type: expected } = callee.params[index];
  if (expected.kind === "any" || expected.kind === "variable") return;
  const asked = instantiate(expected, library);
  if (accepts(expected, found, library)) {
    if (asked.kind === "number") checkCast(checking, asked, { type: found.kind === "nil" ? UNKNOWN : found, at });
    if (found.kind === "fn") checkCallback(checking, callee.name, expected, found, at);
    return;
  }
  const needed = asked.kind === "number" ? "a number" : isKnown(asked) ? described(asked) : `\`${typeText(expected)}\``;
  const isArray = asked.kind === "list" && at.kind === "array";
  checking.report({
    code: "type-mismatch",
    at,
    message: `${quoted(callee.name)} needs ${needed} for ${quoted(name)}, but this is ${described(found)}`,
    help: isArray ? LIST_HELP : (usualHelp(found.kind) ?? `It is \`${callee.signature}\`.`),
    repair: isArray ? listRepair(at) : undefined,
  });
}

/** Whether there is no reason to think that this function's float has a fraction. */
function isWhole(library: LibraryIndex, name: string, [first, second]: readonly Type[]): boolean {
  const hasFraction = first?.kind === "number" && first.fraction;
  if (library.hasTrait(name, "raises")) return !hasFraction && second?.kind === "number" && second.form === "unsigned";
  if (library.hasTrait(name, "rounds")) return !second || (second.kind === "number" && second.literal?.value === 0);
  return library.hasTrait(name, "converts") && !hasFraction;
}

function libraryCall(checking: Checking, callee: FunctionType, description: FunctionDescription, step: CallStep): Type {
  const { library } = checking.world;
  const variables: TypeVariables = new Map();
  if (callee.item) variables.set("T", detached(callee.item));
  const types: Type[] = [];
  let usesItems = !description.traits?.includes("passes-items");
  for (let position = 0; position < step.args.length; position++) {
    const argument = step.args[position];
    const index = Math.min(position, description.params.length - 1);
    const expected = description.params[index].type;
    const literal = ungrouped(argument);
    let type;
    if (expected.kind === "fn" && literal.kind === "function") {
      const given = expected.params.map((part) => instantiate(part, library, variables));
      type = checking.callback(literal, given);
      usesItems = false;
    } else type = checking.value(argument);
    checkArgument(checking, description, index, type, argument);
    learn(expected, type, variables);
    types.push(type);
  }
  if (callee.item && usesItems) useWhole(callee.item);
  const result = instantiate(description.returns, library, variables);
  return description.returns.kind === "float" && isWhole(library, description.name, types) ? WHOLE_FLOAT : result;
}

function checkHosted(checking: Checking, callee: FunctionType, index: number, found: Type, argument: Expression): void {
  const { name, type } = callee.parameters[index];
  const misfit = findMisfit(type, found, argument, argument);
  if (misfit)
    checking.report({
      code: "type-mismatch",
      at: misfit.at,
      message: `The parameter ${quoted(name)} ${misfit.reason}`,
    });
}

export function callType(checking: Checking, callee: Type, step: CallStep, isField: boolean): Type {
  const countFits = callee.kind === "fn" && checkArity(checking, callee, step);
  if (callee.kind === "fn" && callee.library && countFits) return libraryCall(checking, callee, callee.library, step);
  for (let index = 0; index < step.args.length; index++) {
    const found = checking.value(step.args[index]);
    if (countFits && callee.hosted) checkHosted(checking, callee, index, found, step.args[index]);
  }
  if (callee.kind === "fn") return callee.returns;
  if (isKnown(callee)) {
    const isMax = callee.kind === "number" && callee.literal?.last.kind === "max";
    const isBare = isField && step.args.length === 0;
    checking.report({
      code: "undefined-operator",
      at: step,
      ...notCallable(culprit(callee), isMax),
      repair: isBare ? repair("Remove the parentheses", "instead", step, "") : undefined,
    });
  }
  return UNKNOWN;
}
