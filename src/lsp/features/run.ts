// The "Run" code lens and its command.
import { CodeLensRequest, MessageType, Range, type ShowMessageParams } from "vscode-languageserver";
import type { ModuleSource } from "../../analysis/resolution.ts";
import { compileScript } from "../../engine/compile.ts";
import { DEFAULT_LIMITS } from "../../engine/limits.ts";
import type { ScriptRun } from "../../engine/run-script.ts";
import { runLocally } from "../../project/run.ts";
import { libraryWith } from "../../stdlib/index.ts";
import { printable, shortened } from "../../text/printable.ts";
import type { Document } from "../document.ts";
import type { Folder } from "../folder.ts";
import { handler } from "./feature.ts";

/** Its argument is the URI of an open document. */
export const RUN_COMMAND = "orrery.run";

const LONGEST_MESSAGE = 1000;

export const codeLens = handler(
  CodeLensRequest.type,
  "codeLens",
  { codeLensProvider: {}, executeCommandProvider: { commands: [RUN_COMMAND] } },
  ({ uri }) => [{ range: Range.create(0, 0, 0, 0), command: { title: "Run", command: RUN_COMMAND, arguments: [uri] } }],
);

const sourceOf = (document: Document): ModuleSource =>
  document.read((guard) => ({ source: guard.text(), dialect: guard.dialect }));

/** It throws `InputError` for a context that cannot be used. */
export function runDocument(document: Document, folder: Folder): ScriptRun {
  const options = { ...folder.optionsOf(document), functions: folder.options.functions };
  const modules = new Map<string, ModuleSource>();
  for (const [name, module] of folder.modules) modules.set(name, sourceOf(module));
  const { source, dialect } = sourceOf(document);
  const library = libraryWith(folder.packages.packages, folder.packages);
  const script = compileScript(source, { ...options, dialect, modules, library });
  // A page's content security policy may forbid generating code.
  return runLocally(script, options, { limits: DEFAULT_LIMITS, tier: "interpreter" });
}

/** Some editors make links of Markdown in a message, and a script must not be able to place one. */
export const asMessage = (text: string): string => printable(shortened(text, LONGEST_MESSAGE)).replaceAll("](", "] (");

export function summaryOf({ outcome, calls }: ScriptRun): ShowMessageParams {
  if (outcome.status === "ok")
    return { type: MessageType.Info, message: asMessage(`Result: ${outcome.finished.text}`) };
  if (outcome.status === "stopped") {
    return {
      type: MessageType.Warning,
      message: asMessage(`The script needs its host to answer ${calls!.all.at(-1)}`),
    };
  }
  const { code, message, help, span } = outcome.error;
  const place = `line ${span.start.line}${span.module === undefined ? "" : ` of modules.${span.module}`}`;
  return { type: MessageType.Error, message: asMessage(`${code} on ${place}: ${message}${help ? `. ${help}` : ""}`) };
}
