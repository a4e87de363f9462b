// What a `$ref` names. A document is one resource, and each `$id` in it starts another, with an address of its own that
// the references inside it are relative to. Nothing is ever fetched.
import { MOST_JSON_DEPTH } from "../runtime/json-read.ts";
import { isJsonObject, isSchema } from "./json-schema.ts";
import type { Place } from "./place.ts";
import { resolveUri, splitFragment } from "./uri.ts";

export interface Resource {
  readonly root: Place;
  readonly address: string;
  /** Its number, if `$schema` names one of the drafts up to 7. */
  readonly oldDraft: number | undefined;
}

export interface Located {
  readonly place: Place;
  readonly resource: Resource;
}

/** Up to draft-07, all else beside a `$ref` counts for nothing. */
export const isBareRef = (json: Readonly<Record<string, unknown>>, { oldDraft }: Resource): boolean =>
  oldDraft !== undefined && typeof json.$ref === "string";

const textAt = (json: unknown, key: string): string | undefined =>
  isJsonObject(json) && typeof json[key] === "string" ? json[key] : undefined;

function oldDraftOf(json: unknown, outer?: Resource): number | undefined {
  const named = textAt(json, "$schema");
  return named === undefined
    ? outer?.oldDraft
    : Number(/json-schema\.org\/draft-0(\d)\//.exec(named)?.[1]) || undefined;
}

/** Each nested `$id` could otherwise copy a huge address. */
const LONGEST_ADDRESS = 2000;

/** `place` with its own resource if it starts one, or else with `outer`. */
export function locate(place: Place, outer?: Resource): Located {
  const { json } = place;
  const oldDraft = oldDraftOf(json, outer);
  const id = textAt(json, "$id") ?? (oldDraft !== undefined && oldDraft <= 4 ? textAt(json, "id") : undefined);
  const own = id && splitFragment(id)[0];
  if (outer && (!own || isBareRef(json as Record<string, unknown>, outer))) return { place, resource: outer };
  const address = resolveUri(outer?.address ?? "", own ?? "");
  if (outer && address.length > LONGEST_ADDRESS) return { place, resource: outer };
  return { place, resource: { root: place, address: address.slice(0, LONGEST_ADDRESS), oldDraft } };
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A stray % stands for itself.
    return fragment;
  }
}

function follow(resource: Resource, pointer: string): Located | undefined {
  let at: Located = { place: resource.root, resource };
  for (const step of pointer.split("/").slice(1)) {
    at = locate(at.place.child(step.replaceAll("~1", "/").replaceAll("~0", "~")), at.resource);
    if (at.place.json === undefined || at.place.depth > MOST_JSON_DEPTH) return undefined;
  }
  return isSchema(at.place.json) ? at : undefined;
}

/** What these hold is data, however much it looks like a schema. */
const DATA_KEYWORDS = new Set(["const", "enum", "default", "example", "examples"]);
/** The keys under these are the author's own, and so no keywords. */
const MAPS = new Set([
  "properties",
  "patternProperties",
  "dependentSchemas",
  "dependencies",
  "$defs",
  "definitions",
  "schemas",
]);

/** 2019-09's `$recursiveAnchor` is a dynamic anchor with no name. */
const dynamicAnchorOf = (json: unknown): string | undefined =>
  isJsonObject(json) && json.$recursiveAnchor === true ? "" : textAt(json, "$dynamicAnchor");

/** All that has a name in a document. Of two with one name, the outer or else the earlier has it. */
class Names {
  readonly byUri = new Map<string, Located>();
  readonly dynamicAnchors = new Map<string, Located[]>();

  constructor(root: Located) {
    const seen = new Set<unknown>();
    const waiting = [{ at: root, isMap: false }];
    for (const { at, isMap } of waiting) {
      if (!isMap) this.#add(at);
      for (const [key, json] of Object.entries(at.place.json as object)) {
        if (typeof json !== "object" || json === null || seen.has(json) || at.place.depth >= MOST_JSON_DEPTH) continue;
        if (!isMap && DATA_KEYWORDS.has(key)) continue;
        seen.add(json);
        const place = at.place.child(Array.isArray(at.place.json) ? Number(key) : key);
        waiting.push({ at: locate(place, at.resource), isMap: !isMap && MAPS.has(key) });
      }
    }
  }

  #add(at: Located): void {
    const { place, resource } = at;
    const name = (uri: string): unknown => this.byUri.has(uri) || this.byUri.set(uri, at);
    if (place === resource.root) name(resource.address);
    const [address, anchor] = splitFragment(textAt(place.json, "$id") ?? textAt(place.json, "id") ?? "");
    // Without `$schema` to say draft-04, `id` names a schema but moves no base.
    if (address && place !== resource.root && !textAt(place.json, "$id")) name(resolveUri(resource.address, address));
    const dynamic = dynamicAnchorOf(place.json);
    for (const each of [anchor, textAt(place.json, "$anchor"), dynamic]) if (each) name(`${resource.address}#${each}`);
    if (dynamic !== undefined && !this.dynamicAnchors.get(dynamic)?.push(at)) this.dynamicAnchors.set(dynamic, [at]);
  }
}

export class References {
  readonly root: Located;
  /** Most documents refer only by pointers, and never need it. */
  #knownNames: Names | undefined;

  constructor(root: Place) {
    this.root = locate(root);
  }

  get #names(): Names {
    return (this.#knownNames ??= new Names(this.root));
  }

  /** The resource that `ref` leads into, unless that is another document. */
  resourceOf(ref: string, from: Resource): Resource | undefined {
    const [address] = splitFragment(ref);
    if (address === "") return from;
    const found = this.#names.byUri.get(resolveUri(from.address, address)) ?? this.#names.byUri.get(address);
    return found && { ...found.resource, root: found.place };
  }

  resolve(ref: string, from: Resource): Located | undefined {
    const resource = this.resourceOf(ref, from);
    const fragment = decoded(splitFragment(ref)[1]);
    if (!resource) return undefined;
    if (fragment !== "" && !fragment.startsWith("/")) return this.#names.byUri.get(`${resource.address}#${fragment}`);
    // Generators often give every part an `$id`, and still point from the document's root.
    return follow(resource, fragment) ?? (resource === from ? follow(this.root.resource, fragment) : undefined);
  }

  /** Where a dynamic reference to `target` ends, unless that depends on the way that a value takes through the schema. */
  dynamicTarget(ref: string, target: Located): Located | undefined {
    const anchor = splitFragment(ref)[1];
    if (dynamicAnchorOf(target.place.json) !== anchor) return target;
    const all = this.#names.dynamicAnchors.get(anchor) ?? [];
    return all.find(({ resource }) => resource === this.root.resource) ?? (all.length > 1 ? undefined : target);
  }
}
