import { readFileSync } from "node:fs";

export const readFromRoot = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/** The code of each fenced block in `language`. */
export const blocksOf = (page, language) =>
  Array.from(readFromRoot(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, "gm")), (match) => match[1]);

export const LIBRARY_GUIDES = ["docs/embedding.md", "docs/packages.md", "docs/script-modules.md"];
