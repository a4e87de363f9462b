// A pin never moves, so a module's fix does not reach a script until each importer on the way is saved again. These
// hints say so when a script is saved.
import type { FastifyRequest } from "fastify";
import type { StoredScript } from "../sandbox/types.ts";
import type { Pin } from "../store/script-types.ts";
import type { Diagnostic, LocatedDiagnostic } from "../text/diagnostic.ts";
import { SourceFile } from "../text/source-file.ts";

const MOST_HINTS = 20;

/** A version that the script reaches, with the names of the modules on the shortest way there, its own last. */
type Reached = Pin & { readonly path: readonly string[] };

async function reachedBy({ server }: FastifyRequest, imports: Iterable<StoredScript>): Promise<Reached[]> {
  const ids = Array.from(imports, ({ id }) => id);
  const pins = await server.store.scripts.pinsFrom(ids);
  const byImporter = Map.groupBy(pins, ({ importer }) => importer);
  const reached = new Map((byImporter.get(null) ?? []).map((pin) => [pin.id, { ...pin, path: [pin.name] }]));
  // A map's iterator also visits what is added meanwhile.
  for (const { id, path } of reached.values()) {
    for (const pin of byImporter.get(id) ?? []) {
      if (!reached.has(pin.id)) reached.set(pin.id, { ...pin, path: [...path, pin.name] });
    }
  }
  return [...reached.values()];
}

const quoted = (names: readonly string[]): string[] => names.map((name) => `\`${name}\``);
const wayTo = ({ path }: Reached): string =>
  path.length === 1 ? "directly" : `through ${quoted(path.slice(0, -1)).join(" and ")}`;

function cure({ path }: Reached): string {
  const importers = [...quoted(path.slice(0, -1)).reverse(), "this script"];
  return `To take the live version, save ${importers.join(", then ")} again with \`source\`.`;
}

function hintFor(name: string, versions: readonly Reached[], source: string): Diagnostic | undefined {
  const [oldest] = versions;
  const found = new RegExp(`\\bmodules\\s*\\.\\s*${oldest.path[0]}\\b`).exec(source);
  const span = { start: found?.index ?? 0, end: found ? found.index + found[0].length : 0 };
  const hint = { severity: "hint", depth: 2, span } as const;
  const { version, liveVersion } = oldest;
  if (versions.length > 1) {
    const ways = versions.map((one) => `version ${one.version} ${wayTo(one)}`).join(", and ");
    const help = cure(versions.find((one) => one.version !== liveVersion)!);
    return {
      ...hint,
      code: "mixed-versions",
      message: `This script imports \`${name}\` more than once: ${ways}`,
      help,
    };
  }
  if (liveVersion === null || version === liveVersion) return undefined;
  const message = `This script imports version ${version} of \`${name}\` ${wayTo(oldest)}, but version ${liveVersion} is live`;
  return { ...hint, code: "outdated-import", message, help: cure(oldest) };
}

export async function importHints(
  request: FastifyRequest,
  source: string,
  imports: ReadonlyMap<string, StoredScript>,
): Promise<LocatedDiagnostic[]> {
  if (imports.size === 0) return [];
  const reached = (await reachedBy(request, imports.values())).sort((a, b) => a.version - b.version);
  const hints: Diagnostic[] = [];
  for (const [name, versions] of Map.groupBy(reached, (one) => one.name)) {
    const hint = hints.length < MOST_HINTS ? hintFor(name, versions, source) : undefined;
    if (hint) hints.push(hint);
  }
  const file = new SourceFile(source);
  return hints.map((hint) => file.locateDiagnostic(hint));
}
