// Bundles the operator's own packages, each to one script that an isolate can evaluate.
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import type { BuildFailure, Plugin } from "esbuild";
import type { WorkerSetup } from "./protocol.ts";

/** A package must use the engine that is in the isolate already: values from a second copy would be strangers to it. */
const insideTheIsolate: Plugin = {
  name: "inside-the-isolate",
  setup(build) {
    build.onResolve({ filter: /^orrery(-embed)?$/ }, () => ({ path: "orrery", namespace: "engine" }));
    build.onLoad({ filter: /^/, namespace: "engine" }, () => ({ contents: "module.exports = orrery.library;" }));
    build.onResolve({ filter: /^/ }, ({ path }) => {
      if (!isBuiltin(path)) return undefined;
      const text = `it imports the Node module "${path}", but packages run in an isolate, where there is no Node`;
      return { errors: [{ text }] };
    });
  },
};

/** Each script leaves its file's exports in the variable `exported`. A failure's message names the file and the cause. */
export async function bundlePackages(files: readonly string[]): Promise<WorkerSetup["packages"]> {
  if (files.length === 0) return [];
  const { build, stop } = await import("esbuild");
  const bundleOne = async (file: string): Promise<{ file: string; code: string }> => {
    try {
      const { outputFiles } = await build({
        entryPoints: [resolve(file)],
        bundle: true,
        write: false,
        format: "iife",
        globalName: "exported",
        platform: "neutral",
        mainFields: ["module", "main"],
        target: "es2023",
        logLevel: "silent",
        plugins: [insideTheIsolate],
      });
      return { file, code: outputFiles[0].text };
    } catch (error) {
      const [{ text, location }] = (error as BuildFailure).errors;
      const place = location ? ` (${location.file}:${location.line})` : "";
      throw new Error(`ORRERY_PACKAGES: ${file} cannot be loaded: ${text}${place}.`, { cause: error });
    }
  };
  try {
    return await Promise.all(files.map(bundleOne));
  } finally {
    await stop();
  }
}
