import { after } from "../../core/stopping.js";

interface Watcher {
  pause?(): void;
  resume?(): void;
}

/** Whether it is a program's turn. Between turns it is suspended, and so are the timers that watch over it. */
export class Pacing {
  isPaused = true;
  private readonly watchers = new Set<Watcher>();

  resume(): void {
    this.isPaused = false;
    for (const watcher of [...this.watchers]) watcher.resume?.();
  }

  pause(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    for (const watcher of [...this.watchers]) watcher.pause?.();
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
