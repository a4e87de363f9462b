// The manual inside orrery-embed: the embedding guide as its README, with the other pages beside it.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT } from "./bundle.js";

const RELATIVE_LINK = /\[([^\]\n]+)\]\(([\w./-]+)(#[\w-]*)?\)/g;

export function writeManual(folder) {
  cpSync(join(ROOT, "docs"), join(folder, "docs"), { recursive: true });

  /** A page of docs/, as it must read in `home`. A link to something that the package lacks becomes its text. */
  const pageFor = (home, name) =>
    readFileSync(join(ROOT, "docs", name), "utf8")
      .replace(/ from "orrery(?=["/])/g, ' from "orrery-embed')
      .replace(RELATIVE_LINK, (_, text, target, section = "") => {
        const path = posix.join("docs", target);
        return existsSync(join(folder, path)) ? `[${text}](${posix.relative(home, path)}${section})` : text;
      });

  for (const name of readdirSync(join(ROOT, "docs")).filter((file) => file.endsWith(".md"))) {
    writeFileSync(join(folder, "docs", name), pageFor("docs", name));
  }
  writeFileSync(join(folder, "README.md"), pageFor(".", "embedding.md"));
}
