// What may be typed at a place. The tokens before it say which kind of thing; the tree, which recovers, says which ones.
import { RULES } from "../../syntax/dialect.ts";
import type { Expression, SyntaxNode } from "../../syntax/nodes.ts";
import { TokenRef } from "../../syntax/references.ts";
import { isKey, isKeyword, isName, spanOf, VALUE_WORDS, type Token } from "../../syntax/token.ts";
import { nodesAt } from "../../syntax/visit.ts";
import type { Offset } from "../../text/span.ts";
import { namesIn } from "../names/packages.ts";
import { visibleNames } from "../names/visible.ts";
import type { Binding } from "../resolution.ts";
import { memberNames } from "../types/members.ts";
import { LENGTH, UNKNOWN, type Type } from "../types/type.ts";
import type { Script } from "../workspace/script.ts";
import type { Completion, Completions } from "./answers.ts";
import { detailOf, docOf, meaningOfBinding, meaningOfMember, type Meaning } from "./describe.ts";
import { typeBefore } from "./mentions.ts";

const STATEMENT_ENDS: readonly unknown[] = [undefined, ";", "{", "}"];

function completionOf(script: Script, meaning: Meaning): Completion {
  const { name, kind, type } = meaning;
  const doc = docOf(script, meaning);
  const parameters =
    type.kind === "fn" && kind !== "module" ? type.parameters.map((parameter) => parameter.name) : undefined;
  return {
    label: name,
    kind,
    detail: detailOf(meaning, script.dialect),
    ...(doc && { doc }),
    ...(parameters && { parameters }),
  };
}

const ofBindings = (script: Script, names: Iterable<readonly [string, Binding]>): Completion[] =>
  [...new Map(names)]
    .filter(([name]) => isKey(name))
    .map(([name, binding]) => completionOf(script, meaningOfBinding(script, name, binding)));

function members(script: Script, owner: Type): Completion[] {
  if (owner.kind === "package") return ofBindings(script, namesIn(script, owner.binding) ?? []);
  const keys = new Set(memberNames(script, owner));
  if (owner.kind !== "struct") keys.add(LENGTH);
  return [...keys].filter(isKey).map((key) => completionOf(script, meaningOfMember(script, owner, key)));
}

function packages(script: Script, owner: Binding | undefined): Completion[] {
  return ofBindings(script, namesIn(script, owner) ?? []).filter(({ kind }) => kind === "package" || kind === "module");
}

function afterDot(script: Script, dot: TokenRef): Completion[] {
  const node = dot.node.target;
  const chain = dot.node.parent.target;
  if (node?.kind === "field" && chain?.kind === "postfix")
    return members(script, typeBefore(script, chain, chain.steps.indexOf(node)));
  if (node?.kind !== "use") return [];
  const { path } = script.namesAt(node.first.start).uses.get(node)!;
  const index = node.path.findLastIndex((token) => token.start < dot.span!.start);
  return index < path.length ? packages(script, path[index]) : [];
}

const notedType = (script: Script, expression: Expression | undefined): Type =>
  expression ? script.typeOf(expression.kind === "postfix" ? expression.steps.at(-1)! : expression) : UNKNOWN;

/** The strings that suit the place after `before`: a struct's keys in brackets, or the values of a schema's `enum`. */
function strings(script: Script, before: TokenRef): Completion[] {
  const sign = before.target;
  const node = before.node.target;
  const parent = before.node.parent.target;
  let compared: Expression | undefined;
  if (node?.kind === "binary" && (sign?.kind === "==" || sign?.kind === "!=")) compared = node.head;
  if (node?.kind === "match") compared = node.subject;
  const outer = before.node.parent.parent.target;
  if (sign?.kind === "}" && parent?.kind === "arm" && outer?.kind === "match") compared = outer.subject;
  const isIndex = node?.kind === "index" && sign?.kind === "[" && parent?.kind === "postfix";
  const type = isIndex ? typeBefore(script, parent, parent.steps.indexOf(node)) : notedType(script, compared);
  const texts = isIndex ? type.kind === "struct" && type.fields.keys() : type.kind === "str" && type.options;
  return Array.from(texts || [], (text) => ({ label: JSON.stringify(text), kind: "value" }));
}

/** Whether what follows `before` is a new name or key, for which nothing can be offered. */
function isDefining(before: Token, node: SyntaxNode | undefined): boolean {
  if (before.kind === "let" || before.kind === "for") return true;
  const startsItem = before.kind === "," || before.kind === "(" || before.kind === "{";
  return startsItem && (node?.kind === "function" || node?.kind === "struct");
}

function inScope(script: Script, offset: Offset, startsStatement: boolean): Completion[] {
  const visible = visibleNames(script.tree, offset, (at) => script.namesAt(at));
  const names = [...visible, ...[...script.library.crate].filter(([name]) => !visible.has(name))];
  const keywords = (startsStatement ? RULES[script.dialect].keywords : VALUE_WORDS[script.dialect]).map(
    (label): Completion => ({ label, kind: "keyword" }),
  );
  return [...ofBindings(script, names).filter(({ label }) => isName(label, script.dialect)), ...keywords];
}

export function skipComments(token: TokenRef): TokenRef {
  while (token.kind === "comment") token = token.previous;
  return token;
}

export function completions(script: Script, offset: Offset): Completions {
  const last = TokenRef.before(script.document, offset);
  const token = last.target && offset <= last.target.end ? last.target : undefined;
  const isInside = token && (offset < token.end || token.flaw === "unclosed" || token.text.startsWith("//"));
  const isWord = token && (token.kind === "name" || token.kind === "number" || isKeyword(token.kind));
  const word = isWord || (isInside && token.kind === "string") ? token : undefined;
  const span = word ? spanOf(word) : { start: offset, end: offset };
  const before = skipComments(word ? last.previous : last);
  const items = (): Completion[] => {
    if (token?.kind === "comment" && isInside) return [];
    if (word?.kind === "string") return strings(script, before);
    if (before.kind === ".") return afterDot(script, before);
    if (before.kind === "use") return packages(script, undefined);
    if (word?.kind === "number" || (before.target && isDefining(before.target, before.node.target))) return [];
    const place = word?.start ?? before.span?.end ?? 0;
    const startsStatement =
      STATEMENT_ENDS.includes(before.kind) ||
      (word && nodesAt(script.tree, place).some((node) => node.kind === "expression" && node.first === word));
    return [...strings(script, before), ...inScope(script, place, startsStatement === true)];
  };
  return { span, items: items() };
}
