// Which stored scripts to fetch before a script can be analyzed. Saving pins each one that exists, so naming too many
// has a cost as well: it holds up their deletion.
import { analyze } from "../../analysis/analyze.ts";
import { mentionedModules } from "../../analysis/module-names.ts";
import { DEFAULT_DIALECT, type Dialect } from "../../syntax/dialect.ts";
import { tokensOf } from "../../syntax/lexer.ts";
import { isTrivia } from "../../syntax/token.ts";
import type { Program } from "../protocol.ts";
import type { IsolateSetup } from "./setup.ts";

const STORED_NAME = /^[A-Za-z_]\w{0,63}$/;

/** Every key that follows a dot, but for those straight after `self`, which is never a package. */
function* keysRead(source: string, dialect: Dialect): Iterable<string> {
  let [third, owner, dot] = ["", "", ""];
  for (const token of tokensOf(source, dialect)) {
    if (isTrivia(token)) continue;
    if (dot === "." && (owner !== "self" || third === ".")) yield token.text;
    [third, owner, dot] = [owner, dot, token.kind === "?." ? "." : token.text];
  }
}

/** The names that the script and the modules sent with it may want from the store. */
export function wantedModules(
  { source, dialect = DEFAULT_DIALECT, modules = {} }: Program,
  setup: IsolateSetup,
): string[] {
  const texts = [source, ...Object.values(modules)];
  const wanted = new Set<string>();
  // After `use modules;` a bare name may be a module. The analyzer asks about each such name.
  const asking = { get: (name: string) => void wanted.add(name), keys: () => [] };
  let isHandedAbout = false;
  for (const text of texts) {
    const { names, all } = mentionedModules(text, dialect);
    for (const name of names) wanted.add(name);
    if (!all) continue;
    const { script } = analyze(text, { dialect, packages: setup.library.description, modules: asking, depth: 2 });
    isHandedAbout ||= script.importsAll;
  }
  // Once the package is a value, any of the texts may get hold of it, and read any key from it.
  if (isHandedAbout) for (const text of texts) for (const key of keysRead(text, dialect)) wanted.add(key);
  return [...wanted].filter((name) => STORED_NAME.test(name) && !Object.hasOwn(modules, name));
}
