import type { ViewUpdate } from "@codemirror/view";
import { setFindings } from "./diagnostics.ts";

/** Whether the analyzer has just looked. */
export const hasNewFindings = ({ transactions }: ViewUpdate): boolean =>
  transactions.some(({ effects }) => effects.some((effect) => effect.is(setFindings)));
