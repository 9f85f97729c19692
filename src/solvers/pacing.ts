/** Timers overflow past 2³¹ − 1 milliseconds, some 24 days, and would then fire at once. Gives the way to cancel. */
export function after(seconds: number, action: () => void): () => void {
  const timer = setTimeout(action, Math.max(0, Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1)));
  return () => clearTimeout(timer);
}

interface Watcher {
  pause?(): void;
  resume?(): void;
}

/** A solver's turns on a thread that it shares with others. Between them it is paused, and keeps all that it has. */
export class Pacing {
  /** The seconds of all its turns so far. */
  granted = 0;
  isPaused = true;
  private handed?: Int32Array;
  private readonly watchers = new Set<Watcher>();

  /** Begins a turn. `tour` is a rival's that beats the solver's own. */
  resume(seconds: number, tour?: Int32Array): void {
    this.granted += seconds;
    this.handed = tour;
    this.isPaused = false;
    for (const watcher of [...this.watchers]) watcher.resume?.();
  }

  pause(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    for (const watcher of [...this.watchers]) watcher.pause?.();
  }

  takeHandedTour(): Int32Array | undefined {
    const { handed } = this;
    this.handed = undefined;
    return handed;
  }

  /** Gives the way to stop watching. */
  watch(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  /** A timer that stands still during pauses. Gives the way to cancel. */
  after(seconds: number, action: () => void): () => void {
    let [left, since, cancel] = [seconds, 0, () => {}];
    const resume = () => {
      since = performance.now();
      cancel = after(left, () => {
        unwatch();
        action();
      });
    };
    const pause = () => {
      left -= (performance.now() - since) / 1000;
      cancel();
    };
    const unwatch = this.watch({ pause, resume });
    if (!this.isPaused) resume();
    return () => {
      unwatch();
      cancel();
    };
  }
}
