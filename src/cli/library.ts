import { Console } from "node:console";
import { compileFunction } from "node:vm";
import { InputError } from "../project/input-error.ts";
import { bundlePackages } from "../sandbox/operator-packages.ts";
import { type DescribedLibrary, libraryWith } from "../stdlib/index.ts";
import { NO_PACKAGES, type OperatorPackages, withExports } from "../stdlib/operator-exports.ts";
import * as library from "../stdlib/package-api.ts";

/** The packages of ORRERY_PACKAGES, which are bundled as they are for the service. It throws `InputError`. */
export async function loadPackages(): Promise<OperatorPackages> {
  const files = (process.env.ORRERY_PACKAGES ?? "").split(",").flatMap((file) => file.trim() || []);
  const bundles = await bundlePackages(files).catch((error: Error) => Promise.reject(new InputError(error.message)));
  let added = NO_PACKAGES;
  for (const { file, code } of bundles) {
    try {
      const load = compileFunction(`${code}\nreturn exported;`, ["orrery", "console"]);
      // Standard output is for the result, or for an editor's protocol.
      added = withExports(added, load({ library }, new Console(process.stderr)));
    } catch (error) {
      throw new InputError(`ORRERY_PACKAGES: ${file} cannot be loaded: ${(error as Error).message}.`);
    }
  }
  return added;
}

/** The standard library with those packages. */
export async function loadLibrary(): Promise<DescribedLibrary> {
  const added = await loadPackages();
  return libraryWith(added.packages, added);
}
