// Measures the instances that the training set's tables lack, a piece at a time. The same command resumes:
// node bench/training-set.js, then the same with --feature-costs, then npm run model and npm run model:large
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { program } from "commander";
import { count, projectPath, runScript } from "./support/script.js";
import { USUAL_JOBS } from "./support/side-by-side.js";
import { timeFeatures } from "./training/feature-costs.js";
import { measureLengths } from "./training/large-piece.js";
import { allPieces, skippedIn } from "./training/pieces.js";
import { addRows, rowsIn, TABLES, tablesIn } from "./training/tables.js";
import { measureTimes, RULED_OUT, rowOf } from "./training/timed-piece.js";

/** The features come last, since they say what has been measured. */
function record(tables, piece, { runs, wholeRuns = [], features, lengths }) {
  const { members } = piece;
  const skipped = members.flatMap(({ name }) => skippedIn(piece).map((id) => rowOf(name, id, RULED_OUT)));
  addRows(tables.default.runs, [...runs, ...skipped]);
  addRows(tables.large.runs, wholeRuns);
  addRows(
    tables.manifest,
    members.map(({ name, size, gap, recipe }) => ({
      ...{ instance: name, size, best_length: lengths.get(name), gap_percent: gap, recipe },
    })),
  );
  addRows(tables.default.features, features);
}

function missingPieces(tables) {
  const measured = new Set(rowsIn(tables.default.features).map(({ instance }) => instance));
  return allPieces(tables.manifest)
    .map((piece) => ({ ...piece, members: piece.members.filter(({ name }) => !measured.has(name)) }))
    .filter(({ members }) => members.length > 0);
}

program
  .option("--into <folder>", "keep the tables there, to measure anew", projectPath())
  .option("--jobs <count>", "pieces at a time", count, USUAL_JOBS)
  .option("--feature-costs", "time the features of a complete set again, on an idle machine")
  .action(async ({ into, jobs, featureCosts }) => {
    const tables = tablesIn(into);
    mkdirSync(dirname(tables.manifest), { recursive: true });
    if (!existsSync(tables.manifest)) copyFileSync(TABLES.manifest, tables.manifest);
    const pieces = missingPieces(tables);
    if (featureCosts) {
      if (pieces.length > 0) throw new Error(`the set still lacks ${pieces.length} pieces`);
      return console.log(`An effort of 1 took ${(await timeFeatures(tables, jobs)).toFixed(2)} s.`);
    }
    const work = async (_, lane) => {
      for (let piece = pieces.shift(); piece; piece = pieces.shift()) {
        console.error(`${pieces.length} more pieces to begin`);
        record(tables, piece, await (piece.isLarge ? measureLengths : measureTimes)(piece, `lane-${lane}`));
      }
    };
    await Promise.all(Array.from({ length: jobs }, work));
  });
await runScript(program);
