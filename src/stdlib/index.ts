// Puts the standard library and a host's own packages together.
import { type DeclaredType, describeGiven, FoundTypes, type SomeType } from "../host/conversion.ts";
import { DeclarationError } from "../host/declaration-checks.ts";
import { defineRoot } from "../host/define-package.ts";
import { HIDDEN_TYPE_PREFIX, type LibraryDescription, type TypeDescription } from "../host/description.ts";
import { isPackage, type PackageDefinition } from "../host/index.ts";
import type { Library } from "../runtime/library.ts";
import { nil, PACKAGE, type Package, type Value } from "../runtime/value.ts";
import { requireKnown } from "../text/option-names.ts";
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
  /** A type in the terms of `description`. */
  describeType(type: SomeType): TypeDescription;
  /** For what a script names of the library: whether a host's own code may be behind it. */
  mayLeadToHost(value: Value): boolean;
}

/** What a host adds besides packages with names. */
export interface Extras {
  /** Packages whose members are put at the root. */
  readonly globals?: readonly PackageDefinition[];
  /** Types that no package need name, such as that of `self`. */
  readonly types?: readonly DeclaredType[];
}

const standardRoot = STANDARD_PACKAGES.reduce((root, child) => root.package(child), defineRoot(core.doc).include(core));

/** Describing a type may find more, which are then visited too. */
function allReached(root: PackageDefinition, more: readonly DeclaredType[] = []): DeclaredType[] {
  const found = new FoundTypes();
  root.describe(found);
  for (const type of more) found.add(type);
  for (const type of found) type.describe(found);
  return [...found];
}

let standardTypes: readonly DeclaredType[] | undefined;

function membersOf(owner: Package): Value[] {
  const members = [...owner.memberNames()].filter((name) => !owner.isReadOnly(name)).map((name) => owner.member(name)!);
  return members.flatMap((member) => (member.kind === PACKAGE ? [member, ...membersOf(member)] : member));
}

let knownAsStandard: ReadonlySet<Value> | undefined;
const standardValues = (): ReadonlySet<Value> => (knownAsStandard ??= new Set([nil, ...membersOf(standardRoot.value)]));

/** The types that a host's additions bring with them. */
function ownTypes(added: PackageDefinition, more: readonly DeclaredType[]): DeclaredType[] {
  return allReached(added, more).filter((type) => !(standardTypes ??= allReached(standardRoot)).includes(type));
}

/** A standard type's values are still about when a host has taken its name, so the description gives it another. */
function hiddenTypes(own: readonly DeclaredType[]): Map<DeclaredType, string> {
  const hidden = (standardTypes ?? []).filter((type) => own.some(({ name }) => name === type.name));
  return new Map(hidden.map((type) => [type, HIDDEN_TYPE_PREFIX + type.name]));
}

function describe(
  root: PackageDefinition,
  added: PackageDefinition,
  own: readonly DeclaredType[],
  found: FoundTypes,
): LibraryDescription {
  const crate = root.describe(found);
  const members = crate.members.map((member) =>
    added.has(member.name) ? { ...member, isFromHost: true as const } : withAdditionsMarked(member, crate.name),
  );
  const parts = {
    root: { ...crate, members },
    strMethods: strMethods.describe(found),
    listMethods: listMethods.describe(found),
    numberMethods: numberMethods.describe(found),
  };
  const types = Array.from(found, (type) => ({
    ...type.describe(found),
    ...(own.includes(type) && { isFromHost: true as const }),
  }));
  const repeated = types.find(({ name }, index) => types.findIndex((other) => other.name === name) < index);
  if (repeated) throw new DeclarationError(repeated.name, "two types have this name");
  return { ...parts, types };
}

/**
 * The standard library with a host's additions, each of which hides whatever standard one has its name. It throws if two
 * of the host's own have one name.
 */
export function createLibrary(
  packages: readonly PackageDefinition[] = [],
  { globals = [], types = [] }: Extras = {},
): DescribedLibrary {
  const added = defineRoot("");
  for (const child of packages) added.package(child);
  for (const child of globals) added.include(child);
  const root = defineRoot(core.doc).include(standardRoot, added).include(added);
  const own = ownTypes(added, types);
  const hidden = hiddenTypes(own);
  const found = new FoundTypes(hidden);
  for (const type of types) found.add(type);
  return {
    root: root.value,
    strMethods: strMethods.functions,
    listMethods: listMethods.functions,
    numberMethods: numberMethods.functions,
    description: describe(root, added, own, found),
    describeType: (type) => describeGiven(type, new FoundTypes(hidden)),
    mayLeadToHost: (value) => packages.length + globals.length > 0 && !standardValues().has(value),
  };
}

/** A tree of the libraries made so far, with a step for each thing added. */
interface Made {
  library?: DescribedLibrary;
  readonly longer: WeakMap<object, Made>;
}

const made: Made = { longer: new WeakMap() };
const GLOBALS_FOLLOW = {};

function requirePackages(name: string, given: unknown): void {
  if (!Array.isArray(given)) throw new TypeError(`\`${name}\` must be an array`);
  if (!given.every(isPackage)) throw new TypeError(`Each of \`${name}\` must come from definePackage`);
}

/** As `createLibrary`, but the same additions give the same library each time. */
export function libraryWith(packages: readonly PackageDefinition[] = [], extras: Extras = {}): DescribedLibrary {
  const { globals = [], types = [] } = extras;
  requirePackages("packages", packages);
  requirePackages("globals", globals);
  let entry = made;
  for (const step of [...packages, GLOBALS_FOLLOW, ...globals, ...types]) {
    if (!entry.longer.has(step)) entry.longer.set(step, { longer: new WeakMap() });
    entry = entry.longer.get(step)!;
  }
  return (entry.library ??= createLibrary(packages, extras));
}

export const standardLibrary = (): DescribedLibrary => libraryWith([]);

/** The standard library and a host's packages, as JSON: what `GET /v1/packages` gives and the editor takes. */
export function describePackages(
  packages: readonly PackageDefinition[] = [],
  options: { readonly globals?: readonly PackageDefinition[] } = {},
): LibraryDescription {
  requireKnown(options, { globals: true }, "describe the packages");
  return JSON.parse(JSON.stringify(libraryWith(packages, options).description)) as LibraryDescription;
}
