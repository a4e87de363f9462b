// Puts an editor's popups in the browser's top layer, where no ancestor's `transform` or `overflow` can clip them.
import type { Extension } from "@codemirror/state";
import { tooltips } from "@codemirror/view";

export function popupsIn(root: ShadowRoot): Extension {
  const layer = Object.assign(document.createElement("div"), { className: "popups", popover: "manual" });
  root.append(layer);
  // The top layer is ordered by when each thing was shown, so this is shown anew to get above a dialog opened since.
  const showIfUsed = (): void => {
    if (layer.isConnected) layer.togglePopover(layer.querySelector(".cm-tooltip") !== null);
  };
  new MutationObserver(showIfUsed).observe(layer, { childList: true, subtree: true });
  return tooltips({ parent: layer });
}
