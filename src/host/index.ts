// All that a host's package needs. In the service's isolates, this is what `import … from "orrery"` gives.
export { Cell } from "./cell.ts";
export { ArgumentError, currentRun, defineState } from "./current-run.ts";
export { definePackage, isPackage, type PackageDefinition } from "./define-package.ts";
export { defineType, type TypeDefinition } from "./define-type.ts";
export type { DataOf, Type } from "./conversion.ts";
export { t } from "./t.ts";
