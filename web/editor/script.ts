// The entry for a script tag. The worker's file lies beside this one.
import { defineEditor } from "./element.ts";

// With type="module" there is no current script, and a classic script may not mention import.meta.
const ownUrl =
  (document.currentScript as HTMLScriptElement | null)?.src ?? /https?:\/\/[^\s)]+/.exec(new Error().stack ?? "")?.[0];

export const scriptFolder = new URL(".", ownUrl || document.baseURI);

defineEditor(new URL("editor-worker.js", scriptFolder));
