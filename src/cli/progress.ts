import { clearStatus, isLive, note, showStatus } from "./output.js";

const BAR_WIDTH = 20;
const REDRAW_MILLISECONDS = 100;
/** Away from a terminal, as in a log file, progress is a plain line now and then. */
const LOG_MILLISECONDS = 30_000;

function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export interface ProgressBar {
  /** The time left is estimated from the pace since the first call. */
  update(done: number, total: number, detail?: string): void;
  finish(): void;
}

/** A bar with an estimate of the time left, on standard error. */
export function progressBar(label: string): ProgressBar {
  let first: { done: number; time: number } | undefined;
  let shownAt = isLive() ? Number.NEGATIVE_INFINITY : performance.now();
  return {
    update(done, total, detail) {
      const now = performance.now();
      first ??= { done, time: now };
      if (now - shownAt < (isLive() ? REDRAW_MILLISECONDS : LOG_MILLISECONDS)) return;
      shownAt = now;
      const left = ((now - first.time) / 1000 / (done - first.done)) * (total - done);
      const estimate = Number.isFinite(left) && left > 0 ? `about ${formatDuration(left)} left` : undefined;
      const counts = [`${done}/${total}`, estimate, detail].filter(Boolean).join(", ");
      const filled = Math.round(BAR_WIDTH * Math.min(1, done / Math.max(1, total)));
      if (isLive()) showStatus(`${label} [${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${counts}`);
      else note(`${label} ${counts}`);
    },
    finish: clearStatus,
  };
}
