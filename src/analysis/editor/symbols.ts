import { spanOf, type Extent } from "../../syntax/token.ts";
import { countStartedBy } from "../../syntax/visit.ts";
import type { Offset, Span } from "../../text/span.ts";
import { isShown, textOf } from "../types/text.ts";
import type { Script } from "../workspace/script.ts";
import type { Place, Reference, ScriptSymbol } from "./answers.ts";
import { detailOf, docOf } from "./describe.ts";
import { mentionsOf, type Mention } from "./mentions.ts";

const placeIn = (asked: Script, owner: Script, span: Span): Place =>
  owner === asked ? { span } : { span, module: owner.name };

function placeOf(script: Script, extent: Extent | undefined): Place | undefined {
  const owner = extent && script.workspace.ownerOf(extent.first);
  return owner && placeIn(script, owner, spanOf(extent));
}

/** What all the mentions of one thing have in common. */
function commonPart(script: Script, same: readonly Mention[]): Pick<ScriptSymbol, "doc" | "definition" | "references"> {
  const [mention] = same;
  const doc = docOf(script, mention);
  const definition =
    mention.kind === "module"
      ? { span: { start: 0, end: 0 }, module: mention.name }
      : placeOf(script, mention.definition);
  const references = same.map(({ token, access }) => ({ span: spanOf(token), access }));
  return { ...(doc && { doc }), ...(definition && { definition }), references };
}

function symbolsOf(script: Script, mentions: readonly Mention[]): ScriptSymbol[] {
  const { byIdentity } = mentionsOf(script);
  const known = new Map<unknown, ReturnType<typeof commonPart>>();
  return mentions.map((mention) => {
    const { kind, name, token, access, origin, type } = mention;
    const identity = mention.identity ?? mention;
    if (!known.has(identity)) known.set(identity, commonPart(script, byIdentity.get(identity)!));
    const implementation = placeOf(script, type.kind === "fn" ? type.node : undefined);
    return {
      kind,
      name,
      span: spanOf(token),
      access,
      origin,
      ...(isShown(type, script.dialect) && { type: textOf(type, script.dialect) }),
      detail: detailOf(mention, script.dialect),
      ...(implementation && { implementation }),
      ...known.get(identity)!,
    };
  });
}

export function mentionAt(script: Script, offset: Offset): Mention | undefined {
  const { all } = mentionsOf(script);
  const mention = all[countStartedBy(all, offset, ({ token }) => token.start) - 1] as Mention | undefined;
  return mention && offset <= mention.token.end ? mention : undefined;
}

export function symbols(script: Script, range?: Span): ScriptSymbol[] {
  const { all } = mentionsOf(script);
  return symbolsOf(
    script,
    range ? all.filter(({ token }) => token.end >= range.start && token.start <= range.end) : all,
  );
}

export function symbolAt(script: Script, offset: Offset): ScriptSymbol | undefined {
  const mention = mentionAt(script, offset);
  return mention && symbolsOf(script, [mention])[0];
}

/** The script itself, then the others that an answer can name. */
export const scriptsAround = (script: Script): Script[] => [
  ...new Set([script, ...script.workspace.modules.get().values()]),
];

/** Every mention of the same thing, across the workspace. */
export function mentionsLike(script: Script, mention: Mention): { place: Place; mention: Mention }[] {
  const isLocal = ["keyword", "self", "parameter", "variable"].includes(mention.kind);
  return (isLocal ? [script] : scriptsAround(script)).flatMap((owner) => {
    const same = mentionsOf(owner).byIdentity.get(mention.identity ?? mention) ?? [];
    return same.map((one) => ({ place: placeIn(script, owner, spanOf(one.token)), mention: one }));
  });
}

export function references(script: Script, offset: Offset): Reference[] {
  const mention = mentionAt(script, offset);
  return mention ? mentionsLike(script, mention).map(({ place, mention: { access } }) => ({ ...place, access })) : [];
}
