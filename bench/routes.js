// Segments against the greedy order, and routes in a given order against references: node bench/routes.js --help
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { Random } from "../dist/core/random.js";
import { asPath, formatTsplib, fromPoints, fromSegments, solve } from "../dist/index.js";
import { buildOption, freezeBuild } from "./support/build.js";
import { argumentsOf } from "./support/command.js";
import { describeCrash, timeProcess } from "./support/process.js";
import {
  count,
  list,
  MACHINE,
  markdownTable,
  mean,
  percent,
  positive,
  runScript,
  scratchFolder,
} from "./support/script.js";

const SIDE = 1000;
/** A command counts as hung after so many times its cutoff or its effort. */
const PATIENCE = 30;

const repeat = (times, make) => Array.from({ length: times }, (_, at) => make(at));
const scatter = (size, random) => repeat(size, () => [SIDE * random.float(), SIDE * random.float()]);

/** Strokes in any direction, of up to this length. */
const strokes = (longest) => (size, random) =>
  scatter(size, random).map(([x, y]) => {
    const [length, angle] = [longest * random.float(), 2 * Math.PI * random.float()];
    return [x, y, x + length * Math.cos(angle), y + length * Math.sin(angle)].map((value) => Number(value.toFixed(3)));
  });

const DRAWINGS = { "short strokes": strokes(SIDE / 100), "long strokes": strokes(SIDE / 5) };

/** What plotter tools do: from the first segment on, go to the nearest end of one that is left, and at last go home. */
function greedyTravel(segments) {
  const ends = Float64Array.from(segments.flat());
  const [homeX, homeY] = ends;
  let [x, y, travel] = [homeX, homeY, 0];
  for (let left = segments.length; left > 0; left--) {
    let [nearest, least] = [0, Number.POSITIVE_INFINITY];
    for (let at = 0; at < 4 * left; at += 2) {
      const square = (ends[at] - x) ** 2 + (ends[at + 1] - y) ** 2;
      if (square < least) [nearest, least] = [at, square];
    }
    travel += Math.sqrt(least);
    [x, y] = ends.subarray(nearest ^ 2);
    ends.copyWithin(nearest & ~3, 4 * left - 4, 4 * left);
  }
  return travel + Math.hypot(x - homeX, y - homeY);
}

async function compareSegments({ size, cutoff, effort: work, runs, build, before }) {
  const [ours, theirs] = [build, before ?? build].map((dist) => freezeBuild(dist).command);
  const folder = scratchFolder();
  const [table, tsplib, out] = ["segments.csv", "segments.tsp", "route.csv"].map((name) => join(folder, name));
  const ways = {
    "a table of segments": [...ours, "solve", table],
    "the same with --start": [...ours, "solve", table, "--start", "1"],
    "fixed edges in TSPLIB": [...theirs, "solve", tsplib],
  };
  const rows = [];
  for (const [drawing, draw] of Object.entries(DRAWINGS)) {
    const results = Object.fromEntries(Object.keys(ways).map((way) => [way, []]));
    for (let seed = 1; seed <= runs; seed++) {
      const segments = draw(size, new Random(seed));
      writeFileSync(table, `x1,y1,x2,y2\n${segments.join("\n")}\n`);
      writeFileSync(tsplib, formatTsplib(fromSegments(segments)));
      const greedy = greedyTravel(segments);
      const ink = segments.reduce((sum, [x1, y1, x2, y2]) => sum + Math.hypot(x2 - x1, y2 - y1), 0);
      for (const [way, command] of Object.entries(ways)) {
        const flags = [...argumentsOf(work ? { effort: work } : { cutoff }), "--tour", out, "--json"];
        const outcome = await timeProcess([...command, ...flags], { limit: PATIENCE * (work ?? cutoff) });
        if (outcome.exitCode !== 0) throw new Error(describeCrash(outcome));
        const { length, reversed, effort } = JSON.parse(outcome.stdout);
        results[way].push({
          saving: 1 - (reversed ? length : length - ink) / greedy,
          seconds: outcome.seconds,
          effort,
        });
      }
    }
    for (const [way, each] of Object.entries(results)) {
      const [savings, seconds, efforts] = ["saving", "seconds", "effort"].map((key) => each.map((run) => run[key]));
      rows.push([
        drawing,
        way,
        percent(mean(savings)),
        percent(Math.min(...savings)),
        Math.max(...seconds).toFixed(2),
        mean(efforts).toFixed(1),
      ]);
    }
  }
  console.log(
    `${size} segments, ${work ? `an effort of ${work}` : `a cutoff of ${cutoff} s`}, ${runs} drawings of each kind; ${MACHINE}\n`,
  );
  console.log(markdownTable(["drawing", "given as", "travel saved", "at least", "longest command, s", "effort"], rows));
}

