// Results go to standard output, and everything that is said about them to standard error.
import { InputError } from "../project/input-error.ts";
import { printable, printableLines } from "../text/printable.ts";
import { EXIT, type ExitCode } from "./exit.ts";

/** On a terminal, unless NO_COLOR or the like says otherwise. */
export const hasColor = (stream: NodeJS.WriteStream): boolean => stream.isTTY === true && stream.hasColors();

/** A script's own text: exactly as it is for a pipe or a file, and with nothing that commands a terminal for one. */
export function writeData(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
}

/** JSON leaves some control characters raw. Escaping them changes no value. */
export function writeJson(json: string): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  process.stdout.write(`${json.replace(/[\x7f-\x9f\p{Bidi_Control}]/gu, escape)}\n`);
}

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Does `work`, and turns an input that cannot be used into its message and exit code. */
export async function reportingInput(work: () => ExitCode | Promise<ExitCode>): Promise<ExitCode> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    say(`orrery: ${error.message}`);
    return EXIT.usage;
  }
}
