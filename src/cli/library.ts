import { compileFunction } from "node:vm";
import { InputError } from "../project/input-error.ts";
import * as library from "../host/index.ts";
import { bundlePackages } from "../sandbox/operator-packages.ts";
import { createLibrary, type DescribedLibrary } from "../stdlib/index.ts";

/** The standard library with the packages of ORRERY_PACKAGES, which are bundled as they are for the service. */
export async function loadLibrary(): Promise<DescribedLibrary> {
  const files = (process.env.ORRERY_PACKAGES ?? "").split(",").flatMap((file) => file.trim() || []);
  const bundles = await bundlePackages(files).catch((error: Error) => Promise.reject(new InputError(error.message)));
  const packages: library.PackageDefinition[] = [];
  let loaded = createLibrary();
  for (const { file, code } of bundles) {
    try {
      const found = [compileFunction(`${code}\nreturn exported?.default;`, ["orrery"])({ library })].flat();
      if (!found.every(library.isPackage)) throw new Error("its default export must come from definePackage");
      packages.push(...found);
      loaded = createLibrary(packages);
    } catch (error) {
      throw new InputError(`ORRERY_PACKAGES: ${file} cannot be loaded: ${(error as Error).message}.`);
    }
  }
  return loaded;
}
