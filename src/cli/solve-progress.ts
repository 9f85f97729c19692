import type { Progress } from "../running/options.js";
import { isLive, note, showStatus } from "./output.js";
import { describeProgress } from "./summary.js";

const REDRAW_MILLISECONDS = 100;
/** Away from a terminal, as in a log file. */
const LOG_MILLISECONDS = 2000;

/** Shows a solve's progress on a terminal. With `isLogged` it is a plain line now and then elsewhere, whenever there is news. */
export function watchProgress(cutoff: number, unit: string | undefined, isLogged: boolean) {
  const live = isLive();
  if (!live && !isLogged) return { stop() {} };
  let latest: Progress | undefined;
  const show = () => {
    if (latest) (live ? showStatus : note)(describeProgress(latest, cutoff, unit));
    if (!live) latest = undefined;
  };
  const timer = setInterval(show, live ? REDRAW_MILLISECONDS : LOG_MILLISECONDS);
  return {
    onProgress(progress: Progress) {
      latest = progress;
    },
    stop: () => clearInterval(timer),
  };
}
