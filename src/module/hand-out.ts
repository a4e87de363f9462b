// Marks each span of an answer as its module's, so that it can be followed through edits, and refused by another.
import type { OutlineItem, Place, ScriptSymbol } from "../analysis/editor/answers.ts";
import type { Script } from "../analysis/workspace/script.ts";

export function handOutPlaces<Places extends readonly Place[]>(script: Script, places: Places): Places {
  for (const { span, module } of places) {
    const owner = module === undefined ? script : script.workspace.modules.get().get(module);
    owner?.document.history.handOut(span);
  }
  return places;
}

export function handOutSymbols(script: Script, symbols: ScriptSymbol[]): ScriptSymbol[] {
  for (const { span, definition, implementation } of symbols) {
    const places = [{ span }, definition, implementation].filter((place) => place !== undefined);
    handOutPlaces(script, places);
  }
  // The mentions of one thing share their list.
  for (const references of new Set(symbols.map((symbol) => symbol.references))) handOutPlaces(script, references);
  return symbols;
}

export function handOutOutline<Items extends readonly OutlineItem[]>(script: Script, items: Items): Items {
  for (const { span, nameSpan, children } of items) {
    handOutPlaces(script, [{ span }, { span: nameSpan }]);
    handOutOutline(script, children);
  }
  return items;
}
