import { Lexer } from "../syntax/lexer.ts";
import { isKey, isTrivia, type Token } from "../syntax/token.ts";

/**
 * The modules that a text may import, for a caller that must fetch them before it can be analyzed. It reads only the
 * tokens, so it can name too many (a variable called `modules`) but never too few. `all` is set when `modules` is used
 * other than as `modules.name`.
 */
export function mentionedModules(source: string): { readonly names: string[]; readonly all: boolean } {
  const lexer = new Lexer(source, 0);
  const next = (): Token => {
    let token = lexer.next();
    while (isTrivia(token)) token = lexer.next();
    return token;
  };
  const names = new Set<string>();
  let all = false;
  let isField = false;
  for (let before = "", token = next(); token.kind !== "end";) {
    const current = token;
    token = next();
    if (current.text === "modules" && !isField) {
      if (token.kind !== ".") all ||= token.kind !== ":";
      else if (isKey((token = next()).text)) names.add(token.text);
    }
    isField = current.kind === "." ? before !== "crate" : false;
    before = current.kind;
  }
  return { names: [...names], all };
}
