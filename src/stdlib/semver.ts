import { ArgumentError, definePackage, t } from "../host/index.ts";
import { quoted } from "../runtime/describe.ts";
import { compareText } from "../runtime/str.ts";

const LONGEST_VERSION = 256;
const VERSION = /^v?(\d+)(?:\.(\d+)(?:\.(\d+))?)?(?:-([\da-z-]+(?:\.[\da-z-]+)*))?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

interface Version {
  readonly release: readonly string[];
  readonly prerelease: readonly string[];
}

const isNumeric = (part: string): boolean => /^\d+$/.test(part);

function versionOf(text: string, position: number): Version {
  const [, major, minor = "0", patch = "0", after] = (text.length <= LONGEST_VERSION && VERSION.exec(text)) || [];
  const [release, prerelease] = [[major, minor, patch], after?.split(".") ?? []];
  if (major !== undefined && ![...release, ...prerelease].some((part) => /^0\d+$/.test(part))) {
    return { release, prerelease };
  }
  throw new ArgumentError(`${quoted(text)} is not a version`, {
    position,
    help: 'Write it like "2.10.0" or "v2.10.0-rc.1": at most three numbers, with no leading zeros.',
  });
}

/** Numbers of any length come first, in their order, and then words. */
function partOrder(a: string, b: string): number {
  if (isNumeric(a) !== isNumeric(b)) return isNumeric(a) ? -1 : 1;
  return (isNumeric(a) && a.length - b.length) || compareText(a, b);
}

function partsOrder(a: readonly string[], b: readonly string[]): number {
  const at = a.findIndex((part, index) => part !== b[index]);
  return at < 0 || at === b.length ? a.length - b.length : partOrder(a[at], b[at]);
}

function compare(first: string, second: string): number {
  const [a, b] = [versionOf(first, 0), versionOf(second, 1)];
  const finalLast = Number(a.prerelease.length === 0) - Number(b.prerelease.length === 0);
  return Math.sign(partsOrder(a.release, b.release) || finalLast || partsOrder(a.prerelease, b.prerelease));
}

export const semver = definePackage("semver", { doc: "Version numbers, by Semantic Versioning 2." }).function(
  "compare",
  {
    doc: "-1 if `a` is the earlier version, 1 if it is the later, and otherwise 0. A leading `v` is passed over, and a missing minor or patch is 0.",
    params: [
      ["a", t.str],
      ["b", t.str],
    ],
    returns: t.signed,
    fuel: (a, b) => 40 + Math.min(a.length + b.length, 2 * LONGEST_VERSION),
    example: ['semver.compare("5.10.2", "5.9")', "1"],
  },
  compare,
);
