// Puts the standard library and a host's own packages together.
import type { LibraryDescription } from "../host/description.ts";
import type { DeclaredType } from "../host/conversion.ts";
import { isPackage, type PackageDefinition } from "../host/index.ts";
import { DeclarationError } from "../host/declaration-checks.ts";
import type { Library } from "../runtime/library.ts";
import { withAdditionsMarked } from "./additions.ts";
import { algebra } from "./algebra.ts";
import { bits } from "./bits.ts";
import { core } from "./core.ts";
import { encoding } from "./encoding.ts";
import { hash } from "./hash.ts";
import { ip } from "./ip.ts";
import { json } from "./json.ts";
import { listMethods } from "./lists.ts";
import { math } from "./math.ts";
import { numberMethods } from "./numbers.ts";
import { object } from "./object.ts";
import { regex } from "./regex.ts";
import { semver } from "./semver.ts";
import { strMethods } from "./strings.ts";
import { time } from "./time/index.ts";
import { url } from "./url.ts";

const STANDARD_PACKAGES = [object, math, bits, json, regex, time, hash, encoding, url, ip, semver, algebra];

export interface DescribedLibrary extends Library {
  readonly description: LibraryDescription;
}

function describe(root: PackageDefinition, hosts: readonly PackageDefinition[]): LibraryDescription {
  const found = new Set<DeclaredType>();
  const crate = root.describe(found);
  const members = crate.members.map((member) =>
    hosts.some(({ name }) => name === member.name)
      ? { ...member, isFromHost: true as const }
      : withAdditionsMarked(member, crate.name),
  );
  const parts = {
    root: { ...crate, members },
    strMethods: strMethods.describe(found),
    listMethods: listMethods.describe(found),
    numberMethods: numberMethods.describe(found),
  };
  // Describing a type may find more, which the set's iterator then visits too.
  const types = Array.from(found, (type) => type.describe(found));
  const repeated = types.find(({ name }, index) => types.findIndex((other) => other.name === name) < index);
  if (repeated) throw new DeclarationError(repeated.name, "two types have this name");
  return { ...parts, types };
}

/** The standard library with `packages` added to its root. It throws if two packages or two types have one name. */
export function createLibrary(packages: readonly PackageDefinition[] = []): DescribedLibrary {
  const root = core.extended();
  for (const child of [...STANDARD_PACKAGES, ...packages]) root.package(child);
  return {
    root: root.value,
    strMethods: strMethods.functions,
    listMethods: listMethods.functions,
    numberMethods: numberMethods.functions,
    description: describe(root, packages),
  };
}

interface Known {
  library?: DescribedLibrary;
  readonly longer: WeakMap<PackageDefinition, Known>;
}

const known: Known = { longer: new WeakMap() };

/** As `createLibrary`, but the same packages give the same library each time. */
export function libraryWith(packages: readonly PackageDefinition[]): DescribedLibrary {
  let entry = known;
  for (const child of packages) {
    if (!isPackage(child)) throw new TypeError("Each of `packages` must come from definePackage");
    if (!entry.longer.has(child)) entry.longer.set(child, { longer: new WeakMap() });
    entry = entry.longer.get(child)!;
  }
  return (entry.library ??= createLibrary(packages));
}

export const standardLibrary = (): DescribedLibrary => libraryWith([]);

/** The standard library and `packages`, as JSON: what `GET /v1/packages` gives and the editor takes. */
export function describePackages(packages: readonly PackageDefinition[] = []): LibraryDescription {
  return JSON.parse(JSON.stringify(libraryWith(packages).description)) as LibraryDescription;
}
