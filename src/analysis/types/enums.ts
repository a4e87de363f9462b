// A string literal that is compared with a schema's `enum`. It is only a hint, as a script may change its context.
import type { Expression } from "../../syntax/nodes.ts";
import { quoted } from "../../syntax/wording.ts";
import type { Checking, Operand } from "./context.ts";
import type { Type } from "./type.ts";

const MOST_SEARCHED = 400;
const MOST_LISTED = 8;

export function checkOption(checking: Checking, left: Type, { at }: Operand): void {
  const literal = at as Expression;
  const options = left.kind === "str" ? left.options : undefined;
  if (literal.kind !== "string" || !options || options.length > MOST_SEARCHED || options.includes(literal.value))
    return;
  const listed = options.slice(0, MOST_LISTED).map(quoted).join(", ");
  checking.report({
    code: "unlisted-value",
    at,
    message: `${quoted(literal.value)} is not one of the values that this can have`,
    help: `It can be ${listed}${options.length > MOST_LISTED ? " and more" : ""}.`,
    meant: () => options,
  });
}
