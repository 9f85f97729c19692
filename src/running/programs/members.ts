import { basename, resolve } from "node:path";
import type { Scalar } from "../../choosing/parameters/parameter.js";
import type { Programs, SolverDefinition } from "../../choosing/portfolio.js";
import type { Member } from "../../solvers/member.js";
import { DEFAULT_SIZES, type EaxSizes } from "./eax-protocol.js";
import { whyUnfitForConcorde, whyUnfitForFile, whyUnfitForNativeEax, whyUnfitForNativeLkh } from "./limits.js";
import { whyMissing, whyNoBundledEax } from "./locate.js";
import type { LkhSettings } from "./native-lkh.js";
import { byProgram } from "./program-run.js";

// Each adapter is imported when it runs, because execa takes longer to load than many instances take to solve.

type Traits = Omit<Member, "id">;

/** A program that speaks the protocol of GA-EAX-restart; with no command, the bundled one. */
function eaxMember(command: string[] | undefined, settings: Partial<EaxSizes>): Traits {
  const { population = DEFAULT_SIZES.population, children = DEFAULT_SIZES.children } = settings;
  const sizes = { population, children };
  const description = `EAX with restarts, population ${population}, ${children} children`;
  if (!command) {
    return {
      description,
      capacity: (seconds) => Math.min(30_000, 500 + (100_000 * seconds) / population),
      whyUnavailable: whyNoBundledEax,
      start: async (job, listener) => (await import("./bundled-eax.js")).startBundledEax(sizes, job, listener),
    };
  }
  return {
    description: `${description}, by ${command.join(" ")}`,
    capacity: (seconds) => 1500 * Math.sqrt(seconds),
    whyUnavailable: () => whyMissing(command[0]),
    whyUnfit: whyUnfitForNativeEax,
    start: byProgram(async (job, control) =>
      (await import("./native-eax.js")).runNativeEax(command, sizes, job, control),
    ),
  };
}

function lkhMember(command: string[], settings: LkhSettings): Traits {
  // The ascent is quadratic unless POPMUSIC gives it a sparse graph.
  const sparse = /^popmusic$/i.test(String(settings.parameters?.CANDIDATE_SET_TYPE));
  return {
    description: `Native LKH, by ${command.join(" ")}`,
    capacity: (seconds) => (sparse ? 200 + 400 * seconds : 1000 * Math.sqrt(seconds)),
    whyUnavailable: () => whyMissing(command[0]),
    whyUnfit: whyUnfitForNativeLkh,
    start: byProgram(async (job, control) =>
      (await import("./native-lkh.js")).runNativeLkh(command, settings, job, control),
    ),
  };
}

function linkernMember(command: string[], flags: Record<string, Scalar>): Traits {
  return {
    description: `Concorde's chained Lin–Kernighan, by ${command.join(" ")}`,
    capacity: (seconds) => 20_000 * seconds,
    whyUnavailable: () => whyMissing(command[0]),
    whyUnfit: whyUnfitForConcorde,
    start: byProgram(async (job, control) => (await import("./linkern.js")).runLinkern(command, flags, job, control)),
  };
}

function concordeMember(command: string[], flags: Record<string, Scalar>): Traits {
  return {
    description: `Concorde's branch and cut, by ${command.join(" ")}`,
    capacity: (seconds) => 200 + 100 * seconds,
    whyUnavailable: () => whyMissing(command[0]),
    whyUnfit: whyUnfitForConcorde,
    start: byProgram(async (job, control) => (await import("./concorde.js")).runConcorde(command, flags, job, control)),
  };
}

function commandMember(words: string[], parameters: Record<string, Scalar>): Traits {
  const filled = (placeholder: string, name: string) =>
    Object.hasOwn(parameters, name) ? String(parameters[name]) : placeholder;
  const template = words.map((word) => word.replace(/\{(\w+)\}/g, filled));
  return {
    description: template.join(" "),
    capacity: () => Number.POSITIVE_INFINITY,
    whyUnavailable: () => whyMissing(template[0]),
    whyUnfit: whyUnfitForFile,
    start: byProgram(async (job, control) => (await import("./command.js")).runCommand(template, job, control)),
  };
}

/** The definition with the program that the options or the environment give it, if it names none itself. */
export function withProgram<Definition extends SolverDefinition>(
  definition: Definition,
  { eaxBin, lkhBin }: Programs,
): Definition {
  if (definition.type === "built-in" || definition.type === "command" || definition.command) return definition;
  const { env } = process;
  const program = {
    eax: eaxBin || env.TSPFOLIO_EAX_BIN,
    lkh: lkhBin || env.TSPFOLIO_LKH_BIN,
    concorde: env.TSPFOLIO_CONCORDE_BIN,
    linkern: env.TSPFOLIO_LINKERN_BIN,
  }[definition.type];
  return program
    ? { ...definition, command: [basename(program) === program ? program : resolve(program)] }
    : definition;
}

/** The member for a definition that names a program. */
export function programMember(given: Exclude<SolverDefinition, { type: "built-in" }>, programs: Programs): Traits {
  const definition = withProgram(given, programs);
  switch (definition.type) {
    case "eax":
      return eaxMember(definition.command, definition);
    case "lkh":
      return lkhMember(definition.command ?? ["LKH"], definition);
    case "concorde":
      return concordeMember(definition.command ?? ["concorde"], definition.parameters ?? {});
    case "linkern":
      return linkernMember(definition.command ?? ["linkern"], definition.parameters ?? {});
    case "command":
      return commandMember(definition.command, definition.parameters ?? {});
  }
}
