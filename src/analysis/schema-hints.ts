// What a script's schemas do not check, although they seem to.
import { rulesOf } from "../schema/compile.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import { quoted, shown } from "../syntax/wording.ts";
import type { Diagnostic } from "../text/diagnostic.ts";
import type { Contract, Environment } from "./options.ts";

const MOST_HINTS = 5;
/** The end of a long path says the most. */
const MOST_STEPS_SHOWN = 4;

function* schemasOf(contract: Contract, { functions = {} }: Environment): Generator<[string, JsonSchema | undefined]> {
  yield ["contextSchema", contract.contextSchema];
  yield ["resultSchema", contract.resultSchema];
  for (const [name, { params = [], returns }] of Object.entries(functions)) {
    for (const param of params) yield [`the parameter ${quoted(param.name)} of host.${shown(name)}`, param.schema];
    yield [`what host.${shown(name)} returns`, returns];
  }
}

/** They stand at the start of the script, as a schema has no place in it. */
export function schemaHints(contract: Contract, environment: Environment): Diagnostic[] {
  const skipped = [...schemasOf(contract, environment)].flatMap(([owner, schema]) =>
    typeof schema === "object" ? rulesOf(schema).skippedPatterns.map((pattern) => ({ owner, ...pattern })) : [],
  );
  return skipped.slice(0, MOST_HINTS).map(({ owner, path, source, reason }, index) => {
    const steps = path.slice(-MOST_STEPS_SHOWN).map((step) => shown(String(step)));
    const place = `${steps.length < path.length ? "…" : ""}/${steps.join("/")}`;
    const unlisted = index === MOST_HINTS - 1 ? skipped.length - MOST_HINTS : 0;
    return {
      code: "pattern-not-enforced",
      severity: "hint",
      depth: 3,
      message: `The pattern ${quoted(source)} is not enforced, because ${reason} (in ${owner}, at ${place})`,
      help: `Any text is accepted there, so test it in the script if it matters.${unlisted > 0 ? ` The same goes for ${unlisted} more.` : ""}`,
      span: { start: 0, end: 0 },
    };
  });
}
