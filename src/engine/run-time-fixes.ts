// Fixes for errors that are raised while running. One is offered only where the values make it sure.
import { surroundingsFor } from "../analysis/habits.ts";
import { habitBehind } from "../habits/advise.ts";
import { meter } from "../runtime/meter.ts";
import type { ScriptError } from "../runtime/script-error.ts";
import type { Site } from "../runtime/site.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import type { Fix, TextEdit } from "../text/diagnostic.ts";
import type { ExplainedSite } from "../vm/assembly.ts";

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

export interface Advice {
  /** Better than the error's own. */
  readonly help?: string;
  readonly fixes: readonly Fix[];
}

const CODES_OF_HABITS = ["unknown-field", "type-mismatch", "out-of-bounds", "arity-mismatch", "invalid-argument"];
const KINDS = ["str", "list", "number", "struct"] as const;

/** Finding a habit means reading the whole script, and a batch may fail at one place thousands of times. */
const known = new WeakMap<Site, Map<string, Advice | undefined>>();

function habitAt(site: Site, { code, ownerKind }: ScriptError): Advice | undefined {
  const { rules, library } = meter.run;
  if (rules.name !== "plain" || !CODES_OF_HABITS.includes(code) || !library) return undefined;
  const found = known.get(site) ?? new Map<string, Advice | undefined>();
  const key = `${code} ${ownerKind}`;
  if (!found.has(key)) {
    const surroundings = surroundingsFor((library as DescribedLibrary).description);
    const kind = KINDS.find((name) => name === ownerKind);
    known.set(site, found.set(key, habitBehind(site.source.text, { code, span: site.span }, surroundings, kind)));
  }
  return found.get(key);
}

export function adviceFor(site: Site, error: ScriptError): Advice {
  const habit = habitAt(site, error);
  const fix = habit ? undefined : readingAsNumbers(site, error);
  return habit ?? { fixes: fix ? [fix] : [] };
}
