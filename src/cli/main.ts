import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../core/errors.js";
import { DESCRIPTION, VERSION } from "../core/manifest.js";
import { inline } from "../core/text/control.js";
import { removeStaleFolders } from "../running/programs/stale-folders.js";
import { COMMANDS } from "./commands.js";
import { exitNow } from "./exit.js";

const BAD_INPUT = 2;
const FAILURE = 1;

const oneLine = (text: string): string => inline(text.trim().replace(/\s*\n\s*/g, " "));

async function parse(words: string[]): Promise<void> {
  const program = new Command("tspfolio")
    .description(DESCRIPTION)
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`tspfolio: ${oneLine(text).replace(/^error: /, "")}\n`) });
  const [name] = words;
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS))
    (await load()).register(program);
  await program.parseAsync(words, { from: "user" });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const details = process.env.TSPFOLIO_DEBUG && error instanceof Error ? error.stack : oneLine(messageOf(error));
  process.stderr.write(`tspfolio: ${details}\n`);
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

export async function main(words: string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no failure.
  process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") exitNow(report(error));
  });
  await parse(words).catch((error) => {
    process.exitCode = report(error);
  });
  removeStaleFolders();
}
