import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { orrery } from "../cli/support.js";

export const FIXTURES = join(import.meta.dirname, "fixtures");

/** Each release that capture.js has recorded. */
export const releases = () =>
  readdirSync(FIXTURES).map((version) => {
    const path = (name) => join(FIXTURES, version, name);
    return { version, path, json: (name) => JSON.parse(readFileSync(path(name), "utf8")) };
  });

/** What `--help` says of each command: its arguments, and each flag as `--name`, or `--name <>` if it takes a value. */
export async function commandsOf(launcher) {
  const help = async (...words) => (await orrery([...words, "--help"], { launcher })).stdout;
  const describe = (text) => ({
    arguments: /^Usage: .*\[options\](.*)/.exec(text)[1].match(/[<[]\S+/g) ?? [],
    flags: Array.from(text.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm), ([, short, long, value]) =>
      [short, long].filter(Boolean).map((flag) => (value ? `${flag} <>` : flag)),
    ).flat(),
  });
  const main = await help();
  const commands = { "": describe(main) };
  for (const name of /^Commands:\n((?:.+\n)+)/m.exec(main)[1].match(/(?<=^ {2})(?!help\b)\w+/gm)) {
    commands[name] = describe(await help(name));
  }
  return commands;
}
