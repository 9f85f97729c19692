import type { Solver } from "../solver.js";
import { DEFAULT_SIZES, type EaxSizes } from "./eax-protocol.js";
import { whyUnfitForFile, whyUnfitForNativeEax, whyUnfitForNativeLkh } from "./limits.js";
import { whyMissing, whyNoBundledEax } from "./locate.js";
import type { LkhSettings } from "./native-lkh.js";

// Each adapter is imported when it runs, because execa takes longer to load than many instances take to solve.

type Member = Omit<Solver, "id">;

/** A program that speaks the protocol of GA-EAX-restart; with no command, the bundled one. */
export function eaxSolver(command: string[] | undefined, settings: Partial<EaxSizes>): Member {
  const { population = DEFAULT_SIZES.population, children = DEFAULT_SIZES.children } = settings;
  const sizes = { population, children };
  const description = `EAX with restarts, population ${population}, ${children} children`;
  if (!command) {
    return {
      description,
      capacity: (seconds) => Math.min(30_000, 500 + (100_000 * seconds) / population),
      whyUnavailable: whyNoBundledEax,
      run: async (job, supervisor) => (await import("./bundled-eax.js")).runBundledEax(sizes, job, supervisor),
    };
  }
  return {
    description: `${description}, by ${command.join(" ")}`,
    capacity: (seconds) => 1500 * Math.sqrt(seconds),
    whyUnavailable: () => whyMissing(command[0]),
    whyUnfit: whyUnfitForNativeEax,
    run: async (job, supervisor) => (await import("./native-eax.js")).runNativeEax(command, sizes, job, supervisor),
  };
}

export function lkhSolver(command: string[], settings: LkhSettings): Member {
  // The ascent is quadratic unless POPMUSIC gives it a sparse graph.
  const sparse = /^popmusic$/i.test(String(settings.parameters?.CANDIDATE_SET_TYPE));
  return {
    description: `Native LKH, by ${command.join(" ")}`,
    capacity: (seconds) => (sparse ? 200 + 400 * seconds : 1000 * Math.sqrt(seconds)),
    whyUnavailable: () => whyMissing(command[0]),
    whyUnfit: whyUnfitForNativeLkh,
    run: async (job, supervisor) => (await import("./native-lkh.js")).runNativeLkh(command, settings, job, supervisor),
  };
}

export function commandSolver(template: string[]): Member {
  return {
    description: template.join(" "),
    capacity: () => Number.POSITIVE_INFINITY,
    whyUnavailable: () => whyMissing(template[0]),
    whyUnfit: whyUnfitForFile,
    run: async (job, supervisor) => (await import("./command.js")).runCommand(template, job, supervisor),
  };
}
