import { inParallel } from "../../core/parallel.js";
import { mean } from "../../models/statistics.js";
import type { Stage, Testbed } from "./history.js";

export interface Repetition {
  solvers: string[];
  instances: string[];
  stage: Stage;
  /** Beyond the least, a pass is begun only if it should end before so much of the budget is spent. */
  passes: { least: number; most: number; until: number };
  cap?(solver: string, instance: string): number | undefined;
}

/** Runs every solver on every instance, pass by pass. The runs that the stage has already count. */
export async function repeatRuns(testbed: Testbed, { solvers, instances, stage, passes, cap }: Repetition) {
  const { history, jobs } = testbed;
  const pairs = [...new Set(solvers)].flatMap((solver) => instances.map((instance) => ({ solver, instance })));
  const runsOf = ({ solver, instance }: (typeof pairs)[number]) => history.runsOf(solver, instance, stage);
  for (let pass = 1; pass <= passes.most; pass++) {
    const missing = () => pairs.filter((pair) => runsOf(pair).length < pass);
    const expected = missing().reduce((sum, pair) => sum + mean(runsOf(pair).map(({ spent }) => spent)), 0);
    if (pass > passes.least && history.spent() + expected > passes.until) return;
    // A run that beats a target makes others go missing again.
    while (missing().length > 0)
      await inParallel(missing(), jobs, ({ solver, instance }) =>
        testbed.run(solver, instance, stage, cap?.(solver, instance)),
      );
  }
}
