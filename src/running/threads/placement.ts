// Where a solve's built-in searches run: in the caller's thread, or in a worker.
import type { Tour } from "../../engine/engine.js";
import type { Problem } from "../../instances/problem.js";
import { type SearchDefinition, searchOf } from "../../solvers/built-in.js";
import type { Job, Listener, Run, SearchThread } from "../../solvers/member.js";
import { firstTour } from "../../solvers/search/first-tour.js";
import type { Lease, Pool } from "./pool.js";
import { SearchRun } from "./search-run.js";

/** Above these sizes some steps, such as finding all neighbours, would hold up the caller's thread for too long. */
const INLINE_UP_TO = { points: 10_000, matrix: 1500 };
/** Up to this many nodes a solve is over before a worker has started. */
const TINY = 40;
/** In points, or entries of a matrix. */
const LARGE_FROM = 100_000;

const isMatrix = ({ geometry }: Problem) => geometry.metric === "EXPLICIT";
const isLarge = (problem: Problem) => (isMatrix(problem) ? problem.size ** 2 : problem.size) >= LARGE_FROM;

/** How many solves are searching in this thread. */
let inlineSolves = 0;

/**
 * A small problem stays in the caller's thread unless another is being solved there, so that one solve starts no worker
 * and many use every core. Where no worker can be started, as under a strict content security policy, every problem stays.
 */
export class Placement implements SearchThread {
  private lease?: Promise<Lease | undefined>;

  /** `wantsWorker` overrides the rule. */
  constructor(
    private readonly pool: () => Promise<Pool>,
    private readonly problem: Problem,
    private readonly wantsWorker?: boolean,
  ) {}

  async start(definition: SearchDefinition, job: Job, listener: Listener): Promise<Run> {
    this.lease ??= this.choose();
    if ((await this.lease)?.remote.hasFailed) this.lease = this.choose();
    const lease = await this.lease;
    return lease ? lease.remote.start(definition, job, listener) : new SearchRun(searchOf(definition), job, listener);
  }

  /** On a large problem even this would hold up the caller's thread. */
  async firstTour(): Promise<Tour> {
    const { problem } = this;
    if (isLarge(problem) && !isMatrix(problem)) this.lease ??= this.choose();
    const lease = await this.lease;
    return lease ? (lease.remote.ask({ kind: "first-tour", problem }) as Promise<Tour>) : firstTour(problem);
  }

  async leave(): Promise<void> {
    if (!this.lease) return;
    const lease = await this.lease;
    if (lease) lease.release(isLarge(this.problem));
    else inlineSolves--;
  }

  private async choose(): Promise<Lease | undefined> {
    const { size } = this.problem;
    const isSmall = size <= INLINE_UP_TO[isMatrix(this.problem) ? "matrix" : "points"];
    if (this.wantsWorker ?? (!isSmall || (inlineSolves > 0 && size > TINY))) {
      const lease = await (await this.pool()).lease().catch(() => undefined);
      if (lease) return lease;
    }
    inlineSolves++;
    return undefined;
  }
}
