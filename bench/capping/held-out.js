// Selectors that are trained on capped or full runs, and scored on the full ones.
import { setImmediate } from "node:timers/promises";
import { evaluate, train } from "../../dist/index.js";
import { keepInstances } from "../../dist/models/scenario.js";

const part = (scenario, rows) => ({ scenario: keepInstances(scenario, rows), notes: [] });

/** The PAR10 on each instance of `full`, by a selector trained on the other folds of `training`. A fold is a list of rows. */
export async function heldOutTimes(training, full, folds, seed) {
  const times = [];
  for (const held of folds) {
    const others = [...full.instances.keys()].filter((row) => !held.includes(row));
    const model = await train(part(training, others), { seed, jobs: 1 });
    const { instances } = await evaluate(part(full, held), { model, jobs: 1 });
    times.push(...instances.map(({ selector }) => selector.par10));
    // Training on one thread never leaves the event loop a turn, in which Ctrl-C is heard.
    await setImmediate();
  }
  return times;
}
