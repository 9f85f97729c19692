import type { Standing } from "./standing.js";

/** A solver's form is judged on so many of a group's instances: those that were run last. */
const INSTANCES = 8;

/** Which solvers have lately been quick in each group. Under a cap the quickest should run first, since it limits the others. */
export class Form {
  private readonly latest = new Map<string | undefined, Set<string>>();

  constructor(private readonly standingsOn: (instance: string) => Standing[]) {}

  note(instance: string, group?: string): void {
    const latest = this.latest.get(group) ?? new Set();
    latest.delete(instance);
    latest.add(instance);
    if (latest.size > INSTANCES) latest.delete([...latest][0]);
    this.latest.set(group, latest);
  }

  /** By solver, the sum of the logarithms of its times over the fastest. A run that did not finish counts as just capped. */
  handicaps(group: string | undefined, cap: number): Map<string, number> {
    const handicaps = new Map<string, number>();
    for (const instance of this.latest.get(group) ?? []) {
      const standings = this.standingsOn(instance);
      const fastest = Math.min(...standings.flatMap(({ solvedAt }) => solvedAt ?? []));
      for (const { entry, solvedAt } of standings) {
        const ratio = solvedAt === undefined ? cap : Math.min(cap, solvedAt / fastest || 1);
        handicaps.set(entry.solver, (handicaps.get(entry.solver) ?? 0) + Math.log(ratio));
      }
    }
    return handicaps;
  }
}
