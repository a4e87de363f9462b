import { byId } from "./dom.ts";

/** The tabs of one pane, known by the ids of their panels. Arrow keys, Home and End move among them. */
export class Tabs {
  current = "";
  onSelect?: () => void;
  readonly #tabs = new Map<string, HTMLElement>();

  constructor(pane: string) {
    for (const tab of byId(pane).querySelectorAll<HTMLElement>('[role="tab"]')) {
      const panel = tab.getAttribute("aria-controls")!;
      this.#tabs.set(panel, tab);
      tab.id = `${panel}-tab`;
      byId(panel).setAttribute("aria-labelledby", tab.id);
      tab.onclick = () => this.select(panel);
      tab.onkeydown = (event) => this.#move(event);
    }
    this.select([...this.#tabs.keys()][0]);
  }

  select(chosen: string): void {
    this.current = chosen;
    for (const [panel, tab] of this.#tabs) {
      tab.ariaSelected = String(panel === chosen);
      tab.tabIndex = panel === chosen ? 0 : -1;
      byId(panel).hidden = panel !== chosen;
    }
    this.onSelect?.();
  }

  #move(event: KeyboardEvent): void {
    const panels = [...this.#tabs.keys()];
    const index = panels.indexOf(this.current);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.select(panels.at(target % panels.length)!);
    this.#tabs.get(this.current)!.focus();
  }
}
