// Names, as the analyzer has bound them. Whatever belongs to the library is looked up now, once.
import { variableBehind } from "../../analysis/resolution.ts";
import { FN, isScalar, nil, PACKAGE, type Package } from "../../runtime/value.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { spanOf } from "../../syntax/token.ts";
import type { Span } from "../../text/span.ts";
import type { Origin } from "../assembly.ts";
import type { Scope } from "./scope.ts";

/**
 * The start of a postfix chain, which is not on the stack yet because what follows may change how it gets there.
 * With a `key`, it stands for that member of the rest.
 */
export type Root =
  | { readonly kind: "package"; readonly value: Package; readonly key?: string }
  | { readonly kind: "module"; readonly name: string; readonly key?: string }
  | { readonly kind: "modules" | "host"; readonly key?: string };

export function rootOf({ unit }: Scope, node: Expression): Root | undefined {
  const { root } = unit.library;
  if (node.kind === "crate") return { kind: "package", value: root };
  const binding = node.kind === "name" ? unit.script.resolution.bindingOf(node) : undefined;
  switch (binding?.kind) {
    case "member": {
      const owner = binding.path.slice(0, -1).reduce((outer, name) => outer.member(name) as Package, root);
      return { kind: "package", value: owner, key: binding.path[binding.path.length - 1] };
    }
    case "module-field":
      return { kind: "module", name: binding.module, key: binding.field };
    case "module":
      return { kind: "module", name: binding.name };
    case "host-function":
      return { kind: "host", key: binding.name };
    case "modules":
    case "host":
      return { kind: binding.kind };
    case "variable":
    case "own-function":
    case undefined:
      return undefined;
    default:
      return binding satisfies never;
  }
}

/** The root that `key` of `root` is, if that is a package or a module. */
export function innerRoot({ unit }: Scope, root: Root, key: string): Root | undefined {
  if (root.kind === "modules") return unit.imports.has(key) ? { kind: "module", name: key } : undefined;
  const isCrate = root.kind === "package" && root.value === unit.library.root;
  if (isCrate && (key === "modules" || key === "host")) return { kind: key };
  const member = root.kind === "package" && !root.value.isReadOnly(key) ? root.value.member(key) : undefined;
  return member?.kind === PACKAGE ? { kind: "package", value: member } : undefined;
}

/** Puts a root on the stack, without its `key`. */
export function pushRoot({ code, unit }: Scope, root: Root, span: Span): void {
  if (root.kind === "package") code.emit("Known", span, root.value);
  else if (root.kind === "module" && unit.imports.has(root.name))
    code.emit("Module", span, unit.imports.get(root.name)!);
  else if (root.kind === "modules") code.emit("Modules", span, unit.imports);
  else if (root.kind === "host") code.emit("Host", span, undefined);
  else code.emit("Known", span, nil);
}

/** Puts a library function or a simple constant on the stack, and says whether `key` of `root` is one. */
export function pushLibraryMember({ code }: Scope, root: Root, key: string, span: Span): boolean {
  const member = root.kind === "package" ? root.value.member(key) : undefined;
  if (member?.kind === FN) code.emit("Known", span, member);
  else if (member && isScalar(member)) code.emit("Const", span, member);
  else return false;
  return true;
}

/** Puts a variable on the stack, or nil for a name that could not be resolved. */
export function pushVariable(scope: Scope, node: Extract<Expression, { kind: "name" }>): Origin {
  const { code } = scope;
  const span = spanOf(node);
  const binding = scope.unit.script.resolution.bindingOf(node);
  const variable = variableBehind(binding);
  if (!variable) code.emit("Known", span, nil);
  else if (scope.isBoxed(variable)) scope.useBox("LoadBox", variable, span);
  else if (binding?.kind === "own-function")
    code.emit("Captured", span, undefined, scope.captureOf(binding.function, node.name));
  else if (scope.owns(variable)) code.emit("Load", span, undefined, scope.slotOf(variable));
  else code.emit("Captured", span, undefined, scope.captureOf(variable, node.name));
  if (binding?.kind !== "variable") return span;
  return { start: span.start, end: span.end, variable: { name: node.name, span: spanOf(binding.declaration) } };
}
