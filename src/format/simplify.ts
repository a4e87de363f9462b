// Removes what a script does not need. Each pass names tokens to drop, and the text without them is parsed again, so
// the printer has no rule about meaning to keep. No pass gives an earlier one more to do.
import { RULES } from "../syntax/dialect.ts";
import {
  isElse,
  isImplicit,
  type Block,
  type Expression,
  type MatchStatement,
  type Statement,
  type SyntaxNode,
} from "../syntax/nodes.ts";
import { parse } from "../syntax/parse.ts";
import { isTrivia, type Token } from "../syntax/token.ts";
import type { SyntaxTree } from "../syntax/tree.ts";
import { tokensBefore, visit } from "../syntax/visit.ts";
import { countBreaks } from "./comments.ts";
import type { FormatSettings } from "./options.ts";
import { isOperand, needlessParentheses } from "./parentheses.ts";
import { guardOfResult, startsLikeBlock } from "./plain-forms.ts";

/** What to write in place of each token that changes: nearly always nothing. */
type Replacements = Map<Token, string>;

const dropping = (tokens: readonly Token[]): Replacements => new Map(tokens.map((token) => [token, ""]));

/** Lone semicolons, and the braces of a block that stands as a statement and declares nothing. */
function needlessStatements(tree: SyntaxTree, { keepBlocks }: FormatSettings): Token[] {
  const dropped: Token[] = [];
  const declares = ({ kind }: Statement): boolean => kind === "let" || kind === "use";
  const { choicesHaveValues } = RULES[tree.dialect];
  const guards = new Set<SyntaxNode | undefined>([guardOfResult(tree.statements)]);
  visit(tree.statements, {
    enter(node, ancestors) {
      if (node.kind === "function" && node.body.kind === "block") guards.add(guardOfResult(node.body.statements));
      if (choicesHaveValues && guards.has(node)) return;
      if (node.kind === "empty") dropped.push(node.first);
      const isStatement = (ancestors.at(-1)?.kind ?? "block") === "block";
      if (!keepBlocks && node.kind === "block" && isStatement && !node.statements.some(declares)) {
        dropped.push(node.first, node.last);
      }
    },
  });
  return dropped;
}

/** The expression that can stand for a function's or an arm's whole block. */
function soleExpression(owner: SyntaxNode, { statements }: Block): Expression | undefined {
  const only = statements.length === 1 ? statements[0] : undefined;
  if (owner.kind === "function") return only?.kind === "return" ? only.value : undefined;
  return only?.kind === "expression" ? only.expression : undefined;
}

/** Whether the `match` would give a body's result, were all its arms expressions. */
function mayGiveResult(tree: SyntaxTree, match: MatchStatement, ancestors: readonly SyntaxNode[]): boolean {
  const [block, owner] = [ancestors.at(-1), ancestors.at(-2)];
  const body = !block ? tree.statements : block.kind === "block" && owner?.kind === "function" ? block.statements : [];
  const endsBody = RULES[tree.dialect].choicesHaveValues && body.at(-1) === match;
  return endsBody && match.arms.some(isElse);
}

/** Turns `fn(x) { return e; }` into `fn(x) e`, and `1 => { e; }` into `1 => e,`, unless a comment lies around `e`. */
function shortenedBodies(tree: SyntaxTree): Replacements {
  const replacements: Replacements = new Map();
  const written = tree.tokens().filter((token) => !isTrivia(token));
  const beforeComma = new Set(written.filter((token, index) => token.kind === "}" && written[index + 1].kind === ","));
  const keepsArms = new Map<SyntaxNode, boolean>();
  const followsComment = (token: Token): boolean => tokensBefore(tree, token.start).next().value?.kind === "comment";
  visit(tree.statements, {
    enter(node, ancestors) {
      if (node.kind === "match") keepsArms.set(node, mayGiveResult(tree, node, ancestors));
      if ((node.kind !== "function" && node.kind !== "arm") || node.body.kind !== "block") return;
      // Without its braces, a function would swallow the operator after it.
      if (node.kind === "function" && isOperand(node, ancestors.at(-1))) return;
      const { body } = node;
      const value = soleExpression(node, body);
      if (!value || startsLikeBlock(value) || (node.kind === "arm" && keepsArms.get(ancestors.at(-1)!))) return;
      const [statement] = body.statements;
      if ([statement.first, value.first, statement.last, body.last].some(followsComment)) return;
      replacements.set(body.first, "").set(body.last, "");
      if (statement.kind === "return" && isImplicit(statement)) return;
      replacements.set(statement.last, "");
      if (node.kind === "function") replacements.set(statement.first, "");
      else if (!beforeComma.has(body.last)) replacements.set(statement.last, ",");
    },
  });
  return replacements;
}

const OPENERS: ReadonlySet<string> = new Set(["(", "{", "return"]);

/** Lines close up around a dropped token, so that no blank line is made and no comment takes in code. */
function rewritten(tree: SyntaxTree, replacements: Replacements): SyntaxTree {
  if (replacements.size === 0) return tree;
  const pieces: string[] = [];
  let previous: Token | undefined;
  let dropped: Token[] = [];
  for (const token of tree.tokens()) {
    const text = replacements.get(token);
    if (text === "") {
      dropped.push(token);
      continue;
    }
    pieces.push(dropped.length === 0 ? token.space : spaceAcross(previous, dropped, token), text ?? token.text);
    previous = token;
    if (dropped.length > 0) dropped = [];
  }
  return parse(pieces.join(""), { dialect: tree.dialect });
}

function spaceAcross(previous: Token | undefined, dropped: readonly Token[], next: Token): string {
  // What an opener enclosed takes its place. After a closer, what follows keeps its own.
  const { space } = dropped[dropped.findLastIndex(({ kind }) => !OPENERS.has(kind)) + 1] ?? next;
  const hasBreak = (text: string): boolean => countBreaks(text) > 0;
  const keepsBreak =
    (previous?.kind === "comment" || next.kind === "comment") &&
    [...dropped, next].some((token) => hasBreak(token.space));
  return keepsBreak && !hasBreak(space) ? "\n" : space || " ";
}

export function simplify(tree: SyntaxTree, settings: FormatSettings): SyntaxTree {
  tree = rewritten(tree, dropping(needlessStatements(tree, settings)));
  if (!settings.keepBlocks) tree = rewritten(tree, shortenedBodies(tree));
  return settings.keepParentheses ? tree : rewritten(tree, dropping(needlessParentheses(tree)));
}
