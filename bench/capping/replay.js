// The campaign that `bench --cap` would have made of a scenario's full runs, by its own order of solvers and its own limits.
import { Form } from "../../dist/experiments/campaign/form.js";
import { limitFor } from "../../dist/experiments/campaign/standing.js";

/** Gives the capped `scenario`, and the `seconds` of its runs. Without a cap, those are the seconds of the full runs. */
export function replay(full, cap) {
  const { solvers, cutoff } = full;
  const standings = new Map();
  const form = new Form((name) => standings.get(name));
  let seconds = 0;
  const instances = full.instances.map((instance) => {
    const handicaps = form.handicaps(instance.group, cap ?? 1);
    const handicapOf = (solver) => handicaps.get(solvers[solver]) ?? 0;
    const [runs, censored, made] = [solvers.map(() => []), solvers.map(() => []), []];
    let fastest;
    for (const solver of [...solvers.keys()].sort((a, b) => handicapOf(a) - handicapOf(b))) {
      for (const time of instance.runs[solver]) {
        const limit = limitFor({ cutoff, cap }, fastest);
        const solvedAt = time <= limit ? time : undefined;
        if (solvedAt === undefined && limit < cutoff) censored[solver].push(limit);
        else runs[solver].push(time);
        if (solvedAt !== undefined) fastest = Math.min(fastest ?? time, time);
        seconds += Math.min(time, limit);
        made.push({ entry: { solver: solvers[solver] }, solvedAt });
      }
    }
    standings.set(instance.name, made);
    form.note(instance.name, instance.group);
    return { ...instance, runs, censored };
  });
  return { scenario: { ...full, instances }, seconds };
}
