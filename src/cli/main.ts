// The `orrery` command. Each command's code is loaded only when it is chosen.
import { Command } from "commander";

const program = new Command("orrery");

program
  .command("serve")
  .description("start the HTTP service, with its settings taken from the environment")
  .action(async () => (await import("../server/serve.ts")).serve(process.env));

await program.parseAsync();
