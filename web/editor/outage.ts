// The notice that an editor shows while it has no analyzer.
import type { Extension } from "@codemirror/state";
import { showPanel } from "@codemirror/view";

export const OUTAGE_MESSAGE = "The checker could not be loaded, so this script cannot be checked for mistakes.";

export function outageNotice(retry: () => void): Extension {
  return showPanel.of(() => {
    const dom = Object.assign(document.createElement("div"), { className: "cm-outage", role: "alert" });
    const again = { type: "button", className: "cm-button", textContent: "Try again", onclick: retry };
    dom.append(OUTAGE_MESSAGE, Object.assign(document.createElement("button"), again));
    return { dom, top: true };
  });
}
