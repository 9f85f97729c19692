import type { SolverRun } from "./solution.js";

/** Keeps track of the solvers that have failed, and of those that may take over. */
export class Failover {
  private readonly failed = new Set<string>();

  /** The substitutes come best first. */
  constructor(
    private readonly substitutes: () => readonly string[],
    private readonly warn?: (message: string) => void,
  ) {}

  nextBest(besides?: string): string | undefined {
    return this.substitutes().find((id) => id !== besides && !this.failed.has(id));
  }

  /** The solver itself or, if it has failed, the next best. */
  standIn(id: string): string | undefined {
    return this.failed.has(id) ? this.nextBest() : id;
  }

  /** Records a failure, and gives the solver that takes over. Throws if one is needed and there is none. */
  replace({ solver, error }: SolverRun, needsHeir: boolean): string | undefined {
    const isNews = !this.failed.has(solver);
    this.failed.add(solver);
    const heir = needsHeir ? this.nextBest() : undefined;
    const failure = `${solver} failed: ${error ?? "it ended before the target or the cutoff"}`;
    if (needsHeir && !heir) throw new Error(failure);
    if (isNews) this.warn?.(heir ? `${failure}; ${heir} takes over` : failure);
    return heir;
  }
}
