import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags } from "./input-options.js";
import { alignColumns, print, printJson } from "./output.js";
import { addPathOptions, type PathFlags, readRoute } from "./path-options.js";
import { inFull } from "./summary.js";

async function run(file: string, certificate: string, flags: InputFlags & PathFlags & { json?: boolean }) {
  const { readJson } = await import("../core/text/read-json.js");
  const { verifyOn } = await import("../running/verify.js");
  const instance = await readRoute(file, flags);
  const result = await readJson(certificate, (data, locate) => {
    try {
      return verifyOn(instance, data, locate);
    } catch (error) {
      throw error instanceof InputError && !error.file ? new InputError(error.message, { file: certificate }) : error;
    }
  });
  if (flags.json) return printJson(result);
  const { name, length, lowerBound = length, optimal, infeasible, proof } = result;
  const bound = `no tour is shorter than ${inFull(lowerBound)}; the distances had to be rounded, so that is all it shows`;
  print(
    alignColumns([
      ["instance", name],
      ["length", inFull(length)],
      ["verified", infeasible ? "every tour has a forbidden leg" : optimal ? "no tour is shorter" : bound],
      ["proof", `${proof.cuts} cuts, in a tree of ${proof.nodes} ${proof.nodes === 1 ? "node" : "nodes"}`],
    ]),
  );
}

export function register(program: Command): void {
  const command = program
    .command("verify")
    .description("check a certificate from solve --certificate, in exact arithmetic")
    .argument("<file>", INSTANCE_ARGUMENT)
    .argument("<certificate>", "the stored proof")
    .option("--json", "print one JSON value");
  addInputOptions(addPathOptions(command)).action(run);
}
