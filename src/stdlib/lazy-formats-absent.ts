// Stands in for lazy-formats.cjs in the editor's download, which checks calls of those packages but cannot make them.
import { ScriptError } from "../runtime/script-error.ts";

function absent(): never {
  throw new ScriptError("host-error", "This function cannot run inside the browser's editor", {
    help: "Run the script on the service, or with `orrery run`.",
  });
}

export { absent as loadBytes, absent as loadHashes, absent as loadIp, absent as loadUrl };
