// Calls of script functions, library functions and declared host functions.
import { typeText, type FunctionDescription, type TypeDescription } from "../../runtime/host/description.ts";
import { ungrouped, type CallStep, type Expression, type FunctionLiteral } from "../../syntax/nodes.ts";
import { extentOf, type Extent } from "../../syntax/token.ts";
import { counted, quoted, shown } from "../../syntax/wording.ts";
import { repair } from "../problem.ts";
import { LIST_HELP, listRepair } from "./arrays.ts";
import { checkCast, usualHelp } from "./casts.ts";
import type { Checking } from "./context.ts";
import { accepts, instantiate, learn, type TypeVariables } from "./from-library.ts";
import { findMisfit } from "./json-fit.ts";
import { described } from "./text.ts";
import { detached, isKnown, UNKNOWN, WHOLE_FLOAT, type FunctionType, type Type } from "./type.ts";

/** Library functions that give a float with no fraction. Signatures have no way to say so. */
const ROUNDING: ReadonlySet<string> = new Set(["floor", "ceil", "round"]);
const MOST_NAMES_SHOWN = 8;

function argumentType(checking: Checking, argument: Expression, parameters: readonly Type[] = []): Type {
  const inner = ungrouped(argument);
  return inner.kind === "function" ? checking.callback(inner, parameters) : checking.value(argument);
}

/** Says whether the count is right. */
function checkArity(checking: Checking, callee: FunctionType, step: CallStep): boolean {
  const { parameters, library } = callee;
  const isVariadic = library?.params.at(-1)?.variadic === true;
  const least = parameters.length - Number(isVariadic);
  const given = step.args.length;
  if (given === least || (isVariadic && given > least)) return true;
  if (step.last.kind === "missing") return false;
  const names = parameters.slice(0, MOST_NAMES_SHOWN).map(({ name }) => shown(name));
  const needs = `${isVariadic ? "at least " : ""}${counted(least, "argument")}`;
  checking.report({
    code: "arity-mismatch",
    at: step,
    message: `${library ? quoted(library.name) : "This function"} takes ${needs}, but is given ${given}`,
    help: library
      ? `It is \`${library.signature}\`.`
      : names.length > 0
        ? `Its parameters are: ${names.join(", ")}.`
        : undefined,
  });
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
  const isVariadic = found.library?.params.at(-1)?.variadic;
  if (!isVariadic && found.parameters.length !== expected.params.length) {
    const gives = counted(expected.params.length, "argument");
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
    help: isArray ? LIST_HELP : (usualHelp(found) ?? `It is \`${callee.signature}\`.`),
    repair: isArray ? listRepair(at) : undefined,
  });
}

function libraryCall(checking: Checking, callee: FunctionType, description: FunctionDescription, step: CallStep): Type {
  const { library } = checking.world;
  const variables: TypeVariables = new Map();
  if (callee.item) variables.set("T", detached(callee.item));
  let type = UNKNOWN;
  for (let position = 0; position < step.args.length; position++) {
    const argument = step.args[position];
    const index = Math.min(position, description.params.length - 1);
    const expected = description.params[index].type;
    const given = expected.kind === "fn" ? expected.params.map((part) => instantiate(part, library, variables)) : [];
    type = argumentType(checking, argument, given);
    checkArgument(checking, description, index, type, argument);
    learn(expected, type, variables);
  }
  const result = instantiate(description.returns, library, variables);
  if (description.returns.kind !== "float") return result;
  const isWhole =
    description.name === "float" ? type.kind !== "number" || !type.fraction : ROUNDING.has(description.name);
  return isWhole ? WHOLE_FLOAT : result;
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

/** `key` is the field that the callee was read from, if it was. */
export function callType(checking: Checking, callee: Type, step: CallStep, key: string | undefined): Type {
  const isSound = callee.kind === "fn" && checkArity(checking, callee, step);
  if (callee.kind === "fn" && callee.library && isSound) return libraryCall(checking, callee, callee.library, step);
  for (let index = 0; index < step.args.length; index++) {
    const found = argumentType(checking, step.args[index]);
    if (isSound && callee.hosted) checkHosted(checking, callee, index, found, step.args[index]);
  }
  if (callee.kind === "fn") return callee.returns;
  if (isKnown(callee)) {
    const isBare = key !== undefined && step.args.length === 0;
    checking.report({
      code: "undefined-operator",
      at: step,
      message: `Only a function can be called, and this is ${described(callee)}`,
      help: isBare
        ? `${quoted(key)} is a value: read it without parentheses.`
        : "Check for a missing operator or `;` before the `(`.",
      repair: isBare ? repair("Remove the parentheses", "instead", step, "") : undefined,
    });
  }
  return UNKNOWN;
}
