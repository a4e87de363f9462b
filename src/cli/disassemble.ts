import { disassemble } from "../vm/disassemble.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { loadLibrary } from "./library.ts";
import { type DialectFlag, Script } from "./script.ts";
import { writeData } from "./terminal.ts";

export async function disassembleFile(path: string, flags: DialectFlag): Promise<ExitCode> {
  const script = await Script.load(path, flags);
  const { ok, diagnostics, tiers } = script.compile(await loadLibrary());
  if (ok) writeData(`${disassemble(tiers.program).trimEnd()}\n`);
  else script.report(diagnostics, process.stderr);
  return ok ? EXIT.ok : EXIT.failed;
}
