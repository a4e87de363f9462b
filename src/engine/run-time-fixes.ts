// Fixes for errors that are raised while running. One is offered only where the values make it sure.
import type { ScriptError } from "../runtime/script-error.ts";
import type { Site } from "../runtime/site.ts";
import type { Fix, TextEdit } from "../text/diagnostic.ts";
import type { ExplainedSite, Instruction } from "../vm/assembly.ts";

const insertion = (offset: number, text: string): TextEdit => ({ span: { start: offset, end: offset }, text });

function readingAsNumbers(site: Site | ExplainedSite, { textOperands }: ScriptError): Fix | undefined {
  const origins = textOperands.map((position) => ("origins" in site ? site.origins?.[position] : undefined));
  if (
    origins.length === 0 ||
    !origins.every((origin) => origin !== undefined) ||
    origins.some(({ isTarget }) => isTarget)
  )
    return undefined;
  // A script that has the word for anything but a call may have a variable of that name.
  const call = /\bfloat\b(?!\s*\()/.test(site.source.text) ? "crate.float(" : "float(";
  return {
    title: "Read the text as a number with `float(…)`",
    edits: origins.flatMap(({ start, end }) => [insertion(start, call), insertion(end, ")")]),
  };
}

function renamingLength(site: Site | Instruction, { ownerKind }: ScriptError): Fix | undefined {
  const { span } = site;
  const isLength = "op" in site && site.op === "Get" && site.arg === "length";
  return isLength && (ownerKind === "list" || ownerKind === "str")
    ? { title: "Change to `len`", edits: [{ span, text: "len" }] }
    : undefined;
}

export const fixesFor = (site: Site, error: ScriptError): Fix[] =>
  [readingAsNumbers(site, error), renamingLength(site, error)].filter((fix) => fix !== undefined);
