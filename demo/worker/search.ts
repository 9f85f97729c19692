import {
  type CityId,
  formatLength,
  type Instance,
  type Progress,
  type Solution,
  select,
  solve,
} from "tspfolio/browser";

const LEAST_PAUSE_MILLISECONDS = 100;
/** The pause after each report of progress is so many times what the page took over it, which is mostly drawing. */
const PAUSE_FACTOR = 4;

/** The searches on one instance: the first, and any for a proof. */
export class Search {
  solution?: Solution;
  /** Present while a search runs. */
  private running?: { stopper: AbortController; latest?: Progress };
  private reportedAt?: number;

  constructor(
    readonly instance: Instance,
    private readonly cutoff: number,
  ) {}

  get tour(): CityId[] | undefined {
    return this.running?.latest?.tour ?? this.solution?.tour;
  }

  select() {
    return select(this.instance, { cutoff: this.cutoff });
  }

  async solve(prove: boolean) {
    const running: Search["running"] = { stopper: new AbortController() };
    const warnings: string[] = [];
    [this.running, this.reportedAt] = [running, undefined];
    try {
      this.solution = await solve(this.instance, {
        ...(prove && { prove, initialTour: this.solution?.tour }),
        cutoff: this.cutoff,
        signal: running.stopper.signal,
        onProgress: (progress) => (running.latest = progress),
        onWarning: (message) => warnings.push(message),
      });
    } finally {
      this.running = undefined;
    }
    const { tour: _, names: __, reversed, ...outcome } = this.solution;
    const { geometry, locations, display } = this.instance;
    const isAsTheCrowFlies = geometry.metric === "GREAT_CIRCLE" || geometry.metric === "GEO";
    return {
      ...{ ...outcome, warnings, isAsTheCrowFlies, total: formatLength(outcome.length, outcome.unit) },
      ...{ isOnEarth: isAsTheCrowFlies || locations !== undefined, hasSegments: reversed !== undefined },
      isPictureInvented: geometry.metric === "EXPLICIT" && !locations && !display,
    };
  }

  stop(): void {
    this.running?.stopper.abort();
  }

  /** Answers after a pause, and with nothing once the search has ended. */
  async progress() {
    const taken = performance.now() - (this.reportedAt ?? performance.now());
    await new Promise((resolve) => setTimeout(resolve, Math.max(LEAST_PAUSE_MILLISECONDS, PAUSE_FACTOR * taken)));
    this.reportedAt = performance.now();
    const length = this.running?.latest?.length;
    return this.running && { length: length === undefined ? undefined : formatLength(length) };
  }
}

export type Outcome = Awaited<ReturnType<Search["solve"]>>;
