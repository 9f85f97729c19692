import type { RunRecord } from "./policy.js";

const failureOf = ({ member, error }: RunRecord) =>
  `${member} failed: ${error ?? "it ended before the target or the cutoff"}`;

/** Keeps track of the members that have failed, and of those that may take over. */
export class Failover {
  private readonly failed = new Set<string>();

  /** The substitutes come best first. */
  constructor(
    private readonly substitutes: () => readonly string[],
    readonly warn?: (message: string) => void,
  ) {}

  nextBest(besides?: string): string | undefined {
    return this.substitutes().find((id) => id !== besides && !this.failed.has(id));
  }

  /** The member itself or, if it has failed, the next best. */
  standIn(id: string): string | undefined {
    return this.failed.has(id) ? this.nextBest() : id;
  }

  /** All the others that may run, and then this one. */
  rotaAfter(last: string): string[] {
    return [...this.substitutes().filter((id) => id !== last), last].filter((id) => !this.failed.has(id));
  }

  /** Records a failure, and gives the member that takes over. Throws if there is none. */
  replace(run: RunRecord): string {
    const heir = this.nextBest(run.member);
    if (heir === undefined) throw new Error(failureOf(run));
    this.note(run, `; ${heir} takes over`);
    return heir;
  }

  /** Records a failure, and warns of it once. */
  note(run: RunRecord, consequence = ""): void {
    if (!this.failed.has(run.member)) this.warn?.(failureOf(run) + consequence);
    this.failed.add(run.member);
  }
}
