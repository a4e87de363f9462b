import { isPackage, type PackageDefinition } from "../host/index.ts";
import { createLibrary } from "./index.ts";

/** The packages of an operator's files so far. */
export interface OperatorPackages {
  readonly packages: readonly PackageDefinition[];
  readonly globals: readonly PackageDefinition[];
}

export const NO_PACKAGES: OperatorPackages = { packages: [], globals: [] };

/** Adds what one more file exports. A clash of names is found now, so that it is laid to this file. */
export function withExports(
  before: OperatorPackages,
  exported: { default?: unknown; globals?: unknown } = {},
): OperatorPackages {
  const listed = (given: unknown, what: string): PackageDefinition[] => {
    const found = [given].flat();
    if (found.every(isPackage)) return found;
    throw new Error(`its ${what} must be the result of definePackage, or an array of them`);
  };
  const { globals } = exported;
  const hasOnlyGlobals = globals !== undefined && exported.default === undefined;
  const after = {
    packages: [...before.packages, ...(hasOnlyGlobals ? [] : listed(exported.default, "default export"))],
    globals: [...before.globals, ...listed(globals ?? [], "export `globals`")],
  };
  createLibrary(after.packages, after);
  return after;
}
