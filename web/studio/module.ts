// The entry for bundlers. Lit cannot load without a DOM, so a server that renders pages loads none of the studio.
import "../editor/module.ts";

export type { OrreryStudio, SavedDetail, StudioEvents, StudioSettings } from "./types.ts";

if (globalThis.document) void import("./element.ts").then(({ defineStudio }) => defineStudio());
