import type { Command } from "commander";
import { InputError } from "../core/errors.js";
import { applyRules } from "../instances/rules/rules.js";
import { addInputOptions, INSTANCE_ARGUMENT, type InputFlags } from "./input-options.js";
import { alignColumns, print, printJson } from "./output.js";
import { addRouteOptions, type RouteFlags, readRoute } from "./route-options.js";
import { inFull } from "./summary.js";

async function run(file: string, certificate: string, flags: InputFlags & RouteFlags & { json?: boolean }) {
  const { readJson } = await import("../core/text/read-json.js");
  const { verifyOn } = await import("../running/verify.js");
  const { instance: given, rules } = await readRoute(file, flags);
  // A fault in the rules is not the certificate's.
  const { instance } = applyRules(given, rules);
  const result = await readJson(certificate, (data, locate) => {
    try {
      return verifyOn(instance, data, {}, locate);
    } catch (error) {
      throw error instanceof InputError && !error.file ? new InputError(error.message, { file: certificate }) : error;
    }
  });
  if (flags.json) return printJson(result);
  const { name, length, route, lowerBound, upperBound, optimal, infeasible, proof } = result;
  const claim = `no tour is ${flags.maximize ? "longer" : "shorter"}`;
  const bound = `${claim} than ${inFull(lowerBound ?? upperBound ?? length)}; the distances had to be rounded, so that is all it shows`;
  print(
    alignColumns([
      ["instance", name],
      ...(route ? [["route", route]] : []),
      ["length", inFull(length)],
      ["verified", infeasible ? "every tour has a forbidden leg" : optimal ? claim : bound],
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
  addInputOptions(addRouteOptions(command)).action(run);
}
