// `use` must not let a member that the first release lacked hide a name that a script had then. The resolver learns
// which those are from `isAddition`, which every standard member gets unless it is listed here. The list never grows.
import type { PackageMember } from "../host/description.ts";

const FIRST_RELEASE: Readonly<Record<string, string | undefined>> = {
  crate: "dbg fail list int float str decimal type_of value_or deep_copy object math json regex time algebra",
  object: "keys values entries has merge set remove",
  math: "abs min max clamp floor ceil round sqrt pow exp ln log10 sin cos tan atan2 PI E round_to fixed random",
  json: "parse stringify",
  regex: "test find find_all captures split replace",
  time: "now parse from_unix",
  algebra: "deg rad round vec rotation",
};

/** A member of the standard package `owner`, with `isAddition` on it and on all inside it where that holds. */
export function withAdditionsMarked(member: PackageMember, owner: string): PackageMember {
  const marked = FIRST_RELEASE[owner]?.split(" ").includes(member.name)
    ? member
    : { ...member, isAddition: true as const };
  if (marked.kind !== "package") return marked;
  return { ...marked, members: marked.members.map((inner) => withAdditionsMarked(inner, marked.name)) };
}
