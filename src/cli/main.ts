import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../core/errors.js";
import { packagePath } from "../core/package-path.js";
import { inline } from "../core/text/control.js";
import { COMMANDS } from "./commands.js";

const BAD_INPUT = 2;
const FAILURE = 1;

const oneLine = (text: string): string => inline(text.trim().replace(/\s*\n\s*/g, " "));

async function parse(): Promise<void> {
  const { description, version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const program = new Command("tspfolio")
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(`tspfolio: ${oneLine(text).replace(/^error: /, "")}\n`) });
  const name = process.argv[2];
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS))
    (await load()).register(program);
  await program.parseAsync(process.argv.slice(2), { from: "user" });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const details = process.env.TSPFOLIO_DEBUG && error instanceof Error ? error.stack : oneLine(messageOf(error));
  process.stderr.write(`tspfolio: ${details}\n`);
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

// A reader that has seen enough, such as `head`, is no failure.
process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exit(report(error));
});
parse().catch((error) => {
  process.exitCode = report(error);
});
