import {
  type CityId,
  formatLength,
  type Instance,
  type Progress,
  type Solution,
  select,
  solve,
} from "tspfolio/browser";
import { showChoice } from "./forest.js";
import { byId, formatSeconds, setEnabled, withText } from "./page.js";

const LEAST_PAUSE_MILLISECONDS = 50;
/** Drawing a large tour would otherwise take more time than the search gets. */
const DRAWING_SHARE = 0.1;

const ENDINGS: Record<Solution["status"], string> = {
  optimal: "The shortest, proven",
  converged: "Very likely the shortest",
  target: "Short enough",
  cutoff: "The best within the time",
  interrupted: "Stopped",
};

export const warn = (message: string): void => byId("messages").append(withText("li", message));

/** One solve, shown as it goes. */
export class Search {
  tour?: readonly CityId[];
  private readonly stopper = new AbortController();
  private isDropped = false;
  private latest?: Progress;
  private redraw?: ReturnType<typeof setTimeout>;
  private pause = 0;

  constructor(
    readonly instance: Instance,
    private readonly draw: (tour: readonly CityId[]) => void,
  ) {}

  async run(): Promise<void> {
    byId("status").textContent = `Searching through ${this.instance.dimension} stops…`;
    setEnabled("stop", true);
    const selection = await select(this.instance);
    if (this.isDropped) return;
    showChoice(selection);
    const solution = await solve(this.instance, {
      signal: this.stopper.signal,
      onProgress: (progress) => this.hear(progress),
      onWarning: (message) => this.isDropped || warn(message),
    });
    clearTimeout(this.redraw);
    if (!this.isDropped) this.finish(solution);
  }

  stop(): void {
    this.stopper.abort();
  }

  /** Stops it, and leaves the page to another. */
  drop(): void {
    this.isDropped = true;
    clearTimeout(this.redraw);
    this.stop();
  }

  private hear(progress: Progress): void {
    this.latest = progress;
    if (!this.isDropped) this.redraw ??= setTimeout(() => this.showLatest(), this.pause);
  }

  private showLatest(): void {
    const started = performance.now();
    const { tour = [], length, seconds, solver } = this.latest as Progress;
    this.show(tour, `Length ${formatLength(length)} after ${formatSeconds(seconds)}, by ${solver}.`);
    this.pause = Math.max(LEAST_PAUSE_MILLISECONDS, (performance.now() - started) / DRAWING_SHARE);
    this.redraw = undefined;
  }

  private show(tour: readonly CityId[], progress: string): void {
    this.tour = tour;
    this.draw(tour);
    byId("progress").textContent = progress;
    setEnabled("download", true);
  }

  private finish({ tour, status, length, unit, seconds, solver, read, forbiddenLegs }: Solution): void {
    this.show(tour, `Read as ${read}. Found by ${solver}.`);
    byId("status").textContent = forbiddenLegs
      ? "No route was found without a forbidden leg."
      : `${ENDINGS[status]}: length ${formatLength(length, unit)}, in ${formatSeconds(seconds.total)}.`;
    setEnabled("stop", false);
  }
}
