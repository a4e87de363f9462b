// The `orrery` command. Each command's code is loaded only when it is chosen.
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { printableLines } from "../text/printable.ts";
import { EXIT, type ExitCode } from "./exit.ts";
import { dialectFlag, formatFlags, instant, limitFlags, wholeNumber } from "./flags.ts";
import { reportingInput } from "./terminal.ts";

const EXIT_CODES = `
Exit codes:
  ${EXIT.ok}  success
  ${EXIT.failed}  a script has errors, failed or is not formatted; or the command itself failed
  ${EXIT.usage}  the command line, or a file that it names, cannot be used
  ${EXIT.limit}  a run met a limit
  ${EXIT.suspended}  a run needs an answer from its host`;

const SERVE_SETTINGS = `
Main settings:
  HOST, PORT           where to listen (default: 127.0.0.1 and 8080)
  ORRERY_ADMIN_KEY     turns on keys and tenants; needed to listen beyond loopback
  ORRERY_DATA_DIR      the folder of the SQLite database (default: ./data)
  ORRERY_DATABASE_URL  a PostgreSQL database to use instead
  ORRERY_PACKAGES      files of your own packages, separated by commas

As in: PORT=3000 orrery serve
The package's docs/operations.md has the rest.`;

/** An action whose result is the process's exit code. */
function exiting<Args extends unknown[]>(work: (...args: Args) => Promise<ExitCode>): (...args: Args) => Promise<void> {
  return async (...args) => {
    // A reader such as `head` may leave early.
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") console.error(`orrery: the output cannot be written: ${error.message}`);
      process.exit(error.code === "EPIPE" ? process.exitCode : EXIT.failed);
    });
    process.exitCode = await reportingInput(() => work(...args));
  };
}

const program = new Command("orrery")
  .description(
    "Checks, formats and runs scripts, here or as a service. A .orrery file is plain, and a .adastra file Ad Astra.",
  )
  .version(manifest.version)
  .addHelpText("after", EXIT_CODES)
  .configureOutput({ outputError: (message, write) => write(printableLines(message.replace(/^error/, "orrery"))) })
  .showHelpAfterError("Add --help to see what is expected.")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? EXIT.ok : EXIT.usage));

program
  .command("serve")
  .description("start the HTTP service, with its settings taken from the environment")
  .addHelpText("after", SERVE_SETTINGS)
  .action(async () => (await import("../server/serve.ts")).serve(process.env));

const run = program
  .command("run")
  .description("run a script and print its result")
  .argument("<file>", "the script, or - for standard input")
  .addOption(dialectFlag())
  .option("-c, --context <file>", "JSON for the script's self, or - for standard input")
  .option("--answers <file>", 'JSON for the host\'s answers, in order: [{"value": …}, {"error": "…"}]')
  .option("--json", "print the whole reply as JSON, as the service gives it")
  .option("-w, --watch", "run again whenever a file changes")
  .option("--strict", "fail on a warning")
  .addOption(new Option("--tier <tier>", "how to run it").choices(["auto", "interpreter", "compiled"]).default("auto"))
  .option("--now <time>", "the ISO time that time.now() gives", instant)
  .option("--seed <n>", "the seed of math.random()", wholeNumber(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER))
  .action(exiting(async (file, flags) => (await import("./run.ts")).run(file, flags)));
for (const flag of limitFlags()) run.addOption(flag.helpGroup("Limits:"));

program
  .command("check")
  .description("find mistakes without running")
  .argument("<paths...>", "scripts, folders of them, or - for standard input")
  .addOption(dialectFlag())
  .option("--depth <n>", "1 for syntax, 2 for names too, 3 for types too (default: 3)", wholeNumber(1, 3))
  .option("--strict", "fail on a warning")
  .option("--fix", "first rewrite other languages' habits, in place, where the fix is sure")
  .option("--json", "print a line of JSON for each script")
  .action(exiting(async (paths, flags) => (await import("./check.ts")).check(paths, flags)));

program
  .command("test")
  .description("check scripts, and run the tests in NAME.tests.json beside each")
  .argument("[paths...]", "scripts, or folders of them", ["."])
  .action(exiting(async (paths) => (await import("./test.ts")).test(paths)));

program
  .command("deploy")
  .description("save a folder's contracts and scripts to a service, with the key in ORRERY_KEY")
  .argument("[paths...]", "scripts, or folders of them", ["."])
  .requiredOption("--url <url>", "the service")
  .option("--tenant <name>", "the tenant to act as, with the admin key or a key for *")
  .option("--dry-run", "save nothing, and show what would change or break")
  .option("--force", "save a contract even if it breaks live scripts")
  .option("--author <name>", "who is recorded as making the changes")
  .option("--note <text>", "why, such as a commit's subject")
  .action(exiting(async (paths, flags) => (await import("./deploy.ts")).deploy(paths, flags)));

const fmt = program
  .command("fmt")
  .description("format scripts in place, and list those that changed")
  .argument("<paths...>", "scripts, folders of them, or - to filter standard input")
  .addOption(dialectFlag())
  .option("--check", "change nothing, and fail if any would change")
  .action(exiting(async (paths, flags) => (await import("./format.ts")).formatFiles(paths, flags)));
for (const flag of formatFlags()) fmt.addOption(flag.helpGroup("Style:"));

program
  .command("disassemble")
  .description("print a script's instructions")
  .argument("<file>", "the script, or - for standard input")
  .addOption(dialectFlag())
  .action(exiting(async (file, flags) => (await import("./disassemble.ts")).disassembleFile(file, flags)));

program
  .command("lsp")
  .description("start the language server")
  .addOption(new Option("--stdio", "talk on standard input and output (the default)").conflicts("tcp"))
  .option("--tcp <port>", "listen on this port of 127.0.0.1; 0 picks one", wholeNumber(0, 65_535))
  // Some editors add this unasked. They give the same id in their first message.
  .addOption(new Option("--clientProcessId <id>").hideHelp())
  .action(async ({ tcp }) => {
    // As it loads, the protocol's library looks for that flag and starts a timer that keeps the process alive.
    process.argv.splice(2);
    await (await import("./lsp.ts")).serveEditors(tcp);
  });

program
  .command("export")
  .description("write out the service's store, but for its records of runs and its tokens")
  .argument("[file]", "where to write (default: standard output)")
  .action(exiting(async (file) => (await import("./transfer.ts")).exportTo(file)));

program
  .command("import")
  .description("add an export to the service's store, all or nothing")
  .argument("[file]", "what to read (default: standard input)")
  .action(exiting(async (file) => (await import("./transfer.ts")).importFrom(file)));

await program.parseAsync();
