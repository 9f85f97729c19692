import type { Steps } from "../../core/steps.js";
import { nextSlice, SLICE_MILLISECONDS } from "../../core/time-slices.js";
import type { Penalties, Tour } from "../../engine/engine.js";
import { EFFORT_PER_SECOND } from "../../engine/steps.js";
import type { Job, Listener, Report, Run } from "../../solvers/member.js";
import type { Search, SearchEnd } from "../../solvers/search/search.js";

/** The seconds' worth between two reports, for a start and for each node: copying and checking every tour would be slow. */
const REPORT_EVERY = { start: 0.004, node: 5e-6 };
/** Early tours improve fast, so the wait is at most this share of the effort so far. */
const REPORT_SHARE = 0.25;
/** A run with nothing to tell still gives a sign of life after this many seconds' worth. */
const LONGEST_SILENCE = 0.5;
/** A team's thread that waits for news looks again after this long. */
const REST_MILLISECONDS = 1;

/**
 * A built-in search in this thread, in slices between which the thread's other work goes on. The clock decides only
 * where a slice ends. What is reported, and when, depends on the effort alone, so that a run can be repeated.
 */
export class SearchRun implements Run {
  private readonly steps: Steps<SearchEnd>;
  private effort = 0;
  private reportedAt = 0;
  private untold: Omit<Report, "effort"> = {};
  private best?: Tour;
  /** What the search knows, and how many of those the solve does. */
  private readonly penalties: Penalties;
  private penaltiesTold: number;
  /** The latest tour that the search has been given, and one that waits for its next step. */
  private given?: Tour;
  private handed?: Tour;
  private readonly inbox: unknown[] = [];
  private readonly outbox: unknown[] = [];
  private isResting = false;
  private wake = () => {};
  private isStopped = false;

  constructor(
    search: Search,
    private readonly job: Job,
    private readonly listener: Listener,
    private readonly sliceMilliseconds = SLICE_MILLISECONDS,
  ) {
    this.given = job.initialTour ?? job.firstTour;
    this.penalties = { ...job.penalties };
    this.penaltiesTold = Object.keys(this.penalties).length;
    this.steps = search(job.problem, {
      ...job,
      penalties: this.penalties,
      team: job.team && {
        ...job.team,
        tell: (news) => this.outbox.push(news),
        hear: () => this.inbox.shift(),
        rest: () => {
          this.isResting = true;
        },
      },
      handedOn: () => this.takeHanded(),
      onTour: (tour) => {
        this.best = tour;
        // A tour that it was given is not its own, unless it ends on that.
        if (tour !== this.given) this.note({ tour });
      },
      onBound: (bound) => this.note({ bound }),
      onCertificate: (certificate) => this.note({ certificate }),
      onRestart: (cost) => this.note({ restarts: [...(this.untold.restarts ?? []), cost] }),
    });
  }

  async advance(effort: number, tour?: Tour): Promise<SearchEnd | undefined> {
    const until = this.effort + effort;
    this.handed = tour;
    while (this.effort < until && !this.isStopped) {
      await (this.isResting ? this.rest() : nextSlice());
      const end = this.takeSlice(until);
      if (end) return end;
    }
    if (!this.isStopped) this.report();
    return undefined;
  }

  hear(news: unknown[]): void {
    this.inbox.push(...news);
    this.wake();
  }

  async stop(): Promise<void> {
    if (this.isStopped) return;
    this.isStopped = true;
    this.report();
    this.steps.return("stopped");
  }

  private takeSlice(until: number): SearchEnd | undefined {
    const endsAt = performance.now() + this.sliceMilliseconds;
    this.isResting = false;
    while (this.effort < until && !this.isStopped && !this.isResting && performance.now() < endsAt) {
      const step = this.steps.next();
      if (step.done) {
        this.note({ tour: this.best });
        this.report();
        return step.value;
      }
      this.effort += (step.value ?? 0) / EFFORT_PER_SECOND;
      if (this.isReportDue()) this.report();
      if (this.outbox.length > 0) this.listener({ effort: 0, news: this.outbox.splice(0) });
    }
    return undefined;
  }

  private takeHanded(): Tour | undefined {
    const { handed } = this;
    [this.given, this.handed] = [handed ?? this.given, undefined];
    return handed;
  }

  private rest(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      setTimeout(resolve, REST_MILLISECONDS);
    });
  }

  private note(part: Omit<Report, "effort">): void {
    Object.assign(this.untold, part);
  }

  private isReportDue(): boolean {
    const { tour, bound } = this.untold;
    const waited = this.effort - this.reportedAt;
    if (!tour && bound === undefined) return waited >= LONGEST_SILENCE;
    const usual = REPORT_EVERY.start + REPORT_EVERY.node * this.job.problem.size;
    return waited >= Math.min(usual, REPORT_SHARE * this.effort);
  }

  private report(): void {
    const known = Object.keys(this.penalties).length;
    if (known > this.penaltiesTold) this.note({ penalties: this.penalties });
    this.penaltiesTold = known;
    const report = { ...this.untold, effort: this.effort - this.reportedAt };
    [this.untold, this.reportedAt] = [{}, this.effort];
    this.listener(report);
  }
}
