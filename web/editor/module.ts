// The entry for bundlers, which know this form of URL and copy the worker's file along.
import { defineEditor } from "./element.ts";

export { type EditorDiagnostic, type EditorEvents, OrreryEditor } from "./element.ts";

defineEditor(new URL("./editor-worker.js", import.meta.url));
