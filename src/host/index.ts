// What the standard library declares itself with. Hosts get this and more from `stdlib/package-api.ts`.
export { Cell } from "./cell.ts";
export { ArgumentError, currentRun, defineState } from "./current-run.ts";
export { definePackage, isPackage, type PackageDefinition } from "./define-package.ts";
export { defineType, type TypeDefinition } from "./define-type.ts";
export type { DataOf, Type } from "./conversion.ts";
export { t } from "./t.ts";
