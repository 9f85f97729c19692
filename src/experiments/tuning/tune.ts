import { basename } from "node:path";
import type { Portfolio } from "../../choosing/portfolio.js";
import { writePortfolio } from "../../choosing/portfolio-file.js";
import { inParallel } from "../../core/parallel.js";
import { Random } from "../../core/random.js";
import { makeFolder } from "../../core/text/write.js";
import { readInstance } from "../../formats/instance-file.js";
import { reaches } from "../../instances/target.js";
import { listSome } from "../../models/model.js";
import { loadModel, saveModel } from "../../models/model-file.js";
import { toDigits } from "../../models/statistics.js";
import { withProgram } from "../../running/programs/members.js";
import { holdingFolder } from "../lock.js";
import { assess } from "./assess.js";
import { CUTOFFS, SHARES } from "./budget.js";
import { familiesOf } from "./candidates.js";
import { type History, isSolved, type Stage } from "./history.js";
import { Hydra } from "./hydra.js";
import type { TuneOptions, TuneProgress, TuneResult } from "./options.js";
import { assemblePortfolio, trainSelector } from "./outcome.js";
import { defineTuning, recordTuning, type Tuning } from "./tuning-file.js";
import { Workbench } from "./workbench.js";

/** Of the instances, in their shuffled order: the second, and then every fourth. */
const isAside = (place: number) => place % 4 === 1;
const FEWEST_TAKEN = 4;
const PHASES = { targets: "targets", survey: "racing", final: "measuring", aside: "testing" } as const;

const candidatesIn = ({ solvers, given }: History) => solvers.size - given.length;

function progressOf(history: History, stage: Stage, budget: number): TuneProgress {
  const phase =
    typeof stage === "number" ? ({ phase: "racing", member: stage + 1 } as const) : { phase: PHASES[stage] };
  return { ...phase, spent: history.spent(), budget, candidates: candidatesIn(history) };
}

/** Takes up as many instances as the budget allows, in random order, and sets some of them aside. */
async function takeUpInstances(workbench: Workbench, { instances, settings, budget, cores, jobs }: Tuning) {
  const { history } = workbench;
  const shuffled = [...instances];
  new Random(settings.seed).shuffle(shuffled);
  const most = (cores * budget) / (CUTOFFS.forEachInstance * settings.cutoff);
  await inParallel(shuffled, jobs, async (instance, place) => {
    const fits = place < FEWEST_TAKEN || (place < most && history.spent("targets") < SHARES.targets * budget);
    if (fits && !history.features.has(instance.name)) await workbench.takeUp(instance);
  });
  const taken = (aside: boolean) =>
    shuffled
      .filter(({ name }, place) => history.features.has(name) && isAside(place) === aside)
      .map(({ name }) => name);
  return { training: taken(false), aside: taken(true) };
}

function warningsOf(history: History, { instances }: Tuning, training: string[]): string[] {
  const warnings: string[] = [];
  const crashes = history.runs.filter(({ status, stage, error }) => status === "crash" || (stage === "aside" && error));
  if (crashes.length > 0)
    warnings.push(`${crashes.length} runs ended in an error and count as failures; the first: ${crashes[0].error}`);
  const beaten = instances.filter(({ name, optimum }) =>
    history.runs.some(
      ({ instance, length }) => instance === name && !reaches(optimum ?? -Infinity, length ?? Infinity),
    ),
  );
  if (beaten.length > 0) warnings.push(`a run beat the given optimum of ${listSome(beaten.map(({ name }) => name))}`);
  const best = training.flatMap((instance) => history.runsOf(history.leaders[0] as string, instance, "final"));
  if (best.filter(isSolved).length < best.length / 2) {
    const cause = `even the best solver misses the best-known length in most runs of ${history.cutoff} s`;
    warnings.push(`${cause}, which leaves little to tune by; begin again with a longer --cutoff, or with a --gap`);
  }
  return warnings;
}

async function tuneIn(tuning: Tuning, options: TuneOptions, signal: AbortSignal): Promise<TuneResult> {
  const { settings, files, budget } = tuning;
  const onWork = (stage: Stage) => options.onProgress?.(progressOf(history, stage, budget));
  const workbench = new Workbench(tuning, { ...options, signal, onWork });
  const history: History = workbench.history;
  const given = settings.portfolio;
  const givenModel = given.model === undefined ? undefined : await loadModel(given.model);
  if (familiesOf(history.given).length === 0)
    options.onWarning?.("none of these solvers has settings to tune, so they are only raced as they are");

  const { training, aside } = await takeUpInstances(workbench, tuning);
  const hydra = new Hydra(workbench, { instances: training, budget, seats: tuning.members, seed: settings.seed });
  const lineup = await hydra.build();
  const outcome = assemblePortfolio(history, lineup, given);
  const model = await trainSelector(history, outcome, training, tuning);
  saveModel(files.model, model);
  writePortfolio(files.portfolio, { ...outcome.portfolio, model: basename(files.model) });

  const runnable = (portfolio: Portfolio) => ({
    ...portfolio,
    solvers: portfolio.solvers.map((solver) => withProgram(solver, options)),
  });
  const contestants = {
    tuned: { portfolio: runnable(outcome.portfolio), model },
    untuned: { portfolio: runnable(given), model: givenModel },
    bestGiven: lineup.rival,
  };
  const scores = await assess(workbench, contestants, { instances: aside, budget });
  for (const warning of warningsOf(history, tuning, training)) options.onWarning?.(warning);
  return {
    ...{ portfolio: files.portfolio, model: files.model, folder: files.folder, cutoff: settings.cutoff },
    measure: settings.byEffort ? "effort" : "seconds",
    ...{ spent: toDigits(history.spent(), 5), runs: history.runs.length, candidates: candidatesIn(history) },
    instances: {
      training: training.length,
      aside: aside.length,
      unused: tuning.instances.length - training.length - aside.length,
    },
    members: lineup.members.map((raced) => ({
      id: outcome.names.get(raced) as string,
      isNew: !settings.solvers.includes(raced),
    })),
    selector: model.summary,
    aside: scores,
  };
}

/** Builds a portfolio for these instances, with a model that chooses from it, and tests both on some that it set aside. */
export async function tune(paths: readonly string[], options: TuneOptions): Promise<TuneResult> {
  const tuning = await defineTuning(paths, options);
  // A bad file is reported now, rather than when a larger budget gets to it.
  for (const { file } of tuning.instances) await readInstance(file, { onWarning: options.onWarning, ...options.read });
  makeFolder(tuning.files.folder);
  return holdingFolder(tuning.files.folder, options.signal, (signal) => {
    recordTuning(tuning);
    return tuneIn(tuning, options, signal);
  });
}
