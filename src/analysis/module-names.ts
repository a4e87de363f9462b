import { DEFAULT_DIALECT, type Dialect } from "../syntax/dialect.ts";
import { tokensOf } from "../syntax/lexer.ts";
import { isKey, isTrivia, type Token } from "../syntax/token.ts";

const isDot = (token: Token | undefined): boolean => token?.kind === "." || token?.kind === "?.";

/**
 * The modules that a text may import, for a caller that must fetch them before it can be analyzed. It reads only the
 * tokens, so it can name too many (a variable called `modules`) but never too few. `all` is set when `modules` is used
 * other than as `modules.name`.
 */
export function mentionedModules(
  source: string,
  dialect: Dialect = DEFAULT_DIALECT,
): { readonly names: string[]; readonly all: boolean } {
  const names = new Set<string>();
  let all = false;
  // Two tokens before the one that is looked at, and two after.
  const around = new Array<Token | undefined>(5).fill(undefined);
  const slide = (token: Token | undefined): void => {
    around.shift();
    around.push(token);
    const [owner, before, current, after, key] = around;
    if (current?.text !== "modules" || (isDot(before) && owner?.kind !== "crate")) return;
    if (isDot(after) && key?.kind !== "[") {
      if (key && isKey(key.text)) names.add(key.text);
    } else all ||= after?.kind !== ":" || (before?.kind !== "{" && before?.kind !== ",");
  };
  for (const token of tokensOf(source, dialect)) if (!isTrivia(token)) slide(token);
  slide(undefined);
  slide(undefined);
  return { names: [...names], all };
}