/** Up to this size the reference is the proven optimum. */
const PROVEN_UP_TO = 300;

/** Each group as an open path of its own. That leaves out the legs between groups, so it is a little too short. */
async function groupsAlone(points, groups, effort) {
  let length = 0;
  for (let group = 0; group < groups; group++) {
    const own = points.filter((_, stop) => stop % groups === group);
    length += (await solve(asPath(fromPoints(own)), { effort: effort / groups })).length;
  }
  return length;
}

async function compareOrders({ sizes, groups: counts, effort, runs }) {
  const rows = [];
  for (const [size, groups] of sizes.flatMap((size) => counts.map((groups) => [Number(size), Number(groups)]))) {
    const results = [];
    for (let seed = 1; seed <= runs; seed++) {
      const points = scatter(size, new Random(seed));
      const [instance, orderBy] = [
        asPath(fromPoints(points), { start: 0, end: 0 }),
        repeat(size, (stop) => stop % groups),
      ];
      const found = await solve(instance, { orderBy, effort });
      const proof =
        size <= PROVEN_UP_TO &&
        (await solve(instance, { orderBy, prove: true, initialTour: found.tour, effort: 5 * effort }));
      const reference = proof ? proof.lowerBound : await groupsAlone(points, groups, effort);
      results.push({ ...found, excess: found.length / reference - 1, isProven: proof.status === "optimal" });
    }
    const excesses = results.map(({ excess }) => 100 * excess);
    const reference =
      size <= PROVEN_UP_TO
        ? `the bound, a proof on ${results.filter((run) => run.isProven).length}`
        : "each group alone";
    const [spent, gap] = ["effort", "gap"].map((key) => mean(results.map((run) => run[key])));
    rows.push([
      size,
      groups,
      reference,
      `${mean(excesses).toFixed(2)}%`,
      `${Math.max(...excesses).toFixed(2)}%`,
      Number.isNaN(gap) ? "" : percent(gap),
      spent.toFixed(2),
    ]);
  }
  console.log(
    `Round trips through uniform points in interleaved groups, an effort of at most ${effort}, ${runs} of each\n`,
  );
  console.log(markdownTable(["stops", "groups", "reference", "excess", "at most", "reported gap", "effort"], rows));
}

program
  .command("segments")
  .description("whole commands on drawings, against the greedy order")
  .option("--size <count>", "segments in a drawing", count, 50_000)
  .option("--cutoff <seconds>", "of each command", positive, 10)
  .option("--effort <work>", "in place of the cutoff", positive)
  .option("--runs <count>", "drawings of each kind", count, 3)
  .option("--before <folder>", "another dist folder, for the fixed edges")
  .addOption(buildOption())
  .action(compareSegments);
program
  .command("order")
  .description("routes that visit groups of stops in turn, by effort")
  .option("--sizes <list>", "stops", list, ["60", "200", "2000", "20000"])
  .option("--groups <list>", "values of the column", list, ["2", "10"])
  .option("--effort <work>", "of each solve", positive, 3)
  .option("--runs <count>", "instances of each kind", count, 3)
  .action(compareOrders);
await runScript(program);
