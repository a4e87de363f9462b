import { dirname } from "node:path";
import { DEFAULT_LIMITS, LIMIT_NAMES, type Limits } from "../engine/limits.ts";
import type { Tier } from "../engine/outcome.ts";
import { replyJson } from "../engine/reply.ts";
import type { ScriptRun } from "../engine/run-script.ts";
import { InputError } from "../project/input-error.ts";
import { type JsonInput, type LocalRun, runLocally } from "../project/run.ts";
import type { DescribedLibrary } from "../stdlib/index.ts";
import { RULES } from "../syntax/dialect.ts";
import { scanJson } from "../text/json-scan.ts";
import { printableLines } from "../text/printable.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { readJsonInput, STANDARD_INPUT } from "./inputs.ts";
import { loadLibrary } from "./library.ts";
import { type DialectFlag, Script } from "./script.ts";
import { say, writeData, writeJson } from "./terminal.ts";
import { watchAndRepeat } from "./watch.ts";

export interface RunFlags extends Partial<Limits>, DialectFlag {
  readonly context?: string;
  readonly answers?: string;
  readonly json?: true;
  readonly watch?: true;
  readonly strict?: true;
  readonly tier?: Tier | "auto";
  readonly now?: string;
  readonly seed?: number;
}

/** The values stay as text, so that long integers stay exact. */
function readAnswers({ name, json }: JsonInput): LocalRun["answers"] {
  const wrongShape = new InputError(`${name} must be an array of {"value": …} or {"error": "…"}.`);
  if (!json.trimStart().startsWith("[")) throw wrongShape;
  return scanJson(json, Infinity).map((answer, index) => {
    const text = json.slice(answer.start, answer.end);
    const [field, ...others] = scanJson(text, Infinity);
    if (field === undefined || others.length > 0) throw wrongShape;
    const written = text.slice(field.start, field.end);
    if (field.key === "value") return { name: `Answer ${index + 1} in ${name}`, json: written };
    if (field.key === "error" && written.startsWith('"')) return { error: JSON.parse(written) as string };
    throw wrongShape;
  });
}

function show(script: Script, { outcome, calls }: ScriptRun): void {
  const error = outcome.status === "error" ? outcome.error : undefined;
  script.report(
    outcome.diagnostics.filter(({ severity }) => severity !== "hint"),
    process.stderr,
  );
  for (const entry of outcome.logs) process.stderr.write(`${printableLines(entry)}\n`);
  if (outcome.status === "ok") for (const effect of calls?.effects ?? []) say(`effect: ${effect}`);
  if (outcome.status === "ok") writeData(`${outcome.finished.text}\n`);
  else if (!error) say(`orrery: the script needs an answer to ${calls!.all.at(-1)}. Give it with --answers.`);
  else if (error.kind !== "compile") process.stderr.write(`${error.snippet}\n`);
  else if (outcome.diagnostics.every(({ severity }) => severity !== "error"))
    say("orrery: --strict allows no warnings.");
}

/** What the command line lacked, where that may be why the script failed. */
function adviceFor(script: Script, flags: RunFlags, { outcome }: ScriptRun): string | undefined {
  if (outcome.status !== "error") return undefined;
  const { packages, context } = script.options;
  const { code, related } = outcome.error;
  if (packages && code.startsWith("unresolved-")) {
    return '"packages" in orrery.json only describes packages. To run with your own, name them in ORRERY_PACKAGES.';
  }
  const isSelf = ({ span }: (typeof related)[number]): boolean =>
    script.sourceOf(span.module).text.slice(span.start.offset, span.end.offset) === "self";
  const lacksContext = flags.context === undefined && context === undefined;
  return lacksContext && (code === "unknown-field" || code === "type-mismatch") && related.some(isSelf)
    ? `self is ${RULES[script.options.dialect].nullName}, because no --context was given.`
    : undefined;
}

function exitCodeOf({ outcome }: ScriptRun): ExitCode {
  if (outcome.status === "error") return outcome.error.kind === "limit" ? EXIT.limit : EXIT.failed;
  return outcome.status === "ok" ? EXIT.ok : EXIT.suspended;
}

async function runOnce(
  path: string,
  flags: RunFlags,
  library: DescribedLibrary,
  onRead?: (file: string) => void,
): Promise<ExitCode> {
  const { strict, tier, now, seed } = flags;
  const script = await Script.load(path, { dialect: flags.dialect, onRead });
  const done = runLocally(script.compile(library), script.options, {
    context: flags.context === undefined ? undefined : await readJsonInput(flags.context),
    answers: flags.answers === undefined ? undefined : readAnswers(await readJsonInput(flags.answers)),
    limits: LIMIT_NAMES.reduce((limits, name) => ({ ...limits, [name]: flags[name] ?? limits[name] }), DEFAULT_LIMITS),
    render: { ...script.renderingFor(process.stderr), ...(flags.json && { color: false }) },
    processorClock: () => process.threadCpuUsage().user / 1000,
    ...{ strict, tier, now, seed },
  });
  if (flags.json) writeJson(replyJson(done));
  else show(script, done);
  const advice = flags.json ? undefined : adviceFor(script, flags, done);
  if (advice) say(`orrery: ${advice}`);
  return exitCodeOf(done);
}

export async function run(path: string, flags: RunFlags): Promise<ExitCode> {
  const paths = [path, flags.context, flags.answers].filter((each) => each !== undefined);
  const piped = paths.filter((each) => each === STANDARD_INPUT).length;
  if (piped > 1) throw new InputError("Only one file can be - (standard input).");
  if (piped > 0 && flags.watch) throw new InputError("--watch needs files: standard input can be read only once.");
  if (flags.context?.trimStart().startsWith("{")) {
    throw new InputError("--context takes a file. To give the JSON itself, pipe it in and write --context -.");
  }
  const library = await loadLibrary();
  if (!flags.watch) return runOnce(path, flags, library);
  return watchAndRepeat(paths, dirname(path), (onRead) => runOnce(path, flags, library, onRead));
}
