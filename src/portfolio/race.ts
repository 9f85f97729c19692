import { setMaxListeners } from "node:events";
import { messageOf } from "../core/errors.js";
import type { Slot } from "../models/schedule.js";
import type { SearchEnd } from "../solvers/search.js";
import { after, type Job, type Solver, within } from "../solvers/solver.js";
import type { Clock } from "./clock.js";
import type { Incumbent } from "./incumbent.js";
import type { Lane } from "./lanes.js";

/** One solver's turn. It is `stopped` by the end of its slot, the cutoff, an interruption or a rival's success. */
export interface SolverRun {
  solver: string;
  seed: number;
  seconds: number;
  end: SearchEnd | "failed";
  error?: string;
}

export type Status = "target" | "optimal" | "converged" | "cutoff" | "interrupted";

export interface RaceSettings {
  solvers: Solver[];
  lanes: Lane[];
  /** Those that may take over from a solver that fails, best first. */
  substitutes: string[];
  job: Omit<Job, "seed">;
  incumbent: Incumbent;
  clock: Clock;
  signal: AbortSignal;
  warn(message: string): void;
}

/** Runs the lanes side by side until one of them settles the matter, the time is up or the signal fires. */
export function race(settings: RaceSettings): Promise<{ status: Status; runs: SolverRun[] }> {
  const { solvers, lanes, substitutes, job, incumbent, clock, signal, warn } = settings;
  const runs: SolverRun[] = [];
  const failed = new Set<string>();
  const nextBest = (besides?: string) => substitutes.find((id) => id !== besides && !failed.has(id));

  return within(signal, async (everyone) => {
    setMaxListeners(lanes.length + 1, everyone.signal);
    let status: Status | undefined;
    const finish = (reason: Status | undefined) => {
      if (!reason || everyone.signal.aborted) return;
      status = reason;
      everyone.abort();
    };

    const takeTurn = (id: string, slotSeconds: number, { seed, team }: Lane) =>
      within(everyone.signal, async (turn) => {
        const started = clock.elapsed();
        const timer = after(slotSeconds, () => turn.abort());
        const run: SolverRun = { solver: id, seed, seconds: 0, end: "stopped" };
        runs.push(run);
        let bestCost = Number.POSITIVE_INFINITY;
        try {
          run.end = await (solvers.find((solver) => solver.id === id) as Solver).run(
            { ...job, seed, team: id === team?.solver ? team : undefined },
            {
              seconds: Math.min(slotSeconds, clock.left()),
              signal: turn.signal,
              replaceable: nextBest(id) !== undefined,
              onTour(tour, claimedCost) {
                const cost = incumbent.offer(tour, id, claimedCost);
                bestCost = Math.min(bestCost, cost);
                finish(incumbent.verdict());
                return cost;
              },
              onBound(bound) {
                incumbent.prove(bound);
                finish(incumbent.verdict());
              },
            },
          );
          if (incumbent.meetsTarget(bestCost)) run.end = "target";
        } catch (error) {
          Object.assign(run, { end: "failed", error: messageOf(error) });
        }
        clearTimeout(timer);
        run.seconds = clock.since(started);
        return { ...run, bestCost };
      });

    async function followLane(lane: Lane): Promise<void> {
      const slots: Slot[] = [...lane.schedule];
      for (let slot = slots.shift(); slot && !everyone.signal.aborted; slot = slots.shift()) {
        const id = failed.has(slot.solver) ? nextBest() : slot.solver;
        if (id === undefined) return;
        const { end, error, bestCost } = await takeTurn(id, slot.seconds, lane);
        if (end === "optimal") incumbent.prove(bestCost);
        if (end === "converged" && bestCost > incumbent.cost && id === lane.team?.solver) {
          // The team has found better meanwhile, and cannot converge without this lane.
          slots.unshift(slot);
          continue;
        }
        if (end === "optimal" || end === "converged") {
          // Agreement on a worse tour than a rival's settles nothing, and ends only this lane.
          if (bestCost <= incumbent.cost)
            finish(incumbent.verdict() ?? (incumbent.isProven() ? "optimal" : "converged"));
          return;
        }
        if (end !== "failed" && slots.length > 0) continue;
        if (end !== "failed" && everyone.signal.aborted) return;
        const known = failed.has(id);
        failed.add(id);
        const heir = everyone.signal.aborted ? undefined : nextBest();
        const failure = `${id} failed: ${error ?? "it ended before the target or the cutoff"}`;
        if (!heir && !everyone.signal.aborted) throw new Error(failure);
        if (!known) warn(heir ? `${failure}; ${heir} takes over` : failure);
        if (heir && slot.role !== "presolver")
          slots.splice(0, slots.length, { solver: heir, seconds: Infinity, role: "fallback" });
      }
    }

    finish(incumbent.verdict() ?? (clock.left() > 0 ? undefined : "cutoff"));
    const deadline = after(clock.left(), () => finish("cutoff"));
    const abandon = (error: unknown) => {
      everyone.abort();
      throw error;
    };
    const outcomes = await Promise.allSettled(lanes.map((lane) => followLane(lane).catch(abandon)));
    clearTimeout(deadline);
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
    // A program may hand in its best tour only as it is stopped.
    return { status: incumbent.verdict() ?? status ?? (signal.aborted ? "interrupted" : "converged"), runs };
  });
}
