// Help with calls: the signature being typed, and hints beside names and arguments.
import { signatureText } from "../../host/description.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import type { PostfixChain, SyntaxNode } from "../../syntax/nodes.ts";
import { TokenRef } from "../../syntax/references.ts";
import type { Token } from "../../syntax/token.ts";
import { visit } from "../../syntax/visit.ts";
import type { Offset, Span } from "../../text/span.ts";
import { isShown, parameterText, resultText, textOf } from "../types/text.ts";
import type { FunctionType } from "../types/type.ts";
import type { Script } from "../workspace/script.ts";
import type { InlayHint, SignatureHelp } from "./answers.ts";
import { skipComments } from "./completions.ts";
import { docOf, inDialect, meaningOfBinding, meaningOfMember, type Meaning } from "./describe.ts";
import { typeBefore } from "./mentions.ts";

function calleeOf(script: Script, chain: PostfixChain, index: number): Meaning | undefined {
  const { head, steps } = chain;
  const before = index > 0 ? steps[index - 1] : head;
  if (before.kind === "field") return meaningOfMember(script, typeBefore(script, chain, index - 1), before.key.text);
  const binding = before.kind === "name" ? script.namesAt(before.first.start).bindingOf(before) : undefined;
  return binding && meaningOfBinding(script, before.first.text, binding);
}

function signatureOf(name: string, type: FunctionType, argument: number, dialect: Dialect): SignatureHelp {
  const { library } = type;
  const nil = { kind: "nil" } as const;
  const texts = library
    ? library.params.map((parameter) => inDialect(signatureText("", [parameter], nil), dialect).slice(1, -1))
    : type.parameters.map((parameter) => parameterText(parameter, dialect));
  const result = library
    ? inDialect(signatureText("", [], library.returns), dialect).slice("()".length)
    : resultText(type, dialect);
  let start = name.length + 1;
  const parameters = texts.map((text) => {
    const span = { start, end: start + text.length };
    start = span.end + ", ".length;
    return span;
  });
  const active = library?.params.at(-1)?.variadic ? Math.min(argument, texts.length - 1) : argument;
  return { label: `${name}(${texts.join(", ")})${result}`, parameters, active };
}

export function signature(script: Script, offset: Offset): SignatureHelp | undefined {
  const before = skipComments(TokenRef.before(script.document, offset));
  for (let node = before.node; node.target; node = node.parent) {
    const step = node.target;
    const chain = node.parent.target;
    const isClosed = step.last === before.target;
    if (step.kind === "block" && !isClosed) return undefined;
    if (step.kind !== "call" || isClosed || chain?.kind !== "postfix") continue;
    const index = chain.steps.indexOf(step);
    const type = typeBefore(script, chain, index);
    if (type.kind !== "fn") return undefined;
    const callee = calleeOf(script, chain, index);
    const doc = callee && docOf(script, callee);
    const argument = step.args.filter((given) => given.last.end <= before.span!.start).length;
    return { ...signatureOf(callee?.name ?? "fn", type, argument, script.dialect), ...(doc && { doc }) };
  }
  return undefined;
}

/** Values whose type is plain from how they are written. */
const SELF_EVIDENT: readonly unknown[] = ["string", "bool", "null", "template", "struct", "function"];

function typeHints(script: Script, names: readonly Token[]): InlayHint[] {
  return names.flatMap((name) => {
    const type = script.typeOf(name);
    return name.kind === "name" && isShown(type, script.dialect)
      ? [{ kind: "type", offset: name.end, label: `: ${textOf(type, script.dialect)}` }]
      : [];
  });
}

function parameterHints(script: Script, chain: PostfixChain): InlayHint[] {
  return chain.steps.flatMap((step, index) => {
    const callee = step.kind === "call" && step.args.length > 1 ? typeBefore(script, chain, index) : undefined;
    if (step.kind !== "call" || callee?.kind !== "fn") return [];
    return step.args.slice(0, callee.parameters.length).flatMap((argument, position): InlayHint[] => {
      const { name } = callee.parameters[position];
      const isNeedless = name === argument.last.text || callee.library?.params[position].variadic;
      return isNeedless ? [] : [{ kind: "parameter", offset: argument.first.start, label: `${name}:` }];
    });
  });
}

function hintsOf(script: Script, node: SyntaxNode): InlayHint[] {
  if (node.kind === "postfix") return parameterHints(script, node);
  if (node.kind === "function") return typeHints(script, node.parameters);
  if (node.kind === "for") return typeHints(script, node.key ? [node.key, node.name] : [node.name]);
  return node.kind === "let" && !SELF_EVIDENT.includes(node.value?.kind) ? typeHints(script, [node.name]) : [];
}

export function inlayHints(script: Script, { start, end }: Span = { start: 0, end: Infinity }): InlayHint[] {
  const hints: InlayHint[] = [];
  visit(script.tree.statements, {
    enter(node) {
      if (node.last.end < start || node.first.start > end) return false;
      for (const hint of hintsOf(script, node)) if (hint.offset >= start && hint.offset <= end) hints.push(hint);
      return true;
    },
  });
  return hints.sort((a, b) => a.offset - b.offset);
}
