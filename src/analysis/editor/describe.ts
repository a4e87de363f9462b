// How a name is shown to someone who points at it or is offered it.
import { RULES, type Dialect, type PerDialect } from "../../syntax/dialect.ts";
import type { Token } from "../../syntax/token.ts";
import type { SyntaxTree } from "../../syntax/tree.ts";
import { nodesAt, tokensBefore } from "../../syntax/visit.ts";
import { hostFunction } from "../options.ts";
import type { Binding } from "../resolution.ts";
import { bindingType, libraryNames } from "../types/members.ts";
import { TYPE_RULES } from "../types/rules.ts";
import { isShown, parameterText, resultText, textOf } from "../types/text.ts";
import { elementOf, LENGTH, optionsOf, UNKNOWN, type Type } from "../types/type.ts";
import type { Script } from "../workspace/script.ts";
import type { ScriptSymbol, SymbolKind } from "./answers.ts";

/** Something that a name or a key can mean. */
export interface Meaning {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly origin: ScriptSymbol["origin"];
  readonly type: Type;
  /** The same for every mention of one thing. Absent where it is not known what is meant. */
  readonly identity?: unknown;
  /** The token that defines it, in whichever script. */
  readonly definition?: Token;
  readonly doc?: string;
}

const LENGTH_DOC: PerDialect<string> = {
  adastra: "The number of elements: the characters of a string, the items of a list, 0 for nil and otherwise 1.",
  plain: "The number of a list's items, or of a string's characters.",
};

/** Signatures are written in Ad Astra's words, and plain has one kind of number. */
export const inDialect = (signature: string, dialect: Dialect): string =>
  RULES[dialect].hasIntegerTypes
    ? signature
    : signature.replace(/(?<=[:>|(<[] ?|, )(?:float|signed|unsigned)\b(?![:(])/g, "number");

export function meaningOfBinding(script: Script, name: string, binding: Binding): Meaning {
  if (binding.kind === "variable" || binding.kind === "own-function") {
    const { declaration, role } = binding.kind === "variable" ? binding : binding.variable;
    const type = script.typeOf(declaration);
    const kind = role === "parameter" ? "parameter" : type.kind === "fn" ? "function" : "variable";
    return { kind, name, origin: "script", type, identity: declaration, definition: declaration };
  }
  const type = bindingType(script, binding);
  switch (binding.kind) {
    case "member":
      return {
        kind: binding.member.kind,
        name,
        origin: "library",
        type,
        identity: binding.member,
        doc: binding.member.doc,
      };
    case "module":
      return { kind: "module", name, origin: "script", type, identity: `modules.${name}` };
    case "module-field":
      return meaningOfMember(script, script.moduleType(binding.module), name);
    case "host-function": {
      const doc = hostFunction(script.environment, name)?.description;
      return { kind: "function", name, origin: "host", type, identity: `host.${name}`, doc };
    }
    case "modules":
    case "host": {
      const doc = binding.kind === "host" ? "The functions that the product declares." : "The other scripts, by name.";
      return { kind: "package", name, origin: "library", type, identity: binding.kind, doc };
    }
  }
}

function packageBinding(script: Script, owner: Type, name: string): Binding | undefined {
  if (owner.kind !== "package") return undefined;
  if (owner.binding?.kind === "modules") return script.hasModule(name) ? { kind: "module", name } : undefined;
  if (owner.binding?.kind !== "host") return libraryNames(script, owner)?.get(name);
  return hostFunction(script.environment, name) && { kind: "host-function", name };
}

export function meaningOfMember(script: Script, ownerType: Type, name: string): Meaning {
  const owner = elementOf(ownerType);
  const binding = packageBinding(script, owner, name);
  if (binding) return meaningOfBinding(script, name, binding);
  const type = TYPE_RULES[script.dialect].member(script, ownerType, name) ?? UNKNOWN;
  const kind = type.kind === "fn" ? "method" : "field";
  const slot = optionsOf(owner)
    .find((option) => option.kind === "struct")
    ?.fields.get(name);
  if (slot) {
    const origin = slot.lazy ? "host" : slot.key ? "script" : "library";
    return { kind, name, origin, type, identity: slot.key ?? slot, definition: slot.key, doc: slot.doc };
  }
  const member =
    owner.kind === "host" ? owner.description.members.find((candidate) => candidate.name === name) : undefined;
  const declared = member ?? (type.kind === "fn" ? type.library : undefined);
  if (declared) return { kind, name, origin: "library", type, identity: declared, doc: declared.doc };
  if (name === LENGTH)
    return { kind, name, origin: "library", type, identity: LENGTH, doc: LENGTH_DOC[script.dialect] };
  return { kind, name, origin: owner.kind === "range" ? "library" : "script", type };
}

/** The comments on the lines straight above a `let` or a struct's entry. */
function commentAbove(tree: SyntaxTree, definition: Token): string | undefined {
  const node = nodesAt(tree, definition.start).at(-1);
  if (node?.kind !== "let" && node?.kind !== "entry") return undefined;
  const breaks = (token: Token): number => token.space.match(/\r\n?|\n/g)?.length ?? 0;
  const lines: string[] = [];
  let below = node.first;
  for (const token of tokensBefore(tree, below.start)) {
    const startsLine = breaks(token) > 0 || token.start === token.space.length;
    if (token.kind !== "comment" || breaks(below) > 1 || !startsLine) break;
    lines.push(token.text.replace(/^\/\/+ ?|^\/\*+|\*\/$/g, "").replace(/^[ \t]*\* ?/gm, ""));
    below = token;
  }
  return lines.reverse().join("\n").trim() || undefined;
}

export function docOf(script: Script, { doc, definition, type, origin }: Meaning): string | undefined {
  if (doc !== undefined && origin === "library") return doc.replace(/\bnil\b/g, RULES[script.dialect].nullName);
  const owner = definition && script.workspace.ownerOf(definition);
  return (
    doc ?? (owner && commentAbove(owner.document.tree(), definition)) ?? (type.kind === "fn" ? type.doc : undefined)
  );
}

export function detailOf({ kind, name, type, definition }: Meaning, dialect: Dialect): string {
  if (kind === "keyword") return name;
  if (kind === "package") return `package ${name}`;
  if (type.kind === "fn" && kind !== "module") {
    if (type.library?.name === name) return inDialect(type.library.signature, dialect);
    return `${name}(${type.parameters.map((parameter) => parameterText(parameter, dialect)).join(", ")})${resultText(type, dialect)}`;
  }
  const prefix = kind === "module" ? "modules." : kind === "variable" && definition ? "let " : "";
  return `${prefix}${name}${isShown(type, dialect) ? `: ${textOf(type, dialect)}` : ""}`;
}
