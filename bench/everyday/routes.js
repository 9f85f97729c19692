// Small routes in a warm process, beside native LKH and or-tools-wasm with their defaults. One run at a time.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { formatTsplib, solve } from "../../dist/index.js";
import { distanceFunction } from "../../dist/instances/distance.js";
import { describeCrash, timeProcess } from "../support/process.js";
import { markdownTable, mean, median, scratchFolder, timed } from "../support/script.js";
import { ROUTES } from "./subjects.js";

const WARM_UP_ROUTES = 10;
const LKH_PATIENCE = 120;

const through = (solveIt) => (instance) =>
  timed(() => solveIt(instance)).then(({ seconds, result }) => ({
    seconds,
    result: result.length,
    isProven: result.status === "optimal",
  }));

/** The whole process, on a file that was written off its clock. */
function nativeLkh(program) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "run.par"), "PROBLEM_FILE = route.tsp\n");
  return async (instance) => {
    writeFileSync(join(cwd, "route.tsp"), formatTsplib(instance));
    const outcome = await timeProcess([resolve(program), "run.par"], { limit: LKH_PATIENCE, cwd });
    const length = /^Cost\.min = (\d+)/m.exec(outcome.stdout)?.[1];
    if (!length) throw new Error(`native LKH: ${describeCrash(outcome)}`);
    return { seconds: outcome.seconds, result: Number(length) };
  };
}

async function orTools(folder) {
  const entry = createRequire(resolve(folder, "index.js")).resolve("or-tools-wasm/routing");
  const { initRouting, RoutingIndexManager, RoutingModel, DefaultRoutingSearchParameters } = await import(
    pathToFileURL(entry)
  );
  await initRouting();
  return ({ ids, geometry }) => {
    const distance = distanceFunction(geometry);
    const matrix = ids.map((_, from) => ids.map((_, to) => distance(from, to)));
    return timed(async () => {
      const model = new RoutingModel(new RoutingIndexManager(ids.length, 1, 0));
      model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(matrix));
      return (await model.SolveWithParameters(DefaultRoutingSearchParameters())).ObjectiveValue();
    });
  };
}

function rowsOf(label, runs) {
  const [own] = Object.values(runs);
  const best = own.map((_, at) => Math.min(...Object.values(runs).map((all) => all[at].result)));
  const milliseconds = (seconds) => Number((1000 * seconds).toPrecision(3));
  return Object.entries(runs).map(([solver, all]) => {
    const times = all.map(({ seconds }) => seconds);
    return [
      ...[...label, solver, milliseconds(median(times)), milliseconds(mean(times)), milliseconds(Math.max(...times))],
      `${(100 * mean(all.map(({ result }, at) => result / best[at] - 1))).toFixed(3)}%`,
      all.filter(({ isProven }) => isProven).length,
      all === own ? "" : `${all.filter(({ result }, at) => own[at].result <= result).length}/${all.length}`,
    ];
  });
}

export async function routes({ routes: count, stops: sizes, orTools: folder, against }) {
  const program = process.env.TSPFOLIO_LKH_BIN;
  if (!program) console.error("left out: native LKH, which needs its program in TSPFOLIO_LKH_BIN");
  const solvers = {
    tspfolio: through(solve),
    ...(against && { "other build": through((await import(pathToFileURL(resolve(against, "index.js")))).solve) }),
    ...(program && { "native LKH": nativeLkh(program) }),
    ...(folder && { "or-tools-wasm": await orTools(folder) }),
  };
  const rows = [];
  for (const [kind, draw] of Object.entries(ROUTES)) {
    for (let number = 0; number < WARM_UP_ROUTES; number++) {
      for (const run of Object.values(solvers)) await run(await draw(70, count + number));
    }
    for (const stops of sizes.map(Number)) {
      const runs = Object.fromEntries(Object.keys(solvers).map((solver) => [solver, []]));
      for (let number = 0; number < count; number++) {
        const instance = await draw(stops, number);
        for (const [solver, run] of Object.entries(solvers)) runs[solver].push(await run(instance));
      }
      rows.push(...rowsOf([kind, stops], runs));
      console.error(`${kind}, ${stops} stops: done`);
    }
  }
  const header = [
    "kind",
    "stops",
    "solver",
    "median, ms",
    "mean, ms",
    "slowest, ms",
    "above the shortest",
    "proven",
    "ours is as short",
  ];
  return markdownTable(header, rows);
}
