import { parse } from "../../syntax/parse.ts";
import { isKey, isName } from "../../syntax/token.ts";
import { quoted } from "../../syntax/wording.ts";
import { Changes } from "../../text/changes.ts";
import type { Offset } from "../../text/span.ts";
import { Resolver } from "../names/resolver.ts";
import type { Script } from "../workspace/script.ts";
import type { RenamedPlace, Renaming } from "./answers.ts";
import { mentionsOf, type Mention } from "./mentions.ts";
import { mentionAt, mentionsLike, scriptsAround } from "./symbols.ts";

/** What each name of a text is bound to, in a form that does not depend on how names are spelt. */
function bindingPattern(script: Script, source: string): string {
  const facts = new Resolver(script).script(parse(source, { dialect: script.dialect }).statements);
  const numbers = new Map(Array.from(facts.variables.values(), (variable, index) => [variable, index]));
  const targets = Array.from(facts.bindings.values(), (binding) => {
    if (binding.kind === "own-function") return numbers.get(binding.variable);
    return binding.kind === "variable" ? numbers.get(binding) : binding.kind;
  });
  return [facts.problems.length, ...targets].join();
}

function changesMeaning(script: Script, places: readonly RenamedPlace[], name: string): boolean {
  const { text } = script.document;
  const edits = places.map(({ span, prefix = "", suffix = "" }) => ({ span, text: prefix + name + suffix }));
  return (
    bindingPattern(script, text.toString()) !==
    bindingPattern(script, Changes.of(edits, text.length).apply(text).toString())
  );
}

/** A key can be reached through values whose types are not known, so it is renamed only if no doubt is possible. */
function fieldObstacle(script: Script, field: Mention, name: string | undefined): string | undefined {
  if (name !== undefined && !isKey(name)) return `${quoted(name)} cannot be a key.`;
  for (const owner of script.workspace.scripts) {
    const isQuoted = owner.tree
      .tokens()
      .some(({ kind, text }) => (kind === "string" || kind === "template") && text.slice(1, -1) === field.name);
    if (isQuoted)
      return `The key ${quoted(field.name)} is also written as a string, and it cannot be told what that means.`;
    const isNameable = scriptsAround(script).includes(owner);
    const { all, shorthandKeys } = mentionsOf(owner);
    for (const other of [...all, ...shorthandKeys]) {
      const isKeyed = other.kind === "field" || other.kind === "method";
      if (
        other.identity === field.identity
          ? !isNameable
          : isKeyed && other.name === field.name && other.origin === "script"
      ) {
        return `The key ${quoted(field.name)} is also used where it cannot be told which struct is meant.`;
      }
      if (other.name === name && name !== field.name) return `${quoted(name)} is already in use.`;
    }
  }
  return undefined;
}

function obstacle(
  script: Script,
  mention: Mention,
  places: readonly RenamedPlace[],
  name: string | undefined,
): string | undefined {
  if (!mention.definition || mention.kind === "keyword")
    return `${quoted(mention.name)} is not a name that a script defines.`;
  if (mention.kind === "field" || mention.kind === "method") return fieldObstacle(script, mention, name);
  if (name === undefined) return undefined;
  if (!isName(name, script.dialect))
    return `${quoted(name)} cannot be a name: use letters, digits and \`_\`, and no reserved word.`;
  return changesMeaning(script, places, name)
    ? `${quoted(name)} is already in use here, so the script would change.`
    : undefined;
}

export function rename(script: Script, offset: Offset, name?: string): Renaming {
  const mention = mentionAt(script, offset);
  if (!mention) return { ok: false, reason: "There is no name here." };
  const places = mentionsLike(script, mention).map(({ place, mention: { shorthand, name: old } }) => ({
    ...place,
    ...(shorthand === "value" && { prefix: `${old}: ` }),
    ...(shorthand === "key" && { suffix: `: ${old}` }),
  }));
  const reason = obstacle(script, mention, places, name);
  return reason === undefined ? { ok: true, places } : { ok: false, reason };
}
