// Indexing and calling the values of a host's types, which are the same in both dialects.
import type { FunctionDescription, OperatorDescription } from "../../host/description.ts";
import type { IndexStep } from "../../syntax/nodes.ts";
import type { Checking } from "./context.ts";
import { instantiate, typeOfLibraryFunction } from "./from-library.ts";
import { type Type, unsure } from "./type.ts";

export const declaredOperator = (type: Type, name: OperatorDescription["operator"]): OperatorDescription | undefined =>
  type.kind === "host" ? type.description.operators.find(({ operator }) => operator === name) : undefined;

/** Undefined unless the type declares indexing. */
export function hostItemType(checking: Checking, owner: Type, { index }: IndexStep): Type | undefined {
  const declared = declaredOperator(owner, "[]");
  if (!declared || owner.kind !== "host") return undefined;
  const { right, returns } = declared;
  const key = { name: "key", type: right! };
  const name = `${owner.description.name}[…]`;
  const callee: FunctionDescription = { kind: "function", name, signature: name, doc: "", params: [key], returns };
  const given = { type: checking.typeOf(index), at: index };
  const item = instantiate(returns, checking.world.library);
  if (owner.unsure) return unsure(item);
  checking.rules.argument(checking, callee, key, given);
  return item;
}

/** The function that calling a value of this type comes to. Any other type is given back. */
export function asCallee({ world }: Checking, type: Type): Type {
  if (type.kind !== "host" || !type.description.call) return type;
  const fn = typeOfLibraryFunction(type.description.call, world.library);
  return type.unsure ? unsure(fn) : fn;
}
