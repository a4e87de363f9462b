const MAX_IMPORTS = 50;

/** `sent`, with the stored scripts that `source` or those modules mention, so that the editor sees what a run would. */
export async function withStoredModules(
  source: string,
  sent: Record<string, string>,
  read: (name: string) => Promise<{ source: string }>,
): Promise<Record<string, string>> {
  const modules = new Map(Object.entries(sent));
  const asked = new Set<string>();
  const sources = [source, ...modules.values()];
  for (const text of sources) {
    for (const [, name] of String(text).matchAll(/\bmodules\s*\.\s*(\w+)/g)) {
      if (modules.has(name) || asked.has(name) || asked.size === MAX_IMPORTS) continue;
      asked.add(name);
      // One that is missing or may not be read stays unknown, which the editor reports.
      const found = await read(name).catch(() => undefined);
      if (!found) continue;
      modules.set(name, found.source);
      sources.push(found.source);
    }
  }
  return Object.fromEntries(modules);
}
