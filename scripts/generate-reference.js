// Writes docs/library.md from the standard library's declarations.
import { writeFileSync } from "node:fs";
import { referenceText } from "./reference.js";

writeFileSync(new URL("../docs/library.md", import.meta.url), await referenceText());
