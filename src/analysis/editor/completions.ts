// What may be typed at a place. The tokens before it say which kind of thing; the tree, which recovers, says which ones.
import { RULES } from "../../syntax/dialect.ts";
import type { StructLiteral, SyntaxNode } from "../../syntax/nodes.ts";
import { TokenRef } from "../../syntax/references.ts";
import { isKey, isKeyword, isName, isTemplatePiece, spanOf, VALUE_WORDS, type Token } from "../../syntax/token.ts";
import { nodesAt } from "../../syntax/visit.ts";
import type { Offset } from "../../text/span.ts";
import { namesIn } from "../names/packages.ts";
import { visibleNames } from "../names/visible.ts";
import type { Binding } from "../resolution.ts";
import { memberNames } from "../types/members.ts";
import { LENGTH, optionsOf, type Type } from "../types/type.ts";
import type { Script } from "../workspace/script.ts";
import type { Completion, Completions } from "./answers.ts";
import { detailOf, docOf, meaningOfBinding, meaningOfMember, type Meaning } from "./describe.ts";
import { expectedStruct, expectedType, structIn } from "./expected.ts";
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
  const hasLength = ({ kind }: Type): boolean =>
    RULES[script.dialect].hasArrays ? kind !== "struct" : kind === "list" || kind === "str" || kind === "unknown";
  if (optionsOf(owner).some(hasLength)) keys.add(LENGTH);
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

const NEEDS_NO_ESCAPE = /^[^'"\\]*$/;

/** The strings that suit the place: a struct's keys in brackets, or the values of a schema's `enum`. */
function strings(script: Script, before: TokenRef, written?: TokenRef): Completion[] {
  const node = before.node.target;
  const chain = before.node.parent.target;
  const isIndex = node?.kind === "index" && before.kind === "[" && chain?.kind === "postfix";
  const texts = isIndex
    ? structIn(typeBefore(script, chain, chain.steps.indexOf(node)))?.fields.keys()
    : optionsOf(expectedType(script, before, written)).find((type) => type.kind === "str")?.options;
  return Array.from(texts ?? [], (text) => {
    const inner = JSON.stringify(text).slice(1, -1);
    const quote = written?.text?.startsWith("'") && NEEDS_NO_ESCAPE.test(inner) ? "'" : '"';
    return { label: quote + inner + quote, kind: "value" };
  });
}

/** The keys that a schema asks of this struct and it does not have yet. */
function keys(script: Script, before: TokenRef, { entries }: StructLiteral, word: Token | undefined): Completion[] {
  const expected = expectedStruct(script, before);
  const written = new Set(entries.map((entry) => entry.kind === "entry" && entry.key !== word && entry.name));
  return [...(expected?.fields.keys() ?? [])]
    .filter((key) => isKey(key) && !written.has(key))
    .map((key) => completionOf(script, meaningOfMember(script, expected!, key)));
}

/** Whether what follows `before` is a new name, for which nothing can be offered. */
function isDefining(before: Token, node: SyntaxNode | undefined): boolean {
  if (before.kind === "let" || before.kind === "for") return true;
  return (before.kind === "," || before.kind === "(") && (node?.kind === "function" || node?.kind === "for");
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
    if (token && isTemplatePiece(token) && (offset < token.end || !token.text.endsWith("${"))) return [];
    if (word?.kind === "string") return strings(script, before, last);
    if (before.kind === "." || before.kind === "?.") return afterDot(script, before);
    if (before.kind === "use") return packages(script, undefined);
    if (word?.kind === "number" || (before.target && isDefining(before.target, before.node.target))) return [];
    const place = word?.start ?? before.span?.end ?? 0;
    const struct = before.kind === "{" || before.kind === "," ? before.node.target : undefined;
    if (struct?.kind === "struct") {
      // In plain, a variable's name is an entry by itself.
      const names = RULES[script.dialect].hasArrays ? [] : visibleNames(script.tree, place, (at) => script.namesAt(at));
      const wanted = keys(script, before, struct, word);
      return [
        ...wanted,
        ...ofBindings(script, names).filter((name) => !wanted.some(({ label }) => label === name.label)),
      ];
    }
    const startsStatement =
      STATEMENT_ENDS.includes(before.kind) ||
      (word && nodesAt(script.tree, place).some((node) => node.kind === "expression" && node.first === word));
    return [...strings(script, before), ...inScope(script, place, startsStatement === true)];
  };
  return { span, items: items() };
}
